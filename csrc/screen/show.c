#include "screen/show.h"

#include "screen/edit.h"
#include "screen/plan.h"

#include <errno.h>

static unsigned control_byte(const struct fp_screen *screen, unsigned controller, bool lit)
{
    unsigned byte = FP_CONTROL;
    if (screen->wanted.visible && lit)
        byte |= FP_CONTROL_ON;
    if ((unsigned)fp_screen_cursor_cell(screen) / FP_DDRAM == controller)
        byte |= screen->wanted.cursor_look;
    return byte;
}

static void plan_shift(struct fp_screen *screen, unsigned controller)
{
    const struct fp_mirror *mirror = &screen->panel.mirrors[controller];
    while (mirror->shift != screen->wanted.shift) {
        int to_the_right = fp_wrap(screen->wanted.shift - mirror->shift, mirror->line_length);
        unsigned way = to_the_right <= mirror->line_length / 2 ? FP_SHIFT_RIGHT : 0;
        fp_panel_instruction(&screen->panel, controller, FP_SHIFT | FP_SHIFT_DISPLAY | way);
    }
}

static bool clear_is_cheaper(const struct fp_panel *panel, unsigned controller)
{
    unsigned filled = 0;
    for (unsigned i = 0; i < FP_DDRAM; i++)
        filled += panel->mirrors[controller].ddram[i] != ' ';
    return filled > 1 && filled * panel->config.exec_us >= panel->config.clear_us;
}

/* A Home takes as long as 35 characters. Where it can come last, nobody waits for it. */
static bool home_comes_last(const struct fp_screen *screen, unsigned controller)
{
    return (screen->panel.mirrors[controller].shift & FP_DOUBTED) && !screen->wanted.shift &&
           !screen->wanted.cursor_look;
}

/* Whatever hides something goes before the text: so a 40x4 never shows two cursors. */
static void plan_content(struct fp_screen *screen, unsigned controller, unsigned control)
{
    struct fp_panel *panel = &screen->panel;
    const struct fp_mirror *mirror = &panel->mirrors[controller];
    if (mirror->function != fp_panel_function_byte(panel))
        fp_panel_function(panel, controller);
    if (mirror->control < FP_DOUBTED && (mirror->control & ~control))
        fp_panel_instruction(panel, controller, mirror->control & control);
    if (screen->just_cleared && clear_is_cheaper(panel, controller))
        fp_panel_clear(panel, controller);
    bool shifts_now = !home_comes_last(screen, controller);
    if (shifts_now && (mirror->shift & FP_DOUBTED)) {
        fp_panel_home(panel, controller);
        plan_shift(screen, controller);
    }
    if (!screen->cells_are_shown)
        fp_screen_plan_cells(screen, controller);
    if (shifts_now)
        plan_shift(screen, controller);
    fp_panel_entry(panel, controller, screen->wanted.entry);
}

bool fp_screen_commit(struct fp_screen *screen)
{
    fp_panel_commit(&screen->panel);
    if (!fp_panel_failed(&screen->panel))
        return true;
    screen->lost = true;
    return false;
}

bool fp_screen_reconnect(struct fp_screen *screen)
{
    return screen->reconnect && screen->reconnect(screen->owner);
}

static bool send(struct fp_screen *screen, bool park)
{
    struct fp_panel *panel = &screen->panel;
    const struct fp_wanted *wanted = &screen->wanted;
    if (screen->lost) {
        /* What was unplugged has most likely lost its power too. */
        bool cold = fp_screen_reconnect(screen);
        if (fp_panel_failed(panel))
            return false;
        screen->lost = screen->just_cleared = screen->cells_are_shown = false;
        screen->repairs++;
        fp_panel_resync(panel, cold ? FP_COLD : FP_WARM);
    }
    unsigned level = wanted->brightness < wanted->ceiling ? wanted->brightness : wanted->ceiling;
    bool lit = fp_panel_light(panel, level, wanted->color, wanted->backlight);
    fp_panel_contrast(panel, wanted->contrast);
    FP_EACH_CONTROLLER (controller, panel)
        plan_content(screen, controller, control_byte(screen, controller, lit));
    screen->just_cleared = screen->cells_are_shown = false;
    fp_panel_commit(panel);

    unsigned cursor = (unsigned)fp_screen_cursor_cell(screen);
    if (wanted->cursor_look)
        fp_panel_seek(panel, cursor / FP_DDRAM, false, cursor % FP_DDRAM);
    FP_EACH_CONTROLLER (controller, panel) {
        unsigned control = control_byte(screen, controller, lit);
        if (panel->mirrors[controller].control != control)
            fp_panel_instruction(panel, controller, control);
        if (home_comes_last(screen, controller))
            fp_panel_home(panel, controller);
    }
    if (park)
        fp_panel_seek(panel, cursor / FP_DDRAM, false, cursor % FP_DDRAM);
    return fp_screen_commit(screen);
}

static bool show(struct fp_screen *screen, bool park)
{
    if (screen->frame)
        return true;
    screen->lost = screen->lost || screen->upset;
    screen->held = false;
    screen->by_hand = screen->dimming_next = screen->extended = screen->upset = false;
    screen->panel.stayed_busy = false;
    bool repairing = screen->lost;
    if (send(screen, park))
        return true;
    /* A panel that noise put out of phase can seem busy for ever, and a device may be back. */
    bool repair_may_help = screen->panel.stayed_busy || fp_screen_error(screen)->code == ENODEV;
    if (repairing || !repair_may_help)
        return false;
    fp_screen_error(screen)->code = 0;
    return send(screen, park);
}

bool fp_screen_show(struct fp_screen *screen)
{
    return show(screen, false);
}

bool fp_screen_show_and_park(struct fp_screen *screen)
{
    return show(screen, true);
}
