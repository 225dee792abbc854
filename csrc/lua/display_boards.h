/* What Lua asks about buses and boards. */
#ifndef FP_LUA_DISPLAY_BOARDS_H
#define FP_LUA_DISPLAY_BOARDS_H

#include "lua/binding.h"

/* Adds to the module, which is on top. */
void fp_lua_open_boards(lua_State *L);

#endif
