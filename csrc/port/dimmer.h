/* A lamp with levels from 0, dark, to `brightest`. */
#ifndef FP_PORT_DIMMER_H
#define FP_PORT_DIMMER_H

#include "port/device.h"

#include <stdint.h>

struct fp_dimmer {
    void (*set)(struct fp_dimmer *dimmer, uint32_t level, struct fp_error *error);
    void (*close)(struct fp_dimmer *dimmer);
    uint32_t brightest;
    struct fp_device *device; /* or NULL, where there is none to unplug */
};

/* A kernel LED or backlight device, by its folder in sysfs. */
struct fp_dimmer *fp_dimmer_open(const char *folder, struct fp_error *error);

#endif
