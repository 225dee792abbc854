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
    int64_t missed_level;     /* the last that was reported as lost, or -1 */
};

/* A missing lamp is reported once for each level, so that the text can go on without it. */
void fp_dimmer_miss(struct fp_dimmer *dimmer, uint32_t level, const struct fp_error *cause,
                    struct fp_error *error);

/* A kernel LED or backlight device, by its folder in sysfs. */
struct fp_dimmer *fp_dimmer_open(const char *folder, struct fp_error *error);

#endif
