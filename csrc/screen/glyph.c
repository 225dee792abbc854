#include "screen/glyph.h"

#include <errno.h>

/* A glyph that is pinned without a character gets its slot's own. */
enum { FIRST_SLOT_CHARACTER = 0x100000 };

fp_char fp_screen_glyph(struct fp_screen *screen, struct fp_glyph glyph, int slot)
{
    struct fp_palette *palette = &screen->wanted.palette;
    if (screen->panel.tall_font && slot % 2 == 1)
        return fp_error_set(fp_screen_error(screen), EINVAL,
                            "the 5x10 font has no slot %d; use 0, 2, 4 or 6", slot);
    if (slot >= FP_SLOTS - palette->missing_slots)
        return fp_error_set(fp_screen_error(screen), EINVAL,
                            "this display has %d slots, and so no slot %d; leave out slot, or open "
                            "it with glyphs=8 if it has more",
                            FP_SLOTS - palette->missing_slots, slot);
    if (slot >= 0 && !glyph.character)
        glyph.character = FIRST_SLOT_CHARACTER + (fp_char)slot;
    fp_char character = fp_glyphs_define(&palette->glyphs, glyph, fp_screen_error(screen));
    if (!character || slot < 0)
        return character;
    for (int other = 0; other < FP_SLOTS; other++)
        if (palette->pinned[other] == character)
            palette->pinned[other] = 0;
    palette->pinned[slot] = character;
    return character;
}
