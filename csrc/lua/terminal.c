/* The terminal that the simulator draws on and takes keys from. */
#include "lua/binding.h"

#include <stdlib.h>
#include <sys/ioctl.h>
#include <termios.h>
#include <unistd.h>

static int terminal_size(lua_State *L)
{
    struct winsize size;
    if (ioctl(STDOUT_FILENO, TIOCGWINSZ, &size) < 0)
        return 0;
    /* A serial console has no size of its own. */
    lua_pushinteger(L, size.ws_col ? size.ws_col : 80);
    lua_pushinteger(L, size.ws_row ? size.ws_row : 24);
    return 2;
}

static void restore_keyboard(void *before)
{
    tcsetattr(STDIN_FILENO, TCSAFLUSH, before);
    free(before);
}

/* A background job must leave the keyboard alone, or the kernel stops it. */
static int take_keyboard(lua_State *L)
{
    struct termios modes;
    if (tcgetpgrp(STDIN_FILENO) != getpgrp() || tcgetattr(STDIN_FILENO, &modes) < 0)
        return 0;
    struct fp_lua_box *box = fp_lua_box_new(L, restore_keyboard);
    struct termios *before = box->content = malloc(sizeof *before);
    if (!before)
        return luaL_error(L, "not enough memory");
    *before = modes;
    modes.c_lflag &= ~(tcflag_t)(ICANON | ECHO);
    modes.c_cc[VMIN] = modes.c_cc[VTIME] = 0;
    tcsetattr(STDIN_FILENO, TCSANOW, &modes);
    return 1;
}

static int read_input(lua_State *L)
{
    char typed[4096];
    ssize_t got = read(STDIN_FILENO, typed, sizeof typed);
    lua_pushlstring(L, typed, got > 0 ? (size_t)got : 0);
    return 1;
}

void fp_lua_open_terminal(lua_State *L)
{
    static const luaL_Reg functions[] = {{"terminal_size", terminal_size},
                                         {"take_keyboard", take_keyboard},
                                         {"read_input", read_input},
                                         {0}};
    fp_lua_add(L, functions);
}
