/* The pins of the M68 and i80 interfaces. */
#ifndef FP_SIM_PARALLEL_H
#define FP_SIM_PARALLEL_H

#include "sim/state.h"

/* sim->levels is new; changed_at is still old. */
void fp_sim_parallel_edges(struct fp_sim *sim, uint32_t changed);
uint32_t fp_sim_parallel_output(struct fp_sim *sim);
void fp_sim_parallel_stray(struct fp_sim *sim);

#endif
