/* A buzzer. */
#include "lua/beeper.h"

#include "input/beeper.h"
#include "lua/description.h"

#include <limits.h>

static void release_beeper(void *beeper)
{
    fp_beeper_close(beeper);
}

static int open_beeper(lua_State *L)
{
    struct fp_beeper_wiring wiring = {
        .active_low = fp_lua_check_bool(L, 2),
        .hz = (unsigned)fp_lua_check_int(L, 3, "hz", 1, INT_MAX),
    };
    lua_settop(L, 1);
    if (lua_type(L, 1) == LUA_TSTRING)
        wiring.channel = lua_tostring(L, 1);
    else
        wiring.pin = fp_lua_pin(L);
    struct fp_error error = {0};
    struct fp_lua_box *box = fp_lua_box_new(L, release_beeper);
    box->content = fp_beeper_open(wiring, &error);
    return box->content ? 1 : fp_lua_refuse(L, &error);
}

static int beep(lua_State *L)
{
    struct fp_beeper *beeper = fp_lua_box_check(L, 1, release_beeper)->content;
    int ms = fp_lua_check_int(L, 2, "ms", 0, INT_MAX);
    struct fp_error error = {0};
    if (!(ms > 0 ? fp_beeper_sound(beeper, ms, &error) : fp_beeper_silence(beeper, &error)))
        return fp_lua_refuse(L, &error);
    lua_pushboolean(L, true);
    return 1;
}

void fp_lua_open_beeper(lua_State *L)
{
    static const luaL_Reg functions[] = {{"open_beeper", open_beeper}, {"beep", beep}, {0}};
    fp_lua_add(L, functions);
}
