/* One row of a glyph, in the forms that people type and paste. */
#ifndef FP_TEXT_GLYPH_ROW_H
#define FP_TEXT_GLYPH_ROW_H

#include <stddef.h>

/* The dots, from 0 to 31, of a drawing such as ".#.#." or a number such as "0x0A"; else -1. */
int fp_glyph_row_parse(const char *text, size_t length);

#endif
