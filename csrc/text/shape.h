/* A character's dots: eight rows of five, a row a byte, top row in the top byte, bit 4 at the left.
 */
#ifndef FP_TEXT_SHAPE_H
#define FP_TEXT_SHAPE_H

#include <stdint.h>

typedef uint64_t fp_shape;
typedef uint32_t fp_char; /* a Unicode code point */

enum { FP_SHAPE_ROWS = 8, FP_SLOTS = 8 };

static inline uint8_t fp_shape_row(fp_shape shape, unsigned row)
{
    return (uint8_t)(shape >> 8 * (FP_SHAPE_ROWS - 1 - row));
}

/* Build a shape by adding its eight rows, top first. */
static inline fp_shape fp_shape_add_row(fp_shape shape, unsigned dots)
{
    return shape << 8 | (dots & 0x1F);
}

#endif
