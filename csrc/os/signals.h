/* The signals that ask a program to stop, SIGINT and SIGTERM, and a sleep that they end. */
#ifndef FP_OS_SIGNALS_H
#define FP_OS_SIGNALS_H

enum fp_wake { FP_WAKE_NOTHING, FP_WAKE_READY, FP_WAKE_STOP };

/* The handlers that were there before. */
struct fp_signals;

/* The first signal only asks. A second ends the process, by way of os/ending.h. */
struct fp_signals *fp_signals_catch(void);
/* A descriptor that the first signal makes readable, for a loop that sleeps elsewhere. Or -1. */
int fp_signals_bell(struct fp_signals *signals);
/* Once for each catch. The last also closes the bell, and forgets that a stop was asked for. */
void fp_signals_restore(struct fp_signals *signals);
/* Sleeps until fd is readable, a signal comes or the time is up. fd may be -1. */
enum fp_wake fp_signals_wait(int fd, double seconds);

#endif
