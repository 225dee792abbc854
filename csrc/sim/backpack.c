#include "sim/backpack.h"

#include "sim/pins.h"

enum { START_AND_ADDRESS = 10, BYTE_AND_ACKNOWLEDGE = 9, STOP = 1 };

static void pass_clocks(struct fp_sim *sim, unsigned clocks)
{
    uint32_t ns = clocks * 1000000 / sim->build.wiring.i2c_khz;
    sim->now += ns;
    sim->i2c_ns += ns;
}

static void set_outputs(struct fp_sim *sim, uint8_t byte)
{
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

void fp_sim_i2c_write(struct fp_sim *sim, const uint8_t *bytes, size_t count)
{
    pass_clocks(sim, START_AND_ADDRESS);
    for (size_t i = 0; i < count; i++) {
        pass_clocks(sim, BYTE_AND_ACKNOWLEDGE);
        set_outputs(sim, bytes[i]);
    }
    pass_clocks(sim, STOP);
}

uint8_t fp_sim_i2c_read(struct fp_sim *sim)
{
    pass_clocks(sim, START_AND_ADDRESS);
    uint32_t from_panel = fp_sim_get_pins(sim) | ~FP_DATA_LINES;
    unsigned byte = 0;
    for (unsigned pin = 0; pin < 8; pin++)
        byte |= (from_panel >> sim->build.wiring.bits[pin] & 1) << pin;
    pass_clocks(sim, BYTE_AND_ACKNOWLEDGE + STOP);
    return (uint8_t)(byte & sim->shifted);
}
