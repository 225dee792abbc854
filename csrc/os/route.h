/* The kernel's choice of a route, with its rules and all its tables. No packet is sent. */
#ifndef FP_OS_ROUTE_H
#define FP_OS_ROUTE_H

#include <stdbool.h>

enum { FP_INTERFACE_NAME = 16 };

/* Names the interface that leads to an IPv4 or IPv6 address, or gives "" if none does.
 * Fails, with errno, if the kernel cannot be asked. */
bool fp_route_to(const char *address, char interface[FP_INTERFACE_NAME]);

#endif
