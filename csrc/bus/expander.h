/*
 * What I2C expanders share: each I2C byte sets the lines of a 4-bit M68 bus. A byte lasts far
 * longer than any setup or pulse time, so a whole run of them goes in one transfer.
 */
#ifndef FP_BUS_EXPANDER_H
#define FP_BUS_EXPANDER_H

#include "bus/bus.h"

/* A driver's `chip`. Each function is of the eight pins that the panel is on. */
struct fp_expander_chip {
    void (*send)(struct fp_bus *bus, const uint8_t *bytes, size_t count);
    uint8_t (*receive)(struct fp_bus *bus);
    /* Turns the data pins. Optional: else a pin that is set high can be read. */
    void (*listen)(struct fp_bus *bus, bool listening);
};

/* A driver's state: the outputs, and the run of them that is not yet sent. */
struct fp_expander {
    uint32_t outputs;
    uint32_t run_busy_ns;
    size_t run_length;
    uint8_t run[512];
};

/* 0, or 1 if the panel is on the second eight pins. */
unsigned fp_expander_panel_port(const struct fp_bus *bus);
/* What eight pins are to have now. */
uint8_t fp_expander_levels(const struct fp_bus *bus, unsigned port);
/* `found` is what the panel's pins have. */
void fp_expander_rest(struct fp_bus *bus, uint8_t found);

void fp_expander_write(struct fp_bus *bus, unsigned controller, struct fp_transfer transfer);
uint8_t fp_expander_read(struct fp_bus *bus, unsigned controller, bool data);
void fp_expander_flush(struct fp_bus *bus);
void fp_expander_light(struct fp_bus *bus);

#endif
