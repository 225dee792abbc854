/* The display object. It is always the first argument. */
#ifndef FP_LUA_DISPLAY_H
#define FP_LUA_DISPLAY_H

#include "lua/binding.h"
#include "screen/glyph.h"
#include "screen/show.h"

#define FP_LUA_DISPLAY "frontpanel.display"

/* The user value holds the public fields, and these. */
enum { FP_LUA_WATCHER = 1, FP_LUA_SIMULATED_PANEL };

/*
 * Raises if the display is closed. Anything that allocates may run a finalizer that closes it,
 * so a method changes the screen only after this, and before it allocates again.
 */
struct fp_screen *fp_lua_screen(lua_State *L);
/* Raises the screen's error unless ok; else tells a watching view, outside a frame. */
void fp_lua_sent(lua_State *L, struct fp_screen *screen, bool ok);
/* Shows what is wanted, and returns the display. */
int fp_lua_show(lua_State *L, struct fp_screen *screen);

/* core.dim and core.restate_modes */
int fp_lua_dim(lua_State *L);
int fp_lua_restate_modes(lua_State *L);

extern const luaL_Reg fp_lua_text_methods[], fp_lua_mode_methods[], fp_lua_glyph_methods[],
    fp_lua_direct_methods[];

#endif
