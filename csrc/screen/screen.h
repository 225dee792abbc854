/* A screen's life: setting it up, the first bytes, and the end. */
#ifndef FP_SCREEN_SCREEN_H
#define FP_SCREEN_SCREEN_H

#include "screen/state.h"

struct fp_screen_config {
    struct fp_panel_config panel;
    const struct fp_rom *rom;
    double brightness, contrast;
    unsigned missing_slots;
    struct fp_color color;
    bool wrap, keep, tall_font;
    bool hold; /* starting shows nothing, since a frame will follow at once */
};

/* The port and the dimmers stay the caller's. Nothing is sent yet. Unless it fails, end it. */
bool fp_screen_init(struct fp_screen *screen, const struct fp_screen_config *config,
                    struct fp_port *port, struct fp_dimmer *const dimmers[FP_LAMPS]);
bool fp_screen_start(struct fp_screen *screen, bool keep);
/* Leaves the lines at rest and the text on the glass. */
void fp_screen_end(struct fp_screen *screen);

#endif
