/* The simulator as a port and a dimmer, on its virtual clock. A write takes no time at all. */
#ifndef FP_SIM_PORT_H
#define FP_SIM_PORT_H

#include "port/dimmer.h"
#include "port/port.h"
#include "sim/state.h"

/* sim must outlive them. */
struct fp_port *fp_sim_port_open(struct fp_sim *sim, uint32_t idle_levels, struct fp_error *error);
struct fp_dimmer *fp_sim_dimmer_open(struct fp_sim *sim, unsigned lamp, bool only_switches,
                                     struct fp_error *error);

#endif
