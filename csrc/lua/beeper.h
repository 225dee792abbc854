#ifndef FP_LUA_BEEPER_H
#define FP_LUA_BEEPER_H

#include "lua/binding.h"

/* Adds its functions to the module, which is on top. */
void fp_lua_open_beeper(lua_State *L);

#endif
