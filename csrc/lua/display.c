/* A display's life: opening, frames, fields and closing. */
#include "lua/display.h"

#include "bus/buses.h"
#include "lua/description.h"
#include "port/i2c.h"
#include "port/lines.h"
#include "port/trace.h"
#include "screen/frame.h"
#include "screen/memory.h"
#include "sim/port.h"

#include <string.h>

#define DISPLAY "frontpanel.display"

/* The user value holds the public fields, and these. */
enum { WATCHER = 1, SIMULATED_PANEL };

struct fp_screen *fp_lua_screen(lua_State *L)
{
    struct fp_lua_display *display = luaL_checkudata(L, 1, DISPLAY);
    if (!display->open)
        luaL_error(L, "the display is closed; open it again with frontpanel.open");
    display->error.code = 0;
    return &display->screen;
}

void fp_lua_sent(lua_State *L, struct fp_screen *screen, bool ok)
{
    if (!ok)
        luaL_error(L, "%s", fp_screen_error(screen)->message);
    if (screen->frame)
        return;
    int top = lua_gettop(L);
    lua_getuservalue(L, 1);
    lua_rawgeti(L, -1, WATCHER);
    if (lua_isfunction(L, -1))
        lua_call(L, 0, 0);
    lua_settop(L, top);
}

int fp_lua_show(lua_State *L, struct fp_screen *screen)
{
    fp_lua_sent(L, screen, fp_screen_show(screen));
    lua_settop(L, 1);
    return 1;
}

static void release(struct fp_lua_display *display)
{
    if (display->open)
        fp_screen_end(&display->screen);
    fp_port_close(display->port);
    if (display->dimmer)
        display->dimmer->close(display->dimmer);
    display->open = false;
    display->port = NULL;
    display->dimmer = NULL;
}

static int display_close(lua_State *L)
{
    release(luaL_checkudata(L, 1, DISPLAY));
    lua_settop(L, 1);
    return 1;
}

static int raise_from_frame(lua_State *L)
{
    if (lua_type(L, -1) == LUA_TSTRING && strstr(lua_tostring(L, -1), "attempt to yield across"))
        return luaL_error(L, "a frame cannot yield, so nothing was sent; yield between frames");
    return lua_error(L);
}

static int display_frame(lua_State *L)
{
    luaL_checktype(L, 2, LUA_TFUNCTION);
    lua_settop(L, 2);
    struct fp_screen *screen = fp_lua_screen(L);
    const struct fp_lua_display *display = lua_touserdata(L, 1);
    fp_lua_sent(L, screen, fp_screen_begin_frame(screen));
    lua_pushvalue(L, 1);
    bool failed = lua_pcall(L, 1, 0, 0) != 0;
    if (display->open)
        fp_screen_end_frame(screen, failed);
    return failed ? raise_from_frame(L) : fp_lua_show(L, fp_lua_screen(L));
}

static int display_index(lua_State *L)
{
    luaL_checkudata(L, 1, DISPLAY);
    lua_pushvalue(L, 2);
    lua_rawget(L, lua_upvalueindex(1));
    if (lua_isnil(L, -1) && lua_type(L, 2) == LUA_TSTRING) {
        lua_getuservalue(L, 1);
        lua_pushvalue(L, 2);
        lua_rawget(L, -2);
    }
    return 1;
}

/* Where the lines and the lamp are. */
struct ports {
    struct fp_sim *sim;
    struct fp_gpio_pin pins[FP_SIGNALS];
    const char *i2c, *dimmer, *trace;
    unsigned address;
};

static void read_ports(lua_State *L, struct ports *ports)
{
    lua_getfield(L, FP_DESCRIPTION, "panel");
    ports->sim = lua_isnil(L, -1) ? NULL : luaL_checkudata(L, -1, FP_LUA_SIM);
    lua_pop(L, 1);
    fp_lua_pins(L, ports->pins);
    ports->i2c = fp_lua_get_string(L, FP_DESCRIPTION, "i2c");
    ports->dimmer = fp_lua_get_string(L, FP_DESCRIPTION, "dimmer");
    ports->trace = fp_lua_get_string(L, FP_DESCRIPTION, "trace");
    ports->address = (unsigned)fp_lua_get_int(L, FP_DESCRIPTION, "address", 0, 0x7F);
}

static struct fp_port *open_port(const struct ports *ports, const struct fp_screen_config *config,
                                 struct fp_error *error)
{
    uint32_t idle = fp_bus_idle_levels(&config->panel.wiring, config->brightness > 0);
    if (ports->sim)
        return fp_sim_port_open(ports->sim, idle, error);
    if (fp_bus_driver_of(config->panel.wiring.bus)->port == FP_ON_I2C)
        return fp_i2c_open(ports->i2c ? ports->i2c : "", ports->address, error);
    return fp_lines_open(ports->pins, idle, config->panel.readable, error);
}

