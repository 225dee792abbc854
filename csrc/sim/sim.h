/* Makes a simulated panel of a model. */
#ifndef FP_SIM_SIM_H
#define FP_SIM_SIM_H

#include "sim/state.h"

/* The build's wiring must be set. */
bool fp_sim_choose_module(const char *model, struct fp_sim_build *build);
/* A panel that has had power for a while, with its lines at rest. */
void fp_sim_init(struct fp_sim *sim, const struct fp_sim_build *build);

#endif
