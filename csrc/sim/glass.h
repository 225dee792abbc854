/* What a person sees. Rows and columns count from 0. */
#ifndef FP_SIM_GLASS_H
#define FP_SIM_GLASS_H

#include "sim/state.h"
#include "text/shape.h"

struct fp_sim_cell {
    unsigned controller, index;
    uint8_t code;
    bool lit; /* the display is on, and drives this row */
    bool cursor, blink;
};

struct fp_sim_cell fp_sim_cell(const struct fp_sim *sim, int row, int col);
fp_shape fp_sim_shape(const struct fp_sim *sim, const struct fp_sim_controller *controller,
                      uint8_t code);
/* Rows 9 to 11 of a CGRAM character in the 5x10 font, at the top of a shape. */
fp_shape fp_sim_lower_dots(const struct fp_sim *sim, struct fp_sim_cell cell);
fp_char fp_sim_character(const struct fp_sim *sim, struct fp_sim_cell cell);
unsigned fp_sim_brightness(const struct fp_sim *sim);

/* A percentage, or -1 if only a knob sets it. */
static inline int fp_sim_contrast(const struct fp_sim *sim)
{
    if (sim->build.family != FP_SIM_SITRONIX)
        return -1;
    return (sim->controllers[0].extension.drive * 100 + 31) / 63;
}

/* A cell's dots, which are none while it is unlit. */
static inline fp_shape fp_sim_dots(const struct fp_sim *sim, struct fp_sim_cell cell)
{
    return cell.lit ? fp_sim_shape(sim, &sim->controllers[cell.controller], cell.code) : 0;
}

/* How far the text has moved to the left, less whole turns of a memory line. */
static inline unsigned fp_sim_shifted_left(const struct fp_sim *sim)
{
    const struct fp_sim_controller *first = &sim->controllers[0];
    return (unsigned)first->shift % fp_sim_line_length(first);
}

/* 2 if either controller has its line cursor on, plus 1 if either has its block. */
static inline unsigned fp_sim_cursor_look(const struct fp_sim *sim)
{
    const struct fp_sim_controller *both = sim->controllers;
    bool line = both[0].cursor || both[1].cursor;
    bool block = both[0].blink || both[1].blink;
    return 2U * line + block;
}

#endif
