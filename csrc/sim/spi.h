/* An SPI controller on the three-wire pins, as Linux runs one. */
#ifndef FP_SIM_SPI_H
#define FP_SIM_SPI_H

#include "sim/state.h"

#include <stddef.h>

struct fp_sim_spi_transfer {
    const uint8_t *bytes;
    size_t count;
    unsigned mode, khz, delay_us;
    bool deselects; /* afterwards */
};

/* It begins at sim->now, and moves that to its end. */
void fp_sim_spi_transfer(struct fp_sim *sim, struct fp_sim_spi_transfer transfer);

#endif
