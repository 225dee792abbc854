/* The order in which one controller's cells and glyph slots are written. */
#ifndef FP_SCREEN_PLAN_H
#define FP_SCREEN_PLAN_H

#include "screen/state.h"

void fp_screen_plan_cells(struct fp_screen *screen, unsigned controller);
/* The shape that a mirror has in a slot. */
fp_shape fp_screen_slot_shape(const struct fp_mirror *mirror, int slot);

#endif
