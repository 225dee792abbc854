#include "sim/sim.h"

#include "base/error.h"
#include "sim/power.h"

#include <string.h>

bool fp_sim_choose_module(const char *model, struct fp_sim_build *build)
{
    static const struct {
        const char *model;
        enum fp_sim_family family;
        bool slow_clear;
        uint8_t lamp_address;
    } modules[] = {
        {.model = "hd44780", .family = FP_SIM_HD44780},
        {.model = "dv-20400", .family = FP_SIM_HD44780},
        {.model = "ks0066", .family = FP_SIM_KS0066},
        {.model = "l4044", .family = FP_SIM_KS0066},
        {.model = "20t202da1j", .family = FP_SIM_PT6314, .slow_clear = true},
        {.model = "20t202da5eb", .family = FP_SIM_PT6314, .slow_clear = true},
        {.model = "20t202da2ja", .family = FP_SIM_PT6314, .slow_clear = true},
        {.model = "de-vm13111", .family = FP_SIM_PT6314, .slow_clear = true},
        {.model = "pt6314", .family = FP_SIM_PT6314},
        {.model = "noritake-cu", .family = FP_SIM_NORITAKE},
        {.model = "ws0010", .family = FP_SIM_WS0010},
        {.model = "aip31068", .family = FP_SIM_AIP31068},
        {.model = "grove-rgb", .family = FP_SIM_AIP31068, .lamp_address = 0x62},
        {.model = "st7032", .family = FP_SIM_SITRONIX},
        {.model = "st7036", .family = FP_SIM_SITRONIX},
        {.model = "us2066", .family = FP_SIM_US2066},
    };
    for (size_t i = 0; i < FP_COUNT(modules); i++) {
        if (strcmp(modules[i].model, model) == 0) {
            build->family = modules[i].family;
            build->slow_clear = modules[i].slow_clear;
            build->lamp_address =
                build->wiring.lamp_address ? build->wiring.lamp_address : modules[i].lamp_address;
            return true;
        }
    }
    return false;
}

void fp_sim_init(struct fp_sim *sim, const struct fp_sim_build *build)
{
    *sim = (struct fp_sim){.build = *build, .now = 1000000000, .lamp = 100};
    sim->driven = build->wiring.lines;
    if (build->wiring.bus == FP_BUS_SPI)
        sim->driven |= FP_THREE_WIRE_LINES;
    sim->levels = FP_BIT(FP_WR) | FP_BIT(FP_RD) | FP_BIT(FP_STB) | FP_BIT(FP_SCK);
    if (build->wiring.falling_edge)
        sim->levels |= FP_BIT(FP_CLK);
    sim->levels &= sim->driven;
    fp_sim_power_cycle(sim);
    sim->resets = 0;
}
