#include "screen/likeness.h"

#include "text/charset.h"

enum { GLYPH_CODES = 0x10, FULL_ROW = 0x1F, VFD_UNDERLINE = 0x10, UNREADABLE = 0xFFFD };

static fp_shape glyph_dots(const struct fp_screen *screen, const struct fp_mirror *mirror,
                           unsigned code)
{
    unsigned first = (code & (screen->panel.tall_font ? 6U : 7U)) * FP_SHAPE_ROWS;
    fp_shape shape = 0;
    for (unsigned row = 0; row < FP_SHAPE_ROWS; row++) {
        unsigned dots = mirror->cgram[first + row] & FULL_ROW;
        if (row == FP_SHAPE_ROWS - 1 && fp_panel_has(&screen->panel, FP_VFD))
            dots = dots & VFD_UNDERLINE ? FULL_ROW : 0;
        shape = fp_shape_add_row(shape, dots);
    }
    return shape;
}

struct fp_likeness fp_screen_likeness(const struct fp_screen *screen, struct fp_place place)
{
    int cell = fp_geometry_cell(fp_screen_geometry(screen), place, screen->wanted.shift);
    const struct fp_mirror *mirror = &screen->panel.mirrors[cell / FP_DDRAM];
    struct fp_likeness seen = {.character = ' '};
    if (!(mirror->control & FP_CONTROL_ON))
        return seen;

    uint8_t code = (uint8_t)mirror->ddram[cell % FP_DDRAM];
    seen.character = fp_rom_character(screen->charset.rom, code);
    bool is_glyph = code < GLYPH_CODES && !seen.character;
    seen.dots =
        is_glyph ? glyph_dots(screen, mirror, code) : fp_charset_rom_shape(&screen->charset, code);
    if (!seen.character && (is_glyph || screen->charset.rom->dots))
        seen.character = fp_charset_font_character(&screen->charset, seen.dots);
    if (!seen.character)
        seen.character = is_glyph ? U"⓪①②③④⑤⑥⑦"[code & 7] : UNREADABLE;

    bool has_cursor = !mirror->in_cgram && mirror->address == cell % FP_DDRAM;
    seen.underlined = has_cursor && mirror->control & FP_CONTROL_CURSOR;
    seen.blinks = has_cursor && mirror->control & FP_CONTROL_BLINK;
    return seen;
}

/* A lamp of one colour takes any as white. */
bool fp_screen_has_color(const struct fp_screen *screen)
{
    return fp_panel_nearest_color(&screen->panel, (struct fp_color){{0}}).parts[0] == 0;
}

bool fp_screen_is_oled(const struct fp_screen *screen)
{
    return fp_panel_has(&screen->panel, FP_OLED) || fp_panel_has(&screen->panel, FP_US2066);
}

unsigned fp_screen_light(const struct fp_screen *screen)
{
    const struct fp_wanted *wanted = &screen->wanted;
    bool glows = fp_panel_has(&screen->panel, FP_VFD) || fp_screen_is_oled(screen);
    if (!wanted->backlight && !glows)
        return 0;
    unsigned percent = wanted->brightness < wanted->ceiling ? wanted->brightness : wanted->ceiling;
    unsigned strongest = 0;
    for (unsigned i = 0; i < FP_COLORS; i++)
        if (wanted->color.parts[i] > strongest)
            strongest = wanted->color.parts[i];
    return (percent * strongest + UINT8_MAX / 2) / UINT8_MAX;
}
