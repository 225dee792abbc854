#include "sim/native_i2c.h"

#include "sim/controller.h"
#include "sim/rules.h"

void fp_sim_native_take(struct fp_sim *sim, uint8_t byte, bool first)
{
    if (first || sim->awaits_control) {
        if (byte & 0x3F)
            fp_sim_violate(sim, FP_SIM_FRAMING, "0x%02X is no control byte", byte);
        sim->start_byte = byte;
        sim->awaits_control = false;
        return;
    }
    sim->shifted = byte;
    sim->awaits_control = sim->start_byte & 0x80;
    fp_sim_take_byte(sim, sim->start_byte & 0x40, byte);
}

uint8_t fp_sim_native_give(struct fp_sim *sim)
{
    fp_sim_violate(sim, FP_SIM_FRAMING, "a read, which can hang this controller's bus");
    return 0xFF;
}

void fp_sim_native_stray(struct fp_sim *sim)
{
    fp_sim_execute(sim, &sim->controllers[0], sim->start_byte & 0x40, (uint8_t)(sim->shifted >> 1));
}
