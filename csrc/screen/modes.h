/* The cursor's look, the entry mode and the light. These change only what is wanted. */
#ifndef FP_SCREEN_MODES_H
#define FP_SCREEN_MODES_H

#include "screen/state.h"

/* FP_CONTROL_CURSOR and FP_CONTROL_BLINK. */
static inline void fp_screen_set_cursor_look(struct fp_screen *screen, unsigned look)
{
    screen->wanted.cursor_look = look;
}

/* FP_ENTRY_FORWARD or FP_ENTRY_SCROLL. */
static inline void fp_screen_set_entry(struct fp_screen *screen, unsigned flag, bool set)
{
    if (set)
        screen->wanted.entry |= flag;
    else
        screen->wanted.entry &= ~flag;
}

static inline void fp_screen_set_visible(struct fp_screen *screen, bool visible)
{
    screen->wanted.visible = visible;
}

static inline void fp_screen_set_backlight(struct fp_screen *screen, bool lit)
{
    screen->wanted.backlight = lit;
}

static inline double fp_screen_percentage(double number)
{
    if (number < 0)
        return 0;
    return number > 100 ? 100 : number;
}

/* These three take the nearest that the hardware has. */
static inline void fp_screen_set_brightness(struct fp_screen *screen, double percent)
{
    screen->wanted.brightness =
        fp_panel_nearest_brightness(&screen->panel, fp_screen_percentage(percent));
}

static inline void fp_screen_set_contrast(struct fp_screen *screen, double percent)
{
    screen->wanted.contrast =
        fp_panel_nearest_contrast(&screen->panel, fp_screen_percentage(percent));
}

static inline void fp_screen_set_color(struct fp_screen *screen, struct fp_color color)
{
    screen->wanted.color = fp_panel_nearest_color(&screen->panel, color);
}

/* Keeps the light at or under the nearest level that the hardware has. 100 frees it. */
static inline void fp_screen_set_ceiling(struct fp_screen *screen, double percent)
{
    screen->wanted.ceiling = fp_panel_nearest_brightness(&screen->panel, percent);
}

#endif
