/* Real time, in nanoseconds of the monotonic clock. */
#ifndef FP_OS_CLOCK_H
#define FP_OS_CLOCK_H

#include <stdint.h>

uint64_t fp_clock_now(void);

/* Never returns early, whatever signals arrive. */
void fp_clock_wait_until(uint64_t deadline);

/* The clock's measured step. A reading may be this much behind the truth. */
uint32_t fp_clock_tick(void);

/* Seconds since 1970, by the clock that people set. */
double fp_clock_wall_seconds(void);

#endif
