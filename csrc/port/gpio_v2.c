/* gpio.h on libgpiod 2. */
#include "port/gpio.h"

#include <errno.h>
#include <gpiod.h>
#include <stdlib.h>
#include <string.h>

#ifndef GPIOD_LINE_BULK_MAX_LINES

struct fp_gpio_request {
    struct gpiod_line_request *lines;
    struct gpiod_edge_event_buffer *events;
    unsigned offsets[FP_GPIO_LINES];
    unsigned count;
};

struct use {
    enum gpiod_line_direction direction;
    enum gpiod_line_edge edge;
    enum gpiod_line_bias bias;
    uint32_t levels;
    bool open_drain;
};

static void describe_lines(struct gpiod_chip *chip, struct fp_gpio_chip *info)
{
    for (unsigned i = 0; i < info->line_count; i++) {
        struct gpiod_line_info *line = gpiod_chip_get_line_info(chip, i);
        if (!line)
            continue;
        fp_gpio_line_fill(&info->lines[i], gpiod_line_info_get_name(line),
                          gpiod_line_info_get_consumer(line), gpiod_line_info_is_used(line));
        gpiod_line_info_free(line);
    }
}

struct fp_gpio_chip *fp_gpio_describe(const char *path)
{
    struct gpiod_chip *chip = gpiod_chip_open(path);
    if (!chip)
        return NULL;
    struct fp_gpio_chip *info = NULL;
    struct gpiod_chip_info *about = gpiod_chip_get_info(chip);
    if (about)
        info = fp_gpio_chip_new(gpiod_chip_info_get_name(about), gpiod_chip_info_get_label(about),
                                (unsigned)gpiod_chip_info_get_num_lines(about));
    if (info)
        describe_lines(chip, info);
    gpiod_chip_info_free(about);
    gpiod_chip_close(chip);
    return info;
}

static void spread(uint32_t levels, enum gpiod_line_value values[FP_GPIO_LINES])
{
    for (unsigned i = 0; i < FP_GPIO_LINES; i++)
        values[i] = levels >> i & 1 ? GPIOD_LINE_VALUE_ACTIVE : GPIOD_LINE_VALUE_INACTIVE;
}

/* A reconfigure must restate the same offsets in the same order, with their values. */
static struct gpiod_line_config *configure(const struct fp_gpio_request *request, struct use use)
{
    enum gpiod_line_value values[FP_GPIO_LINES];
    spread(use.levels, values);
    struct gpiod_line_settings *settings = gpiod_line_settings_new();
    struct gpiod_line_config *config = gpiod_line_config_new();
    enum gpiod_line_drive drive =
        use.open_drain ? GPIOD_LINE_DRIVE_OPEN_DRAIN : GPIOD_LINE_DRIVE_PUSH_PULL;
    bool ready =
        settings && config && !gpiod_line_settings_set_direction(settings, use.direction) &&
        !gpiod_line_settings_set_edge_detection(settings, use.edge) &&
        !gpiod_line_settings_set_bias(settings, use.bias) &&
        !gpiod_line_settings_set_drive(settings, drive) &&
        !gpiod_line_config_add_line_settings(config, request->offsets, request->count, settings) &&
        !gpiod_line_config_set_output_values(config, values, request->count);
    gpiod_line_settings_free(settings);
    if (ready)
        return config;
    gpiod_line_config_free(config);
    return NULL;
}

static struct gpiod_line_request *request_lines(const char *path, struct gpiod_line_config *config)
{
    struct gpiod_line_request *lines = NULL;
    struct gpiod_request_config *owner = gpiod_request_config_new();
    struct gpiod_chip *chip = owner ? gpiod_chip_open(path) : NULL;
    if (chip) {
        char consumer[FP_GPIO_NAME];
        fp_gpio_consumer(consumer);
        gpiod_request_config_set_consumer(owner, consumer);
        lines = gpiod_chip_request_lines(chip, owner, config);
    }
    int cause = errno;
    gpiod_chip_close(chip);
    gpiod_request_config_free(owner);
    errno = cause;
    return lines;
}

static struct fp_gpio_request *take(const char *chip, const unsigned *offsets, unsigned count,
                                    struct use use)
{
    struct fp_gpio_request *request = calloc(1, sizeof *request);
    if (!request)
        return NULL;
    memcpy(request->offsets, offsets, count * sizeof offsets[0]);
    request->count = count;
    struct gpiod_line_config *config = configure(request, use);
    request->lines = config ? request_lines(chip, config) : NULL;
    gpiod_line_config_free(config);
    if (request->lines)
        return request;
    fp_gpio_release(request);
    return NULL;
}

