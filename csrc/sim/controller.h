/* The controller behind the pins: its registers, memories and instruction set. */
#ifndef FP_SIM_CONTROLLER_H
#define FP_SIM_CONTROLLER_H

#include "sim/state.h"

void fp_sim_controller_reset(struct fp_sim_controller *controller);
bool fp_sim_busy(const struct fp_sim *sim, const struct fp_sim_controller *controller);
/* Carries out a whole byte. */
void fp_sim_execute(struct fp_sim *sim, struct fp_sim_controller *controller, bool rs,
                    uint8_t byte);
/* The same from a serial bus, unless the controller is busy. */
void fp_sim_take_byte(struct fp_sim *sim, bool rs, uint8_t byte);
/* One strobe's worth of DB7 to DB0: a byte or a nibble, as the controller's width has it. */
void fp_sim_latch(struct fp_sim *sim, struct fp_sim_controller *controller, bool rs, uint8_t lines);
/* Gives a whole byte. */
uint8_t fp_sim_fetch(struct fp_sim *sim, struct fp_sim_controller *controller, bool rs);

#endif
