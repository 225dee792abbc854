/*
 * The 5x10 font of one-line modules. CGRAM then holds four characters of 16 bytes, so an odd slot
 * is the lower rows of the even one before it, and an odd code shows what that even one does.
 */
#ifndef FP_SCREEN_TALL_FONT_H
#define FP_SCREEN_TALL_FONT_H

#include "screen/state.h"

bool fp_screen_can_have_tall_font(const struct fp_screen *screen);
/* Changes only what is wanted. Fails for want of memory. */
bool fp_screen_set_tall_font(struct fp_screen *screen, bool tall);
/* As fp_pool_assign, in the tall font. */
void fp_screen_assign_tall(const struct fp_screen *screen, struct fp_pool *pool);

#endif
