/* Another program, run with no shell by way of os/supervisor.h. */
#ifndef FP_OS_PROCESS_H
#define FP_OS_PROCESS_H

#include "os/supervisor.h"

#include <stdbool.h>
#include <sys/types.h>

struct fp_process {
    int output, errors; /* pipes that never block */
    int channel;        /* readable when fp_process_is_over has news */
    pid_t supervisor;   /* 0 once it is reaped */
    pid_t owner;
    bool has_outcome;
    int outcome; /* the status as a shell gives it, or a negative errno */
};

struct fp_process *fp_process_start(const struct fp_command *command);
/* Asks for the end of the program and of all that it started, and does not wait. */
void fp_process_stop(struct fp_process *process);
/* Never waits for the program. One that was stopped is over with no outcome. */
bool fp_process_is_over(struct fp_process *process);
/* Stops it if need be, and waits for that, for at most twice the grace. In a fork it only lets go.
 */
void fp_process_close(struct fp_process *process);

#endif
