#include "sim/pins.h"

#include "sim/native_i2c.h"
#include "sim/parallel.h"
#include "sim/three_wire.h"
#include "sim/two_wire.h"

static bool has_three_wires(const struct fp_sim *sim)
{
    return sim->build.wiring.bus == FP_BUS_THREE_WIRE || sim->build.wiring.bus == FP_BUS_SPI;
}

static void set_lamps(struct fp_sim *sim, uint32_t levels, uint32_t driven)
{
    uint32_t active = sim->build.wiring.backlight_active_low ? ~levels : levels;
    if (driven & FP_BIT(FP_BACKLIGHT))
        sim->lamp = active & FP_BIT(FP_BACKLIGHT) ? 100 : 0;
    for (unsigned i = 0; i < FP_COLORS; i++)
        if (driven & FP_BIT(FP_RED + i))
            sim->color[i] = active & FP_BIT(FP_RED + i) ? UINT8_MAX : 0;
}

void fp_sim_set_pins(struct fp_sim *sim, uint32_t levels, uint32_t driven)
{
    const struct fp_wiring *wiring = &sim->build.wiring;
    levels = (levels | sim->faults.stuck_high) & ~sim->faults.stuck_low;
    uint32_t changed = (levels ^ sim->levels) | ((driven ^ sim->driven) & FP_TWO_WAY_LINES);
    sim->levels_before = sim->levels;
    sim->levels = levels;
    sim->driven = driven;
    if (has_three_wires(sim))
        fp_sim_three_wire_edges(sim, changed);
    else if (wiring->bus == FP_BUS_TWO_WIRE)
        fp_sim_two_wire_edges(sim, changed);
    else if (wiring->bus != FP_BUS_NATIVE_I2C)
        fp_sim_parallel_edges(sim, changed);
    for (uint32_t rest = changed; rest; rest &= rest - 1)
        sim->changed_at[__builtin_ctz(rest)] = sim->now;
    set_lamps(sim, levels, driven);
}

uint32_t fp_sim_get_pins(struct fp_sim *sim)
{
    uint32_t levels =
        has_three_wires(sim) ? fp_sim_three_wire_output(sim) : fp_sim_parallel_output(sim);
    return (levels | sim->faults.stuck_high) & ~sim->faults.stuck_low & FP_TWO_WAY_LINES;
}

void fp_sim_stray_strobe(struct fp_sim *sim)
{
    if (has_three_wires(sim))
        fp_sim_three_wire_clock(sim);
    else if (sim->build.wiring.bus == FP_BUS_TWO_WIRE)
        fp_sim_two_wire_clock(sim);
    else if (sim->build.wiring.bus == FP_BUS_NATIVE_I2C)
        fp_sim_native_stray(sim);
    else
        fp_sim_parallel_stray(sim);
}
