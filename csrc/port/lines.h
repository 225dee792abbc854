/* A port of GPIO lines, on any number of chips. */
#ifndef FP_PORT_LINES_H
#define FP_PORT_LINES_H

#include "port/gpio.h"
#include "port/port.h"

/* pins is indexed by signal; a signal with no line has no chip. */
struct fp_port *fp_lines_open(const struct fp_gpio_pin pins[FP_SIGNALS], uint32_t idle_levels,
                              bool readable, struct fp_error *error);

#endif
