#include "base/wiring.h"

#include <stddef.h>

const char *const fp_signal_names[] = {
    "d0",
    "d1",
    "d2",
    "d3",
    "d4",
    "d5",
    "d6",
    "d7",
    "rs",
    "rw",
    "e",
    "e2",
    "wr",
    "rd",
    "stb",
    "sck",
    "sio",
    "clk",
    "sda",
    "backlight",
    "backlight_red",
    "backlight_green",
    "backlight_blue",
    "rst",
    "0",
    "1",
    NULL,
};

#define NAME(kind, name, driver) name,
const char *const fp_bus_names[] = {FP_BUSES(NAME) NULL};

uint32_t fp_wiring_signals(const struct fp_wiring *wiring)
{
    uint32_t signals = wiring->lines;
    for (unsigned i = 0; i < wiring->bit_count; i++)
        signals |= FP_BIT(wiring->bits[i]);
    return signals;
}
