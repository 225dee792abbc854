/* Text packed as four bytes a cell, so that Lua's own string functions can cut and join cells. */
#ifndef FP_LUA_CELLS_H
#define FP_LUA_CELLS_H

#include "lua/binding.h"

extern const luaL_Reg fp_lua_cell_functions[];

#endif
