/* Reading the panel back: outside a frame, and only where reading is allowed. */
#ifndef FP_SCREEN_READBACK_H
#define FP_SCREEN_READBACK_H

#include "screen/state.h"

bool fp_screen_status(struct fp_screen *screen, uint8_t *status);
bool fp_screen_read(struct fp_screen *screen, struct fp_place from, uint8_t *codes, int count);
bool fp_screen_verify(struct fp_screen *screen, bool *sound);
/* Sends again all that verify cannot read. Outside a frame. */
bool fp_screen_restate_modes(struct fp_screen *screen);
/* Takes what the panel holds as what is wanted. */
void fp_screen_adopt(struct fp_screen *screen);

#endif
