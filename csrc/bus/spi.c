/* The three-wire bus on a hardware SPI port, which makes the clock and /STB. It only writes. */
#include "bus/bus.h"

enum { START = 0xF8, START_DATA = 0x02 };

/* The bytes that are not yet sent. */
struct run {
    bool data;
    size_t length;
    uint8_t bytes[80];
};

static void spi_rest(struct fp_bus *bus)
{
    struct run *run = bus->state;
    run->length = 0;
}

static void spi_flush(struct fp_bus *bus)
{
    struct run *run = bus->state;
    if (!run->length)
        return;
    struct fp_message message = {
        .head = run->data ? START | START_DATA : START,
        .bytes = run->bytes,
        .count = run->length,
        .head_each = true,
    };
    fp_port_wait_until(bus->port, bus->ready_at[0]);
    fp_port_exchange(bus->port, &message);
    run->length = 0;
}

static void spi_write(struct fp_bus *bus, unsigned controller, struct fp_transfer transfer)
{
    struct run *run = bus->state;
    if (transfer.data != run->data || run->length == sizeof run->bytes)
        spi_flush(bus);
    run->data = transfer.data;
    run->bytes[run->length++] = transfer.value;
    if (transfer.busy_us) {
        spi_flush(bus);
        fp_bus_start_busy(bus, controller, transfer.busy_us);
    }
}

const struct fp_bus_driver fp_spi_driver = {
    .port = FP_ON_SPI,
    .state_size = sizeof(struct run),
    .framed = true,
    .rest = spi_rest,
    .write = spi_write,
    .flush = spi_flush,
};
