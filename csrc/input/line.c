#include "input/line.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>

/*
 * A line with no interrupt gives ENXIO, or ENODEV through the old interface. One whose interrupt
 * cannot fire on both edges gives what its driver likes.
 */
bool fp_line_take(struct fp_line *line, struct fp_gpio_pin pin, enum fp_gpio_pull pull,
                  struct fp_error *error)
{
    line->fd = -1;
    line->request = fp_gpio_request_edges(pin, pull);
    if (line->request) {
        line->fd = fp_gpio_edge_fd(line->request);
        /* For a moment after a fork, two threads may go for the same edge. */
        fcntl(line->fd, F_SETFL, O_NONBLOCK);
        return true;
    }
    if (errno != ENOMEM)
        line->request = fp_gpio_request_input(pin, pull);
    if (line->request)
        return true;
    fp_gpio_refused(error, pin.chip);
    return false;
}

int fp_line_read_edges(const struct fp_line *line, short revents,
                       struct fp_gpio_edge edges[FP_GPIO_EDGES])
{
    if (revents != POLLIN)
        return revents ? -1 : 0;
    int count = fp_gpio_read_edges(line->request, edges);
    return count < 0 && errno == EAGAIN ? 0 : count;
}
