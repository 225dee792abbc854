#include "sim/i2c.h"

#include "sim/lamp_chip.h"
#include "sim/mcp230xx.h"
#include "sim/native_i2c.h"
#include "sim/pcf8574.h"

enum { START_AND_ADDRESS = 10, BYTE_AND_ACKNOWLEDGE = 9, STOP = 1 };

struct chip {
    void (*take)(struct fp_sim *sim, uint8_t byte, bool first);
    uint8_t (*give)(struct fp_sim *sim);
};

static struct chip chip_of(const struct fp_sim *sim, enum fp_sim_i2c_target target)
{
    if (target == FP_SIM_LAMP_CHIP)
        return (struct chip){fp_sim_lamp_chip_take, fp_sim_lamp_chip_give};
    if (sim->build.wiring.bus == FP_BUS_NATIVE_I2C)
        return (struct chip){fp_sim_native_take, fp_sim_native_give};
    if (sim->build.wiring.bus == FP_BUS_PCF8574)
        return (struct chip){fp_sim_pcf8574_take, fp_sim_pcf8574_give};
    return (struct chip){fp_sim_mcp_take, fp_sim_mcp_give};
}

static void pass_clocks(struct fp_sim *sim, unsigned clocks)
{
    uint32_t ns = clocks * 1000000 / sim->build.wiring.i2c_khz;
    sim->now += ns;
    sim->i2c_ns += ns;
}

void fp_sim_i2c_write(struct fp_sim *sim, enum fp_sim_i2c_target target, const uint8_t *bytes,
                      size_t count)
{
    pass_clocks(sim, START_AND_ADDRESS);
    for (size_t i = 0; i < count; i++) {
        pass_clocks(sim, BYTE_AND_ACKNOWLEDGE);
        chip_of(sim, target).take(sim, bytes[i], i == 0);
    }
    pass_clocks(sim, STOP);
}

uint8_t fp_sim_i2c_read(struct fp_sim *sim, enum fp_sim_i2c_target target)
{
    pass_clocks(sim, START_AND_ADDRESS);
    uint8_t byte = chip_of(sim, target).give(sim);
    pass_clocks(sim, BYTE_AND_ACKNOWLEDGE + STOP);
    return byte;
}
