/* Makes an input device, and gives it each "type code value" line of standard input. */
#include <fcntl.h>
#include <linux/uinput.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

int main(void)
{
    struct uinput_setup setup = {.name = "frontpanel test"};
    int fd = open("/dev/uinput", O_WRONLY);
    ioctl(fd, UI_SET_EVBIT, EV_KEY);
    ioctl(fd, UI_SET_EVBIT, EV_REL);
    ioctl(fd, UI_SET_RELBIT, REL_DIAL);
    for (int key = KEY_ESC; key <= KEY_DOWN; key++)
        ioctl(fd, UI_SET_KEYBIT, key);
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
        if (write(fd, events, sizeof events) < 0)
            return 1;
    }
    return 0;
}
