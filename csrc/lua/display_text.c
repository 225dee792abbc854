/* The display's methods for text and the cursor's place. */
#include "lua/display.h"

#include "screen/edit.h"

#include <limits.h>

static int display_write(lua_State *L)
{
    size_t total = 0;
    for (int arg = 2; arg <= lua_gettop(L); arg++) {
        struct fp_reader part = fp_lua_check_text(L, arg);
        total += (size_t)(part.end - part.at);
        luaL_argcheck(L, total <= FP_MOST_TEXT, arg, "the texts are over 4 MiB; pass fewer");
    }
    fp_lua_screen(L);
    /* An accent or an escape sequence may straddle two arguments. */
    lua_concat(L, lua_gettop(L) - 1);
    struct fp_reader text = fp_lua_check_text(L, 2);
    struct fp_screen *screen = fp_lua_screen(L);
    fp_screen_write(screen, text);
    return fp_lua_show(L, screen);
}

static int display_line(lua_State *L)
{
    static const char *const alignments[] = {"left", "center", "right", NULL};
    int row = fp_lua_check_int(L, 2, "row", 1, fp_screen_geometry(fp_lua_screen(L))->rows);
    struct fp_reader text = fp_lua_check_text(L, 3);
    int align = lua_isnoneornil(L, 4) ? FP_ALIGN_LEFT : fp_lua_find(L, 4, alignments);
    luaL_argcheck(L, align >= 0, 4, "align must be \"left\", \"center\" or \"right\"");
    struct fp_screen *screen = fp_lua_screen(L);
    fp_screen_line(screen, row - 1, text, (enum fp_align)align);
    return fp_lua_show(L, screen);
}

static int display_raw(lua_State *L)
{
    struct fp_reader bytes = fp_lua_check_text(L, 2);
    struct fp_screen *screen = fp_lua_screen(L);
    fp_screen_put_raw(screen, bytes.at, (size_t)(bytes.end - bytes.at));
    return fp_lua_show(L, screen);
}

static int display_clear(lua_State *L)
{
    struct fp_screen *screen = fp_lua_screen(L);
    fp_screen_clear(screen);
    return fp_lua_show(L, screen);
}

static int display_home(lua_State *L)
{
    struct fp_screen *screen = fp_lua_screen(L);
    fp_screen_home(screen);
    return fp_lua_show(L, screen);
}

static int display_move(lua_State *L)
{
    struct fp_screen *screen = fp_lua_screen(L);
    int row = fp_lua_check_int(L, 2, "row", 1, fp_screen_geometry(screen)->rows);
    /* One past the end is what position() gives after a full row. */
    int col = fp_lua_opt_int(L, 3, "col", 1, fp_screen_reach(screen) + 1, 1);
    fp_screen_move(screen, (struct fp_place){row - 1, col - 1});
    return fp_lua_show(L, screen);
}

static int display_position(lua_State *L)
{
    struct fp_place place = fp_screen_position(fp_lua_screen(L));
    lua_pushinteger(L, place.row + 1);
    lua_pushinteger(L, place.col + 1);
    return 2;
}

static int display_shift(lua_State *L)
{
    struct fp_screen *screen = fp_lua_screen(L);
    fp_screen_shift(screen, fp_lua_check_int(L, 2, "steps", -INT_MAX, INT_MAX));
    return fp_lua_show(L, screen);
}

static int display_shift_cursor(lua_State *L)
{
    struct fp_screen *screen = fp_lua_screen(L);
    fp_screen_shift_cursor(screen, fp_lua_check_int(L, 2, "steps", -INT_MAX, INT_MAX));
    return fp_lua_show(L, screen);
}

static int display_text(lua_State *L)
{
    const struct fp_screen *screen = fp_lua_screen(L);
    const struct fp_geometry *geometry = fp_screen_geometry(screen);
    lua_newtable(L);
    for (int row = 0; row < geometry->rows; row++) {
        luaL_Buffer buffer;
        luaL_buffinit(L, &buffer);
        for (int col = 0; col < geometry->cols; col++)
            fp_lua_add_character(&buffer, fp_screen_character(screen, (struct fp_place){row, col}));
        luaL_pushresult(&buffer);
        fp_lua_append(L);
    }
    return 1;
}

const luaL_Reg fp_lua_text_methods[] = {
    {"write", display_write},
    {"line", display_line},
    {"raw", display_raw},
    {"clear", display_clear},
    {"home", display_home},
    {"move", display_move},
    {"position", display_position},
    {"shift", display_shift},
    {"shift_cursor", display_shift_cursor},
    {"text", display_text},
    {0},
};
