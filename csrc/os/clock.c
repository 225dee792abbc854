#include "os/clock.h"

#include <time.h>

#define SECOND UINT64_C(1000000000)

/* A sleep overshoots by the timer slack, 50 us, and a wake-up: too much for one character. */
enum { LONGEST_SPIN_NS = 120000 };

uint64_t fp_clock_now(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (uint64_t)now.tv_sec * SECOND + (uint64_t)now.tv_nsec;
}

void fp_clock_wait_until(uint64_t deadline)
{
    for (uint64_t now = fp_clock_now(); now < deadline; now = fp_clock_now()) {
        if (deadline - now <= LONGEST_SPIN_NS)
            continue;
        struct timespec until = {.tv_sec = (time_t)(deadline / SECOND),
                                 .tv_nsec = (long)(deadline % SECOND)};
        clock_nanosleep(CLOCK_MONOTONIC, TIMER_ABSTIME, &until, NULL);
    }
}

/* clock_getres says 1 ns even where the counter runs at 1 MHz. */
uint32_t fp_clock_tick(void)
{
    uint64_t least = SECOND;
    uint64_t before = fp_clock_now();
    for (int steps = 0; steps < 8;) {
        uint64_t now = fp_clock_now();
        if (now == before)
            continue;
        if (now - before < least)
            least = now - before;
        before = now;
        steps++;
    }
    return (uint32_t)least;
}

double fp_clock_wall_seconds(void)
{
    struct timespec now;
    clock_gettime(CLOCK_REALTIME, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}
