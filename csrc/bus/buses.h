/* Sets up the bus that a wiring names. */
#ifndef FP_BUS_BUSES_H
#define FP_BUS_BUSES_H

#include "bus/bus.h"

const struct fp_bus_driver *fp_bus_driver_of(enum fp_bus_kind kind);
/* Fails only for want of memory, with the cause in the port's error. */
bool fp_bus_init(struct fp_bus *bus, struct fp_port *port, const struct fp_wiring *wiring);
void fp_bus_release(struct fp_bus *bus);

#endif
