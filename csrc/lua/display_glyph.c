/* display:glyph(rows, options) */
#include "lua/display.h"
#include "lua/glyph_owners.h"

#include "text/glyph_row.h"

enum { ROWS = 2, OPTIONS = 3 };

static unsigned check_row(lua_State *L, int row)
{
    int dots = -1;
    lua_rawgeti(L, ROWS, row);
    if (lua_type(L, -1) == LUA_TSTRING)
        dots = fp_glyph_row_parse(lua_tostring(L, -1), (size_t)lua_rawlen(L, -1));
    else if (!fp_lua_to_int(L, -1, 0, 0x1F, &dots))
        dots = -1;
    if (dots < 0)
        luaL_argerror(L, ROWS,
                      lua_pushfstring(L,
                                      "row %d must be a number from 0 to 31, or five dots "
                                      "like \".#.#.\", \"0b01010\" or \"0x0A\"",
                                      row));
    lua_pop(L, 1);
    return (unsigned)dots;
}

static fp_shape check_shape(lua_State *L)
{
    luaL_checktype(L, ROWS, LUA_TTABLE);
    size_t count = (size_t)lua_rawlen(L, ROWS);
    luaL_argcheck(L, count == FP_SHAPE_ROWS || count == FP_SHAPE_ROWS - 1, ROWS,
                  "a glyph needs 7 or 8 rows");
    fp_shape shape = 0;
    for (int row = 1; row <= FP_SHAPE_ROWS; row++)
        shape = fp_shape_add_row(shape, (size_t)row <= count ? check_row(L, row) : 0);
    return shape;
}

/* A character that is named alone is never spelt out. */
static bool keep_whole(void *owner, fp_char character)
{
    (void)owner;
    (void)character;
    return true;
}

static fp_char optional_character(lua_State *L, const char *key)
{
    lua_getfield(L, OPTIONS, key);
    size_t length = 0;
    const char *text = lua_isstring(L, -1) ? lua_tolstring(L, -1, &length) : "";
    struct fp_reader reader = fp_reader_start(text, length);
    reader.has_glyph = keep_whole;
    fp_char character = fp_reader_next(&reader);
    if (!lua_isnil(L, -1) && (character < ' ' || fp_reader_next(&reader)))
        luaL_argerror(L, OPTIONS, lua_pushfstring(L, "%s must be a string of one character", key));
    lua_pop(L, 1);
    return character;
}

/* Returns the slot, or -1. */
static int check_options(lua_State *L, struct fp_glyph *glyph)
{
    static const char *const keys[] = {"char", "fallback", "slot", NULL};
    int slot = -1;
    fp_lua_check_keys(L, OPTIONS, keys, "char, fallback or slot");
    glyph->character = optional_character(L, "char");
    glyph->fallback = optional_character(L, "fallback");
    lua_getfield(L, OPTIONS, "slot");
    luaL_argcheck(L, lua_isnil(L, -1) || fp_lua_to_int(L, -1, 0, FP_SLOTS - 1, &slot), OPTIONS,
                  "slot must be a whole number from 0 to 7");
    return slot;
}

static int display_glyph(lua_State *L)
{
    fp_lua_screen(L);
    struct fp_glyph glyph = {.shape = check_shape(L)};
    int slot = lua_isnoneornil(L, OPTIONS) ? -1 : check_options(L, &glyph);
    struct fp_screen *screen = fp_lua_screen(L);
    fp_char character = fp_screen_glyph(screen, glyph, slot);
    fp_lua_sent(L, screen, character && fp_screen_show(screen));
    fp_lua_note_glyph(L, 1, character);
    fp_lua_push_character(L, character);
    return 1;
}

const luaL_Reg fp_lua_glyph_methods[] = {{"glyph", display_glyph}, {0}};
