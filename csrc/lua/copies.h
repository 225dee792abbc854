#ifndef FP_LUA_COPIES_H
#define FP_LUA_COPIES_H

#include "lua/binding.h"

extern const luaL_Reg fp_lua_copy_functions[];

#endif
