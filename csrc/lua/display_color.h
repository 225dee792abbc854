/* Colours, as the binding takes and gives them. */
#ifndef FP_LUA_DISPLAY_COLOR_H
#define FP_LUA_DISPLAY_COLOR_H

#include "lua/binding.h"
#include "panel/color.h"

/* As "#rrggbb". */
void fp_lua_push_color(lua_State *L, struct fp_color color);
/* display:color and core.parse_color */
int fp_lua_color(lua_State *L);
int fp_lua_parse_color(lua_State *L);

#endif
