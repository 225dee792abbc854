#include "lua/display_color.h"

#include "lua/display.h"
#include "screen/modes.h"

#include <string.h>

void fp_lua_push_color(lua_State *L, struct fp_color color)
{
    static const char digits[] = "0123456789abcdef";
    char text[] = "#rrggbb";
    for (size_t i = 0; i < FP_COLORS; i++) {
        text[1 + 2 * i] = digits[color.parts[i] / 16];
        text[2 + 2 * i] = digits[color.parts[i] % 16];
    }
    lua_pushstring(L, text);
}

static bool to_color(lua_State *L, int index, struct fp_color *color)
{
    size_t length = 0;
    const char *text = lua_type(L, index) == LUA_TSTRING ? lua_tolstring(L, index, &length) : "";
    return strlen(text) == length && fp_color_parse(text, color);
}

int fp_lua_color(lua_State *L)
{
    static const char *const names[] = {"red", "green", "blue"};
    struct fp_color color = fp_lua_screen(L)->wanted.color;
    if (lua_isnoneornil(L, 2)) {
        fp_lua_push_color(L, color);
        return 1;
    }
    if (!lua_isnoneornil(L, 3)) {
        for (int i = 0; i < FP_COLORS; i++)
            color.parts[i] = (uint8_t)fp_lua_check_int(L, 2 + i, names[i], 0, UINT8_MAX);
    } else if (!to_color(L, 2, &color)) {
        luaL_argerror(L, 2,
                      lua_pushfstring(L, "the color must be three numbers, or %s", fp_color_forms));
    }
    struct fp_screen *screen = fp_lua_screen(L);
    fp_screen_set_color(screen, color);
    return fp_lua_show(L, screen);
}

int fp_lua_parse_color(lua_State *L)
{
    struct fp_color color;
    if (to_color(L, 1, &color))
        fp_lua_push_color(L, color);
    else
        lua_pushnil(L);
    /* Nothing is left of one that a config file took for a comment. */
    if (lua_type(L, 1) == LUA_TSTRING && lua_rawlen(L, 1) == 0)
        lua_pushstring(L, "a name or hex digits (in a config file, quote \"#ff8000\")");
    else
        lua_pushstring(L, fp_color_forms);
    return 2;
}
