/* What the glass shows, going by the bytes that the panel was sent. */
#ifndef FP_SCREEN_LIKENESS_H
#define FP_SCREEN_LIKENESS_H

#include "screen/state.h"

struct fp_likeness {
    fp_shape dots;
    fp_char character; /* as a person would read it */
    bool underlined, blinks;
};

struct fp_likeness fp_screen_likeness(const struct fp_screen *screen, struct fp_place place);
bool fp_screen_has_color(const struct fp_screen *screen);
bool fp_screen_is_oled(const struct fp_screen *screen);
/* In percent, with any dimming. A dark colour gives less. */
unsigned fp_screen_light(const struct fp_screen *screen);

#endif
