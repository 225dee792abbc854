/* Keys and knobs of a Linux input device. */
#ifndef FP_INPUT_EVDEV_H
#define FP_INPUT_EVDEV_H

#include <stdbool.h>

struct fp_evdev_event {
    const char *key; /* "up", "ok" and so on; NULL for a turn */
    int value;       /* pressed or not; or steps, positive clockwise */
};

/* Returns a descriptor, or -1 with the cause in errno. */
int fp_evdev_open(const char *path);
/* Skips what means nothing to a panel. Returns 1 for an event, 0 for none yet, -1 on failure. */
int fp_evdev_read(int fd, struct fp_evdev_event *event);

#endif
