#include "input/evdev.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <linux/input.h>
#include <sys/ioctl.h>
#include <time.h>
#include <unistd.h>

enum { WORD_BITS = sizeof(long) * CHAR_BIT, BITMAP_BYTES = FP_EVDEV_CODES / CHAR_BIT };

/* glibc takes the request as an unsigned long and musl as an int. The kernel reads 32 bits. */
static bool ask(int fd, unsigned long request, void *answer)
{
#ifdef __GLIBC__
    return ioctl(fd, request, answer) >= 0;
#else
    return ioctl(fd, (int)request, answer) >= 0;
#endif
}

int fp_evdev_open(const char *path)
{
    int clock = CLOCK_MONOTONIC;
    int fd = open(path, O_RDONLY | O_NONBLOCK | O_CLOEXEC);
    if (fd >= 0)
        ask(fd, EVIOCSCLOCKID, &clock);
    return fd;
}

bool fp_evdev_grab(int fd)
{
    return ioctl(fd, EVIOCGRAB, 1UL) >= 0;
}

int fp_evdev_read(int fd, struct fp_evdev_event *event)
{
    struct input_event raw;
    ssize_t got = read(fd, &raw, sizeof raw);
    if (got != (ssize_t)sizeof raw)
        return got < 0 && (errno == EAGAIN || errno == EINTR) ? 0 : -1;
    double time = (double)raw.input_event_sec + (double)raw.input_event_usec / 1e6;
    *event = (struct fp_evdev_event){time, raw.type, raw.code, raw.value};
    return 1;
}

bool fp_evdev_about(int fd, struct fp_evdev_about *about)
{
    struct input_id id = {0};
    *about = (struct fp_evdev_about){0};
    if (!ask(fd, EVIOCGID, &id))
        return false;
    about->on_board = id.bustype == BUS_HOST;
    ask(fd, EVIOCGNAME(sizeof about->name - 1), about->name);
    return true;
}

bool fp_evdev_axis(int fd, unsigned code, struct fp_evdev_axis *axis)
{
    struct input_absinfo info = {0};
    if (!ask(fd, EVIOCGABS(code & ABS_MAX), &info))
        return false;
    *axis = (struct fp_evdev_axis){info.value, info.minimum, info.maximum};
    return true;
}

static unsigned list_bits(int fd, unsigned long request, uint16_t codes[FP_EVDEV_CODES])
{
    unsigned long words[FP_EVDEV_CODES / WORD_BITS] = {0};
    unsigned count = 0;
    ask(fd, request, words);
    for (unsigned code = 0; code < FP_EVDEV_CODES; code++)
        if (words[code / WORD_BITS] >> code % WORD_BITS & 1)
            codes[count++] = (uint16_t)code;
    return count;
}

unsigned fp_evdev_codes(int fd, unsigned type, uint16_t codes[FP_EVDEV_CODES])
{
    return list_bits(fd, EVIOCGBIT(type & EV_MAX, BITMAP_BYTES), codes);
}

unsigned fp_evdev_keys_down(int fd, uint16_t codes[FP_EVDEV_CODES])
{
    return list_bits(fd, EVIOCGKEY(BITMAP_BYTES), codes);
}
