/* A PCF8574 backpack. It has no registers, and a pin set high is only pulled up. */
#include "bus/expander.h"

static void send(struct fp_bus *bus, const uint8_t *bytes, size_t count)
{
    fp_port_send(bus->port, bytes, count);
}

static uint8_t receive(struct fp_bus *bus)
{
    return fp_port_receive(bus->port);
}

/* It powers up with every pin high. */
static void pcf8574_rest(struct fp_bus *bus)
{
    fp_expander_rest(bus, receive(bus));
}

static const struct fp_expander_chip chip = {.send = send, .receive = receive};

/* Over I2C one poll of the busy flag takes longer than the wait that it would save. */
const struct fp_bus_driver fp_pcf8574_driver = {
    .port = FP_ON_I2C,
    .state_size = sizeof(struct fp_expander),
    .rest = pcf8574_rest,
    .write = fp_expander_write,
    .read = fp_expander_read,
    .flush = fp_expander_flush,
    .light = fp_expander_light,
    .chip = &chip,
};
