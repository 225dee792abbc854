/* The I2C bus: its clock, and the chip that a panel's wiring puts on it. */
#ifndef FP_SIM_I2C_H
#define FP_SIM_I2C_H

#include "sim/state.h"

#include <stddef.h>

/* A board may have a second chip, at its build's lamp_address. */
enum fp_sim_i2c_target { FP_SIM_PANEL_CHIP, FP_SIM_LAMP_CHIP };

/* Transfers that begin at sim->now, and move it to their end. */
void fp_sim_i2c_write(struct fp_sim *sim, enum fp_sim_i2c_target target, const uint8_t *bytes,
                      size_t count);
uint8_t fp_sim_i2c_read(struct fp_sim *sim, enum fp_sim_i2c_target target);

#endif
