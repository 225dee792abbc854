#include "sim/glass.h"

#include "sim/extension.h"
#include "text/charset.h"

#include <stddef.h>

static unsigned strongest_color(const struct fp_sim *sim)
{
    unsigned strongest = 0;
    for (unsigned i = 0; i < FP_COLORS; i++)
        if (sim->color[i] > strongest)
            strongest = sim->color[i];
    return strongest;
}

unsigned fp_sim_brightness(const struct fp_sim *sim)
{
    if (sim->build.colored && !fp_sim_glows(sim))
        return (strongest_color(sim) * sim->lamp + UINT8_MAX / 2) / UINT8_MAX;
    if (!fp_sim_glows(sim))
        return sim->lamp;
    const struct fp_sim_controller *controller = &sim->controllers[0];
    if (!controller->on)
        return 0;
    if (sim->build.family == FP_SIM_US2066)
        return ((controller->extension.drive + 1U) * 100 + 128) / 256;
    return 100 - 25 * controller->dimming;
}

struct fp_sim_cell fp_sim_cell(const struct fp_sim *sim, int row, int col)
{
    const struct fp_sim_build *build = &sim->build;
    struct fp_sim_cell cell = {0};
    if (build->split) {
        row = col / (build->cols / 2);
        col %= build->cols / 2;
    } else if (row >= 2 && fp_sim_controller_count(sim) == 2) {
        cell.controller = 1;
    } else if (row >= 2 && !build->four_lines) {
        col += build->row3;
    }
    const struct fp_sim_controller *controller = &sim->controllers[cell.controller];
    int along = col + controller->shift;
    int length = (int)fp_sim_line_length(controller);
    int line = build->four_lines ? row : row % 2;
    cell.index = (unsigned)((line * length + along % length) % 80);
    bool driven = line < (controller->extension.four_lines ? 3 : 1) + controller->two_lines;
    cell.code = driven ? controller->ddram[cell.index] : 0x20;
    cell.lit = driven && controller->on && controller->powered && !controller->graphic &&
               fp_sim_extension_is_legible(sim, controller);
    bool addressed = cell.lit && !controller->in_cgram &&
                     fp_sim_ram_index(controller, controller->address) == cell.index;
    cell.cursor = addressed && controller->cursor;
    cell.blink = addressed && controller->blink;
    return cell;
}

static struct fp_charset charset_of(const struct fp_sim *sim,
                                    const struct fp_sim_controller *controller)
{
    const struct fp_rom *rom = &fp_roms[sim->build.rom];
    if (sim->build.family == FP_SIM_WS0010)
        rom = fp_rom_find(controller->font == 2 ? "cyrillic" : "a00");
    return (struct fp_charset){rom, fp_sim_is_vfd(sim)};
}

/* Glass with fewer glyphs has signs in their place, which we have no chart of. */
static bool is_uncharted(const struct fp_sim *sim, unsigned code)
{
    return sim->build.missing_slots && code < 0x10 && code >= 8 - sim->build.missing_slots;
}

fp_shape fp_sim_shape(const struct fp_sim *sim, const struct fp_sim_controller *controller,
                      uint8_t code)
{
    if (code >= 0x10) {
        struct fp_charset charset = charset_of(sim, controller);
        return fp_charset_rom_shape(&charset, code);
    }
    if (is_uncharted(sim, code))
        return 0;
    /* The 5x10 font has four characters of 16 bytes; these are their top eight rows. */
    const uint8_t *rows =
        &controller->cgram[(ptrdiff_t)(code & (controller->tall_font ? 6 : 7)) * 8];
    fp_shape shape = 0;
    for (int row = 0; row < 7; row++)
        shape = fp_shape_add_row(shape, rows[row]);
    if (!fp_sim_is_vfd(sim))
        return fp_shape_add_row(shape, rows[7]);
    return fp_shape_add_row(shape, rows[7] & 0x10 ? 0x1F : 0);
}

fp_shape fp_sim_lower_dots(const struct fp_sim *sim, struct fp_sim_cell cell)
{
    const struct fp_sim_controller *controller = &sim->controllers[cell.controller];
    bool has_them = controller->tall_font && cell.code < 0x10;
    fp_shape shape = 0;
    for (int row = 8; row < 16; row++) {
        bool shows = has_them && row < 11;
        shape = fp_shape_add_row(shape, shows ? controller->cgram[(cell.code & 6) * 8 + row] : 0);
    }
    return shape;
}

fp_char fp_sim_character(const struct fp_sim *sim, struct fp_sim_cell cell)
{
    const struct fp_sim_controller *controller = &sim->controllers[cell.controller];
    struct fp_charset charset = charset_of(sim, controller);
    fp_char character = fp_rom_character(charset.rom, cell.code);
    if (character)
        return character;
    if (is_uncharted(sim, cell.code) || (cell.code >= 0x10 && !charset.rom->dots))
        return 0xFFFD;
    character = fp_charset_font_character(&charset, fp_sim_shape(sim, controller, cell.code));
    if (character && !fp_sim_lower_dots(sim, cell))
        return character;
    return cell.code < 0x10 ? U"⓪①②③④⑤⑥⑦"[cell.code & 7] : 0xFFFD;
}
