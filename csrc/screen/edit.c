#include "screen/edit.h"

static fp_char *cell_at(struct fp_screen *screen, struct fp_place place)
{
    return &screen->wanted.cells[fp_geometry_cell(fp_screen_geometry(screen), place, 0)];
}

static bool scrolls(const struct fp_screen *screen)
{
    return screen->wanted.entry & FP_ENTRY_SCROLL;
}

static int direction(const struct fp_screen *screen)
{
    return screen->wanted.entry & FP_ENTRY_FORWARD ? 1 : -1;
}

int fp_screen_reach(const struct fp_screen *screen)
{
    const struct fp_geometry *geometry = fp_screen_geometry(screen);
    if (scrolls(screen) && geometry->rows > 2)
        return fp_geometry_line_length(geometry);
    return screen->wrap && !scrolls(screen) ? geometry->cols : fp_geometry_span(geometry);
}

static int row_start(const struct fp_screen *screen)
{
    return direction(screen) > 0 ? 0 : fp_screen_geometry(screen)->cols - 1;
}

static bool in_row(const struct fp_screen *screen, int col)
{
    return col >= 0 && col < fp_screen_reach(screen);
}

/* The cursor waits at the end of a full row, so that a newline there skips nothing. */
static struct fp_place landing(const struct fp_screen *screen)
{
    struct fp_place place = screen->wanted.cursor;
    if (scrolls(screen))
        place.col = fp_wrap(place.col, fp_screen_reach(screen));
    else if (screen->wrap && !in_row(screen, place.col) &&
             place.row + 1 < fp_screen_geometry(screen)->rows)
        place = (struct fp_place){place.row + 1, row_start(screen)};
    return place;
}

struct fp_place fp_screen_position(const struct fp_screen *screen)
{
    struct fp_place place = landing(screen);
    int rows = fp_screen_geometry(screen)->rows;
    return place.row < rows ? place : (struct fp_place){rows - 1, fp_screen_reach(screen)};
}

int fp_screen_cursor_cell(const struct fp_screen *screen)
{
    struct fp_place place = fp_screen_position(screen);
    if (!in_row(screen, place.col))
        place.col = place.col < 0 ? 0 : fp_screen_reach(screen) - 1;
    return fp_geometry_cell(fp_screen_geometry(screen), place, 0);
}

void fp_screen_put(struct fp_screen *screen, fp_char cell)
{
    struct fp_place place = landing(screen);
    if (place.row >= fp_screen_geometry(screen)->rows || !in_row(screen, place.col))
        return;
    *cell_at(screen, place) = cell;
    screen->wanted.cursor = (struct fp_place){place.row, place.col + direction(screen)};
    if (scrolls(screen))
        fp_screen_shift(screen, -direction(screen));
}

void fp_screen_put_raw(struct fp_screen *screen, const char *codes, size_t count)
{
    for (size_t i = 0; i < count; i++)
        fp_screen_put(screen, FP_CELL_RAW + (fp_char)(uint8_t)codes[i]);
}

void fp_screen_write(struct fp_screen *screen, struct fp_reader text)
{
    struct fp_place *cursor = &screen->wanted.cursor;
    fp_reader_use_glyphs(&text, screen->wanted.palette.glyphs);
    text.column = cursor->col > 0 ? (unsigned)cursor->col : 0;
    for (fp_char next; (next = fp_reader_next(&text));) {
        if (next == '\n' && cursor->row < fp_screen_geometry(screen)->rows)
            cursor->row++;
        if (next == '\n' || next == '\r')
            cursor->col = row_start(screen);
        else
            fp_screen_put(screen, next);
    }
}

void fp_screen_line(struct fp_screen *screen, int row, struct fp_reader text, enum fp_align align)
{
    const struct fp_geometry *geometry = fp_screen_geometry(screen);
    fp_reader_use_glyphs(&text, screen->wanted.palette.glyphs);
    int margin = 0;
    if (align != FP_ALIGN_LEFT)
        margin = geometry->cols - (int)fp_reader_count(text, (size_t)geometry->cols);
    if (align == FP_ALIGN_CENTER)
        margin /= 2;
    for (int col = 0; col < fp_geometry_span(geometry); col++) {
        fp_char *cell = cell_at(screen, (struct fp_place){row, col});
        fp_char next = col >= margin && col < geometry->cols ? fp_reader_next_in_line(&text) : 0;
        if (col < geometry->cols || *cell != FP_CELL_KEPT)
            *cell = next ? next : ' ';
    }
}

void fp_screen_home(struct fp_screen *screen)
{
    screen->wanted.cursor = (struct fp_place){0, 0};
    screen->wanted.shift = 0;
}

void fp_screen_clear(struct fp_screen *screen)
{
    for (size_t i = 0; i < FP_COUNT(screen->wanted.cells); i++)
        screen->wanted.cells[i] = ' ';
    screen->wanted.entry |= FP_ENTRY_FORWARD;
    screen->just_cleared = !screen->frame;
    fp_screen_home(screen);
}

void fp_screen_shift(struct fp_screen *screen, int steps)
{
    int length = fp_geometry_line_length(fp_screen_geometry(screen));
    screen->wanted.shift = fp_wrap(screen->wanted.shift + steps % length, length);
}

void fp_screen_shift_cursor(struct fp_screen *screen, int steps)
{
    int reach = fp_screen_reach(screen);
    int places = reach * fp_screen_geometry(screen)->rows;
    struct fp_place from = fp_screen_position(screen);
    int to = fp_wrap(from.row * reach + from.col + steps % places, places);
    screen->wanted.cursor = (struct fp_place){to / reach, to % reach};
}

fp_char fp_screen_character(const struct fp_screen *screen, struct fp_place place)
{
    const struct fp_wanted *wanted = &screen->wanted;
    fp_char cell =
        wanted->cells[fp_geometry_cell(fp_screen_geometry(screen), place, wanted->shift)];
    if (cell < FP_CELL_RAW)
        return cell;
    if (cell == FP_CELL_KEPT)
        return ' ';
    int slot = fp_slot_of((uint8_t)cell);
    fp_char character = slot >= 0 ? wanted->palette.pinned[slot]
                                  : fp_rom_character(screen->charset.rom, (uint8_t)cell);
    return character ? character : 0xFFFD;
}
