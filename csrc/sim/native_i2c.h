/* The I2C interface of an AiP31068, ST7032, ST7036 or US2066. */
#ifndef FP_SIM_NATIVE_I2C_H
#define FP_SIM_NATIVE_I2C_H

#include "sim/state.h"

void fp_sim_native_take(struct fp_sim *sim, uint8_t byte, bool first);
uint8_t fp_sim_native_give(struct fp_sim *sim);
/* Noise, as a clock too many: the last byte comes again, shifted by a bit. */
void fp_sim_native_stray(struct fp_sim *sim);

#endif
