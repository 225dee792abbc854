#include "screen/readback.h"

#include "screen/edit.h"
#include "screen/plan.h"
#include "screen/show.h"

bool fp_screen_status(struct fp_screen *screen, uint8_t *status)
{
    struct fp_panel *panel = &screen->panel;
    unsigned controller = (unsigned)fp_screen_cursor_cell(screen) / FP_DDRAM;
    /* After a byte sent by hand the flag is the caller's to watch; our own we wait out. */
    if (!screen->by_hand || screen->lost) {
        if (!fp_screen_show_and_park(screen))
            return false;
        fp_panel_await(panel, controller);
    }
    *status = fp_panel_status(panel, controller);
    return fp_screen_commit(screen);
}

bool fp_screen_read(struct fp_screen *screen, struct fp_place from, uint8_t *codes, int count)
{
    if (!fp_screen_show(screen))
        return false;
    const struct fp_geometry *geometry = fp_screen_geometry(screen);
    for (int done = 0, run = 0; done < count; done += run) {
        int first = fp_geometry_cell(geometry, from, 0);
        for (run = 0; done + run < count && fp_geometry_cell(geometry, from, 0) == first + run;
             run++)
            from.col++;
        fp_panel_read(&screen->panel, (unsigned)first / FP_DDRAM, false, (unsigned)first % FP_DDRAM,
                      codes + done, (unsigned)run);
    }
    return fp_screen_commit(screen) && fp_screen_show(screen);
}

bool fp_screen_verify(struct fp_screen *screen, bool *sound)
{
    *sound = false;
    if (screen->lost)
        return true;
    if (screen->by_hand && !fp_screen_show(screen))
        return false;
    screen->panel.stayed_busy = false;
    *sound = fp_panel_matches_mirrors(&screen->panel);
    if (!fp_screen_commit(screen)) {
        *sound = false;
        if (!screen->panel.stayed_busy)
            return false;
        fp_screen_error(screen)->code = 0;
    }
    screen->lost = !*sound;
    return screen->lost || fp_screen_show(screen);
}

bool fp_screen_restate_modes(struct fp_screen *screen)
{
    struct fp_panel *panel = &screen->panel;
    fp_panel_doubt_modes(panel);
    if (!fp_screen_show(screen))
        return false;
    /* As verify leaves it: away from 0, the address gives a power cycle away. */
    FP_EACH_CONTROLLER (controller, panel)
        fp_panel_seek(panel, controller, false, 1);
    return fp_screen_show(screen);
}

void fp_screen_adopt(struct fp_screen *screen)
{
    struct fp_panel *panel = &screen->panel;
    FP_EACH_CONTROLLER (controller, panel) {
        struct fp_mirror *mirror = &panel->mirrors[controller];
        uint8_t found[FP_DDRAM];
        fp_panel_read(panel, controller, false, 0, found, FP_DDRAM);
        for (unsigned i = 0; i < FP_DDRAM; i++) {
            mirror->ddram[i] = found[i];
            screen->wanted.cells[controller * FP_DDRAM + i] = FP_CELL_RAW + (fp_char)found[i];
        }
        fp_panel_read(panel, controller, true, 0, found, FP_CGRAM);
        for (unsigned i = 0; i < FP_CGRAM; i++)
            mirror->cgram[i] = found[i];
    }
    /* Two controllers may differ in a slot, and there is room to remember only one. */
    if (panel->config.geometry.controllers > 1)
        return;
    for (int slot = 0; slot < FP_SLOTS; slot++)
        screen->wanted.palette.by_hand[slot] = fp_screen_slot_shape(&panel->mirrors[0], slot);
    screen->wanted.palette.written_by_hand = UINT8_MAX;
}
