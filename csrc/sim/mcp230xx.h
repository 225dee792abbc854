/* An MCP23008 or MCP23017 in front of the controller, from Microchip's sheets. */
#ifndef FP_SIM_MCP230XX_H
#define FP_SIM_MCP230XX_H

#include "sim/state.h"

void fp_sim_mcp_take(struct fp_sim *sim, uint8_t byte, bool first);
uint8_t fp_sim_mcp_give(struct fp_sim *sim);

/* The pins whose buttons are held from now on. */
static inline void fp_sim_hold_buttons(struct fp_sim *sim, unsigned pins)
{
    sim->held = pins;
}

#endif
