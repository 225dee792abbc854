/* Bytes that the program sends itself, outside a frame. What they do becomes what is wanted. */
#ifndef FP_SCREEN_BY_HAND_H
#define FP_SCREEN_BY_HAND_H

#include "screen/state.h"

bool fp_screen_command(struct fp_screen *screen, uint8_t byte);
bool fp_screen_data(struct fp_screen *screen, uint8_t byte);
/* Sends the two-wire reset frame. The next show repairs. */
bool fp_screen_reset(struct fp_screen *screen);

static inline bool fp_screen_can_reset(const struct fp_screen *screen)
{
    return fp_wiring_signals(&screen->panel.config.wiring) & FP_BIT(FP_RESET);
}

#endif
