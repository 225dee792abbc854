/* A PCF8574 in front of the controller. Its outputs change as it acknowledges each byte. */
#ifndef FP_SIM_PCF8574_H
#define FP_SIM_PCF8574_H

#include "sim/state.h"

void fp_sim_pcf8574_take(struct fp_sim *sim, uint8_t byte, bool first);
uint8_t fp_sim_pcf8574_give(struct fp_sim *sim);

#endif
