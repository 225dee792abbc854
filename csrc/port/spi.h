/* A port to /dev/spidevB.C in mode 3, locked against other frontpanel owners. */
#ifndef FP_PORT_SPI_H
#define FP_PORT_SPI_H

#include "port/device.h"
#include "port/port.h"

extern const struct fp_device_class fp_spi_devices;

struct fp_port *fp_spi_open(const char *path, unsigned khz, struct fp_error *error);

#endif
