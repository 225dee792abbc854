/* Something with up to 32 levels that change, as the thread in edges.c watches it. */
#ifndef FP_INPUT_SENSOR_H
#define FP_INPUT_SENSOR_H

#include "port/gpio.h"

#include <poll.h>

enum { FP_MOST_INPUTS = 32, FP_MOST_CHANGES = FP_MOST_INPUTS * FP_GPIO_EDGES };

struct fp_edge {
    uint64_t time; /* of the monotonic clock */
    uint32_t line; /* its place among the levels */
    uint32_t high;
};

struct fp_sensor;

struct fp_sensor_ops {
    /* Fills in what to poll(). Returns the longest wait, in milliseconds. */
    int (*prepare)(const struct fp_sensor *sensor, struct pollfd *fds);
    /* Returns how many changes there were, or -1 once the lines are gone. */
    int (*collect)(struct fp_sensor *sensor, const struct pollfd *fds,
                   struct fp_edge changes[FP_MOST_CHANGES]);
    /* Takes over from the parent, after a fork. Returns the levels that may have changed unseen. */
    uint32_t (*adopt)(struct fp_sensor *sensor);
    void (*close)(struct fp_sensor *sensor);
};

struct fp_sensor {
    const struct fp_sensor_ops *ops;
    unsigned count, fd_count;
    uint32_t high; /* a bit for each level */
};

#endif
