/*
 * A character that would be spelt out stays one cell while any display has a glyph for it. Text is
 * measured and cut without a display, so the Lua state remembers those.
 */
#ifndef FP_LUA_GLYPH_OWNERS_H
#define FP_LUA_GLYPH_OWNERS_H

#include "lua/binding.h"

void fp_lua_make_glyph_owners(lua_State *L);
/* Notes that the display at this index has a glyph for the character. */
void fp_lua_note_glyph(lua_State *L, int display, fp_char character);
/* The first argument, to be read with those glyphs in mind. */
struct fp_reader fp_lua_check_measured_text(lua_State *L);

#endif
