/*
 * A buzzer on a GPIO line or a PWM channel. A thread ends each beep, so that a program which is
 * stuck cannot prolong it, and the end of the process does too.
 */
#ifndef FP_INPUT_BEEPER_H
#define FP_INPUT_BEEPER_H

#include "port/gpio.h"

struct fp_beeper_wiring {
    const char *channel; /* of PWM; or NULL, for the pin */
    unsigned hz;         /* of the channel's tone */
    struct fp_gpio_pin pin;
    bool active_low;
};

struct fp_beeper;

struct fp_beeper *fp_beeper_open(struct fp_beeper_wiring wiring, struct fp_error *error);
/* Returns at once. It replaces a beep that is sounding, with no gap. */
bool fp_beeper_sound(struct fp_beeper *beeper, int ms, struct fp_error *error);
/* Call it after each beep too: until then, fatal signals are caught for the beep's sake. */
bool fp_beeper_silence(struct fp_beeper *beeper, struct fp_error *error);
/* Takes NULL too. */
void fp_beeper_close(struct fp_beeper *beeper);

#endif
