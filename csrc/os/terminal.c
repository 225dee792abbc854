#include "os/terminal.h"

#include <errno.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <termios.h>
#include <unistd.h>

struct fp_keyboard {
    struct termios before;
};

bool fp_terminal_size(int *cols, int *rows)
{
    struct winsize size;
    if (ioctl(STDOUT_FILENO, TIOCGWINSZ, &size) < 0)
        return false;
    /* A serial console has no size of its own. */
    *cols = size.ws_col ? size.ws_col : 80;
    *rows = size.ws_row ? size.ws_row : 24;
    return true;
}

/* A background job must leave the keyboard alone, or the kernel stops it. */
struct fp_keyboard *fp_keyboard_take(void)
{
    struct termios modes;
    if (tcgetpgrp(STDIN_FILENO) != getpgrp() || tcgetattr(STDIN_FILENO, &modes) < 0) {
        errno = ENOTTY;
        return NULL;
    }
    struct fp_keyboard *keyboard = malloc(sizeof *keyboard);
    if (!keyboard)
        return NULL;
    keyboard->before = modes;
    modes.c_lflag &= ~(tcflag_t)(ICANON | ECHO);
    modes.c_cc[VMIN] = modes.c_cc[VTIME] = 0;
    tcsetattr(STDIN_FILENO, TCSANOW, &modes);
    return keyboard;
}

void fp_keyboard_restore(struct fp_keyboard *keyboard)
{
    tcsetattr(STDIN_FILENO, TCSAFLUSH, &keyboard->before);
    free(keyboard);
}

size_t fp_keyboard_read(char *typed, size_t room)
{
    ssize_t got = read(STDIN_FILENO, typed, room);
    return got > 0 ? (size_t)got : 0;
}
