/* One input line, with its interrupt if it has one. */
#ifndef FP_INPUT_LINE_H
#define FP_INPUT_LINE_H

#include "port/gpio.h"

/* Linux 6.1 wakes nobody when a chip goes: only a fresh poll() tells. */
enum { FP_LINE_ASK_AGAIN_MS = 2000 };
/* A pull-up that was just switched on has the wire to charge. */
enum { FP_LINE_CHARGE_NS = 1000000 };

struct fp_line {
    struct fp_gpio_request *request;
    int fd; /* readable while it has edges; -1 for a line that must be polled */
};

bool fp_line_take(struct fp_line *line, struct fp_gpio_pin pin, enum fp_gpio_pull pull,
                  struct fp_error *error);
/* Never blocks. Returns how many, or -1 once the line is gone. `revents` is what poll() said. */
int fp_line_read_edges(const struct fp_line *line, short revents,
                       struct fp_gpio_edge edges[FP_GPIO_EDGES]);

#endif
