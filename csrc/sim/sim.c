#include "sim/sim.h"

#include "base/error.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

const char *const fp_sim_rule_names[FP_SIM_RULES] = {
    "write-while-busy", "read-while-busy", "short-pulse", "short-cycle", "address-setup",
    "address-hold",     "data-setup",      "data-hold",   "early-read",  "contention",
    "floating-data",    "framing",         "bad-address",
};

bool fp_sim_family_of(const char *model, enum fp_sim_family *family)
{
    static const struct {
        const char *model;
        enum fp_sim_family family;
    } modules[] = {
        {"hd44780", FP_SIM_HD44780},    {"dv-20400", FP_SIM_HD44780},
        {"ks0066", FP_SIM_KS0066},      {"l4044", FP_SIM_KS0066},
        {"20t202da1j", FP_SIM_PT6314},  {"20t202da5eb", FP_SIM_PT6314},
        {"20t202da2ja", FP_SIM_PT6314}, {"de-vm13111", FP_SIM_PT6314},
        {"pt6314", FP_SIM_PT6314},      {"noritake-cu", FP_SIM_NORITAKE},
        {"ws0010", FP_SIM_WS0010},
    };
    for (size_t i = 0; i < FP_COUNT(modules); i++) {
        if (strcmp(modules[i].model, model) == 0) {
            *family = modules[i].family;
            return true;
        }
    }
    return false;
}

unsigned fp_sim_controller_count(const struct fp_sim *sim)
{
    return fp_wiring_signals(&sim->build.wiring) & FP_BIT(FP_E2) ? 2 : 1;
}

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
}

void fp_sim_init(struct fp_sim *sim, const struct fp_sim_build *build)
{
    *sim = (struct fp_sim){.build = *build, .now = 1000000000, .lamp = 100};
    sim->driven = build->wiring.lines;
    sim->levels = FP_BIT(FP_WR) | FP_BIT(FP_RD) | FP_BIT(FP_STB) | FP_BIT(FP_SCK);
    if (build->wiring.falling_edge)
        sim->levels |= FP_BIT(FP_CLK);
    sim->levels &= build->wiring.lines;
    fp_sim_power_cycle(sim);
    sim->resets = 0;
}

void fp_sim_violate(struct fp_sim *sim, enum fp_sim_rule rule, const char *format, ...)
{
    struct fp_sim_violation *violation = &sim->violations[rule];
    if (violation->count == UINT32_MAX || violation->count++)
        return;
    violation->first_at = sim->now;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(violation->first, sizeof violation->first, format, arguments);
    va_end(arguments);
}

void fp_sim_require(struct fp_sim *sim, enum fp_sim_rule rule, const char *what, uint64_t since,
                    unsigned least_ns)
{
    uint64_t lasted = sim->now - since;
    if (lasted + sim->build.sample_ns < least_ns)
        fp_sim_violate(sim, rule, "%s lasted %u ns; it needs %u", what, (unsigned)lasted, least_ns);
}

void fp_sim_set_pins(struct fp_sim *sim, uint32_t levels, uint32_t driven)
{
    const struct fp_wiring *wiring = &sim->build.wiring;
    levels = (levels | sim->faults.stuck_high) & ~sim->faults.stuck_low;
    uint32_t changed = (levels ^ sim->levels) | ((driven ^ sim->driven) & FP_TWO_WAY_LINES);
    sim->levels_before = sim->levels;
    sim->levels = levels;
    sim->driven = driven;
    if (wiring->bus == FP_BUS_THREE_WIRE)
        fp_sim_three_wire_edges(sim, changed);
    else if (wiring->bus == FP_BUS_TWO_WIRE)
        fp_sim_two_wire_edges(sim, changed);
    else
        fp_sim_parallel_edges(sim, changed);
    for (uint32_t rest = changed; rest; rest &= rest - 1)
        sim->changed_at[__builtin_ctz(rest)] = sim->now;
    if (driven & FP_BIT(FP_BACKLIGHT))
        sim->lamp = !(levels & FP_BIT(FP_BACKLIGHT)) == wiring->backlight_active_low ? 100 : 0;
}

uint32_t fp_sim_get_pins(struct fp_sim *sim)
{
    uint32_t levels = sim->build.wiring.bus == FP_BUS_THREE_WIRE ? fp_sim_three_wire_output(sim)
                                                                 : fp_sim_parallel_output(sim);
    return (levels | sim->faults.stuck_high) & ~sim->faults.stuck_low & FP_TWO_WAY_LINES;
}

void fp_sim_stray_strobe(struct fp_sim *sim)
{
    if (sim->build.wiring.bus == FP_BUS_THREE_WIRE)
        fp_sim_three_wire_clock(sim);
    else if (sim->build.wiring.bus == FP_BUS_TWO_WIRE)
        fp_sim_two_wire_clock(sim);
    else
        fp_sim_parallel_stray(sim);
}
