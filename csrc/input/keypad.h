/* The keys of a matrix keypad, debounced and with no ghosts. A key's level is high while it is
 * down. */
#ifndef FP_INPUT_KEYPAD_H
#define FP_INPUT_KEYPAD_H

#include "input/matrix.h"
#include "input/sensor.h"

/* `stuck_cols` gets a bit for each column that is low with no key to explain it. */
struct fp_sensor *fp_keypad_open(struct fp_matrix_wiring wiring, uint32_t *stuck_cols,
                                 struct fp_error *error);

#endif
