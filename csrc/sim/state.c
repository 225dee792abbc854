#include "sim/state.h"

unsigned fp_sim_controller_count(const struct fp_sim *sim)
{
    return fp_wiring_signals(&sim->build.wiring) & FP_BIT(FP_E2) ? 2 : 1;
}

bool fp_sim_is_vfd(const struct fp_sim *sim)
{
    return sim->build.family == FP_SIM_PT6314 || sim->build.family == FP_SIM_NORITAKE;
}

bool fp_sim_glows(const struct fp_sim *sim)
{
    return fp_sim_is_vfd(sim) || sim->build.family == FP_SIM_WS0010 ||
           sim->build.family == FP_SIM_US2066;
}

unsigned fp_sim_line_length(const struct fp_sim_controller *controller)
{
    if (controller->extension.four_lines)
        return 20;
    return controller->two_lines ? 40 : 80;
}

unsigned fp_sim_ram_index(const struct fp_sim_controller *controller, unsigned address)
{
    if (controller->extension.four_lines)
        return (address / 0x20 * 20 + address % 0x20) % 80;
    return (controller->two_lines && address >= 0x40 ? address - 0x40 + 40 : address) % 80;
}
