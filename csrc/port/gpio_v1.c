/* gpio.h on libgpiod 1.6. */
#include "port/gpio.h"

#include <errno.h>
#include <gpiod.h>
#include <stdlib.h>

#ifdef GPIOD_LINE_BULK_MAX_LINES

struct fp_gpio_request {
    struct gpiod_chip *chip; /* owns the lines */
    struct gpiod_line_bulk lines;
};

struct fp_gpio_chip *fp_gpio_describe(const char *path)
{
    struct gpiod_chip *chip = gpiod_chip_open(path);
    if (!chip)
        return NULL;
    struct fp_gpio_chip *info =
        fp_gpio_chip_new(gpiod_chip_name(chip), gpiod_chip_label(chip), gpiod_chip_num_lines(chip));
    for (unsigned i = 0; info && i < info->line_count; i++) {
        struct gpiod_line *line = gpiod_chip_get_line(chip, i);
        if (line)
            fp_gpio_line_fill(&info->lines[i], gpiod_line_name(line), gpiod_line_consumer(line),
                              gpiod_line_is_used(line));
    }
    gpiod_chip_close(chip);
    return info;
}

static void spread(uint32_t levels, int values[FP_GPIO_LINES])
{
    for (unsigned i = 0; i < FP_GPIO_LINES; i++)
        values[i] = (int)(levels >> i & 1);
}

static bool find_lines(struct fp_gpio_request *request, const unsigned *offsets, unsigned count)
{
    for (unsigned i = 0; i < count; i++) {
        struct gpiod_line *line = gpiod_chip_get_line(request->chip, offsets[i]);
        if (!line)
            return false;
        gpiod_line_bulk_add(&request->lines, line);
    }
    return true;
}

static struct fp_gpio_request *take(const char *chip, const unsigned *offsets, unsigned count,
                                    int type, int flags, uint32_t levels)
{
    struct fp_gpio_request *request = calloc(1, sizeof *request);
    if (!request)
        return NULL;
    char consumer[FP_GPIO_NAME];
    int values[FP_GPIO_LINES];
    fp_gpio_consumer(consumer);
    spread(levels, values);
    struct gpiod_line_request_config config = {consumer, type, flags};
    request->chip = gpiod_chip_open(chip);
    if (request->chip && find_lines(request, offsets, count) &&
        gpiod_line_request_bulk(&request->lines, &config, values) == 0)
        return request;
    fp_gpio_release(request);
    return NULL;
}

struct fp_gpio_request *fp_gpio_request_outputs(const char *chip, const unsigned *offsets,
                                                unsigned count, uint32_t levels)
{
    return take(chip, offsets, count, GPIOD_LINE_REQUEST_DIRECTION_OUTPUT, 0, levels);
}

bool fp_gpio_set(struct fp_gpio_request *request, uint32_t levels)
{
    int values[FP_GPIO_LINES];
    spread(levels, values);
    return gpiod_line_set_value_bulk(&request->lines, values) == 0;
}

bool fp_gpio_get(struct fp_gpio_request *request, uint32_t *levels)
{
    int values[FP_GPIO_LINES];
    if (gpiod_line_get_value_bulk(&request->lines, values) < 0)
        return false;
    *levels = 0;
    for (unsigned i = 0; i < request->lines.num_lines; i++)
        *levels |= (uint32_t)(values[i] != 0) << i;
    return true;
}

bool fp_gpio_turn(struct fp_gpio_request *request, bool input, uint32_t levels)
{
    int values[FP_GPIO_LINES];
    spread(levels, values);
    return (input ? gpiod_line_set_direction_input_bulk(&request->lines)
                  : gpiod_line_set_direction_output_bulk(&request->lines, values)) == 0;
}

static const int pull_flags[] = {[FP_PULL_UP] = GPIOD_LINE_REQUEST_FLAG_BIAS_PULL_UP,
                                 [FP_PULL_DOWN] = GPIOD_LINE_REQUEST_FLAG_BIAS_PULL_DOWN,
                                 [FP_PULL_NONE] = GPIOD_LINE_REQUEST_FLAG_BIAS_DISABLE};

struct fp_gpio_request *fp_gpio_request_output(struct fp_gpio_pin pin, struct fp_gpio_drive drive)
{
    int flags = pull_flags[drive.pull];
    if (drive.open_drain)
        flags |= GPIOD_LINE_REQUEST_FLAG_OPEN_DRAIN;
    return take(pin.chip, &pin.offset, 1, GPIOD_LINE_REQUEST_DIRECTION_OUTPUT, flags, drive.high);
}

struct fp_gpio_request *fp_gpio_request_input(struct fp_gpio_pin pin, enum fp_gpio_pull pull)
{
    return take(pin.chip, &pin.offset, 1, GPIOD_LINE_REQUEST_DIRECTION_INPUT, pull_flags[pull], 0);
}

struct fp_gpio_request *fp_gpio_request_edges(struct fp_gpio_pin pin, enum fp_gpio_pull pull)
{
    return take(pin.chip, &pin.offset, 1, GPIOD_LINE_REQUEST_EVENT_BOTH_EDGES, pull_flags[pull], 0);
}

int fp_gpio_edge_fd(struct fp_gpio_request *request)
{
    return gpiod_line_event_get_fd(request->lines.lines[0]);
}

int fp_gpio_read_edges(struct fp_gpio_request *request, struct fp_gpio_edge edges[FP_GPIO_EDGES])
{
    struct gpiod_line_event events[FP_GPIO_EDGES];
    int count = gpiod_line_event_read_multiple(request->lines.lines[0], events, FP_GPIO_EDGES);
    for (int i = 0; i < count; i++) {
        edges[i].time = (uint64_t)events[i].ts.tv_sec * 1000000000 + (uint64_t)events[i].ts.tv_nsec;
        edges[i].high = events[i].event_type == GPIOD_LINE_EVENT_RISING_EDGE;
    }
    return count;
}

void fp_gpio_release(struct fp_gpio_request *request)
{
    int cause = errno;
    if (request && request->chip)
        gpiod_chip_close(request->chip);
    free(request);
    errno = cause;
}

#endif
