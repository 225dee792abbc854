#include "input/edges.h"

#include "os/clock.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <pthread.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { BATCH = 4 * FP_MOST_INPUTS * FP_GPIO_EDGES };

struct fp_edges {
    struct fp_gpio_request *lines[FP_MOST_INPUTS];
    unsigned count;
    int out, in; /* the pipe's ends; the thread owns `in` */
    pthread_t thread;
    bool running;
    struct fp_edge batch[BATCH];
    unsigned batched;
};

static void insert_in_order(struct fp_edges *edges, struct fp_edge edge)
{
    unsigned at = edges->batched++;
    for (; at > 0 && edges->batch[at - 1].time > edge.time; at--)
        edges->batch[at] = edges->batch[at - 1];
    edges->batch[at] = edge;
}

/* A full pipe, some 4,000 edges, drops the newest. */
static void deliver(struct fp_edges *edges)
{
    for (unsigned i = 0; i < edges->batched; i++)
        if (write(edges->in, &edges->batch[i], sizeof edges->batch[i]) < 0)
            break;
    edges->batched = 0;
}

static bool collect(struct fp_edges *edges, unsigned line)
{
    struct fp_gpio_edge found[FP_GPIO_EDGES];
    int count = fp_gpio_read_edges(edges->lines[line], found);
    if (edges->batched + FP_GPIO_EDGES > BATCH)
        deliver(edges);
    for (int i = 0; i < count; i++)
        insert_in_order(edges, (struct fp_edge){found[i].time, line, found[i].high});
    return count >= 0;
}

static void *watch(void *argument)
{
    struct fp_edges *edges = argument;
    /* The pipe reports an error once its reader closes: that is the word to stop. */
    struct pollfd fds[FP_MOST_INPUTS + 1] = {{.fd = edges->in}};
    for (unsigned i = 0; i < edges->count; i++)
        fds[i + 1] = (struct pollfd){.fd = fp_gpio_edge_fd(edges->lines[i]), .events = POLLIN};
    for (bool alive = true; alive;) {
        /* Only when every line is drained is the batch known to be in order. */
        if (poll(fds, edges->count + 1, edges->batched ? 0 : -1) == 0)
            deliver(edges);
        alive = !fds[0].revents;
        for (unsigned i = 0; alive && i < edges->count; i++)
            alive = !fds[i + 1].revents || (fds[i + 1].revents == POLLIN && collect(edges, i));
    }
    close(edges->in);
    return NULL;
}

static bool start(struct fp_edges *edges, struct fp_error *error)
{
    sigset_t all;
    sigset_t before;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &before);
    int code = pthread_create(&edges->thread, NULL, watch, edges);
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    edges->running = code == 0;
    return edges->running ||
           fp_error_set(error, code, "cannot watch the inputs: %s; free some memory",
                        strerror(code));
}

static bool take_lines(struct fp_edges *edges, const struct fp_gpio_pin *pins, unsigned count,
                       enum fp_gpio_pull pull, struct fp_error *error)
{
    for (unsigned i = 0; i < count; i++) {
        edges->lines[i] = fp_gpio_request_edges(pins[i], pull);
        if (!edges->lines[i]) {
            fp_gpio_refused(error, pins[i].chip);
            return false;
        }
        edges->count++;
    }
    /* A pull-up that was just switched on has the wire to charge. */
    fp_clock_wait_until(fp_clock_now() + 1000000);
    for (unsigned i = 0; i < count; i++) {
        uint32_t level = 0;
        fp_gpio_get(edges->lines[i], &level);
        insert_in_order(edges, (struct fp_edge){0, i, level});
    }
    deliver(edges);
    return true;
}

struct fp_edges *fp_edges_open(const struct fp_gpio_pin *pins, unsigned count,
                               enum fp_gpio_pull pull, struct fp_error *error)
{
    int ends[2];
    struct fp_edges *edges = calloc(1, sizeof *edges);
    if (!edges || pipe2(ends, O_CLOEXEC | O_NONBLOCK) < 0) {
        fp_error_set(error, errno, "cannot watch the inputs: %s; free memory or files",
                     strerror(errno));
        free(edges);
        return NULL;
    }
    edges->out = ends[0];
    edges->in = ends[1];
    if (take_lines(edges, pins, count, pull, error) && start(edges, error))
        return edges;
    fp_edges_close(edges);
    return NULL;
}

int fp_edges_fd(const struct fp_edges *edges)
{
    return edges->out;
}

int fp_edges_read(struct fp_edges *edges, struct fp_edge *edge)
{
    ssize_t got = read(edges->out, edge, sizeof *edge);
    return got > 0 ? 1 : got < 0 ? 0 : -1;
}

void fp_edges_close(struct fp_edges *edges)
{
    if (!edges)
        return;
    close(edges->out);
    if (edges->running)
        pthread_join(edges->thread, NULL);
    else
        close(edges->in);
    for (unsigned i = 0; i < edges->count; i++)
        fp_gpio_release(edges->lines[i]);
    free(edges);
}
