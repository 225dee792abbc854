#include "display/display.h"

#include "bus/buses.h"
#include "port/i2c.h"
#include "port/lines.h"
#include "port/trace.h"
#include "screen/memory.h"
#include "sim/port.h"

static struct fp_port *open_port(const struct fp_display_ports *ports,
                                 const struct fp_screen_config *config, struct fp_error *error)
{
    uint32_t idle = fp_bus_idle_levels(&config->panel.wiring, config->brightness > 0);
    if (ports->sim)
        return fp_sim_port_open(ports->sim, idle, error);
    if (fp_bus_driver_of(config->panel.wiring.bus)->port == FP_ON_I2C)
        return fp_i2c_open(ports->i2c ? ports->i2c : "", ports->address, error);
    return fp_lines_open(ports->pins, idle, config->panel.readable, error);
}

static struct fp_dimmer *open_dimmer(const struct fp_display_ports *ports, struct fp_error *error)
{
    if (ports->sim)
        return fp_sim_dimmer_open(ports->sim, error);
    return fp_dimmer_open(ports->dimmer, error);
}

/* Sends nothing. After a failure it may hold some of the ports. */
static bool acquire(struct fp_display *display, const struct fp_screen_config *config,
                    const struct fp_display_ports *ports)
{
    struct fp_error *error = &display->error;
    display->port = open_port(ports, config, error);
    if (display->port && ports->dimmer)
        display->dimmer = open_dimmer(ports, error);
    if (!error->code && ports->trace)
        display->port = fp_trace_open(display->port, ports->trace, &config->panel.wiring);
    if (error->code)
        return false;
    display->open = fp_screen_init(&display->screen, config, display->port, display->dimmer);
    return display->open;
}

void fp_display_close(struct fp_display *display)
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

/* Closing tries the lines once more, which must not replace the cause. */
static bool give_up(struct fp_display *display)
{
    struct fp_error cause = display->error;
    fp_display_close(display);
    display->error = cause;
    return false;
}

bool fp_display_open(struct fp_display *display, const struct fp_screen_config *config,
                     const struct fp_display_ports *ports, const uint8_t *memory,
                     size_t memory_size)
{
    if (!acquire(display, config, ports))
        return give_up(display);
    if (memory_size == FP_SCREEN_MEMORY)
        fp_screen_assume_memory(&display->screen, memory);
    if (!fp_screen_start(&display->screen, config->keep))
        return give_up(display);
    return true;
}

bool fp_display_find_stuck(struct fp_display *display, const struct fp_screen_config *config,
                           const struct fp_display_ports *ports, uint8_t *high, uint8_t *low)
{
    if (acquire(display, config, ports))
        fp_panel_find_stuck(&display->screen.panel, high, low);
    if (display->error.code)
        return give_up(display);
    fp_display_close(display);
    return true;
}
