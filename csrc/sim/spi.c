#include "sim/spi.h"

#include "sim/pins.h"

/* The kernel keeps the select line inactive for this long between transfers. */
enum { DESELECTED_NS = 10000 };

static void set_after(struct fp_sim *sim, uint32_t ns, enum fp_signal signal, bool high)
{
    sim->now += ns;
    uint32_t levels = (sim->levels & ~FP_BIT(signal)) | (high ? FP_BIT(signal) : 0);
    fp_sim_set_pins(sim, levels, FP_THREE_WIRE_LINES);
}

void fp_sim_spi_transfer(struct fp_sim *sim, struct fp_sim_spi_transfer transfer)
{
    uint64_t began = sim->now;
    uint32_t half_ns = 500000 / transfer.khz;
    bool idle = transfer.mode & 2;
    bool samples_late = transfer.mode & 1;
    set_after(sim, 0, FP_SCK, idle);
    set_after(sim, 0, FP_STB, false);
    for (size_t bit = 0; bit < 8 * transfer.count; bit++) {
        bool high = transfer.bytes[bit / 8] >> (7 - bit % 8) & 1;
        if (!samples_late)
            set_after(sim, 0, FP_SIO, high);
        set_after(sim, half_ns, FP_SCK, !idle);
        set_after(sim, 0, FP_SIO, high);
        set_after(sim, half_ns, FP_SCK, idle);
    }
    set_after(sim, transfer.delay_us * 1000, FP_STB, transfer.deselects);
    if (transfer.deselects)
        sim->now += DESELECTED_NS;
    sim->spi_ns += sim->now - began;
}
