/* The terminal that the simulator draws on and takes keys from. */
#include "lua/binding.h"

#include "os/terminal.h"

#include <errno.h>

static int terminal_size(lua_State *L)
{
    int cols = 0;
    int rows = 0;
    if (!fp_terminal_size(&cols, &rows))
        return 0;
    lua_pushinteger(L, cols);
    lua_pushinteger(L, rows);
    return 2;
}

static void restore_keyboard(void *keyboard)
{
    fp_keyboard_restore(keyboard);
}

static int take_keyboard(lua_State *L)
{
    struct fp_lua_box *box = fp_lua_box_new(L, restore_keyboard);
    box->content = fp_keyboard_take();
    if (box->content)
        return 1;
    return errno == ENOTTY ? 0 : luaL_error(L, "not enough memory");
}

static int read_input(lua_State *L)
{
    char typed[4096];
    lua_pushlstring(L, typed, fp_keyboard_read(typed, sizeof typed));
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
