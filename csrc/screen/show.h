/* Sends the cheapest bytes between what is wanted and what the panel holds. */
#ifndef FP_SCREEN_SHOW_H
#define FP_SCREEN_SHOW_H

#include "screen/state.h"

/* Inside a frame it sends nothing. */
bool fp_screen_show(struct fp_screen *screen);
/* As show, and leaves the address counter at the cursor even if that is not shown. */
bool fp_screen_show_and_park(struct fp_screen *screen);
/* Commits, and notes a failure for the next call to repair. */
bool fp_screen_commit(struct fp_screen *screen);
/* Takes devices again that were unplugged, and returns whether it did. It may leave an error. */
bool fp_screen_reconnect(struct fp_screen *screen);

/* The next show repairs the panel, and sends everything again. */
static inline void fp_screen_doubt(struct fp_screen *screen)
{
    screen->lost = true;
}

#endif
