/* The i80 bus: eight data lines, RS, and /WR and /RD, which idle high; a rising /WR latches. */
#include "bus/bus.h"

/* Nanoseconds: the worst of the uPD16314, HT16514 and PT6314. */
enum {
    LOW = 100,  /* covers the read access time, 70 */
    HIGH = 100, /* with LOW, the 200 ns cycle; covers the hold, 55, and the panel letting go */
    SETUP = 55,
};

#define STROBES (FP_BIT(FP_WR) | FP_BIT(FP_RD))

static void i80_rest(struct fp_bus *bus)
{
    struct fp_port *port = bus->port;
    fp_port_hold(port, LOW);
    fp_port_force(port, port->levels | (STROBES & bus->wiring.lines));
    fp_port_hold(port, HIGH);
    fp_port_listen(port, false);
}

static void begin_strobe(struct fp_port *port, enum fp_signal strobe)
{
    fp_port_hold(port, SETUP);
    fp_port_change(port, FP_BIT(strobe), 0);
    fp_port_hold(port, LOW);
}

static void i80_write(struct fp_bus *bus, unsigned controller, struct fp_transfer transfer)
{
    struct fp_port *port = bus->port;
    fp_port_hold(port, HIGH);
    fp_port_listen(port, false);
    fp_port_change(port, FP_BIT(FP_RS) | FP_DATA_LINES,
                   (transfer.data ? FP_BIT(FP_RS) : 0) | transfer.value);
    fp_port_wait_until(port, bus->ready_at[controller]);
    begin_strobe(port, FP_WR);
    fp_port_change(port, FP_BIT(FP_WR), FP_BIT(FP_WR));
    fp_bus_start_busy(bus, controller, transfer.busy_us);
}

static uint8_t i80_read(struct fp_bus *bus, unsigned controller, bool data)
{
    (void)controller;
    struct fp_port *port = bus->port;
    fp_port_hold(port, HIGH);
    fp_port_listen(port, true);
    fp_port_change(port, FP_BIT(FP_RS), data ? FP_BIT(FP_RS) : 0);
    begin_strobe(port, FP_RD);
    uint8_t value = (uint8_t)fp_port_read(port);
    fp_port_change(port, FP_BIT(FP_RD), FP_BIT(FP_RD));
    return value;
}

const struct fp_bus_driver fp_i80_driver = {
    .port = FP_ON_LINES,
    .dummy_read = true,
    .rest = i80_rest,
    .write = i80_write,
    .read = i80_read,
};
