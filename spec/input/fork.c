/* The Lua module `fork`, which is that one function. fork_spec.lua builds it. */
#include <lua.h>
#include <unistd.h>

static int call_fork(lua_State *L)
{
    lua_pushinteger(L, fork());
    return 1;
}

int luaopen_fork(lua_State *L)
{
    lua_pushcfunction(L, call_fork);
    return 1;
}
