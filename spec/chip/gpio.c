/* Both versions of the GPIO character device. A line is held by a lock on its chip's file. */
#include "preload.h"
#include "wires.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static struct board_line *line_of(const struct device *device, unsigned offset)
{
    return &device->board->chips[device->chip].lines[offset];
}

static struct flock lock_of(unsigned offset)
{
    return (struct flock){.l_type = F_WRLCK, .l_start = offset, .l_len = 1};
}

static int chip_info(const struct device *device, struct gpiochip_info *info)
{
    const struct board_chip *chip = &device->board->chips[device->chip];
    snprintf(info->name, sizeof info->name, "gpiochip%d", device->chip);
    memcpy(info->label, chip->label, sizeof info->label);
    info->lines = chip->line_count;
    return 0;
}

/* Returns whether the line is held. */
static bool line_info(const struct device *device, int fd, unsigned offset, char *name,
                      char *holder)
{
    struct flock lock = lock_of(offset);
    fcntl(fd, F_OFD_GETLK, &lock);
    memcpy(name, line_of(device, offset)->name, GPIO_MAX_NAME_SIZE);
    if (lock.l_type != F_UNLCK)
        memcpy(holder, line_of(device, offset)->holder, GPIO_MAX_NAME_SIZE);
    return lock.l_type != F_UNLCK;
}

/* Whether each wire was taken as open-drain. */
static bool open_drain[BOARD_CHIPS * BOARD_LINES];

static int wire_of(const struct device *lines, unsigned i)
{
    return lines->chip * BOARD_LINES + (int)lines->offsets[i];
}

static void drive_wire(const struct device *lines, unsigned i, bool high)
{
    int wire = wire_of(lines, i);
    if (!lines->output || (high && open_drain[wire]))
        wire_drive(wire, WIRE_FREE);
    else
        wire_drive(wire, high ? WIRE_HIGH : WIRE_LOW);
}

/* A line that the panel lacks leaves it alone, since another thread may be writing to it. */
static void drive(struct device *lines, uint64_t values, uint64_t mask)
{
    struct board *board = lines->board;
    bool reaches_panel = false;
    for (unsigned i = 0; i < lines->count; i++) {
        int signal = line_of(lines, lines->offsets[i])->signal;
        if (!(mask >> i & 1))
            continue;
        if (signal == NO_SIGNAL) {
            drive_wire(lines, i, values >> i & 1);
            continue;
        }
        reaches_panel = true;
        uint32_t bit = FP_BIT(signal);
        board->levels =
            lines->output && (values >> i & 1) ? board->levels | bit : board->levels & ~bit;
        board->driven = lines->output ? board->driven | bit : board->driven & ~bit;
    }
    if (!reaches_panel)
        return;
    board_tick(board);
    fp_sim_set_pins(&board->sim, board->levels, board->driven);
}

/* With $FP_SIGNAL_AT_STROBE set, the process gets SIGTERM just as E has risen. */
static void signal_at_strobe(const struct board *board)
{
    if (board->levels & FP_BIT(FP_E) && getenv("FP_SIGNAL_AT_STROBE"))
        raise(SIGTERM);
}

static int set(struct device *lines, uint64_t values, uint64_t mask)
{
    if (!lines->output)
        return refuse(EPERM);
    if (!board_survives(lines->board))
        return -1;
    drive(lines, values, mask);
    signal_at_strobe(lines->board);
    return 0;
}

static int turn(struct device *lines, bool output, uint64_t values)
{
    if (!board_survives(lines->board))
        return -1;
    lines->output = output;
    drive(lines, values, UINT64_MAX);
    return 0;
}

static uint64_t get(struct device *lines)
{
    board_tick(lines->board);
    uint32_t from_panel = fp_sim_get_pins(&lines->board->sim);
    uint64_t values = 0;
    for (unsigned i = 0; i < lines->count; i++) {
        const struct board_line *line = line_of(lines, lines->offsets[i]);
        bool high = line->signal == NO_SIGNAL ? wire_read(wire_of(lines, i), line->level != 0)
                                              : from_panel >> line->signal & 1;
        values |= (uint64_t)high << i;
    }
    return values;
}

struct request {
    const uint32_t *offsets;
    unsigned count;
    const char *holder;
    bool output;
    uint64_t values;
    int edge_abi, pull;
    bool open_drain;
};

static int lock_lines(const struct device *chip, const struct request *request)
{
    char name[32];
    snprintf(name, sizeof name, "gpiochip%d", chip->chip);
    int locks = board_open(name, O_RDWR);
    for (unsigned i = 0; i < request->count; i++) {
        struct flock lock = lock_of(request->offsets[i]);
        bool exists = request->offsets[i] < chip->board->chips[chip->chip].line_count;
        if (!exists || fcntl(locks, F_OFD_SETLK, &lock) < 0) {
            close(locks);
            return refuse(exists ? EBUSY : EINVAL);
        }
    }
    return locks;
}

