/* The GPIO chips and their lines. */
#include "lua/binding.h"

#include "port/gpio.h"

#include <stdlib.h>

static void push_lines(lua_State *L, const struct fp_gpio_chip *chip)
{
    lua_createtable(L, (int)chip->line_count, 0);
    for (unsigned i = 0; i < chip->line_count; i++) {
        lua_newtable(L);
        fp_lua_set_string(L, "name", chip->lines[i].name);
        if (chip->lines[i].used)
            fp_lua_set_string(L, "holder", chip->lines[i].holder);
        fp_lua_append(L);
    }
}

static int describe_chip(lua_State *L)
{
    const char *path = luaL_checkstring(L, 1);
    struct fp_lua_box *box = fp_lua_box_new(L, free);
    const struct fp_gpio_chip *chip = box->content = fp_gpio_describe(path);
    if (!chip)
        return fp_lua_refuse_errno(L);
    lua_newtable(L);
    fp_lua_set_string(L, "name", chip->name);
    fp_lua_set_string(L, "label", chip->label);
    push_lines(L, chip);
    lua_setfield(L, -2, "lines");
    fp_lua_box_empty(box);
    return 1;
}

void fp_lua_open_gpio_chips(lua_State *L)
{
    static const luaL_Reg functions[] = {{"describe_chip", describe_chip}, {0}};
    fp_lua_add(L, functions);
}
