/* How a program learns that it is now a forked child. */
#ifndef FP_OS_FORK_H
#define FP_OS_FORK_H

/* A number that differs between a parent and its child. */
long fp_fork_identity(void);

#endif
