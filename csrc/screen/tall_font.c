#include "screen/tall_font.h"

/* A blank glyph. Pinned to the odd slots, it keeps the pool out of them. */
enum { LOWER_ROWS = 0x100000 + FP_SLOTS };

bool fp_screen_can_have_tall_font(const struct fp_screen *screen)
{
    return fp_geometry_line_length(fp_screen_geometry(screen)) == FP_DDRAM &&
           !fp_panel_has(&screen->panel, FP_VFD) && !fp_panel_has(&screen->panel, FP_EXTENDED);
}

bool fp_screen_set_tall_font(struct fp_screen *screen, bool tall)
{
    struct fp_palette *palette = &screen->wanted.palette;
    if (tall == screen->panel.tall_font)
        return true;
    struct fp_glyph blank = {.character = LOWER_ROWS};
    if (tall && !fp_glyphs_define(&palette->glyphs, blank, fp_screen_error(screen)))
        return false;
    for (int slot = 1; slot < FP_SLOTS; slot += 2)
        palette->pinned[slot] = tall ? LOWER_ROWS : 0;
    screen->panel.tall_font = tall;
    return true;
}

static bool is_odd_raw_slot(fp_char wanted)
{
    return wanted >= FP_CELL_RAW && wanted < FP_CELL_RAW + FP_FIRST_ROM_CODE && wanted % 2 == 1;
}

/* They are blank, unless the upper rows are ones that the program wrote by hand. */
static void assign_lower_rows(const struct fp_palette *palette, struct fp_pool *pool, int upper)
{
    const struct fp_pool_slot *above = &pool->slots[upper];
    struct fp_pool_slot *below = &pool->slots[upper + 1];
    bool both_by_hand = (palette->written_by_hand >> upper & 3) == 3;
    below->needed = above->needed;
    if (both_by_hand && above->shape == palette->by_hand[upper])
        below->shape = palette->by_hand[upper + 1];
}

void fp_screen_assign_tall(const struct fp_screen *screen, struct fp_pool *pool)
{
    /* An odd raw code must hold the even slot, and still be sent as it was given. */
    bool odd[FP_POOL_CELLS];
    for (unsigned i = 0; i < FP_POOL_CELLS; i++) {
        odd[i] = is_odd_raw_slot(pool->cells[i].wanted);
        if (odd[i])
            pool->cells[i].wanted--;
    }
    fp_pool_assign(pool, &screen->charset, &screen->wanted.palette);
    for (unsigned i = 0; i < FP_POOL_CELLS; i++)
        if (odd[i])
            pool->cells[i].code++;
    for (int upper = 0; upper < FP_SLOTS; upper += 2)
        assign_lower_rows(&screen->wanted.palette, pool, upper);
}
