/* A cell of text: its character, and what the text around it said about laying it out. */
#ifndef FP_TEXT_CELL_H
#define FP_TEXT_CELL_H

#include "text/character.h"

#include <stddef.h>

typedef uint32_t fp_text_cell;

/* Plain text has none of these, so its cells are equal whenever their characters are. */
enum {
    FP_TEXT_JOINED = 1 << 21,        /* no line should end before it; a no-break space is so */
    FP_TEXT_MAY_BREAK = 1 << 22,     /* it follows a zero-width space */
    FP_TEXT_MAY_HYPHENATE = 1 << 23, /* it follows a soft hyphen */
    FP_TEXT_ORDERED = 1 << 24,       /* it stands in the order of the glass already */
    FP_TEXT_LEFTWARD = 1 << 25,      /* it is in a run that is read from the right */
    FP_TEXT_ISLAND = 1 << 26,        /* and is a number or Latin there, read from the left */
    FP_TEXT_IN_HEBREW = 1 << 27,     /* its paragraph is read from the right */
    FP_TEXT_TRACKED = 1 << 30,       /* the caller wants to find it again after ordering */
};

enum {
    FP_LEFT_TO_RIGHT_MARK = 0x200E,
    FP_RIGHT_TO_LEFT_MARK = 0x200F,
    FP_END_OF_OVERRIDE = 0x202C,
    FP_LEFT_TO_RIGHT_OVERRIDE = 0x202D,
};

static inline fp_char fp_text_character(fp_text_cell cell)
{
    return cell % FP_TEXT_JOINED;
}

static inline bool fp_text_is_break(fp_text_cell cell)
{
    return fp_text_character(cell) < ' ';
}

static inline void fp_text_reverse(fp_text_cell *cells, size_t count)
{
    for (size_t i = 0; i < count / 2; i++) {
        fp_text_cell other = cells[count - 1 - i];
        cells[count - 1 - i] = cells[i];
        cells[i] = other;
    }
}

#endif