static struct use plain(bool input, uint32_t levels)
{
    return (struct use){input ? GPIOD_LINE_DIRECTION_INPUT : GPIOD_LINE_DIRECTION_OUTPUT,
                        GPIOD_LINE_EDGE_NONE, GPIOD_LINE_BIAS_AS_IS, levels, false};
}

struct fp_gpio_request *fp_gpio_request_outputs(const char *chip, const unsigned *offsets,
                                                unsigned count, uint32_t levels)
{
    return take(chip, offsets, count, plain(false, levels));
}

bool fp_gpio_set(struct fp_gpio_request *request, uint32_t levels)
{
    enum gpiod_line_value values[FP_GPIO_LINES];
    spread(levels, values);
    return gpiod_line_request_set_values(request->lines, values) == 0;
}

bool fp_gpio_get(struct fp_gpio_request *request, uint32_t *levels)
{
    enum gpiod_line_value values[FP_GPIO_LINES];
    if (gpiod_line_request_get_values(request->lines, values) < 0)
        return false;
    *levels = 0;
    for (unsigned i = 0; i < request->count; i++)
        *levels |= (uint32_t)(values[i] == GPIOD_LINE_VALUE_ACTIVE) << i;
    return true;
}

bool fp_gpio_turn(struct fp_gpio_request *request, bool input, uint32_t levels)
{
    struct gpiod_line_config *config = configure(request, plain(input, levels));
    bool turned = config && gpiod_line_request_reconfigure_lines(request->lines, config) == 0;
    gpiod_line_config_free(config);
    return turned;
}

static const enum gpiod_line_bias bias[] = {[FP_PULL_UP] = GPIOD_LINE_BIAS_PULL_UP,
                                            [FP_PULL_DOWN] = GPIOD_LINE_BIAS_PULL_DOWN,
                                            [FP_PULL_NONE] = GPIOD_LINE_BIAS_DISABLED};

struct fp_gpio_request *fp_gpio_request_output(struct fp_gpio_pin pin, struct fp_gpio_drive drive)
{
    struct use use = plain(false, drive.high);
    use.bias = bias[drive.pull];
    use.open_drain = drive.open_drain;
    return take(pin.chip, &pin.offset, 1, use);
}

struct fp_gpio_request *fp_gpio_request_input(struct fp_gpio_pin pin, enum fp_gpio_pull pull)
{
    struct use use = {GPIOD_LINE_DIRECTION_INPUT, GPIOD_LINE_EDGE_NONE, bias[pull], 0, false};
    return take(pin.chip, &pin.offset, 1, use);
}

struct fp_gpio_request *fp_gpio_request_edges(struct fp_gpio_pin pin, enum fp_gpio_pull pull)
{
    struct use use = {GPIOD_LINE_DIRECTION_INPUT, GPIOD_LINE_EDGE_BOTH, bias[pull], 0, false};
    struct fp_gpio_request *request = take(pin.chip, &pin.offset, 1, use);
    if (!request)
        return NULL;
    request->events = gpiod_edge_event_buffer_new(FP_GPIO_EDGES);
    if (request->events)
        return request;
    fp_gpio_release(request);
    return NULL;
}

int fp_gpio_edge_fd(struct fp_gpio_request *request)
{
    return gpiod_line_request_get_fd(request->lines);
}

int fp_gpio_read_edges(struct fp_gpio_request *request, struct fp_gpio_edge edges[FP_GPIO_EDGES])
{
    int count = gpiod_line_request_read_edge_events(request->lines, request->events, FP_GPIO_EDGES);
    for (int i = 0; i < count; i++) {
        struct gpiod_edge_event *event =
            gpiod_edge_event_buffer_get_event(request->events, (unsigned long)i);
        edges[i].time = gpiod_edge_event_get_timestamp_ns(event);
        edges[i].high = gpiod_edge_event_get_event_type(event) == GPIOD_EDGE_EVENT_RISING_EDGE;
    }
    return count;
}

void fp_gpio_release(struct fp_gpio_request *request)
{
    if (!request)
        return;
    int cause = errno;
    gpiod_edge_event_buffer_free(request->events);
    gpiod_line_request_release(request->lines);
    free(request);
    errno = cause;
}

#endif
