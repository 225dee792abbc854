/* The pins of the two-wire interface. */
#ifndef FP_SIM_TWO_WIRE_H
#define FP_SIM_TWO_WIRE_H

#include "sim/state.h"

/* sim->levels is new; changed_at is still old. */
void fp_sim_two_wire_edges(struct fp_sim *sim, uint32_t changed);
void fp_sim_two_wire_clock(struct fp_sim *sim);

#endif
