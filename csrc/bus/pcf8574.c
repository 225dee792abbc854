/*
 * A PCF8574 backpack: each I2C byte sets the lines of a 4-bit M68 bus. A byte lasts far longer
 * than any setup or pulse time, so a whole run of them goes in one transfer.
 */
#include "bus/bus.h"

enum { CLOCKS_A_BYTE = 9, MOST_PADDING = 16, LONGEST_WRITE = MOST_PADDING + 8 };

#define NIBBLE UINT32_C(0xF0)
#define SELECT (FP_BIT(FP_RS) | FP_BIT(FP_RW))
#define ENABLES (FP_BIT(FP_E) | FP_BIT(FP_E2))

/* The expander's outputs, and the run of them that is not yet sent. */
struct backpack {
    uint32_t outputs;
    uint32_t run_busy_ns;
    size_t run_length;
    uint8_t run[512];
};

static void append(struct fp_bus *bus, uint32_t mask, uint32_t levels)
{
    struct backpack *backpack = bus->state;
    backpack->outputs = (backpack->outputs & ~mask) | (levels & mask);
    uint32_t signals = (backpack->outputs & ~FP_LAMP_LINES) | FP_BIT(FP_ALWAYS_1) |
                       fp_bus_lamp_level(&bus->wiring, bus->lit);
    unsigned byte = 0;
    for (unsigned bit = 0; bit < 8; bit++)
        byte |= (signals >> bus->wiring.bits[bit] & 1) << bit;
    backpack->run[backpack->run_length++] = (uint8_t)byte;
}

static void append_change(struct fp_bus *bus, uint32_t mask, uint32_t levels)
{
    struct backpack *backpack = bus->state;
    if ((backpack->outputs ^ levels) & mask)
        append(bus, mask, levels);
}

static void pcf8574_flush(struct fp_bus *bus)
{
    struct backpack *backpack = bus->state;
    if (!backpack->run_length)
        return;
    fp_port_send(bus->port, backpack->run, backpack->run_length);
    for (unsigned i = 0; i < FP_CONTROLLERS; i++)
        if (bus->ready_at[i] < bus->port->changed_at + backpack->run_busy_ns)
            bus->ready_at[i] = bus->port->changed_at + backpack->run_busy_ns;
    backpack->run_length = 0;
    backpack->run_busy_ns = 0;
}

static uint32_t receive(struct fp_bus *bus)
{
    pcf8574_flush(bus);
    uint32_t byte = fp_port_receive(bus->port);
    uint32_t signals = 0;
    for (unsigned bit = 0; bit < 8; bit++)
        signals |= (byte >> bit & 1) << bus->wiring.bits[bit];
    return signals;
}

/* The expander powers up with every pin high: E must fall alone, or it latches a change. */
static void pcf8574_rest(struct fp_bus *bus)
{
    struct backpack *backpack = bus->state;
    backpack->run_length = 0;
    backpack->outputs = receive(bus) & (NIBBLE | SELECT);
    append(bus, 0, 0);
    append_change(bus, SELECT, 0);
    pcf8574_flush(bus);
}

/* A short execution time passes inside the run, as repeated bytes; a long one ends the run. */
static void await_controller(struct fp_bus *bus, unsigned controller)
{
    struct backpack *backpack = bus->state;
    uint32_t byte_ns = CLOCKS_A_BYTE * 1000000 / bus->wiring.i2c_khz;
    if (backpack->run_busy_ns > MOST_PADDING * byte_ns ||
        backpack->run_length + LONGEST_WRITE > sizeof backpack->run)
        pcf8574_flush(bus);
    if (!backpack->run_length)
        fp_port_wait_until(bus->port, bus->ready_at[controller]);
    for (uint32_t passed = byte_ns; passed < backpack->run_busy_ns; passed += byte_ns)
        append(bus, 0, 0);
}

static void put(struct fp_bus *bus, uint32_t enable, uint32_t nibble)
{
    if (bus->early_data)
        append_change(bus, NIBBLE, nibble);
    append(bus, NIBBLE | enable, (nibble & NIBBLE) | enable);
    append(bus, ENABLES, 0);
}

static void pcf8574_write(struct fp_bus *bus, unsigned controller, struct fp_transfer transfer)
{
    struct backpack *backpack = bus->state;
    uint32_t enable = FP_BIT(controller ? FP_E2 : FP_E);
    await_controller(bus, controller);
    append_change(bus, SELECT, transfer.data ? FP_BIT(FP_RS) : 0);
    put(bus, enable, transfer.value);
    if (!transfer.half)
        put(bus, enable, (uint32_t)transfer.value << 4);
    backpack->run_busy_ns = (uint32_t)transfer.busy_us * 1000;
}

static uint8_t pcf8574_read(struct fp_bus *bus, unsigned controller, bool data)
{
    pcf8574_flush(bus);
    /* A pin set high is only pulled up, so the panel may drive it. */
    append_change(bus, NIBBLE | SELECT, NIBBLE | FP_BIT(FP_RW) | (data ? FP_BIT(FP_RS) : 0));
    uint32_t value = 0;
    for (int half = 0; half < 2; half++) {
        append(bus, ENABLES, FP_BIT(controller ? FP_E2 : FP_E));
        value = value << 4 | (receive(bus) & NIBBLE) >> 4;
        append(bus, ENABLES, 0);
    }
    pcf8574_flush(bus);
    return (uint8_t)value;
}

static void pcf8574_light(struct fp_bus *bus)
{
    pcf8574_flush(bus);
    append(bus, 0, 0);
    pcf8574_flush(bus);
}

/* Over I2C one poll of the busy flag takes longer than the wait that it would save. */
const struct fp_bus_driver fp_pcf8574_driver = {
    .port = FP_ON_I2C,
    .state_size = sizeof(struct backpack),
    .rest = pcf8574_rest,
    .write = pcf8574_write,
    .read = pcf8574_read,
    .flush = pcf8574_flush,
    .light = pcf8574_light,
};
