/* Real time, in nanoseconds of the monotonic clock. */
#ifndef FP_PORT_CLOCK_H
#define FP_PORT_CLOCK_H

#include <stdint.h>

uint64_t fp_clock_now(void);

/* Never returns early, whatever signals arrive. */
void fp_clock_wait_until(uint64_t deadline);

/* The clock's measured step. A reading may be this much behind the truth. */
uint32_t fp_clock_tick(void);

#endif
