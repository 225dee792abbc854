/*
 * Reads the table that describes a display, which frontpanel/options/description.lua has checked.
 * It is always the first argument.
 */
#ifndef FP_LUA_DESCRIPTION_H
#define FP_LUA_DESCRIPTION_H

#include "display/display.h"
#include "lua/binding.h"

#define FP_LUA_SIM "frontpanel.simulated_panel"

enum { FP_DESCRIPTION = 1 };

struct fp_geometry fp_lua_geometry(lua_State *L);
struct fp_screen_config fp_lua_screen_config(lua_State *L);
/* The pin, { path =, offset = }, on top. */
struct fp_gpio_pin fp_lua_pin(lua_State *L);
void fp_lua_ports(lua_State *L, struct fp_display_ports *ports);

#endif
