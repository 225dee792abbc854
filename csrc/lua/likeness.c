/* What a display shows, in a form that can be sent to another process. */
#include "lua/likeness.h"

#include "lua/display.h"
#include "screen/likeness.h"

enum { MOST_CELLS = FP_CONTROLLERS * FP_DDRAM, NO_DOTS = '@', FULL_ROW = 0x1F };

static void set_text(lua_State *L, const struct fp_likeness *cells, int count, int cols)
{
    luaL_Buffer buffer;
    luaL_buffinit(L, &buffer);
    for (int i = 0; i < count; i++) {
        fp_lua_add_character(&buffer, cells[i].character);
        if ((i + 1) % cols == 0)
            luaL_addstring(&buffer, "\n");
    }
    luaL_pushresult(&buffer);
    lua_setfield(L, -2, "text");
}

static void set_dots(lua_State *L, const struct fp_likeness *cells, int count)
{
    char dots[MOST_CELLS * FP_SHAPE_ROWS];
    size_t length = 0;
    for (int i = 0; i < count; i++) {
        for (unsigned row = 0; row < FP_SHAPE_ROWS; row++) {
            bool is_cursor = cells[i].underlined && row == FP_SHAPE_ROWS - 1;
            unsigned lit = is_cursor ? FULL_ROW : fp_shape_row(cells[i].dots, row);
            dots[length++] = (char)(NO_DOTS + lit);
        }
        if (cells[i].blinks)
            fp_lua_set_count(L, "blinking", (uint64_t)i + 1);
    }
    lua_pushlstring(L, dots, length);
    lua_setfield(L, -2, "dots");
}

int fp_lua_likeness(lua_State *L)
{
    /* All is read before Lua allocates, which may close the display. */
    const struct fp_screen *screen = fp_lua_screen(L);
    struct fp_geometry geometry = *fp_screen_geometry(screen);
    struct fp_likeness cells[MOST_CELLS];
    int count = geometry.rows * geometry.cols;
    for (int i = 0; i < count; i++)
        cells[i] =
            fp_screen_likeness(screen, (struct fp_place){i / geometry.cols, i % geometry.cols});
    unsigned light = fp_screen_light(screen);
    bool has_color = fp_screen_has_color(screen);
    const char *look = "lcd";
    if (fp_panel_has(&screen->panel, FP_VFD))
        look = "vfd";
    else if (fp_screen_is_oled(screen))
        look = "oled";

    lua_newtable(L);
    fp_lua_set_string(L, "look", look);
    fp_lua_set_count(L, "brightness", light);
    fp_lua_set_bool(L, "has_color", has_color);
    set_text(L, cells, count, geometry.cols);
    set_dots(L, cells, count);
    return 1;
}
