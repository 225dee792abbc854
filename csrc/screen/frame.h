/* A frame holds changes back until it ends, and can undo them. Frames nest. */
#ifndef FP_SCREEN_FRAME_H
#define FP_SCREEN_FRAME_H

#include "screen/state.h"

bool fp_screen_begin_frame(struct fp_screen *screen);
void fp_screen_end_frame(struct fp_screen *screen, bool undo);

#endif
