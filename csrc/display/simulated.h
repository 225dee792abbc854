/* Describes to the simulator the panel that a screen's configuration names. */
#ifndef FP_DISPLAY_SIMULATED_H
#define FP_DISPLAY_SIMULATED_H

#include "screen/screen.h"
#include "sim/sim.h"

/* Leaves the oscillator and the fields of a capture alone. Fails if the simulator lacks the model.
 */
bool fp_simulated_build(const struct fp_screen_config *config, struct fp_sim_build *build);

#endif
