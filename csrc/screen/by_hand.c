#include "screen/by_hand.h"

#include "screen/edit.h"
#include "screen/plan.h"
#include "screen/show.h"
#include "screen/tall_font.h"

enum { LOOK = FP_CONTROL_CURSOR | FP_CONTROL_BLINK, VFD_STEP_PERCENT = 25 };

static bool begin(struct fp_screen *screen)
{
    if ((!screen->by_hand || screen->lost) && !fp_screen_show_and_park(screen))
        return false;
    screen->by_hand = true;
    return true;
}

static unsigned cursor_controller(const struct fp_screen *screen)
{
    return (unsigned)fp_screen_cursor_cell(screen) / FP_DDRAM;
}

static void to_all(struct fp_panel *panel, unsigned byte)
{
    FP_EACH_CONTROLLER (controller, panel)
        fp_panel_instruction(panel, controller, byte);
}

static void follow_cursor(struct fp_screen *screen, unsigned controller)
{
    const struct fp_mirror *mirror = &screen->panel.mirrors[controller];
    int cell = (int)controller * FP_DDRAM + (uint8_t)mirror->address;
    if (!mirror->in_cgram)
        screen->wanted.cursor = fp_geometry_place(fp_screen_geometry(screen), cell);
    screen->wanted.shift = (uint8_t)mirror->shift;
}

static void follow_dimming(struct fp_screen *screen, unsigned byte)
{
    screen->panel.dimming = byte & FP_FUNCTION_EXTRA;
    screen->wanted.brightness = 100 - VFD_STEP_PERCENT * (byte & FP_FUNCTION_EXTRA);
}

static void function_set(struct fp_screen *screen, unsigned byte)
{
    struct fp_panel *panel = &screen->panel;
    unsigned ours = fp_panel_function_byte(panel);
    /* The wiring fixes the bus width: any other would turn all that follows into garbage. */
    to_all(panel, (byte & ~(unsigned)FP_FUNCTION_8_BIT) | (ours & FP_FUNCTION_8_BIT));
    if (fp_panel_has(panel, FP_DIM_BY_FUNCTION))
        follow_dimming(screen, byte);
    screen->dimming_next = fp_panel_has(panel, FP_DIM_BY_DATA);
    if (screen->dimming_next)
        FP_EACH_CONTROLLER (controller, panel)
            panel->mirrors[controller].function |= FP_DOUBTED;
    if ((byte ^ ours) & FP_FUNCTION_TWO_LINES)
        screen->upset = true;
    else if (fp_screen_can_have_tall_font(screen))
        fp_screen_set_tall_font(screen, byte & FP_FUNCTION_TALL_FONT);
}

static void shift(struct fp_screen *screen, unsigned controller, uint8_t byte)
{
    struct fp_panel *panel = &screen->panel;
    if (fp_panel_has(panel, FP_OLED) && (byte & FP_OLED_MODE) == FP_OLED_MODE) {
        fp_panel_queue(panel, controller,
                       (struct fp_transfer){byte, .busy_us = panel->config.exec_us});
        screen->upset = true;
        return;
    }
    if (byte & FP_SHIFT_DISPLAY)
        to_all(panel, byte);
    else
        fp_panel_instruction(panel, controller, byte);
    follow_cursor(screen, controller);
}

static void control(struct fp_screen *screen, unsigned controller, unsigned byte)
{
    FP_EACH_CONTROLLER (each, &screen->panel)
        fp_panel_instruction(&screen->panel, each,
                             each == controller ? byte : byte & ~(unsigned)LOOK);
    screen->wanted.visible = byte & FP_CONTROL_ON;
    screen->wanted.cursor_look = byte & LOOK;
}

static void clear_or_home(struct fp_screen *screen, bool clear)
{
    struct fp_panel *panel = &screen->panel;
    FP_EACH_CONTROLLER (controller, panel)
        (clear ? fp_panel_clear : fp_panel_home)(panel, controller);
    (clear ? fp_screen_clear : fp_screen_home)(screen);
    screen->just_cleared = false;
    /* The next ordinary call moves a 40x4's cursor to the upper controller. */
}

/* What the further instructions mean is left to the caller, and the next ordinary call repairs. */
static bool pass_through(struct fp_screen *screen, uint8_t byte, bool data)
{
    screen->extended = screen->upset = true;
    struct fp_transfer transfer = {byte, data, .busy_us = screen->panel.config.clear_us};
    fp_panel_queue(&screen->panel, 0, transfer);
    return fp_screen_commit(screen);
}

