/*
 * Reads the table that describes a display, which frontpanel/options/description.lua has checked.
 * It is always the first argument.
 */
#ifndef FP_LUA_DESCRIPTION_H
#define FP_LUA_DESCRIPTION_H

#include "lua/binding.h"
#include "port/gpio.h"
#include "screen/screen.h"

enum { FP_DESCRIPTION = 1 };

struct fp_geometry fp_lua_geometry(lua_State *L);
struct fp_screen_config fp_lua_screen_config(lua_State *L);
/* The pin, { path =, offset = }, on top. */
struct fp_gpio_pin fp_lua_pin(lua_State *L);
void fp_lua_pins(lua_State *L, struct fp_gpio_pin pins[FP_SIGNALS]);

#endif
