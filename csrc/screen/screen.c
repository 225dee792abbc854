#include "screen/screen.h"

#include "screen/frame.h"
#include "screen/readback.h"
#include "screen/show.h"
#include "screen/tall_font.h"

bool fp_screen_init(struct fp_screen *screen, const struct fp_screen_config *config,
                    struct fp_port *port, struct fp_dimmer *const dimmers[FP_LAMPS])
{
    *screen = (struct fp_screen){
        .charset = {config->rom, config->panel.model->quirks & FP_VFD},
        .wanted = {.entry = FP_ENTRY_FORWARD, .visible = true, .backlight = true},
        .wrap = config->wrap,
        .held = config->hold,
    };
    if (!fp_panel_init(&screen->panel, &config->panel, port, dimmers))
        return false;
    if (!fp_screen_set_tall_font(screen, config->tall_font)) {
        fp_panel_release(&screen->panel);
        return false;
    }
    fp_panel_choose_rom(&screen->panel, config->rom->name);
    screen->wanted.brightness = fp_panel_nearest_brightness(&screen->panel, config->brightness);
    screen->wanted.color = fp_panel_nearest_color(&screen->panel, config->color);
    screen->wanted.contrast = fp_panel_nearest_contrast(&screen->panel, config->contrast);
    screen->wanted.palette.missing_slots = (uint8_t)config->missing_slots;
    screen->wanted.ceiling = 100;
    for (size_t i = 0; i < FP_COUNT(screen->wanted.cells); i++)
        screen->wanted.cells[i] = config->keep ? FP_CELL_KEPT : ' ';
    /* Kept text most likely uses the low slots, so ours start from the top. */
    for (unsigned i = 0; config->keep && i < FP_CONTROLLERS * FP_SLOTS; i++)
        screen->pools[i / FP_SLOTS].idle[i % FP_SLOTS] = (uint8_t)(i % FP_SLOTS);
    return true;
}

bool fp_screen_start(struct fp_screen *screen, bool keep)
{
    struct fp_panel *panel = &screen->panel;
    /* The first bytes carry the dimming and the lamp's bit. */
    fp_panel_prepare_light(panel, screen->wanted.brightness, screen->wanted.color);
    fp_panel_contrast(panel, screen->wanted.contrast);
    enum fp_start warm = screen->held ? FP_BRISK : FP_WARM;
    fp_panel_resync(panel, keep ? warm : FP_COLD);
    if (!keep) {
        FP_EACH_CONTROLLER (controller, panel) {
            fp_panel_instruction(panel, controller, FP_CONTROL);
            fp_panel_clear(panel, controller);
        }
    } else if (panel->config.readable) {
        fp_screen_adopt(screen);
    }
    return fp_screen_commit(screen) && (screen->held || fp_screen_show(screen));
}

void fp_screen_end(struct fp_screen *screen)
{
    struct fp_bus *bus = &screen->panel.bus;
    if (screen->lost || screen->panel.config.readable) {
        fp_screen_error(screen)->code = 0;
        bus->driver->rest(bus);
    }
    while (screen->frame)
        fp_screen_end_frame(screen, false);
    fp_glyphs_release(screen->wanted.palette.glyphs);
    screen->wanted.palette.glyphs = NULL;
    fp_panel_release(&screen->panel);
}
