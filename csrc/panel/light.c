#include "panel/panel.h"

enum { VFD_LEVELS = 4 };

static bool has_lamp_switch(const struct fp_panel *panel)
{
    return fp_wiring_signals(&panel->config.wiring) & FP_BIT(FP_BACKLIGHT);
}

static bool glows(const struct fp_panel *panel)
{
    return fp_panel_has(panel, FP_VFD) || fp_panel_has(panel, FP_OLED);
}

static uint32_t nearest_level(double percent, uint32_t brightest)
{
    uint32_t level = (uint32_t)(percent * brightest / 100 + 0.5);
    return percent > 0 && level == 0 ? 1 : level;
}

unsigned fp_panel_nearest_brightness(const struct fp_panel *panel, double percent)
{
    uint32_t brightest = 1;
    if (fp_panel_has(panel, FP_VFD))
        brightest = VFD_LEVELS;
    else if (panel->dimmer)
        brightest = panel->dimmer->brightest;
    else if (!has_lamp_switch(panel) && !glows(panel))
        return 100;
    return nearest_level(100.0 * nearest_level(percent, brightest) / brightest, 100);
}

static void switch_lamp(struct fp_panel *panel, bool on)
{
    struct fp_bus *bus = &panel->bus;
    bus->lamp = on;
    if (bus->wiring.lines & FP_BIT(FP_BACKLIGHT))
        fp_port_change(bus->port, FP_BIT(FP_BACKLIGHT), fp_bus_lamp_level(&bus->wiring, on));
    else if (bus->driver->light)
        bus->driver->light(bus);
    else
        panel->mirrors[0].control |= FP_DOUBTED; /* sent again, to carry the bit */
}

static void set_lamp(struct fp_panel *panel, unsigned percent)
{
    uint32_t level = nearest_level(percent, panel->dimmer ? panel->dimmer->brightest : 1);
    if (level == panel->lamp)
        return;
    panel->lamp = level;
    if (panel->dimmer)
        panel->dimmer->set(panel->dimmer, level, panel->bus.port->error);
    if (has_lamp_switch(panel))
        switch_lamp(panel, level > 0);
}

static uint8_t dimming_for(const struct fp_panel *panel, unsigned percent)
{
    if (!fp_panel_has(panel, FP_VFD) || percent == 0)
        return panel->dimming;
    return (uint8_t)(VFD_LEVELS - nearest_level(percent, VFD_LEVELS));
}

void fp_panel_prepare_light(struct fp_panel *panel, unsigned percent)
{
    panel->dimming = dimming_for(panel, percent);
    panel->bus.lamp = percent > 0;
}

bool fp_panel_light(struct fp_panel *panel, unsigned percent, bool backlight)
{
    set_lamp(panel, backlight ? percent : 0);
    uint8_t dimming = dimming_for(panel, percent);
    if (dimming != panel->dimming)
        FP_EACH_CONTROLLER (controller, panel)
            panel->mirrors[controller].function |= FP_DOUBTED;
    panel->dimming = dimming;
    return percent > 0 || !glows(panel);
}
