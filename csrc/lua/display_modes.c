/* The display's methods for modes, light and repair. */
#include "lua/display.h"

#include "lua/display_color.h"
#include "screen/modes.h"

#include <math.h>

static int display_cursor(lua_State *L)
{
    /* In the order of their bits in the instruction. */
    static const char *const looks[] = {"off", "block", "line", "both", NULL};
    struct fp_screen *screen = fp_lua_screen(L);
    int look = fp_lua_find(L, 2, looks);
    luaL_argcheck(L, look >= 0, 2, "the look must be \"off\", \"line\", \"block\" or \"both\"");
    fp_screen_set_cursor_look(screen, (unsigned)look);
    return fp_lua_show(L, screen);
}

static int display_entry(lua_State *L)
{
    static const char *const keys[] = {"direction", "autoscroll", NULL};
    static const char *const directions[] = {"left", "right", NULL};
    enum { DIRECTION = 3, AUTOSCROLL };
    fp_lua_check_keys(L, 2, keys, "direction or autoscroll");
    lua_settop(L, 2);
    lua_getfield(L, 2, "direction");
    lua_getfield(L, 2, "autoscroll");
    int forward = fp_lua_find(L, DIRECTION, directions);
    luaL_argcheck(L, forward >= 0 || lua_isnil(L, DIRECTION), 2,
                  "direction must be \"right\" or \"left\"");
    luaL_argcheck(L, lua_isboolean(L, AUTOSCROLL) || lua_isnil(L, AUTOSCROLL), 2,
                  "autoscroll must be true or false");
    struct fp_screen *screen = fp_lua_screen(L);
    if (forward >= 0)
        fp_screen_set_entry(screen, FP_ENTRY_FORWARD, forward);
    if (lua_isboolean(L, AUTOSCROLL))
        fp_screen_set_entry(screen, FP_ENTRY_SCROLL, lua_toboolean(L, AUTOSCROLL));
    return fp_lua_show(L, screen);
}

static int display_visible(lua_State *L)
{
    struct fp_screen *screen = fp_lua_screen(L);
    fp_screen_set_visible(screen, fp_lua_check_bool(L, 2));
    return fp_lua_show(L, screen);
}

static int display_backlight(lua_State *L)
{
    struct fp_screen *screen = fp_lua_screen(L);
    fp_screen_set_backlight(screen, fp_lua_check_bool(L, 2));
    return fp_lua_show(L, screen);
}

static int display_brightness(lua_State *L)
{
    struct fp_screen *screen = fp_lua_screen(L);
    if (lua_isnoneornil(L, 2)) {
        lua_pushinteger(L, (lua_Integer)screen->wanted.brightness);
        return 1;
    }
    double percent = luaL_checknumber(L, 2);
    luaL_argcheck(L, !isnan(percent), 2, "brightness must be a number from 0 to 100, not NaN");
    fp_screen_set_brightness(screen, percent);
    return fp_lua_show(L, screen);
}

static int display_contrast(lua_State *L)
{
    struct fp_screen *screen = fp_lua_screen(L);
    if (lua_isnoneornil(L, 2)) {
        lua_pushinteger(L, (lua_Integer)screen->wanted.contrast);
        return 1;
    }
    double percent = luaL_checknumber(L, 2);
    luaL_argcheck(L, !isnan(percent), 2, "contrast must be a number from 0 to 100, not NaN");
    fp_screen_set_contrast(screen, percent);
    return fp_lua_show(L, screen);
}

int fp_lua_dim(lua_State *L)
{
    struct fp_screen *screen = fp_lua_screen(L);
    fp_screen_set_ceiling(screen, fp_lua_check_int(L, 2, "percent", 0, 100));
    lua_Integer level = (lua_Integer)screen->wanted.ceiling;
    fp_lua_show(L, screen);
    lua_pushinteger(L, level);
    return 1;
}

static int display_refresh(lua_State *L)
{
    struct fp_screen *screen = fp_lua_screen(L);
    fp_screen_doubt(screen);
    return fp_lua_show(L, screen);
}

static int display_stats(lua_State *L)
{
    const struct fp_screen *screen = fp_lua_screen(L);
    uint64_t writes = screen->panel.bus.port->writes;
    lua_newtable(L);
    fp_lua_set_count(L, "bytes", screen->panel.bytes);
    fp_lua_set_count(L, "writes", writes);
    fp_lua_set_count(L, "repairs", screen->repairs);
    return 1;
}

const luaL_Reg fp_lua_mode_methods[] = {
    {"cursor", display_cursor},
    {"entry", display_entry},
    {"visible", display_visible},
    {"backlight", display_backlight},
    {"brightness", display_brightness},
    {"refresh", display_refresh},
    {"stats", display_stats},
    {"contrast", display_contrast},
    {"color", fp_lua_color},
    {0},
};
