/* A PCF8574 in front of the controller. Its outputs change as it acknowledges each byte. */
#ifndef FP_SIM_BACKPACK_H
#define FP_SIM_BACKPACK_H

#include "sim/state.h"

#include <stddef.h>

/* I2C transfers that begin at sim->now, and move it to their end. */
void fp_sim_i2c_write(struct fp_sim *sim, const uint8_t *bytes, size_t count);
uint8_t fp_sim_i2c_read(struct fp_sim *sim);

#endif
