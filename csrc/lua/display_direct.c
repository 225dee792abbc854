/* The display's methods that talk to the panel at once, and so have no place in a frame. */
#include "lua/display.h"

#include "screen/by_hand.h"
#include "screen/readback.h"

static struct fp_screen *unframed(lua_State *L, const char *method)
{
    struct fp_screen *screen = fp_lua_screen(L);
    if (screen->frame)
        luaL_error(L, "%s talks to the panel at once; call it outside frame()", method);
    return screen;
}

static struct fp_screen *readable(lua_State *L, const char *method)
{
    struct fp_screen *screen = unframed(L, method);
    if (!screen->panel.config.readable)
        luaL_error(L,
                   "%s reads the panel; open it with read=true, if the host's pins can take its "
                   "voltage",
                   method);
    return screen;
}

static uint8_t check_byte(lua_State *L)
{
    return (uint8_t)fp_lua_check_int(L, 2, "byte", 0, UINT8_MAX);
}

static int display_command(lua_State *L)
{
    struct fp_screen *screen = unframed(L, "command");
    fp_lua_sent(L, screen, fp_screen_command(screen, check_byte(L)));
    lua_settop(L, 1);
    return 1;
}

static int display_data(lua_State *L)
{
    struct fp_screen *screen = unframed(L, "data");
    fp_lua_sent(L, screen, fp_screen_data(screen, check_byte(L)));
    lua_settop(L, 1);
    return 1;
}

static int display_reset(lua_State *L)
{
    struct fp_screen *screen = unframed(L, "reset");
    if (!fp_screen_can_reset(screen))
        return luaL_error(L, "only a two-wire layout with an rst bit can reset; use refresh()");
    fp_lua_sent(L, screen, fp_screen_reset(screen));
    return fp_lua_show(L, screen);
}

static int display_status(lua_State *L)
{
    uint8_t status = 0;
    struct fp_screen *screen = readable(L, "status");
    fp_lua_sent(L, screen, fp_screen_status(screen, &status));
    lua_pushboolean(L, status & FP_STATUS_BUSY);
    lua_pushinteger(L, status & ~FP_STATUS_BUSY);
    return 2;
}

static int display_read(lua_State *L)
{
    uint8_t codes[FP_DDRAM];
    struct fp_screen *screen = readable(L, "read");
    const struct fp_geometry *geometry = fp_screen_geometry(screen);
    int span = fp_geometry_span(geometry);
    int row = fp_lua_check_int(L, 2, "row", 1, geometry->rows);
    int col = fp_lua_check_int(L, 3, "col", 1, span);
    int count = fp_lua_opt_int(L, 4, "count", 0, span - col + 1, 1);
    fp_lua_sent(L, screen,
                fp_screen_read(screen, (struct fp_place){row - 1, col - 1}, codes, count));
    lua_pushlstring(L, (const char *)codes, (size_t)count);
    return 1;
}

static int display_verify(lua_State *L)
{
    bool sound = false;
    struct fp_screen *screen = readable(L, "verify");
    fp_lua_sent(L, screen, fp_screen_verify(screen, &sound));
    lua_pushboolean(L, sound);
    return 1;
}

int fp_lua_restate_modes(lua_State *L)
{
    struct fp_screen *screen = unframed(L, "restate_modes");
    fp_lua_sent(L, screen, fp_screen_restate_modes(screen));
    return 0;
}

const luaL_Reg fp_lua_direct_methods[] = {
    {"command", display_command},
    {"data", display_data},
    {"reset", display_reset},
    {"status", display_status},
    {"read", display_read},
    {"verify", display_verify},
    {0},
};
