#include "input/matrix.h"

#include "os/clock.h"

/* Ten times what a chip's own pull-up of 50 kΩ takes to charge 100 pF of ribbon. */
enum { SETTLE_NS = 50000 };

/* Rows are pulled up too: a chip's default pull-down would drag a column through a closed key. */
bool fp_matrix_take(struct fp_matrix *matrix, struct fp_matrix_wiring wiring,
                    struct fp_error *error)
{
    static const struct fp_gpio_drive released = {
        .high = true, .open_drain = true, .pull = FP_PULL_UP};
    matrix->row_count = wiring.row_count;
    matrix->col_count = wiring.col_count;
    for (unsigned col = 0; col < wiring.col_count; col++)
        if (!fp_line_take(&matrix->cols[col], wiring.cols[col], FP_PULL_UP, error))
            return false;
    /* No row goes low before all are ours: another program may have left one high. */
    for (unsigned row = 0; row < wiring.row_count; row++) {
        matrix->rows[row] = fp_gpio_request_output(wiring.rows[row], released);
        if (!matrix->rows[row]) {
            fp_gpio_refused(error, wiring.rows[row].chip);
            return false;
        }
    }
    fp_clock_wait_until(fp_clock_now() + FP_LINE_CHARGE_NS);
    return true;
}

/* The rows stay low, since a forked child may be waiting for a key. */
void fp_matrix_release(struct fp_matrix *matrix)
{
    for (unsigned row = 0; row < matrix->row_count; row++)
        fp_gpio_release(matrix->rows[row]);
    for (unsigned col = 0; col < matrix->col_count; col++)
        fp_gpio_release(matrix->cols[col].request);
}

static void settle(void)
{
    fp_clock_wait_until(fp_clock_now() + SETTLE_NS);
}

static bool set_all_rows(struct fp_matrix *matrix, bool high)
{
    matrix->rows_are_low = false;
    for (unsigned row = 0; row < matrix->row_count; row++)
        if (!fp_gpio_set(matrix->rows[row], high))
            return false;
    matrix->rows_are_low = !high;
    settle();
    return true;
}

/* Reads no more than it must: on an expander each line costs a transfer. */
static bool find_low_cols(const struct fp_matrix *matrix, uint32_t among, uint32_t *low)
{
    *low = 0;
    for (unsigned col = 0; col < matrix->col_count; col++) {
        uint32_t high = 1;
        if (among >> col & 1 && !fp_gpio_get(matrix->cols[col].request, &high))
            return false;
        *low |= (high ^ 1) << col;
    }
    return true;
}

static bool read_row(const struct fp_matrix *matrix, unsigned row, uint32_t among, uint32_t *low)
{
    if (!fp_gpio_set(matrix->rows[row], 0))
        return false;
    settle();
    return find_low_cols(matrix, among, low) && fp_gpio_set(matrix->rows[row], 1);
}

static bool scan(struct fp_matrix *matrix, uint32_t cols, uint32_t *closed)
{
    if (!set_all_rows(matrix, true) || !find_low_cols(matrix, cols, &matrix->stuck_cols))
        return false;
    for (unsigned row = 0; row < matrix->row_count; row++) {
        uint32_t low = 0;
        if (!read_row(matrix, row, cols & ~matrix->stuck_cols, &low))
            return false;
        *closed |= low << (row * matrix->col_count);
    }
    return set_all_rows(matrix, false);
}

bool fp_matrix_read(struct fp_matrix *matrix, struct fp_matrix_reading *reading)
{
    uint32_t low = 0;
    if (!matrix->rows_are_low && !set_all_rows(matrix, false))
        return false;
    if (!find_low_cols(matrix, UINT32_MAX, &low))
        return false;
    matrix->stuck_cols = 0;
    *reading = (struct fp_matrix_reading){.is_quiet = low == 0};
    return reading->is_quiet || scan(matrix, low, &reading->closed);
}
