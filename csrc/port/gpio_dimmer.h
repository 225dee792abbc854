/* A lamp on a GPIO line of its own, beside a display whose port has no lines. It is on or off. */
#ifndef FP_PORT_GPIO_DIMMER_H
#define FP_PORT_GPIO_DIMMER_H

#include "port/dimmer.h"
#include "port/gpio.h"

/* The line is taken when the lamp is first set, so that it starts at the right level. */
struct fp_dimmer *fp_gpio_dimmer_open(struct fp_gpio_pin pin, bool active_low,
                                      struct fp_error *error);

#endif
