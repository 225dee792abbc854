#ifndef FP_LUA_LIKENESS_H
#define FP_LUA_LIKENESS_H

#include "lua/binding.h"

/* core.likeness */
int fp_lua_likeness(lua_State *L);

#endif
