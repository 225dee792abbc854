/* Things that a test makes go wrong. */
#ifndef FP_SIM_FAULTS_H
#define FP_SIM_FAULTS_H

#include "sim/state.h"

/* One port write fails; all fail from then on; a strobe comes that nobody sent; the power dips. */
enum fp_sim_fault { FP_SIM_FAIL, FP_SIM_CUT, FP_SIM_STROBE, FP_SIM_POWER_CUT };

/* It comes at that port write from now; 0 is never. Lines that were cut are joined again. */
void fp_sim_schedule(struct fp_sim *sim, enum fp_sim_fault fault, uint32_t writes);
/* Every controller carries out an instruction that the driver does not know of. */
void fp_sim_stray_instruction(struct fp_sim *sim, uint8_t byte);

/* Masks of the lines that stay high, and low, whatever drives them. */
static inline void fp_sim_stick(struct fp_sim *sim, uint32_t high, uint32_t low)
{
    sim->faults.stuck_high = high;
    sim->faults.stuck_low = low;
}

#endif
