/* The addresses of the network interfaces. */
#include "lua/binding.h"

#include "os/addresses.h"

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

void fp_lua_open_addresses(lua_State *L)
{
    static const luaL_Reg functions[] = {{"addresses", addresses}, {0}};
    fp_lua_add(L, functions);
}