static void acquire(struct fp_lua_display *display, const struct ports *ports,
                    const struct fp_screen_config *config)
{
    struct fp_error *error = &display->error;
    display->port = open_port(ports, config, error);
    if (display->port && ports->dimmer)
        display->dimmer = ports->sim ? fp_sim_dimmer_open(ports->sim, error)
                                     : fp_dimmer_open(ports->dimmer, error);
    if (!error->code && ports->trace)
        display->port = fp_trace_open(display->port, ports->trace, &config->panel.wiring);
    display->open =
        !error->code && fp_screen_init(&display->screen, config, display->port, display->dimmer);
}

/* Pushes a display that has its port, unless it is closed, and has sent nothing. */
static struct fp_lua_display *push_display(lua_State *L)
{
    struct ports ports;
    struct fp_screen_config config = fp_lua_screen_config(L);
    read_ports(L, &ports);
    struct fp_lua_display *display = fp_lua_new(L, DISPLAY, sizeof *display);
    lua_getfield(L, FP_DESCRIPTION, "fields");
    luaL_checktype(L, -1, LUA_TTABLE);
    lua_getfield(L, FP_DESCRIPTION, "watcher");
    lua_rawseti(L, -2, WATCHER);
    lua_getfield(L, FP_DESCRIPTION, "panel");
    lua_rawseti(L, -2, SIMULATED_PANEL);
    lua_setuservalue(L, -2);
    acquire(display, &ports, &config);
    return display;
}

static int close_and_refuse(lua_State *L, struct fp_lua_display *display)
{
    struct fp_error cause = display->error;
    release(display);
    return fp_lua_refuse(L, &cause);
}

static int core_open(lua_State *L)
{
    size_t length = 0;
    const char *memory = luaL_optlstring(L, 2, "", &length);
    bool keep = fp_lua_get_bool(L, FP_DESCRIPTION, "keep");
    struct fp_lua_display *display = push_display(L);
    if (display->open && length == FP_SCREEN_MEMORY)
        fp_screen_assume_memory(&display->screen, (const uint8_t *)memory);
    if (!display->open || !fp_screen_start(&display->screen, keep))
        return close_and_refuse(L, display);
    return 1;
}

static int core_memory(lua_State *L)
{
    uint8_t memory[FP_SCREEN_MEMORY];
    fp_screen_copy_memory(fp_lua_screen(L), memory);
    lua_pushlstring(L, (const char *)memory, sizeof memory);
    return 1;
}

static int core_find_stuck(lua_State *L)
{
    uint8_t high = 0;
    uint8_t low = 0;
    luaL_argcheck(L, fp_lua_screen_config(L).panel.readable, FP_DESCRIPTION, "not readable");
    struct fp_lua_display *display = push_display(L);
    if (display->open)
        fp_panel_find_stuck(&display->screen.panel, &high, &low);
    if (display->error.code)
        return close_and_refuse(L, display);
    release(display);
    lua_pushinteger(L, high);
    lua_pushinteger(L, low);
    return 2;
}

static int core_is_open(lua_State *L)
{
    lua_pushboolean(L, ((struct fp_lua_display *)luaL_checkudata(L, 1, DISPLAY))->open);
    return 1;
}

static int core_fits(lua_State *L)
{
    struct fp_geometry geometry = fp_lua_geometry(L);
    lua_pushboolean(L, fp_geometry_fits(&geometry));
    return 1;
}

void fp_lua_open_display(lua_State *L)
{
    static const luaL_Reg life[] = {{"close", display_close}, {"frame", display_frame}, {0}};
    static const luaL_Reg functions[] = {
        {"open", core_open},       {"memory", core_memory}, {"find_stuck", core_find_stuck},
        {"is_open", core_is_open}, {"fits", core_fits},     {0}};
    fp_lua_add(L, functions);
    fp_lua_class(L, DISPLAY, life, display_close);
    luaL_getmetatable(L, DISPLAY);
    lua_getfield(L, -1, "__index");
    fp_lua_add(L, fp_lua_text_methods);
    fp_lua_add(L, fp_lua_mode_methods);
    fp_lua_add(L, fp_lua_glyph_methods);
    fp_lua_add(L, fp_lua_direct_methods);
    lua_pushcclosure(L, display_index, 1);
    lua_setfield(L, -2, "__index");
    lua_pop(L, 1);
}
