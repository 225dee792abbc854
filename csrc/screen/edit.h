/* Text and the cursor. These change only what is wanted. */
#ifndef FP_SCREEN_EDIT_H
#define FP_SCREEN_EDIT_H

#include "screen/state.h"
#include "text/reader.h"

enum fp_align { FP_ALIGN_LEFT, FP_ALIGN_CENTER, FP_ALIGN_RIGHT };

void fp_screen_put(struct fp_screen *screen, fp_char cell);
/* Each byte is a code of the controller's. */
void fp_screen_put_raw(struct fp_screen *screen, const char *codes, size_t count);
void fp_screen_write(struct fp_screen *screen, struct fp_reader text);
void fp_screen_line(struct fp_screen *screen, int row, struct fp_reader text, enum fp_align align);
void fp_screen_home(struct fp_screen *screen);
void fp_screen_clear(struct fp_screen *screen);
void fp_screen_shift(struct fp_screen *screen, int steps);
void fp_screen_shift_cursor(struct fp_screen *screen, int steps);
/* How many columns of a row the cursor can reach. */
int fp_screen_reach(const struct fp_screen *screen);
/* Where the next character lands; one past the last row's end if nowhere. */
struct fp_place fp_screen_position(const struct fp_screen *screen);
/* The cell that the panel's own cursor stands on. */
int fp_screen_cursor_cell(const struct fp_screen *screen);
fp_char fp_screen_character(const struct fp_screen *screen, struct fp_place place);

static inline void fp_screen_move(struct fp_screen *screen, struct fp_place place)
{
    screen->wanted.cursor = place;
}

#endif
