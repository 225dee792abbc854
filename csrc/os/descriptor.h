/* File descriptors. All over os/, a call that gives -1, NULL or false leaves the cause in errno. */
#ifndef FP_OS_DESCRIPTOR_H
#define FP_OS_DESCRIPTOR_H

/* Takes -1 too, and keeps errno. Returns -1, which is what the owner should now hold. */
int fp_descriptor_close(int fd);
/* A descriptor that is readable for ever. */
int fp_descriptor_always_ready(void);

#endif
