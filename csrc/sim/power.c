#include "sim/power.h"

#include "base/error.h"
#include "sim/controller.h"
#include "sim/lamp_chip.h"

#include <stddef.h>

void fp_sim_scramble(struct fp_sim *sim, bool cgram, uint32_t seed)
{
    for (size_t c = 0; c < FP_COUNT(sim->controllers); c++) {
        struct fp_sim_controller *controller = &sim->controllers[c];
        for (size_t i = 0; i < (cgram ? sizeof controller->cgram : sizeof controller->ddram); i++) {
            seed = seed * 1664525 + 1013904223;
            (cgram ? controller->cgram : controller->ddram)[i] = (uint8_t)(seed >> 24);
        }
    }
}

static void put_out(struct fp_sim *sim, uint32_t lamps)
{
    if (lamps & FP_BIT(FP_BACKLIGHT))
        sim->lamp = 0;
    for (unsigned i = 0; i < FP_COLORS; i++)
        if (lamps & FP_BIT(FP_RED + i))
            sim->color[i] = 0;
}

void fp_sim_power_cycle(struct fp_sim *sim)
{
    for (size_t i = 0; i < FP_COUNT(sim->controllers); i++)
        fp_sim_controller_reset(&sim->controllers[i]);
    fp_sim_scramble(sim, true, ++sim->resets);
    sim->shifted = sim->bit_count = 0;
    sim->gate_open = false;
    if (sim->build.wiring.bus == FP_BUS_PCF8574) {
        sim->shifted = 0xFF;
        sim->levels = fp_wiring_signals(&sim->build.wiring) & (FP_BIT(FP_SIGNALS) - 1);
        sim->driven = sim->levels & FP_BIT(FP_RW) ? 0 : FP_DATA_LINES;
    }
    if (sim->build.lamp_address)
        fp_sim_lamp_chip_reset(sim);
    sim->controllers[0].two_lines = sim->build.family == FP_SIM_AIP31068;
    sim->controllers[0].extension.drive = sim->build.family == FP_SIM_US2066 ? 0x7F : 0x20;
    /* Every pin of an MCP230xx becomes an input. */
    sim->mcp = (struct fp_sim_mcp){.registers = {{0xFF}, {0xFF}}};
    if (sim->build.wiring.bus == FP_BUS_MCP23008 || sim->build.wiring.bus == FP_BUS_MCP23017) {
        sim->levels = sim->driven = 0;
        put_out(sim, fp_wiring_signals(&sim->build.wiring));
    }
}
