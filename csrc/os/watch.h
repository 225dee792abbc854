/*
 * A watch on a descriptor that is not ours, and so may be closed at any time. Each has a poller to
 * itself: one that is shared could not be rid of a closed descriptor, nor tell it from its
 * successor.
 */
#ifndef FP_OS_WATCH_H
#define FP_OS_WATCH_H

#include <stdbool.h>
#include <stdio.h>

enum fp_watch_state { FP_WATCH_QUIET, FP_WATCH_READABLE, FP_WATCH_AT_END, FP_WATCH_CLOSED };

/* Gives a descriptor that is readable from each change of `fd` until the state is asked for. */
int fp_watch_open(int fd);
/* After FP_WATCH_CLOSED, the watch is good only for closing. */
enum fp_watch_state fp_watch_state(int watch, int fd);
int fp_watch_descriptor_of(FILE *file);
/* Whether stdio holds bytes that it has read ahead, which the descriptor no longer shows. */
bool fp_watch_has_buffered(FILE *file);

#endif
