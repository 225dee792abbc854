/*
 * Where rows and columns lie in memory. All count from 0.
 * A cell is controller * FP_DDRAM + index; an index counts a controller's 80 bytes in order.
 */
#ifndef FP_PANEL_GEOMETRY_H
#define FP_PANEL_GEOMETRY_H

#include <stdbool.h>

struct fp_geometry {
    int cols, rows;
    int controllers;
    bool split;      /* one row made of two memory lines, half each */
    bool four_lines; /* US2066: three or four rows, each a memory line of its own */
    int row3;        /* where rows 3 and 4 of one controller start in their memory lines */
};

struct fp_place {
    int row, col;
};

/* Whether the controllers have memory for it. */
bool fp_geometry_fits(const struct fp_geometry *geometry);
/* 40; or 80 in one-line mode, and 20 with four lines. */
int fp_geometry_line_length(const struct fp_geometry *geometry);
/* A row's columns together with those that only a shift brings into view. */
int fp_geometry_span(const struct fp_geometry *geometry);
/* The cell that shows at a place when the display is shifted right by `shift`. */
int fp_geometry_cell(const struct fp_geometry *geometry, struct fp_place place, int shift);
struct fp_place fp_geometry_place(const struct fp_geometry *geometry, int cell);

/* value mod size, never negative. */
static inline int fp_wrap(int value, int size)
{
    return (value % size + size) % size;
}

#endif
