#include "input/levels.h"

#include "os/clock.h"

#include <errno.h>
#include <fcntl.h>
#include <stddef.h>

enum { MS = 1000000 };
/* Polling is slow while nothing moves, since an expander's bus may also carry the display. */
enum { QUIET_POLL_MS = 5, LIVELY_POLL_MS = 1, LIVELY_MS = 1000, MOST_FAILED_POLLS = 20 };
/* Linux 6.1 wakes nobody when a chip goes: only a fresh poll() tells. */
enum { ASK_AGAIN_MS = 2000 };

static uint32_t bit(unsigned line)
{
    return UINT32_C(1) << line;
}

/*
 * A line with no interrupt gives ENXIO, or ENODEV through the old interface. One whose interrupt
 * cannot fire on both edges gives what its driver likes.
 */
static struct fp_gpio_request *take_line(struct fp_levels *levels, struct fp_gpio_pin pin,
                                         enum fp_gpio_pull pull)
{
    struct fp_gpio_request *line = fp_gpio_request_edges(pin, pull);
    if (line) {
        /* For a moment after a fork, two threads may go for the same edge. */
        fcntl(fp_gpio_edge_fd(line), F_SETFL, O_NONBLOCK);
        return line;
    }
    if (errno == ENOMEM)
        return NULL;
    levels->polled |= bit(levels->count);
    return fp_gpio_request_input(pin, pull);
}

bool fp_levels_take(struct fp_levels *levels, const struct fp_gpio_pin *pins, unsigned count,
                    enum fp_gpio_pull pull, struct fp_error *error)
{
    for (unsigned i = 0; i < count; i++) {
        levels->lines[i] = take_line(levels, pins[i], pull);
        if (!levels->lines[i]) {
            fp_gpio_refused(error, pins[i].chip);
            return false;
        }
        levels->count++;
    }
    /* A pull-up that was just switched on has the wire to charge. */
    fp_clock_wait_until(fp_clock_now() + MS);
    for (unsigned i = 0; i < count; i++) {
        uint32_t level = 0;
        if (!fp_gpio_get(levels->lines[i], &level)) {
            fp_gpio_refused(error, pins[i].chip);
            return false;
        }
        levels->high |= level << i;
    }
    return true;
}

void fp_levels_release(struct fp_levels *levels)
{
    for (unsigned i = 0; i < levels->count; i++)
        fp_gpio_release(levels->lines[i]);
}

int fp_levels_prepare(const struct fp_levels *levels, struct pollfd *fds)
{
    for (unsigned i = 0; i < levels->count; i++) {
        int fd = levels->polled & bit(i) ? -1 : fp_gpio_edge_fd(levels->lines[i]);
        fds[i] = (struct pollfd){.fd = fd, .events = POLLIN};
    }
    if (!levels->polled)
        return ASK_AGAIN_MS;
    uint64_t now = fp_clock_now();
    return now < levels->poll_at ? (int)((levels->poll_at - now + MS - 1) / MS) : 0;
}

static struct fp_edge note(struct fp_levels *levels, unsigned line, bool high, uint64_t time)
{
    levels->high = high ? levels->high | bit(line) : levels->high & ~bit(line);
    levels->changed_at[line] = time;
    return (struct fp_edge){time, line, high};
}

static int read_line(struct fp_levels *levels, unsigned line, struct fp_edge *changes)
{
    struct fp_gpio_edge found[FP_GPIO_EDGES];
    int count = fp_gpio_read_edges(levels->lines[line], found);
    for (int i = 0; i < count; i++)
        changes[i] = note(levels, line, found[i].high, found[i].time);
    return count < 0 && errno == EAGAIN ? 0 : count;
}

/* Gives the polled lines that are no longer as noted. */
static uint32_t sample(struct fp_levels *levels)
{
    uint32_t changed = 0;
    for (unsigned i = 0; i < levels->count; i++) {
        uint32_t level = 0;
        if (!(levels->polled & bit(i)))
            continue;
        if (!fp_gpio_get(levels->lines[i], &level)) {
            levels->failed_polls++;
            return 0;
        }
        changed |= (level << i ^ levels->high) & bit(i);
    }
    levels->failed_polls = 0;
    return changed;
}

static unsigned longest_still(const struct fp_levels *levels, uint32_t among)
{
    unsigned best = (unsigned)__builtin_ctz(among);
    for (unsigned i = best; i < levels->count; i++)
        if (among & bit(i) && levels->changed_at[i] < levels->changed_at[best])
            best = i;
    return best;
}

/* A knob's contacts take turns, so where both have moved, the one that was still longer led. */
static int poll_lines(struct fp_levels *levels, struct fp_edge *changes)
{
    uint64_t now = fp_clock_now();
    if (!levels->polled || now < levels->poll_at)
        return 0;
    int count = 0;
    for (uint32_t changed = sample(levels); changed; count++) {
        unsigned line = longest_still(levels, changed);
        changes[count] = note(levels, line, !(levels->high & bit(line)), now + (unsigned)count);
        changed &= ~bit(line);
        levels->lively_until = now + (uint64_t)LIVELY_MS * MS;
    }
    uint64_t period_ms = now < levels->lively_until ? LIVELY_POLL_MS : QUIET_POLL_MS;
    levels->poll_at = fp_clock_now() + period_ms * MS;
    return levels->failed_polls < MOST_FAILED_POLLS ? count : -1;
}

int fp_levels_collect(struct fp_levels *levels, const struct pollfd *fds,
                      struct fp_edge changes[FP_MOST_CHANGES])
{
    int count = poll_lines(levels, changes);
    for (unsigned i = 0; count >= 0 && i < levels->count; i++) {
        if (!fds[i].revents)
            continue;
        int more = fds[i].revents == POLLIN ? read_line(levels, i, changes + count) : -1;
        count = more < 0 ? -1 : count + more;
    }
    return count;
}
