#include "lua/glyph_owners.h"

#include "text/unicode.h"

/* In the registry: a weak table of displays, by the spelt character that each has a glyph for. */
#define GLYPH_OWNERS "frontpanel.glyph_owners"

void fp_lua_note_glyph(lua_State *L, int display, fp_char character)
{
    if (!fp_unicode_spelling(character))
        return;
    lua_getfield(L, LUA_REGISTRYINDEX, GLYPH_OWNERS);
    lua_pushvalue(L, display);
    lua_rawseti(L, -2, (int)character);
    lua_pop(L, 1);
}

static bool has_glyph(void *state, fp_char character)
{
    lua_State *L = state;
    lua_getfield(L, LUA_REGISTRYINDEX, GLYPH_OWNERS);
    lua_rawgeti(L, -1, (int)character);
    bool found = !lua_isnil(L, -1);
    lua_pop(L, 2);
    return found;
}

void fp_lua_make_glyph_owners(lua_State *L)
{
    lua_newtable(L);
    lua_newtable(L);
    fp_lua_set_string(L, "__mode", "v");
    lua_setmetatable(L, -2);
    lua_setfield(L, LUA_REGISTRYINDEX, GLYPH_OWNERS);
}

struct fp_reader fp_lua_check_measured_text(lua_State *L)
{
    struct fp_reader reader = fp_lua_check_text(L, 1);
    reader.has_glyph = has_glyph;
    reader.glyph_owner = L;
    return reader;
}
