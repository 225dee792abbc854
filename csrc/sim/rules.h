/* The data sheets' rules, and the record of those that were broken. */
#ifndef FP_SIM_RULES_H
#define FP_SIM_RULES_H

#include "sim/state.h"

extern const char *const fp_sim_rule_names[FP_SIM_RULES];

void fp_sim_violate(struct fp_sim *sim, enum fp_sim_rule rule, const char *format, ...)
    __attribute__((format(printf, 3, 4)));
/* Notes a violation if `since` is certainly less than least_ns ago. */
void fp_sim_require(struct fp_sim *sim, enum fp_sim_rule rule, const char *what, uint64_t since,
                    unsigned least_ns);

#endif
