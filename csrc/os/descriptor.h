/* File descriptors. All over os/, a call that gives -1, NULL or false leaves the cause in errno. */
#ifndef FP_OS_DESCRIPTOR_H
#define FP_OS_DESCRIPTOR_H

#include <stdbool.h>
#include <stddef.h>

/* Takes -1 too, and keeps errno. Returns -1, which is what the owner should now hold. */
int fp_descriptor_close(int fd);
/* A descriptor that is readable for ever. */
int fp_descriptor_always_ready(void);
/* For one that never blocks. `size` becomes what was read. False at the end, or at an error. */
bool fp_descriptor_read(int fd, char *bytes, size_t *size);
/* The bytes that wait to be read; 0 if it cannot tell. */
int fp_descriptor_unread(int fd);

#endif