static bool leads_further(const struct fp_screen *screen, uint8_t byte)
{
    return fp_panel_has(&screen->panel, FP_EXTENDED) && fp_instruction_of(byte) == FP_FUNCTION &&
           (byte & (FP_FUNCTION_TALL_FONT | FP_FUNCTION_EXTRA));
}

bool fp_screen_command(struct fp_screen *screen, uint8_t byte)
{
    if (!begin(screen))
        return false;
    if (screen->extended || leads_further(screen, byte))
        return pass_through(screen, byte, false);
    unsigned controller = cursor_controller(screen);
    screen->dimming_next = false;
    switch (fp_instruction_of(byte)) {
    case FP_SET_DDRAM:
        fp_panel_instruction(&screen->panel, controller, byte);
        follow_cursor(screen, controller);
        break;
    case FP_FUNCTION:
        function_set(screen, byte);
        break;
    case FP_SHIFT:
        shift(screen, controller, byte);
        break;
    case FP_CONTROL:
        control(screen, controller, byte);
        break;
    case FP_ENTRY:
        to_all(&screen->panel, byte);
        screen->wanted.entry = byte - (unsigned)FP_ENTRY;
        break;
    case FP_HOME:
    case FP_CLEAR:
        clear_or_home(screen, byte == FP_CLEAR);
        break;
    default:
        to_all(&screen->panel, byte);
        screen->upset = screen->upset || byte == 0; /* zeros resynchronise a WS0010 */
        break;
    }
    return fp_screen_commit(screen);
}

static void cgram_data(struct fp_screen *screen, unsigned controller, uint8_t byte)
{
    struct fp_panel *panel = &screen->panel;
    struct fp_palette *palette = &screen->wanted.palette;
    unsigned index = (uint8_t)panel->mirrors[controller].address;
    int slot = (int)index / FP_SHAPE_ROWS;
    FP_EACH_CONTROLLER (each, panel) {
        fp_panel_seek(panel, each, true, index);
        fp_panel_data(panel, each, byte);
    }
    palette->by_hand[slot] = fp_screen_slot_shape(&panel->mirrors[controller], slot);
    palette->written_by_hand |= (uint8_t)(1U << slot);
}

static void ddram_data(struct fp_screen *screen, unsigned controller, uint8_t byte)
{
    struct fp_panel *panel = &screen->panel;
    const struct fp_mirror *mirror = &panel->mirrors[controller];
    unsigned index = (uint8_t)mirror->address;
    screen->wanted.cells[controller * FP_DDRAM + index] = FP_CELL_RAW + (fp_char)byte;
    if (fp_slot_of(byte) >= 0) {
        /* The pool may have borrowed the slot. */
        unsigned entry = screen->wanted.entry;
        fp_screen_plan_cells(screen, controller);
        fp_panel_entry(panel, controller, entry);
    }
    fp_panel_seek(panel, controller, false, index);
    fp_panel_data(panel, controller, byte);
    follow_cursor(screen, controller);
}

bool fp_screen_data(struct fp_screen *screen, uint8_t byte)
{
    if (!begin(screen))
        return false;
    if (screen->extended)
        return pass_through(screen, byte, true);
    struct fp_panel *panel = &screen->panel;
    unsigned controller = cursor_controller(screen);
    if (screen->dimming_next) {
        follow_dimming(screen, byte);
        FP_EACH_CONTROLLER (each, panel) {
            fp_panel_queue(panel, each,
                           (struct fp_transfer){byte, true, .busy_us = panel->config.exec_us});
            panel->mirrors[each].address |= FP_DOUBTED;
        }
    } else if (panel->mirrors[controller].in_cgram) {
        cgram_data(screen, controller, byte);
    } else {
        ddram_data(screen, controller, byte);
    }
    screen->dimming_next = false;
    return fp_screen_commit(screen);
}

bool fp_screen_reset(struct fp_screen *screen)
{
    struct fp_bus *bus = &screen->panel.bus;
    fp_screen_reconnect(screen);
    bus->driver->rest(bus);
    bus->driver->reset(bus);
    fp_screen_doubt(screen);
    return fp_screen_commit(screen);
}
