/* A Linux input device: its events, and what it can tell of itself. Failures leave errno. */
#ifndef FP_INPUT_EVDEV_H
#define FP_INPUT_EVDEV_H

#include <stdbool.h>
#include <stdint.h>

enum { FP_EVDEV_CODES = 0x300, FP_EVDEV_NAME = 128 };

struct fp_evdev_event {
    double time; /* seconds of the monotonic clock */
    uint16_t type, code;
    int32_t value;
};

struct fp_evdev_axis {
    int32_t value, least, most;
};

struct fp_evdev_about {
    char name[FP_EVDEV_NAME];
    bool on_board; /* wired to the host itself, as gpio-keys and rotary-encoder are */
};

/* Returns a descriptor, or -1. */
int fp_evdev_open(const char *path);
/* Keeps its events from the console and from every other reader, until it is closed. */
bool fp_evdev_grab(int fd);
/* Returns 1 for an event, 0 for none yet, -1 on failure. */
int fp_evdev_read(int fd, struct fp_evdev_event *event);

bool fp_evdev_about(int fd, struct fp_evdev_about *about);
bool fp_evdev_axis(int fd, unsigned code, struct fp_evdev_axis *axis);
/* The codes of a type that it can send, and the keys that are down. Both return how many. */
unsigned fp_evdev_codes(int fd, unsigned type, uint16_t codes[FP_EVDEV_CODES]);
unsigned fp_evdev_keys_down(int fd, uint16_t codes[FP_EVDEV_CODES]);

#endif
