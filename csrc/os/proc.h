/* What /proc knows of this process. Nothing here allocates, so it is safe just after a fork. */
#ifndef FP_OS_PROC_H
#define FP_OS_PROC_H

#include <sys/types.h>

/* Closes this descriptor and all above it. */
void fp_proc_close_from(int first);
/* Signals each child that is outside `group`, and the group that it leads, if any. */
void fp_proc_signal_strays(pid_t group, int number);

#endif
