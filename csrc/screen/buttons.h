/* Buttons that are on the display's own board. */
#ifndef FP_SCREEN_BUTTONS_H
#define FP_SCREEN_BUTTONS_H

#include "screen/state.h"

/*
 * Gives the expander's pins whose buttons are down. Fails while the board needs a repair, which the
 * next show makes; that also reports any cause.
 */
bool fp_screen_read_buttons(struct fp_screen *screen, unsigned *pins);

#endif
