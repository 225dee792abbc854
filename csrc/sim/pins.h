/* The host's lines, handed to the interface that the panel is wired by. */
#ifndef FP_SIM_PINS_H
#define FP_SIM_PINS_H

#include "sim/state.h"

/* The host's lines take these levels at sim->now. `driven` says which are outputs. */
void fp_sim_set_pins(struct fp_sim *sim, uint32_t levels, uint32_t driven);
/* What the host reads on the two-way lines at sim->now. */
uint32_t fp_sim_get_pins(struct fp_sim *sim);
void fp_sim_stray_strobe(struct fp_sim *sim);

/* After a time, the host drives every line that it has to these levels. */
static inline void fp_sim_drive(struct fp_sim *sim, uint64_t later_ns, uint32_t levels)
{
    sim->now += later_ns;
    fp_sim_set_pins(sim, levels, sim->build.wiring.lines);
}

#endif
