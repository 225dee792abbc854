/* A cell of text: its character, and what the text around it said about laying it out. */
#ifndef FP_TEXT_CELL_H
#define FP_TEXT_CELL_H

#include "text/character.h"

typedef uint32_t fp_text_cell;

/* Plain text has none of these, so its cells are equal whenever their characters are. */
enum {
    FP_TEXT_JOINED = 1 << 21,        /* no line should end before it; a no-break space is so */
    FP_TEXT_MAY_BREAK = 1 << 22,     /* it follows a zero-width space */
    FP_TEXT_MAY_HYPHENATE = 1 << 23, /* it follows a soft hyphen */
};

static inline fp_char fp_text_character(fp_text_cell cell)
{
    return cell % FP_TEXT_JOINED;
}

static inline bool fp_text_is_break(fp_text_cell cell)
{
    return fp_text_character(cell) < ' ';
}

#endif
