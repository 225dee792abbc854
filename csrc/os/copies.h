/* Copies of this process, which the command makes to hold a display or to run a script. */
#ifndef FP_OS_COPIES_H
#define FP_OS_COPIES_H

#include <stdbool.h>

enum fp_copy_signal { FP_COPY_STOP, FP_COPY_END, FP_COPY_KILL };

/* As fork. A tied copy is told to stop when this process dies. */
int fp_copy_start(bool tied);
/* Whether the child has ended. Its status is then as a shell gives it. */
bool fp_copy_reap(int pid, int *status);
void fp_copy_signal(int pid, enum fp_copy_signal which);

/*
 * Lets go of every inherited descriptor but standard error, so that no pipe or lock of the caller's
 * is held. Standard output joins that, and so does standard input if it is to read a terminal.
 */
void fp_copy_let_go(bool reads_terminal);
/* Lets go of standard error too, and leaves the caller's session. */
void fp_copy_detach(void);

#endif
