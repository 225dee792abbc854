#include "screen/buttons.h"

bool fp_screen_read_buttons(struct fp_screen *screen, unsigned *pins)
{
    struct fp_bus *bus = &screen->panel.bus;
    *pins = 0;
    if (!screen->lost && bus->driver->read_buttons)
        screen->lost = !bus->driver->read_buttons(bus, pins) || fp_panel_failed(&screen->panel);
    return !screen->lost;
}
