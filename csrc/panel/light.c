#include "panel/panel.h"

enum { VFD_LEVELS = 4 };

static uint32_t switched_lamps(const struct fp_panel *panel)
{
    return fp_wiring_signals(&panel->config.wiring) & FP_LAMP_LINES;
}

/* A lamp's highest level; 0 if there is no such lamp. */
static uint32_t brightest_of(const struct fp_panel *panel, unsigned lamp)
{
    if (panel->dimmers[lamp])
        return panel->dimmers[lamp]->brightest;
    return switched_lamps(panel) >> (FP_BACKLIGHT + lamp) & 1;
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
    uint32_t brightest = glows(panel);
    for (unsigned lamp = 0; lamp < FP_LAMPS; lamp++)
        if (brightest_of(panel, lamp) > brightest)
            brightest = brightest_of(panel, lamp);
    if (fp_panel_has(panel, FP_VFD))
        brightest = VFD_LEVELS;
    if (!brightest)
        return 100;
    return nearest_level(100.0 * nearest_level(percent, brightest) / brightest, 100);
}

struct fp_color fp_panel_nearest_color(const struct fp_panel *panel, struct fp_color color)
{
    uint32_t lit = fp_color_lamps(color, 100);
    bool has_color = false;
    for (unsigned i = 0; i < FP_COLORS; i++) {
        uint32_t brightest = brightest_of(panel, 1 + i);
        double share = brightest && (lit & FP_BIT(FP_RED + i));
        if (brightest > 1)
            share =
                (double)nearest_level(100.0 * color.parts[i] / UINT8_MAX, brightest) / brightest;
        color.parts[i] = (uint8_t)nearest_level(100 * share, UINT8_MAX);
        has_color = has_color || brightest;
    }
    return has_color ? color : FP_WHITE;
}

static void switch_lamps(struct fp_panel *panel, uint32_t lit)
{
    struct fp_bus *bus = &panel->bus;
    uint32_t lines = bus->wiring.lines & FP_LAMP_LINES;
    bus->lit = lit;
    if (lines)
        fp_port_change(bus->port, lines, fp_bus_lamp_level(&bus->wiring, lit));
    if (!(switched_lamps(panel) & ~lines))
        return;
    if (bus->driver->light)
        bus->driver->light(bus);
    else
        panel->mirrors[0].control |= FP_DOUBTED; /* sent again, to carry the bit */
}

static void set_lamps(struct fp_panel *panel, unsigned percent, struct fp_color color)
{
    bool known = panel->lamps_known;
    panel->lamps_known = true;
    for (unsigned lamp = 0; lamp < FP_LAMPS; lamp++) {
        struct fp_dimmer *dimmer = panel->dimmers[lamp];
        double share = lamp ? (double)color.parts[lamp - 1] / UINT8_MAX : 1;
        uint32_t level = nearest_level(percent * share, brightest_of(panel, lamp));
        if (dimmer && (!known || level != panel->lamps[lamp]))
            dimmer->set(dimmer, level, panel->bus.port->error);
        panel->lamps[lamp] = level;
    }
    uint32_t lit = fp_color_lamps(color, percent);
    if (!known || ((lit ^ panel->bus.lit) & switched_lamps(panel)))
        switch_lamps(panel, lit);
}

static uint8_t dimming_for(const struct fp_panel *panel, unsigned percent)
{
    if (!fp_panel_has(panel, FP_VFD) || percent == 0)
        return panel->dimming;
    return (uint8_t)(VFD_LEVELS - nearest_level(percent, VFD_LEVELS));
}

void fp_panel_prepare_light(struct fp_panel *panel, unsigned percent, struct fp_color color)
{
    panel->dimming = dimming_for(panel, percent);
    panel->bus.lit = fp_color_lamps(color, percent);
}

bool fp_panel_light(struct fp_panel *panel, unsigned percent, struct fp_color color, bool backlight)
{
    set_lamps(panel, backlight ? percent : 0, color);
    uint8_t dimming = dimming_for(panel, percent);
    if (dimming != panel->dimming)
        FP_EACH_CONTROLLER (controller, panel)
            panel->mirrors[controller].function |= FP_DOUBTED;
    panel->dimming = dimming;
    return percent > 0 || !glows(panel);
}
