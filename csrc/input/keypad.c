#include "input/keypad.h"

#include "os/clock.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

enum { MS = 1000000, CHANGING_MS = 4, STEADY_MS = 10, MOST_FAILED_READINGS = 20 };
/* A scan is no snapshot, and contacts bounce, so only what several in a row agree on counts. */
enum { AGREEING_READINGS = 3 };
/* Three closed keys can make a fourth look closed. Two cannot. */
enum { MOST_SURE_KEYS = 2 };

#define NEVER UINT64_MAX

struct keypad {
    struct fp_sensor sensor;
    struct fp_matrix matrix;
    bool has_interrupts; /* on every column */
    uint64_t read_at;    /* NEVER while only an interrupt is awaited */
    uint32_t last_closed;
    unsigned agreeing, failed_readings;
};

static int keypad_prepare(const struct fp_sensor *sensor, struct pollfd *fds)
{
    const struct keypad *keypad = (const struct keypad *)sensor;
    for (unsigned col = 0; col < sensor->fd_count; col++)
        fds[col] = (struct pollfd){.fd = keypad->matrix.cols[col].fd, .events = POLLIN};
    if (keypad->read_at == NEVER)
        return FP_LINE_ASK_AGAIN_MS;
    uint64_t now = fp_clock_now();
    return now < keypad->read_at ? (int)((keypad->read_at - now + MS - 1) / MS) : 0;
}

/* An edge says only that it is time to look, and a scan makes edges of its own. */
static bool heed_edges(struct keypad *keypad, const struct pollfd *fds)
{
    for (unsigned col = 0; col < keypad->matrix.col_count; col++) {
        struct fp_gpio_edge edges[FP_GPIO_EDGES];
        int count = fp_line_read_edges(&keypad->matrix.cols[col], fds[col].revents, edges);
        if (count < 0)
            return false;
        if (count > 0 && keypad->read_at == NEVER)
            keypad->read_at = 0;
    }
    return true;
}

static void count_agreement(struct keypad *keypad, uint32_t closed)
{
    if (closed != keypad->last_closed)
        keypad->agreeing = 0;
    if (keypad->agreeing < AGREEING_READINGS)
        keypad->agreeing++;
    keypad->last_closed = closed;
}

static int believe(struct fp_sensor *sensor, uint32_t closed, struct fp_edge *changes)
{
    uint32_t down = closed;
    if (__builtin_popcount(closed) > MOST_SURE_KEYS)
        down &= sensor->high;
    uint64_t now = fp_clock_now();
    int count = 0;
    for (uint32_t key = 0; key < sensor->count; key++)
        if ((down ^ sensor->high) >> key & 1)
            changes[count++] = (struct fp_edge){now, key, down >> key & 1};
    sensor->high = down;
    return count;
}

static void read_again_in(struct keypad *keypad, unsigned ms)
{
    keypad->read_at = fp_clock_now() + (uint64_t)ms * MS;
}

static int keypad_collect(struct fp_sensor *sensor, const struct pollfd *fds,
                          struct fp_edge changes[FP_MOST_CHANGES])
{
    struct keypad *keypad = (struct keypad *)sensor;
    if (!heed_edges(keypad, fds))
        return -1;
    if (fp_clock_now() < keypad->read_at)
        return 0;
    struct fp_matrix_reading reading;
    if (!fp_matrix_read(&keypad->matrix, &reading)) {
        read_again_in(keypad, STEADY_MS);
        return ++keypad->failed_readings < MOST_FAILED_READINGS ? 0 : -1;
    }
    keypad->failed_readings = 0;
    count_agreement(keypad, reading.closed);
    if (keypad->agreeing < AGREEING_READINGS) {
        read_again_in(keypad, CHANGING_MS);
        return 0;
    }
    /* A column that is low already has no edge to give for another of its keys. */
    if (reading.is_quiet && keypad->has_interrupts)
        keypad->read_at = NEVER;
    else
        read_again_in(keypad, STEADY_MS);
    return believe(sensor, reading.closed, changes);
}

/* The parent may have ended in the middle of a scan. */
static uint32_t keypad_adopt(struct fp_sensor *sensor)
{
    struct keypad *keypad = (struct keypad *)sensor;
    keypad->matrix.rows_are_low = false;
    keypad->agreeing = 0;
    keypad->read_at = 0;
    return UINT32_MAX >> (FP_MOST_INPUTS - sensor->count);
}

static void keypad_close(struct fp_sensor *sensor)
{
    fp_matrix_release(&((struct keypad *)sensor)->matrix);
    free(sensor);
}

static bool start(struct keypad *keypad, struct fp_matrix_wiring wiring, struct fp_error *error)
{
    if (!fp_matrix_take(&keypad->matrix, wiring, error))
        return false;
    struct fp_matrix_reading reading;
    if (!fp_matrix_read(&keypad->matrix, &reading))
        return fp_error_set(error, errno,
                            "cannot scan the keypad: %s; check that its chip is there",
                            strerror(errno));
    keypad->sensor.high = reading.closed;
    keypad->has_interrupts = true;
    for (unsigned col = 0; col < wiring.col_count; col++)
        if (keypad->matrix.cols[col].fd < 0)
            keypad->has_interrupts = false;
    return true;
}

struct fp_sensor *fp_keypad_open(struct fp_matrix_wiring wiring, uint32_t *stuck_cols,
                                 struct fp_error *error)
{
    static const struct fp_sensor_ops ops = {
        .prepare = keypad_prepare,
        .collect = keypad_collect,
        .adopt = keypad_adopt,
        .close = keypad_close,
    };
    struct keypad *keypad = calloc(1, sizeof *keypad);
    if (!keypad)
        return fp_error_no_memory(error);
    keypad->sensor = (struct fp_sensor){
        .ops = &ops, .count = wiring.row_count * wiring.col_count, .fd_count = wiring.col_count};
    if (!start(keypad, wiring, error)) {
        keypad_close(&keypad->sensor);
        return NULL;
    }
    *stuck_cols = keypad->matrix.stuck_cols;
    return &keypad->sensor;
}
