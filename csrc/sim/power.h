/* What a loss of power does to the panel. */
#ifndef FP_SIM_POWER_H
#define FP_SIM_POWER_H

#include "sim/state.h"

void fp_sim_power_cycle(struct fp_sim *sim);
/* Fills CGRAM, or DDRAM, with noise. */
void fp_sim_scramble(struct fp_sim *sim, bool cgram, uint32_t seed);

#endif
