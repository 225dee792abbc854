#include "sim/pcf8574.h"

#include "sim/pins.h"

void fp_sim_pcf8574_take(struct fp_sim *sim, uint8_t byte, bool first)
{
    (void)first;
    const struct fp_wiring *wiring = &sim->build.wiring;
    uint32_t lines = FP_BIT(FP_SIGNALS) - 1;
    uint32_t levels = 0;
    for (unsigned pin = 0; pin < 8; pin++)
        levels |= (uint32_t)(byte >> pin & 1) << wiring->bits[pin];
    /* A high is only a weak pull-up, which a reading panel overrides. */
    uint32_t yielding = levels & FP_BIT(FP_RW) ? levels & FP_DATA_LINES : 0;
    sim->shifted = byte;
    fp_sim_set_pins(sim, levels & lines, fp_wiring_signals(wiring) & lines & ~yielding);
}

uint8_t fp_sim_pcf8574_give(struct fp_sim *sim)
{
    uint32_t from_panel = fp_sim_get_pins(sim) | ~FP_DATA_LINES;
    unsigned byte = 0;
    for (unsigned pin = 0; pin < 8; pin++)
        byte |= (from_panel >> sim->build.wiring.bits[pin] & 1) << pin;
    return (uint8_t)(byte & sim->shifted);
}
