#include "os/signals.h"

#include "base/error.h"

#include <poll.h>
#include <signal.h>
#include <stdlib.h>
#include <time.h>

enum { LONGEST_WAIT_S = 1000000 };

static const int stop_signals[] = {SIGINT, SIGTERM};
/* The core's only global: a signal handler can reach nothing else. */
static volatile sig_atomic_t stop_asked;

struct fp_signals {
    struct sigaction before[FP_COUNT(stop_signals)];
};

static void note_stop(int number)
{
    (void)number;
    stop_asked = 1;
}

struct fp_signals *fp_signals_catch(void)
{
    struct sigaction action = {.sa_handler = note_stop, .sa_flags = SA_RESTART};
    struct fp_signals *signals = calloc(1, sizeof *signals);
    if (!signals)
        return NULL;
    for (size_t i = 0; i < FP_COUNT(stop_signals); i++)
        sigaction(stop_signals[i], &action, &signals->before[i]);
    return signals;
}

void fp_signals_restore(struct fp_signals *signals)
{
    for (size_t i = 0; i < FP_COUNT(stop_signals); i++)
        sigaction(stop_signals[i], &signals->before[i], NULL);
    stop_asked = 0;
    free(signals);
}

static struct timespec duration_of(double seconds)
{
    if (seconds > LONGEST_WAIT_S)
        seconds = LONGEST_WAIT_S;
    time_t whole = (time_t)seconds;
    return (struct timespec){.tv_sec = whole, .tv_nsec = (long)((seconds - (double)whole) * 1e9)};
}

/* The signals are blocked from the test until the sleep, so that none falls between the two. */
enum fp_wake fp_signals_wait(int fd, double seconds)
{
    struct timespec duration = duration_of(seconds);
    struct pollfd watched = {.fd = fd, .events = POLLIN};
    sigset_t stops;
    sigset_t before;
    sigemptyset(&stops);
    for (size_t i = 0; i < FP_COUNT(stop_signals); i++)
        sigaddset(&stops, stop_signals[i]);
    pthread_sigmask(SIG_BLOCK, &stops, &before);
    int ready = stop_asked ? 0 : ppoll(&watched, 1, &duration, &before);
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    if (stop_asked)
        return FP_WAKE_STOP;
    return ready > 0 ? FP_WAKE_READY : FP_WAKE_NOTHING;
}