/* Edges come through a named pipe, which the spec writes. With none there is no interrupt. */
static int take(const struct device *chip, struct request request, int *fd)
{
    char name[32];
    int locks = lock_lines(chip, &request);
    if (locks < 0)
        return -1;
    snprintf(name, sizeof name, "edges-%d-%u", chip->chip, request.offsets[0]);
    *fd = board_open(request.edge_abi ? name : "board", O_RDWR);
    if (*fd < 0) {
        close(locks);
        return refuse(request.edge_abi == 1 ? ENODEV : ENXIO);
    }
    struct device *lines = device_adopt(*fd, LINES, chip->chip);
    lines->locks = locks;
    lines->count = request.count;
    lines->output = request.output;
    for (unsigned i = 0; i < request.count; i++) {
        struct board_line *line = line_of(lines, lines->offsets[i] = request.offsets[i]);
        memcpy(line->holder, request.holder, GPIO_MAX_NAME_SIZE);
        line->edge_abi = request.edge_abi;
        line->pull = request.pull;
        open_drain[wire_of(lines, i)] = request.open_drain;
        if (line->signal == NO_SIGNAL)
            wire_take(wire_of(lines, i), request.pull, request.edge_abi);
    }
    if (request.output)
        drive(lines, request.values, UINT64_MAX);
    return 0;
}

static uint64_t v1_values(const uint8_t *values)
{
    uint64_t packed = 0;
    for (unsigned i = 0; i < BOARD_LINES; i++)
        packed |= (uint64_t)(values[i] != 0) << i;
    return packed;
}

static int v1_pull(uint32_t flags)
{
    return !!(flags & GPIOHANDLE_REQUEST_BIAS_PULL_UP) -
           !!(flags & GPIOHANDLE_REQUEST_BIAS_PULL_DOWN);
}

static int v1_ioctl(struct device *device, int fd, unsigned long request, void *argument)
{
    struct gpioline_info *info = argument;
    struct gpiohandle_request *handle = argument;
    struct gpioevent_request *event = argument;
    struct gpiohandle_config *config = argument;
    uint8_t *values = ((struct gpiohandle_data *)argument)->values;
    switch (request) {
    case GPIO_GET_LINEINFO_IOCTL:
        info->flags = line_info(device, fd, info->line_offset, info->name, info->consumer);
        return 0;
    case GPIO_GET_LINEHANDLE_IOCTL:
        return take(device,
                    (struct request){handle->lineoffsets, handle->lines, handle->consumer_label,
                                     handle->flags & GPIOHANDLE_REQUEST_OUTPUT,
                                     .values = v1_values(handle->default_values),
                                     .pull = v1_pull(handle->flags),
                                     .open_drain = handle->flags & GPIOHANDLE_REQUEST_OPEN_DRAIN},
                    &handle->fd);
    case GPIO_GET_LINEEVENT_IOCTL:
        return take(device,
                    (struct request){&event->lineoffset, 1, event->consumer_label, .edge_abi = 1,
                                     .pull = v1_pull(event->handleflags)},
                    &event->fd);
    case GPIOHANDLE_SET_LINE_VALUES_IOCTL:
        return set(device, v1_values(values), UINT64_MAX);
    case GPIOHANDLE_SET_CONFIG_IOCTL:
        return turn(device, config->flags & GPIOHANDLE_REQUEST_OUTPUT,
                    v1_values(config->default_values));
    case GPIOHANDLE_GET_LINE_VALUES_IOCTL:
        for (uint64_t i = 0, packed = get(device); i < device->count; i++)
            values[i] = packed >> i & 1;
        return 0;
    default:
        return refuse(ENOTTY);
    }
}

/* All the lines of one of our requests have the same flags. */
static struct request v2_settings(const struct gpio_v2_line_config *config)
{
    uint64_t flags = config->flags;
    uint64_t values = 0;
    for (unsigned i = 0; i < config->num_attrs; i++) {
        const struct gpio_v2_line_config_attribute *each = &config->attrs[i];
        if (each->attr.id == GPIO_V2_LINE_ATTR_ID_FLAGS)
            flags = each->attr.flags;
        else if (each->attr.id == GPIO_V2_LINE_ATTR_ID_OUTPUT_VALUES)
            values = each->attr.values & each->mask;
    }
    return (struct request){
        .output = flags & GPIO_V2_LINE_FLAG_OUTPUT,
        .values = values,
        .open_drain = flags & GPIO_V2_LINE_FLAG_OPEN_DRAIN,
        .edge_abi = flags & GPIO_V2_LINE_FLAG_EDGE_RISING ? 2 : 0,
        .pull = !!(flags & GPIO_V2_LINE_FLAG_BIAS_PULL_UP) -
                !!(flags & GPIO_V2_LINE_FLAG_BIAS_PULL_DOWN),
    };
}

static int v2_take(const struct device *chip, struct gpio_v2_line_request *asked)
{
    struct request request = v2_settings(&asked->config);
    request.offsets = asked->offsets;
    request.count = asked->num_lines;
    request.holder = asked->consumer;
    return take(chip, request, &asked->fd);
}

int gpio_ioctl(struct device *device, int fd, unsigned long request, void *argument)
{
    struct gpio_v2_line_info *info = argument;
    struct gpio_v2_line_values *values = argument;
    switch (request) {
    case GPIO_GET_CHIPINFO_IOCTL:
        return chip_info(device, argument);
    case GPIO_V2_GET_LINEINFO_IOCTL:
        info->flags = line_info(device, fd, info->offset, info->name, info->consumer);
        return 0;
    case GPIO_V2_GET_LINE_IOCTL:
        return v2_take(device, argument);
    case GPIO_V2_LINE_SET_VALUES_IOCTL:
        return set(device, values->bits, values->mask);
    case GPIO_V2_LINE_SET_CONFIG_IOCTL:
        return turn(device, v2_settings(argument).output, v2_settings(argument).values);
    case GPIO_V2_LINE_GET_VALUES_IOCTL:
        values->bits = get(device) & values->mask;
        return 0;
    default:
        return v1_ioctl(device, fd, request, argument);
    }
}
