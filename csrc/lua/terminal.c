/* The terminal that the simulator draws on and takes keys from. */
#include "lua/binding.h"

#include "os/terminal.h"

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

static int terminal_returns(lua_State *L)
{
    lua_pushinteger(L, (lua_Integer)fp_terminal_returns());
    return 1;
}

static int keyboard_state(lua_State *L)
{
    static const char *const states[] = {[FP_KEYBOARD_OURS] = "ours",
                                         [FP_KEYBOARD_IN_BACKGROUND] = "background",
                                         [FP_KEYBOARD_ABSENT] = "absent"};
    lua_pushstring(L, states[fp_keyboard_state()]);
    return 1;
}

static void restore_keyboard(void *keyboard)
{
    fp_keyboard_restore(keyboard);
}

static int take_keyboard(lua_State *L)
{
    struct fp_lua_box *box = fp_lua_box_new(L, restore_keyboard);
    box->content = fp_keyboard_take();
    if (!box->content)
        return fp_lua_refuse_errno(L);
    lua_pushinteger(L, fp_keyboard_fd(box->content));
    return 2;
}

static int read_keys(lua_State *L)
{
    char typed[4096];
    const struct fp_keyboard *keyboard = fp_lua_box_check(L, 1, restore_keyboard)->content;
    lua_pushlstring(L, typed, fp_keyboard_keys(keyboard, typed, sizeof typed));
    return 1;
}

static int read_input(lua_State *L)
{
    char typed[4096];
    lua_pushlstring(L, typed, fp_keyboard_read(typed, sizeof typed));
    return 1;
}

void fp_lua_open_terminal(lua_State *L)
{
    static const luaL_Reg functions[] = {
        {"terminal_size", terminal_size},
        {"terminal_returns", terminal_returns},
        {"keyboard_state", keyboard_state},
        {"take_keyboard", take_keyboard},
        {"read_keys", read_keys},
        {"read_input", read_input},
        {0},
    };
    fp_lua_add(L, functions);
}
