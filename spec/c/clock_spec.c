#include "check.h"

#include "os/clock.h"

#include <signal.h>
#include <sys/time.h>

static volatile sig_atomic_t interruptions;

static void interrupt(int number)
{
    (void)number;
    interruptions++;
}

static void signals_never_shorten_a_wait(void)
{
    struct itimerval storm = {{0, 500}, {0, 500}};
    sigaction(SIGALRM, &(struct sigaction){.sa_handler = interrupt}, NULL);
    setitimer(ITIMER_REAL, &storm, NULL);
    for (uint64_t ns = 1000; ns < 100000000; ns *= 3) {
        uint64_t deadline = fp_clock_now() + ns;
        fp_clock_wait_until(deadline);
        CHECK(fp_clock_now() >= deadline);
    }
    setitimer(ITIMER_REAL, &(struct itimerval){{0, 0}, {0, 0}}, NULL);
    CHECK(interruptions > 0);
}

void clock_specs(void)
{
    SPEC(signals_never_shorten_a_wait);
}
