#include "sim/faults.h"

#include "sim/controller.h"

void fp_sim_schedule(struct fp_sim *sim, enum fp_sim_fault fault, uint32_t writes)
{
    struct fp_sim_faults *faults = &sim->faults;
    if (fault == FP_SIM_FAIL)
        faults->fail_in = writes;
    else if (fault == FP_SIM_CUT)
        faults->cut_in = writes;
    else if (fault == FP_SIM_POWER_CUT)
        faults->power_cut_in = writes;
    else
        faults->strobe_in = writes;
    faults->cut = false;
}

void fp_sim_stray_instruction(struct fp_sim *sim, uint8_t byte)
{
    for (unsigned i = 0; i < fp_sim_controller_count(sim); i++)
        fp_sim_execute(sim, &sim->controllers[i], false, byte);
}
