/* The pins of the three-wire interface. */
#ifndef FP_SIM_THREE_WIRE_H
#define FP_SIM_THREE_WIRE_H

#include "sim/state.h"

/* sim->levels is new; changed_at is still old. */
void fp_sim_three_wire_edges(struct fp_sim *sim, uint32_t changed);
uint32_t fp_sim_three_wire_output(struct fp_sim *sim);
void fp_sim_three_wire_clock(struct fp_sim *sim);

#endif
