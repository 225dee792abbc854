#include "bus/bus.h"

void fp_bus_init(struct fp_bus *bus, struct fp_port *port, const struct fp_wiring *wiring)
{
    static const struct fp_bus_ops *const ops[] = {
        [FP_BUS_M68] = &fp_m68_ops,
        [FP_BUS_I80] = &fp_i80_ops,
        [FP_BUS_THREE_WIRE] = &fp_three_wire_ops,
        [FP_BUS_TWO_WIRE] = &fp_two_wire_ops,
        [FP_BUS_PCF8574] = &fp_pcf8574_ops,
    };
    *bus = (struct fp_bus){.ops = ops[wiring->bus], .port = port, .wiring = *wiring};
    bus->nibbles = !(wiring->lines & (FP_BIT(FP_D0) | FP_BIT(FP_SIO)));
}

uint32_t fp_bus_lamp_level(const struct fp_wiring *wiring, bool lamp)
{
    return lamp != wiring->backlight_active_low ? FP_BIT(FP_BACKLIGHT) : 0;
}

uint32_t fp_bus_idle_levels(const struct fp_wiring *wiring, bool lamp)
{
    uint32_t high = FP_BIT(FP_WR) | FP_BIT(FP_RD) | FP_BIT(FP_STB) | FP_BIT(FP_SCK);
    if (wiring->falling_edge)
        high |= FP_BIT(FP_CLK);
    return (high | fp_bus_lamp_level(wiring, lamp)) & wiring->lines;
}

void fp_bus_start_busy(struct fp_bus *bus, unsigned controller, unsigned busy_us)
{
    bus->ready_at[controller] = bus->port->changed_at + (uint64_t)busy_us * 1000;
}

void fp_bus_flush(struct fp_bus *bus)
{
    if (bus->ops->flush)
        bus->ops->flush(bus);
}
