/* What the binding's text functions and the display's methods share. */
#ifndef FP_LUA_TEXT_H
#define FP_LUA_TEXT_H

#include "lua/binding.h"

/*
 * Notes that the display at this index has a glyph for the character. While it lives, text is
 * measured and cut with that character in one cell, even if it would else be spelt out.
 */
void fp_lua_note_glyph(lua_State *L, int display, fp_char character);

#endif
