/* A colour lamp's I2C chip. Its address says which: an SGM31323, DFRobot's V2.0, or a PCA9633. */
#ifndef FP_SIM_LAMP_CHIP_H
#define FP_SIM_LAMP_CHIP_H

#include "sim/state.h"

void fp_sim_lamp_chip_reset(struct fp_sim *sim);
void fp_sim_lamp_chip_take(struct fp_sim *sim, uint8_t byte, bool first);
uint8_t fp_sim_lamp_chip_give(struct fp_sim *sim);

#endif
