#include "lua/display.h"

#include "display/display.h"

struct fp_screen *fp_lua_screen(lua_State *L)
{
    struct fp_display *display = luaL_checkudata(L, 1, FP_LUA_DISPLAY);
    if (!display->open)
        luaL_error(L, "the display is closed; open it again with frontpanel.open");
    display->error.code = 0;
    return &display->screen;
}

void fp_lua_sent(lua_State *L, struct fp_screen *screen, bool ok)
{
    if (!ok)
        luaL_error(L, "%s", fp_screen_error(screen)->message);
    if (screen->frame)
        return;
    int top = lua_gettop(L);
    lua_getuservalue(L, 1);
    lua_rawgeti(L, -1, FP_LUA_WATCHER);
    if (lua_isfunction(L, -1))
        lua_call(L, 0, 0);
    lua_settop(L, top);
}

int fp_lua_show(lua_State *L, struct fp_screen *screen)
{
    fp_lua_sent(L, screen, fp_screen_show(screen));
    lua_settop(L, 1);
    return 1;
}
