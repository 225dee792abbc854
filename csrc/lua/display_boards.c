#include "lua/display_boards.h"

#include "lua/display.h"
#include "port/i2c_call.h"
#include "screen/buttons.h"

#include <errno.h>

static int core_read_buttons(lua_State *L)
{
    unsigned pins = 0;
    if (!fp_screen_read_buttons(fp_lua_screen(L), &pins))
        return 0;
    lua_pushinteger(L, (lua_Integer)pins);
    return 1;
}

static int core_i2c_model(lua_State *L)
{
    const struct fp_model *model = fp_model_find(luaL_optstring(L, 1, ""));
    if (!model || !model->address)
        return 0;
    lua_newtable(L);
    fp_lua_set_count(L, "address", model->address);
    fp_lua_set_count(L, "glyphs", FP_SLOTS - (unsigned)model->missing_slots);
    fp_lua_set_bool(L, "lamp_chip", model->quirks & FP_LAMP_CHIP);
    return 1;
}

/* The table is made anew for each call, so a program that has opened its display keeps none. */
static int core_buses(lua_State *L)
{
    lua_newtable(L);
    for (unsigned kind = 0; fp_bus_names[kind]; kind++) {
        const struct fp_bus_options *options = &fp_bus_options[kind];
        lua_newtable(L);
        fp_lua_set_string(L, "marks", options->marks ? options->marks : "");
        fp_lua_set_string(L, "needs", options->needs);
        if (options->reads)
            fp_lua_set_string(L, "reads", options->reads);
        if (options->pins) {
            fp_lua_set_count(L, "pins", options->pins);
            fp_lua_set_count(L, "address", options->address);
        }
        lua_setfield(L, -2, fp_bus_names[kind]);
    }
    return 1;
}

static int core_i2c_call(lua_State *L)
{
    const char *path = luaL_checkstring(L, 1);
    unsigned address = (unsigned)fp_lua_check_int(L, 2, "address", 0x08, 0x77);
    const char *outcome = "answers";
    if (!fp_i2c_call(path, address, lua_toboolean(L, 3))) {
        if (errno == ENXIO)
            outcome = "silent";
        else if (errno == EBUSY)
            outcome = "held";
        else if (errno == EOPNOTSUPP || errno == EINVAL)
            outcome = "unable";
        else
            return fp_lua_refuse_errno(L);
    }
    lua_pushstring(L, outcome);
    return 1;
}

void fp_lua_open_boards(lua_State *L)
{
    static const luaL_Reg functions[] = {
        {"buses", core_buses},
        {"i2c_call", core_i2c_call},
        {"i2c_model", core_i2c_model},
        {"read_buttons", core_read_buttons},
        {0},
    };
    fp_lua_add(L, functions);
}
