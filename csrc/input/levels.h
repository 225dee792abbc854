/* Some input lines, and the changes in their levels. One with no interrupt is polled. */
#ifndef FP_INPUT_LEVELS_H
#define FP_INPUT_LEVELS_H

#include "port/gpio.h"

#include <poll.h>

enum { FP_MOST_INPUTS = 32, FP_MOST_CHANGES = FP_MOST_INPUTS * FP_GPIO_EDGES };

struct fp_edge {
    uint64_t time; /* of the monotonic clock */
    uint32_t line; /* its place among the pins */
    uint32_t high;
};

struct fp_levels {
    struct fp_gpio_request *lines[FP_MOST_INPUTS];
    unsigned count;
    uint32_t high, polled; /* a bit for each line */
    uint64_t changed_at[FP_MOST_INPUTS], poll_at, lively_until;
    unsigned failed_polls;
};

/* After a failure it may hold some of the lines. */
bool fp_levels_take(struct fp_levels *levels, const struct fp_gpio_pin *pins, unsigned count,
                    enum fp_gpio_pull pull, struct fp_error *error);
void fp_levels_release(struct fp_levels *levels);
/* Fills in what to poll(), one for each line. Returns the longest wait, in milliseconds. */
int fp_levels_prepare(const struct fp_levels *levels, struct pollfd *fds);
/* Returns how many changes there were, or -1 once the lines are gone. */
int fp_levels_collect(struct fp_levels *levels, const struct pollfd *fds,
                      struct fp_edge changes[FP_MOST_CHANGES]);

#endif
