/* What must be put right however the process ends: by exit(), or by a signal that kills it. */
#ifndef FP_OS_ENDING_H
#define FP_OS_ENDING_H

#include <stdbool.h>

struct fp_duty {
    void (*run)(void *context); /* may be called in a signal handler */
    void *context;
    struct fp_duty *next;
};

void fp_ending_add(struct fp_duty *duty);
/* Takes one that was never added too. */
void fp_ending_remove(struct fp_duty *duty);

/*
 * Signals run the duties only while someone guards. Event loops such as uloop leave alone a signal
 * that has a handler, so nothing guards for longer than it must. Calls come in pairs.
 */
void fp_ending_guard(bool guarding);

/* Runs the duties, and dies of the signal. */
_Noreturn void fp_ending_die(int number);

/* Changes a signal's handler, but only if it is `from`: the program's own choice stays. */
void fp_ending_swap_handler(int number, void (*from)(int), void (*to)(int));
/* Has the signal do what it would with no handler, from inside its handler. */
void fp_ending_raise_plainly(int number);

#endif
