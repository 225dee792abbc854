#include "sim/sim.h"

#include "base/error.h"
#include "sim/power.h"

#include <string.h>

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
