/* A lamp on a kernel PWM channel. It keeps its level when it is closed. */
#ifndef FP_PORT_CHANNEL_DIMMER_H
#define FP_PORT_CHANNEL_DIMMER_H

#include "port/dimmer.h"

/* Whether it is written as "pwmchip0:1", with or without the chip's folder. */
bool fp_names_channel(const char *name);
/* `option` is for messages, and must outlive it. */
struct fp_dimmer *fp_channel_dimmer_open(const char *option, const char *name, bool active_low,
                                         struct fp_error *error);

#endif
