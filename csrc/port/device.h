/* A kernel device that may be unplugged, and come back under another number. */
#ifndef FP_PORT_DEVICE_H
#define FP_PORT_DEVICE_H

#include "base/error.h"
#include "port/identity.h"

#include <limits.h>

struct fp_device_class {
    const char *noun;
    /* Its devices are the nodes in /dev that begin so. If NULL, they are folders side by side. */
    const char *prefix;
    const char *node;   /* what to add to a path for the file that the kernel makes anew */
    bool known_by_name; /* users choose one by its name, so the name alone can tell it */
    /* Only looks. Fails, with errno, where nothing says what the device is. */
    bool (*identify)(const char *path, struct fp_identity *identity);
};

/* What a device must have kept, to be taken for the same one. Each includes those before it. */
enum fp_device_proof { FP_SAME_KIND, FP_SAME_PLACE, FP_SAME_PATH };

struct fp_device {
    const struct fp_device_class *class;
    struct fp_identity identity;
    enum fp_device_proof proof;
    bool identified, gone;
    uint64_t inode;
    uint64_t neighbours; /* changes when another of its class comes or goes */
    char path[PATH_MAX]; /* where it is, or last was */
};

/* Fails only for want of memory. */
bool fp_device_init(struct fp_device *device, const struct fp_device_class *class,
                    const char *path);
/* Once false, it stays so until the device is found. */
bool fp_device_is_present(struct fp_device *device);
/* The same, and takes note of any twin that has appeared, so as not to take that for it later. */
bool fp_device_watch(struct fp_device *device);
/* Brings `path` up to date, if the device is there. */
bool fp_device_find(struct fp_device *device);
/* Replaces any error with one that says so. */
void fp_device_report_gone(const struct fp_device *device, int code, struct fp_error *error);

#endif
