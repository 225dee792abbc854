/*
 * The two-wire bus: a shift register in front of a 4-bit M68 bus, a nibble a frame.
 * The frame's leading 1 either makes the strobe by itself, or opens a gate for a pulse on SDA.
 */
#include "bus/bus.h"

/* Nanoseconds. No sheet gives them; they suit 74HCT parts and the RC strobe of known boards. */
enum {
    STEP = 500,         /* between any two edges; also the 450 ns of a gated E pulse */
    SELF_STROBE = 6000, /* the RC pulse, and the register clearing itself */
    RESET = 100000,     /* as after power-on (20T202DA5EB) */
};

#define CLK FP_BIT(FP_CLK)
#define SDA FP_BIT(FP_SDA)

static void step(struct fp_port *port, uint32_t line, uint32_t levels)
{
    if ((port->levels ^ levels) & line) {
        fp_port_hold(port, STEP);
        fp_port_change(port, line, levels);
    }
}

/* Data is still across both clock edges, so that a wrong guess of the edge does no harm. */
static void shift_bit(struct fp_bus *bus, bool high)
{
    uint32_t idle = bus->wiring.falling_edge ? CLK : 0;
    step(bus->port, SDA, high ? SDA : 0);
    step(bus->port, CLK, ~idle);
    step(bus->port, CLK, idle);
}

static void shift_frame(struct fp_bus *bus, uint32_t signals)
{
    for (unsigned i = 0; i < bus->wiring.bit_count; i++)
        shift_bit(bus, signals & FP_BIT(bus->wiring.bits[i]));
}

static void send_frame(struct fp_bus *bus, uint32_t signals)
{
    if (bus->wiring.pulse_strobe)
        shift_frame(bus, 0); /* an old 1 at the gate would strobe */
    shift_frame(bus, signals | FP_BIT(FP_ALWAYS_1));
    if (bus->wiring.pulse_strobe)
        step(bus->port, SDA, SDA);
    step(bus->port, SDA, 0);
    if (!bus->wiring.pulse_strobe)
        fp_port_hold(bus->port, SELF_STROBE);
}

static void two_wire_rest(struct fp_bus *bus)
{
    struct fp_port *port = bus->port;
    fp_port_hold(port, STEP);
    fp_port_force(port, port->levels & ~SDA);
    step(port, CLK, bus->wiring.falling_edge ? CLK : 0);
    if (bus->wiring.pulse_strobe)
        return;
    /* Any of these clocks may complete an unfinished frame. */
    for (unsigned i = 0; i < bus->wiring.bit_count; i++) {
        fp_port_hold(port, SELF_STROBE);
        shift_bit(bus, false);
    }
    /* Noise may have set the reset bit in it. */
    fp_port_hold(port, RESET);
}

static void two_wire_write(struct fp_bus *bus, unsigned controller, struct fp_transfer transfer)
{
    uint32_t signals =
        (transfer.data ? FP_BIT(FP_RS) : 0) | fp_bus_lamp_level(&bus->wiring, bus->lit);
    fp_port_wait_until(bus->port, bus->ready_at[controller]);
    send_frame(bus, signals | (transfer.value & 0xF0U));
    if (!transfer.half)
        send_frame(bus, signals | (uint8_t)(transfer.value << 4));
    fp_bus_start_busy(bus, controller, transfer.busy_us);
    if (!bus->wiring.pulse_strobe)
        bus->ready_at[controller] += SELF_STROBE;
}

static void two_wire_reset(struct fp_bus *bus)
{
    send_frame(bus, FP_BIT(FP_RESET));
    fp_port_hold(bus->port, RESET);
}

const struct fp_bus_driver fp_two_wire_driver = {
    .port = FP_ON_LINES,
    .rest = two_wire_rest,
    .write = two_wire_write,
    .reset = two_wire_reset,
};
