/* Text measured and cut by cells, with the reader that the display uses. */
#include "lua/text.h"

#include "text/unicode.h"
#include "text/wrap.h"

#include <limits.h>
#include <string.h>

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

static void make_glyph_owners(lua_State *L)
{
    lua_newtable(L);
    lua_newtable(L);
    fp_lua_set_string(L, "__mode", "v");
    lua_setmetatable(L, -2);
    lua_setfield(L, LUA_REGISTRYINDEX, GLYPH_OWNERS);
}

static struct fp_reader check_text(lua_State *L)
{
    struct fp_reader reader = fp_lua_check_text(L, 1);
    reader.has_glyph = has_glyph;
    reader.glyph_owner = L;
    return reader;
}

static int text_width(lua_State *L)
{
    struct fp_reader reader = check_text(L);
    unsigned widest = 0;
    while (fp_reader_next(&reader))
        widest = reader.column > widest ? reader.column : widest;
    lua_pushinteger(L, (lua_Integer)widest);
    return 1;
}

/* As in string.sub, a negative place counts from the end. */
static int check_place(lua_State *L, int arg, struct fp_reader text, int absent)
{
    if (lua_isnoneornil(L, arg))
        return absent;
    int place = fp_lua_check_int(L, arg, "the cell", -INT_MAX, INT_MAX);
    return place < 0 ? place + (int)fp_reader_count(text, INT_MAX) + 1 : place;
}

static int text_slice(lua_State *L)
{
    struct fp_reader reader = check_text(L);
    int first = check_place(L, 2, reader, 1);
    int last = check_place(L, 3, reader, INT_MAX);
    luaL_Buffer buffer;
    luaL_buffinit(L, &buffer);
    fp_char character = 0;
    for (int cell = 1; cell <= last && (character = fp_reader_next_in_line(&reader)); cell++)
        if (cell >= first)
            fp_lua_add_character(&buffer, character);
    luaL_pushresult(&buffer);
    return 1;
}

/* Four bytes a cell, so that Lua's own string functions can cut and join cells. */
static int text_pack(lua_State *L)
{
    struct fp_reader reader = check_text(L);
    fp_char (*next)(struct fp_reader *) =
        lua_toboolean(L, 2) ? fp_reader_next : fp_reader_next_in_line;
    int room = fp_lua_opt_int(L, 3, "most", 0, INT_MAX, INT_MAX);
    luaL_Buffer buffer;
    luaL_buffinit(L, &buffer);
    for (fp_char character; room-- > 0 && (character = next(&reader));) {
        fp_text_cell cell = character | reader.flags;
        luaL_addlstring(&buffer, (const char *)&cell, sizeof cell);
    }
    luaL_pushresult(&buffer);
    return 1;
}

static int text_unpack(lua_State *L)
{
    size_t length = 0;
    const char *packed = luaL_checklstring(L, 1, &length);
    luaL_Buffer buffer;
    luaL_buffinit(L, &buffer);
    fp_text_cell cell = 0;
    for (size_t at = 0; at + sizeof cell <= length; at += sizeof cell) {
        memcpy(&cell, packed + at, sizeof cell);
        fp_lua_add_character(&buffer, fp_text_character(cell));
    }
    luaL_pushresult(&buffer);
    return 1;
}

/* Pushes a copy of the packed cells at arg, which is aligned and may be changed. */
static fp_text_cell *copy_cells(lua_State *L, int arg, size_t *count)
{
    size_t length = 0;
    const char *packed = luaL_checklstring(L, arg, &length);
    *count = length / sizeof(fp_text_cell);
    return memcpy(lua_newuserdata(L, length), packed, length);
}

static void push_cells(lua_State *L, const fp_text_cell *cells, size_t count)
{
    lua_pushlstring(L, (const char *)cells, count * sizeof *cells);
}

static void push_line(lua_State *L, const fp_text_cell *cells, struct fp_wrapped_line line)
{
    push_cells(L, cells, line.length);
    if (!line.hyphenated)
        return;
    fp_text_cell last = cells[line.length - 1];
    fp_text_cell hyphen = last - fp_text_character(last) + '-';
    push_cells(L, &hyphen, 1);
    lua_concat(L, 2);
}

static int text_wrap(lua_State *L)
{
    size_t width = (size_t)fp_lua_check_int(L, 2, "width", 1, INT_MAX);
    int most = fp_lua_opt_int(L, 3, "most", 0, INT_MAX, INT_MAX);
    size_t count = 0;
    const fp_text_cell *cells = copy_cells(L, 1, &count);
    lua_newtable(L);
    size_t first = 0;
    for (int lines = 0; first < count && lines < most; lines++) {
        struct fp_wrapped_line line = fp_wrap_line(cells + first, count - first, width);
        push_line(L, cells + first, line);
        lua_rawseti(L, -2, lines + 1);
        first += line.next;
    }
    return 1;
}

static int text_character(lua_State *L)
{
    fp_lua_push_character(L, (fp_char)fp_lua_check_int(L, 1, "the code point", 0, 0x10FFFF));
    return 1;
}

void fp_lua_open_text(lua_State *L)
{
    static const luaL_Reg functions[] = {{"width", text_width},
                                         {"slice", text_slice},
                                         {"pack", text_pack},
                                         {"unpack", text_unpack},
                                         {"wrap", text_wrap},
                                         {"character", text_character},
                                         {0}};
    make_glyph_owners(L);
    fp_lua_add(L, functions);
}
