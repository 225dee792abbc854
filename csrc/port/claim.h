/* Keeps other frontpanel programs off a device that the kernel would let them share. */
#ifndef FP_PORT_CLAIM_H
#define FP_PORT_CLAIM_H

#include "base/error.h"

/* Locks one of a device file's numbered places until it is closed. `name` is for the error. */
bool fp_claim(int fd, unsigned place, const char *name, struct fp_error *error);

#endif
