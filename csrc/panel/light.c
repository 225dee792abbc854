#include "panel/panel.h"

#include <string.h>

enum { VFD_LEVELS = 4, US2066_LEVELS = 256, HIGHEST_CONTRAST = 63, MIDDLE_CONTRAST = 50 };

static uint32_t switched_lamps(const struct fp_panel *panel)
{
    return fp_wiring_signals(&panel->config.wiring) & FP_LAMP_LINES;
}

/* A lamp's highest level; 0 if there is no such lamp. */
static uint32_t brightest_of(const struct fp_panel *panel, unsigned lamp)
{
    if (lamp && fp_panel_has(panel, FP_LAMP_CHIP))
        return UINT8_MAX;
    if (panel->dimmers[lamp])
        return panel->dimmers[lamp]->brightest;
    return switched_lamps(panel) >> (FP_BACKLIGHT + lamp) & 1;
}

static bool glows(const struct fp_panel *panel)
{
    return fp_panel_has(panel, FP_VFD) || fp_panel_has(panel, FP_OLED) ||
           fp_panel_has(panel, FP_US2066);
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
    if (fp_panel_has(panel, FP_US2066))
        brightest = US2066_LEVELS;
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

static uint32_t level_for(const struct fp_panel *panel, unsigned lamp, unsigned percent,
                          struct fp_color color)
{
    if (lamp == 0)
        return nearest_level(percent, brightest_of(panel, 0));
    /* A plain lamp beside colours is their common supply, and dims them if it can. */
    if (percent > 0 && brightest_of(panel, 0) > 1)
        percent = 100;
    return nearest_level((double)percent * color.parts[lamp - 1] / UINT8_MAX,
                         brightest_of(panel, lamp));
}

static void set_lamps(struct fp_panel *panel, unsigned percent, struct fp_color color)
{
    bool known = panel->lamps_known;
    uint32_t before[FP_LAMPS];
    memcpy(before, panel->lamps, sizeof before);
    panel->lamps_known = true;
    for (unsigned lamp = 0; lamp < FP_LAMPS; lamp++) {
        struct fp_dimmer *dimmer = panel->dimmers[lamp];
        uint32_t level = level_for(panel, lamp, percent, color);
        if (dimmer && (!known || level != before[lamp]))
            dimmer->set(dimmer, level, panel->bus.port->error);
        panel->lamps[lamp] = level;
    }
    if (fp_panel_has(panel, FP_LAMP_CHIP))
        fp_panel_set_lamp_chip(panel, known ? before : NULL);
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

static void dim_oled(struct fp_panel *panel, unsigned percent)
{
    if (fp_panel_has(panel, FP_US2066) && percent > 0)
        fp_panel_set_drive(panel, nearest_level(percent, US2066_LEVELS) - 1);
}

void fp_panel_prepare_light(struct fp_panel *panel, unsigned percent, struct fp_color color)
{
    panel->dimming = dimming_for(panel, percent);
    dim_oled(panel, percent);
    panel->bus.lit = fp_color_lamps(color, percent);
}

bool fp_panel_light(struct fp_panel *panel, unsigned percent, struct fp_color color, bool backlight)
{
    set_lamps(panel, backlight ? percent : 0, color);
    dim_oled(panel, percent);
    uint8_t dimming = dimming_for(panel, percent);
    if (dimming != panel->dimming)
        FP_EACH_CONTROLLER (controller, panel)
            panel->mirrors[controller].function |= FP_DOUBTED;
    panel->dimming = dimming;
    return percent > 0 || !glows(panel);
}

unsigned fp_panel_nearest_contrast(const struct fp_panel *panel, double percent)
{
    if (!fp_panel_has(panel, FP_SITRONIX))
        return MIDDLE_CONTRAST;
    return nearest_level(100.0 * nearest_level(percent, HIGHEST_CONTRAST) / HIGHEST_CONTRAST, 100);
}

void fp_panel_contrast(struct fp_panel *panel, unsigned percent)
{
    if (fp_panel_has(panel, FP_SITRONIX))
        fp_panel_set_drive(panel, nearest_level(percent, HIGHEST_CONTRAST));
}
