/* What this machine has: GPIO chips and network addresses. */
#include "lua/binding.h"

#include "os/addresses.h"
#include "port/gpio.h"

#include <stdlib.h>

static void push_lines(lua_State *L, const struct fp_gpio_chip *chip)
{
    lua_createtable(L, (int)chip->line_count, 0);
    for (unsigned i = 0; i < chip->line_count; i++) {
        lua_newtable(L);
        fp_lua_set_string(L, "name", chip->lines[i].name);
        fp_lua_set_string(L, "holder", chip->lines[i].holder);
        fp_lua_set_bool(L, "used", chip->lines[i].used);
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

static void release_addresses(void *list)
{
    fp_addresses_close(list);
}

static int addresses(lua_State *L)
{
    struct fp_lua_box *box = fp_lua_box_new(L, release_addresses);
    box->content = fp_addresses_open();
    const struct fp_addresses *rest = box->content;
    lua_newtable(L);
    for (struct fp_address address; fp_addresses_next(&rest, &address);) {
        lua_newtable(L);
        fp_lua_set_string(L, "interface", address.interface);
        fp_lua_set_string(L, "address", address.text);
        fp_lua_append(L);
    }
    fp_lua_box_empty(box);
    return 1;
}

void fp_lua_open_machine(lua_State *L)
{
    static const luaL_Reg functions[] = {
        {"describe_chip", describe_chip}, {"addresses", addresses}, {0}};
    fp_lua_add(L, functions);
}
