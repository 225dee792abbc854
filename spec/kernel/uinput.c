/*
 * uinput NAME BUS CODE...
 * Makes an input device, and gives it each "type code value" line of standard input.
 * A CODE is "type:code", or "3:code:most" for an absolute axis. Each line is answered with a
 * line on standard output.
 */
#include <fcntl.h>
#include <linux/uinput.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

static void declare(int fd, char *text)
{
    long type = strtol(text, &text, 10);
    long code = strtol(text + 1, &text, 10);
    ioctl(fd, UI_SET_EVBIT, type);
    if (type == EV_ABS) {
        struct uinput_abs_setup axis = {.code = (__u16)code};
        axis.absinfo.maximum = (__s32)strtol(text + 1, NULL, 10);
        ioctl(fd, UI_ABS_SETUP, &axis);
    } else {
        ioctl(fd, type == EV_KEY ? UI_SET_KEYBIT : UI_SET_RELBIT, code);
    }
}

int main(int count, char **arguments)
{
    struct uinput_setup setup = {.id.bustype = (__u16)strtol(arguments[2], NULL, 10)};
    snprintf(setup.name, sizeof setup.name, "%s", arguments[1]);
    int fd = open("/dev/uinput", O_WRONLY);
    for (int i = 3; i < count; i++)
        declare(fd, arguments[i]);
    if (ioctl(fd, UI_DEV_SETUP, &setup) < 0 || ioctl(fd, UI_DEV_CREATE) < 0) {
        perror("uinput");
        return 1;
    }
    for (char line[64]; fgets(line, sizeof line, stdin);) {
        char *at = line;
        struct input_event events[2] = {[1].type = EV_SYN};
        events[0].type = (__u16)strtol(at, &at, 10);
        events[0].code = (__u16)strtol(at, &at, 10);
        events[0].value = (__s32)strtol(at, &at, 10);
        if (write(fd, events, sizeof events) < 0 || write(STDOUT_FILENO, "\n", 1) < 0)
            return 1;
    }
    return 0;
}
