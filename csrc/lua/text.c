/* Text measured and cut by cells, with the reader that the display uses. */
#include "lua/binding.h"
#include "lua/cells.h"
#include "lua/glyph_owners.h"

#include <limits.h>

static int text_width(lua_State *L)
{
    struct fp_reader reader = fp_lua_check_measured_text(L);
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
    struct fp_reader reader = fp_lua_check_measured_text(L);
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

static int text_character(lua_State *L)
{
    fp_lua_push_character(L, (fp_char)fp_lua_check_int(L, 1, "the code point", 0, 0x10FFFF));
    return 1;
}

void fp_lua_open_text(lua_State *L)
{
    static const luaL_Reg functions[] = {
        {"width", text_width}, {"slice", text_slice}, {"character", text_character}, {0}};
    fp_lua_make_glyph_owners(L);
    fp_lua_add(L, functions);
    fp_lua_add(L, fp_lua_cell_functions);
}
