/*
 * A screen keeps what the program wants to see, as characters. Rows and columns count from 0.
 * In this folder, a function that returns false leaves the cause in the port's error.
 */
#ifndef FP_SCREEN_STATE_H
#define FP_SCREEN_STATE_H

#include "panel/panel.h"
#include "text/pool.h"

/* All that a frame which fails must give back. */
struct fp_wanted {
    fp_char cells[FP_CONTROLLERS * FP_DDRAM];
    struct fp_palette palette;
    /* Its column may be one past either end of a row, and its row one past the last. */
    struct fp_place cursor;
    int shift;
    unsigned cursor_look; /* FP_CONTROL_CURSOR and FP_CONTROL_BLINK */
    unsigned entry;       /* FP_ENTRY_FORWARD and FP_ENTRY_SCROLL */
    unsigned brightness;
    unsigned ceiling; /* an idle app's dimming, which lies over the brightness */
    unsigned contrast;
    struct fp_color color;
    bool visible, backlight;
};

struct fp_frame;

struct fp_screen {
    struct fp_panel panel;
    struct fp_charset charset;
    struct fp_wanted wanted;
    struct fp_pool pools[FP_CONTROLLERS];
    struct fp_frame *frame; /* the innermost that is open, or NULL */
    bool wrap;
    bool lost;            /* the panel's state is unknown: repair before anything else */
    bool just_cleared;    /* so the Clear instruction may be the cheapest way */
    bool by_hand;         /* the last bytes came from command or data */
    bool dimming_next;    /* and were a function set that a brightness byte follows */
    bool extended;        /* and may have left the ordinary instructions */
    bool upset;           /* and may have done what the mirrors cannot follow */
    bool held;            /* since it was opened, nothing has been shown */
    bool cells_are_shown; /* a frame has just left them as they were, so they need no planning */
    uint64_t repairs;
    /* Optional, before a repair. Returns whether it had to take the port's devices anew. */
    bool (*reconnect)(void *owner);
    void *owner;
};

static inline const struct fp_geometry *fp_screen_geometry(const struct fp_screen *screen)
{
    return &screen->panel.config.geometry;
}

static inline struct fp_error *fp_screen_error(const struct fp_screen *screen)
{
    return screen->panel.bus.port->error;
}

#endif
