/* The program's own glyphs. */
#ifndef FP_SCREEN_GLYPH_H
#define FP_SCREEN_GLYPH_H

#include "screen/state.h"

/* slot is -1 for none. Returns the glyph's character, or 0. */
fp_char fp_screen_glyph(struct fp_screen *screen, struct fp_glyph glyph, int slot);

#endif
