/* A port that records another's lines in a VCD file. */
#ifndef FP_PORT_TRACE_H
#define FP_PORT_TRACE_H

#include "port/port.h"

/* Owns inner from here on, and closes it on failure too. */
struct fp_port *fp_trace_open(struct fp_port *inner, const char *path,
                              const struct fp_wiring *wiring);

#endif
