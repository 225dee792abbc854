/* Finds where a line of wrapped text ends. */
#ifndef FP_TEXT_WRAP_H
#define FP_TEXT_WRAP_H

#include "text/cell.h"

#include <stddef.h>

struct fp_wrapped_line {
    size_t length;
    size_t next;     /* where the line after it starts; always above 0 */
    bool hyphenated; /* a hyphen is to follow its cells, and has room */
};

/* The first line of these cells. The width is at least 1. */
struct fp_wrapped_line fp_wrap_line(const fp_text_cell *cells, size_t count, size_t width);

#endif
