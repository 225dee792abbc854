/*
 * One descriptor that is readable whenever any of those that it watches is.
 * A fork shares it. Only the process that last asked what is ready can end a watch, so that the
 * other may tidy up without making it deaf.
 */
#ifndef FP_OS_POLLER_H
#define FP_OS_POLLER_H

#include <stdbool.h>

enum { FP_POLLER_BATCH = 16 };

int fp_poller_open(void);
bool fp_poller_watch(int poller, int fd, bool watched);
/* Never blocks. Returns how many are readable now. */
int fp_poller_ready(int poller, int fds[FP_POLLER_BATCH]);

#endif
