/* Some input lines, and the changes in their levels. One with no interrupt is polled. */
#ifndef FP_INPUT_LEVELS_H
#define FP_INPUT_LEVELS_H

#include "input/sensor.h"

struct fp_sensor *fp_levels_open(const struct fp_gpio_pin *pins, unsigned count,
                                 enum fp_gpio_pull pull, struct fp_error *error);

#endif
