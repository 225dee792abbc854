/* A thread that takes no signals, and that can be asked to end. */
#ifndef FP_INPUT_THREAD_H
#define FP_INPUT_THREAD_H

#include <pthread.h>
#include <sys/types.h>

/* All zeros is no thread. */
struct fp_thread {
    pthread_t id;
    pid_t owner; /* the process that has it, since a fork copies no thread */
    int stop;    /* it must return once this is readable */
};

/* Returns 0, or an errno value. */
int fp_thread_start(struct fp_thread *thread, void *(*run)(void *argument), void *argument);
/* Ends it and waits for that. In a forked child it only forgets the parent's. */
void fp_thread_end(struct fp_thread *thread);
/* Asks it to end, even from a forked child. */
void fp_thread_ask_to_end(const struct fp_thread *thread);

#endif
