/* GPIO chips, as devices that can be found again. */
#ifndef FP_PORT_GPIO_DEVICE_H
#define FP_PORT_GPIO_DEVICE_H

#include "port/device.h"

extern const struct fp_device_class fp_gpio_devices;

#endif
