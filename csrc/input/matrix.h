/*
 * A matrix of switches. Its rows are open-drain, so no set of keys can join two outputs that
 * differ. Between scans they are all low, so that any key pulls its column down.
 */
#ifndef FP_INPUT_MATRIX_H
#define FP_INPUT_MATRIX_H

#include "input/line.h"

enum { FP_MATRIX_SIDE = 8 };

struct fp_matrix_wiring {
    const struct fp_gpio_pin *rows, *cols;
    unsigned row_count, col_count; /* each up to FP_MATRIX_SIDE, with up to 32 crossings */
};

struct fp_matrix {
    struct fp_gpio_request *rows[FP_MATRIX_SIDE];
    struct fp_line cols[FP_MATRIX_SIDE];
    unsigned row_count, col_count;
    bool rows_are_low;
    uint32_t stuck_cols; /* at the last reading, these were low with no row to pull them */
};

/* After a failure it may hold some of the lines. */
bool fp_matrix_take(struct fp_matrix *matrix, struct fp_matrix_wiring wiring,
                    struct fp_error *error);
void fp_matrix_release(struct fp_matrix *matrix);

struct fp_matrix_reading {
    uint32_t closed; /* a bit for each key, row by row; ghosts are among them */
    bool is_quiet;   /* no column was low, so no row was moved */
};

bool fp_matrix_read(struct fp_matrix *matrix, struct fp_matrix_reading *reading);

#endif
