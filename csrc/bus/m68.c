/*
 * The M68 bus: RS, R/W and E with four or eight data lines; a falling E latches.
 * Lines of one write change in no known order, so E never rises with RS or R/W, nor falls with
 * anything.
 */
#include "bus/bus.h"

/* Nanoseconds: the worst of the HD44780, KS0066, ST7066U and SPLC780D, from 2.7 to 5 V. */
enum {
    HIGH = 460,    /* E high (ST7066U at 2.7 V); covers data setup, 195 */
    LOW = 230,     /* E low (PT6314); covers the setup of RS and R/W, 140 (Seiko) */
    CYCLE = 1200,  /* from one rise to the next (ST7066U) */
    HOLD = 20,     /* anything after E falls */
    RELEASE = 360, /* the panel lets go of the data lines no slower than it takes them */
};

#define SELECT (FP_BIT(FP_RS) | FP_BIT(FP_RW))
#define ENABLES (FP_BIT(FP_E) | FP_BIT(FP_E2))

struct m68 {
    uint64_t strobed_at;
};

static uint32_t data_lines(const struct fp_bus *bus)
{
    return bus->wiring.lines & FP_DATA_LINES;
}

static uint64_t later(uint64_t a, uint64_t b)
{
    return a > b ? a : b;
}

/* One wait serves all three rules: each look at the clock would add to every byte. */
static void raise_enable(struct fp_bus *bus, unsigned controller, uint32_t data,
                         uint64_t not_before)
{
    struct m68 *m68 = bus->state;
    struct fp_port *port = bus->port;
    fp_port_wait_until(port,
                       later(not_before, later(port->changed_at + LOW, m68->strobed_at + CYCLE)));
    uint32_t enable = FP_BIT(controller ? FP_E2 : FP_E);
    fp_port_change(port, data_lines(bus) | enable, data | enable);
    m68->strobed_at = port->changed_at;
    fp_port_hold(port, HIGH);
}

static void drop_enable(struct fp_bus *bus)
{
    fp_port_change(bus->port, ENABLES, 0);
}

static void change_after_hold(struct fp_bus *bus, uint32_t mask, uint32_t levels)
{
    if ((bus->port->levels ^ levels) & mask) {
        fp_port_hold(bus->port, HOLD);
        fp_port_change(bus->port, mask, levels);
    }
}

static void select_for_write(struct fp_bus *bus, bool data)
{
    change_after_hold(bus, SELECT, data ? FP_BIT(FP_RS) : 0);
    if (bus->port->listening) {
        fp_port_hold(bus->port, RELEASE);
        fp_port_listen(bus->port, false);
    }
}

static void m68_rest(struct fp_bus *bus)
{
    fp_port_hold(bus->port, HIGH);
    fp_port_force(bus->port, bus->port->levels & ~ENABLES);
    select_for_write(bus, false);
}

static void put(struct fp_bus *bus, unsigned controller, uint32_t data)
{
    if (bus->early_data)
        change_after_hold(bus, data_lines(bus), data);
    raise_enable(bus, controller, data, bus->ready_at[controller]);
    drop_enable(bus);
}

static void m68_write(struct fp_bus *bus, unsigned controller, struct fp_transfer transfer)
{
    select_for_write(bus, transfer.data);
    put(bus, controller, transfer.value);
    if (bus->nibbles && !transfer.half)
        put(bus, controller, (uint8_t)(transfer.value << 4));
    fp_bus_start_busy(bus, controller, transfer.busy_us);
}

static uint32_t get(struct fp_bus *bus, unsigned controller)
{
    /* The pulse outlasts the longest read delay, 360 ns. */
    raise_enable(bus, controller, bus->port->levels & FP_DATA_LINES, 0);
    uint32_t data = fp_port_read(bus->port) & data_lines(bus);
    drop_enable(bus);
    return data;
}

static uint8_t m68_read(struct fp_bus *bus, unsigned controller, bool data)
{
    fp_port_hold(bus->port, HOLD);
    fp_port_listen(bus->port, true);
    change_after_hold(bus, SELECT, FP_BIT(FP_RW) | (data ? FP_BIT(FP_RS) : 0));
    uint32_t value = get(bus, controller);
    if (bus->nibbles)
        value |= get(bus, controller) >> 4;
    return (uint8_t)value;
}

const struct fp_bus_driver fp_m68_driver = {
    .port = FP_ON_LINES,
    .state_size = sizeof(struct m68),
    .worth_polling = true,
    .rest = m68_rest,
    .write = m68_write,
    .read = m68_read,
};
