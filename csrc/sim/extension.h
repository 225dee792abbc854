/* The further instructions of the ST7032, ST7036 and US2066. */
#ifndef FP_SIM_EXTENSION_H
#define FP_SIM_EXTENSION_H

#include "sim/state.h"

/* Returns whether the byte was one of theirs, and so is nothing to an HD44780. */
bool fp_sim_extension_takes(const struct fp_sim *sim, struct fp_sim_controller *controller, bool rs,
                            uint8_t byte);
/* Whether the glass is set up so that ordinary text can be read on it. */
bool fp_sim_extension_is_legible(const struct fp_sim *sim,
                                 const struct fp_sim_controller *controller);

#endif
