/* What the glass shows, going by the bytes that the panel was sent. */
#ifndef FP_SCREEN_LIKENESS_H
#define FP_SCREEN_LIKENESS_H

#include "screen/state.h"

struct fp_likeness {
    fp_char character; /* as a person would read it */
    fp_shape dots;
    bool underlined, blinks;
};

struct fp_likeness fp_screen_likeness(const struct fp_screen *screen, struct fp_place place);
/* In percent, with any dimming. */
unsigned fp_screen_light(const struct fp_screen *screen);

#endif
