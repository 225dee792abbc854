#include "input/evdev.h"

#include "base/error.h"

#include <errno.h>
#include <fcntl.h>
#include <linux/input.h>
#include <unistd.h>

static const char *key_name(unsigned code)
{
    static const struct {
        const char *name;
        unsigned short codes[5];
    } keys[] = {
        {.name = "up", .codes = {KEY_UP, KEY_KP8, KEY_PAGEUP, KEY_VOLUMEUP, BTN_DPAD_UP}},
        {.name = "down", .codes = {KEY_DOWN, KEY_KP2, KEY_PAGEDOWN, KEY_VOLUMEDOWN, BTN_DPAD_DOWN}},
        {.name = "left", .codes = {KEY_LEFT, KEY_KP4, KEY_PREVIOUS, BTN_DPAD_LEFT}},
        {.name = "right", .codes = {KEY_RIGHT, KEY_KP6, KEY_NEXT, BTN_DPAD_RIGHT}},
        {.name = "ok", .codes = {KEY_ENTER, KEY_KPENTER, KEY_OK, KEY_SELECT, BTN_0}},
        {.name = "back", .codes = {KEY_ESC, KEY_BACKSPACE, KEY_BACK, KEY_EXIT, KEY_CANCEL}},
    };
    for (size_t i = 0; code && i < FP_COUNT(keys); i++)
        for (size_t n = 0; n < FP_COUNT(keys[i].codes); n++)
            if (keys[i].codes[n] == code)
                return keys[i].name;
    return NULL;
}

static bool translate(const struct input_event *raw, struct fp_evdev_event *event)
{
    enum { KERNEL_REPEAT = 2 }; /* we make our own, which speed up */
    *event = (struct fp_evdev_event){raw->type == EV_KEY ? key_name(raw->code) : NULL, raw->value};
    if (raw->type == EV_KEY)
        return event->key && raw->value != KERNEL_REPEAT;
    return raw->type == EV_REL && (raw->code == REL_X || raw->code == REL_Y ||
                                   raw->code == REL_DIAL || raw->code == REL_WHEEL);
}

int fp_evdev_open(const char *path)
{
    return open(path, O_RDONLY | O_NONBLOCK | O_CLOEXEC);
}

int fp_evdev_read(int fd, struct fp_evdev_event *event)
{
    struct input_event raw;
    ssize_t got = 0;
    while ((got = read(fd, &raw, sizeof raw)) == (ssize_t)sizeof raw)
        if (translate(&raw, event))
            return 1;
    return got < 0 && (errno == EAGAIN || errno == EINTR) ? 0 : -1;
}
