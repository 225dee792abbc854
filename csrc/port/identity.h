/* What a device is, apart from the numbers that the kernel gives it anew each time it appears. */
#ifndef FP_PORT_IDENTITY_H
#define FP_PORT_IDENTITY_H

#include <stdbool.h>
#include <stdint.h>

/* The fields are hashes, since they are only ever compared. */
struct fp_identity {
    uint64_t kind;  /* its name, its USB serial number, and whatever was added */
    uint64_t place; /* what it is connected to, such as a USB port */
    bool on_usb;
    bool has_serial;
    bool has_steady_name; /* its name holds none of the kernel's numbers */
};

/* `folder` is the device's in sysfs, or a link to that. It may be missing. */
struct fp_identity fp_identity_of(const char *name, const char *folder);
/* Adds a text to its kind. */
void fp_identity_add(struct fp_identity *identity, const char *text);

#endif
