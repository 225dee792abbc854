/* The three-wire bus: SPI mode 3 on one two-way line. Each /STB pulse has a start byte and one
 * more. */
#include "bus/bus.h"

enum { START = 0xF8, START_READ = 0x04, START_DATA = 0x02 };

/* Nanoseconds: the HT16514's at 2.7 V, which cover the 5 V parts. */
enum {
    HALF_PERIOD = 500, /* covers setup and hold, 150, and the output delay, 300 */
    STROBE_GAP = 750,  /* /STB high, and the last clock to /STB rising */
    TURNAROUND = 1000, /* tWAIT, between the start byte and a read */
};

#define STB FP_BIT(FP_STB)
#define SCK FP_BIT(FP_SCK)
#define SIO FP_BIT(FP_SIO)

static void end_frame(struct fp_port *port)
{
    fp_port_hold(port, STROBE_GAP);
    fp_port_force(port, port->levels | STB);
}

static void three_wire_rest(struct fp_bus *bus)
{
    end_frame(bus->port);
    fp_port_hold(bus->port, STROBE_GAP);
    fp_port_change(bus->port, SCK, SCK);
    fp_port_listen(bus->port, false);
}

static void shift_out(struct fp_port *port, unsigned byte)
{
    for (unsigned bit = 0x80; bit; bit >>= 1) {
        fp_port_hold(port, HALF_PERIOD);
        fp_port_change(port, SCK | SIO, byte & bit ? SIO : 0);
        fp_port_hold(port, HALF_PERIOD);
        fp_port_change(port, SCK, SCK);
    }
}

static void begin_frame(struct fp_port *port, unsigned start)
{
    fp_port_hold(port, STROBE_GAP);
    fp_port_listen(port, false);
    fp_port_change(port, STB, 0);
    shift_out(port, start);
}

static void three_wire_write(struct fp_bus *bus, unsigned controller, struct fp_transfer transfer)
{
    fp_port_wait_until(bus->port, bus->ready_at[controller]);
    begin_frame(bus->port, transfer.data ? START | START_DATA : START);
    shift_out(bus->port, transfer.value);
    end_frame(bus->port);
    fp_bus_start_busy(bus, controller, transfer.busy_us);
}

static uint8_t three_wire_read(struct fp_bus *bus, unsigned controller, bool data)
{
    (void)controller;
    struct fp_port *port = bus->port;
    begin_frame(port, START | START_READ | (data ? START_DATA : 0));
    fp_port_hold(port, HALF_PERIOD);
    fp_port_listen(port, true);
    fp_port_hold(port, TURNAROUND);
    unsigned value = 0;
    for (int bit = 0; bit < 8; bit++) {
        fp_port_hold(port, HALF_PERIOD);
        fp_port_change(port, SCK, 0);
        fp_port_hold(port, HALF_PERIOD);
        /* Before the clock rises: the output holds for only 5 ns after it. */
        value = value << 1 | ((fp_port_read(port) & SIO) != 0);
        fp_port_change(port, SCK, SCK);
    }
    end_frame(port);
    return (uint8_t)value;
}

const struct fp_bus_driver fp_three_wire_driver = {
    .port = FP_ON_LINES,
    .framed = true,
    .rest = three_wire_rest,
    .write = three_wire_write,
    .read = three_wire_read,
};
