/* The attributes of a kernel device: small files in its folder. Failures leave errno set. */
#ifndef FP_PORT_SYSFS_H
#define FP_PORT_SYSFS_H

#include <stdbool.h>
#include <stddef.h>

/* Gives as much of the first line as fits; nothing after a failure. */
bool fp_sysfs_read(const char *folder, const char *name, char *text, size_t size);
bool fp_sysfs_write(const char *folder, const char *name, const char *text);

#endif
