/*
 * Right-to-left text, in two steps. A paragraph's directions are found once and kept in its cells,
 * which stay in reading order while they are cut and wrapped. Each finished piece is then ordered.
 */
#ifndef FP_TEXT_BIDI_H
#define FP_TEXT_BIDI_H

#include "text/cell.h"

#include <stddef.h>

/* Flags the cells of each paragraph that has Hebrew. Drops direction marks; returns the new count.
 */
size_t fp_bidi_resolve(fp_text_cell *cells, size_t count);
/* Puts the cells in the order of the glass, for good. Returns whether any ran from the right. */
bool fp_bidi_order(fp_text_cell *cells, size_t count);
/* Makes padding or a mark that was added to a right-to-left paragraph run with it. */
void fp_bidi_adopt(fp_text_cell *cells, size_t count);

#endif
