/*
 * A panel is one or two controllers on a bus. Bytes are queued for each, and its mirror follows
 * at once; a commit sends to whichever controller is free. Failures are left in the port's error.
 */
#ifndef FP_PANEL_PANEL_H
#define FP_PANEL_PANEL_H

#include "bus/bus.h"
#include "panel/color.h"
#include "panel/geometry.h"
#include "panel/mirror.h"
#include "panel/models.h"
#include "port/dimmer.h"

struct fp_panel_config {
    const struct fp_model *model;
    struct fp_geometry geometry;
    struct fp_wiring wiring;
    uint16_t exec_us, clear_us;
    bool readable;
};

struct fp_queue {
    struct fp_transfer transfers[192];
    unsigned length;
};

struct fp_panel {
    struct fp_panel_config config;
    struct fp_bus bus;
    struct fp_dimmer *dimmers[FP_LAMPS]; /* or NULL */
    struct fp_mirror mirrors[FP_CONTROLLERS];
    struct fp_queue queues[FP_CONTROLLERS];
    bool polls;               /* the busy flag is read in place of waiting */
    bool stayed_busy;         /* and that is why the last commit failed */
    bool tall_font;           /* 5x10 dots */
    uint8_t dimming;          /* a VFD's level: 0 is the brightest, 3 the dimmest */
    uint8_t oled_font;        /* the font bits of its function set */
    uint32_t lamps[FP_LAMPS]; /* their levels */
    bool lamps_known;
    uint8_t lamp_address; /* where the lamp's chip was found, or 0 */
    uint8_t drive; /* a Sitronix's contrast, or a US2066's brightness, as its register has it */
    bool is_set_up;
    uint64_t bytes;
};

/* NOLINTBEGIN(bugprone-macro-parentheses): it declares `name` */
#define FP_EACH_CONTROLLER(name, panel)                                                            \
    for (unsigned name = 0; (name) < (unsigned)(panel)->config.geometry.controllers; (name)++)
/* NOLINTEND(bugprone-macro-parentheses) */

/* panel.c: sending */
/* What it has taken must be released, unless it fails. */
bool fp_panel_init(struct fp_panel *panel, const struct fp_panel_config *config,
                   struct fp_port *port, struct fp_dimmer *const dimmers[FP_LAMPS]);
void fp_panel_release(struct fp_panel *panel);
bool fp_panel_has(const struct fp_panel *panel, enum fp_quirk quirk);
bool fp_panel_failed(const struct fp_panel *panel);
/* The function set that the panel should have. */
uint8_t fp_panel_function_byte(const struct fp_panel *panel);
/* Queues a transfer that the mirror is not to follow. */
void fp_panel_queue(struct fp_panel *panel, unsigned controller, struct fp_transfer transfer);
void fp_panel_instruction(struct fp_panel *panel, unsigned controller, unsigned byte);
void fp_panel_data(struct fp_panel *panel, unsigned controller, uint8_t byte);
/* These two queue nothing if the controller is there already. */
void fp_panel_seek(struct fp_panel *panel, unsigned controller, bool cgram, unsigned index);
void fp_panel_entry(struct fp_panel *panel, unsigned controller, unsigned flags);
void fp_panel_commit(struct fp_panel *panel);
/* Returns when the controller is free. */
void fp_panel_await(struct fp_panel *panel, unsigned controller);

/* reset.c: the instructions that need care */
enum fp_start {
    FP_COLD,  /* as at power-on */
    FP_WARM,  /* by the sheets' instructions, with shorter waits */
    FP_BRISK, /* with one more instruction, which saves a long wait */
};
/* Regains the bus's width and phase from any state, and doubts all else. */
void fp_panel_resync(struct fp_panel *panel, enum fp_start start);
/* Doubts what no read can check: the modes, the shift and the lamp. */
void fp_panel_doubt_modes(struct fp_panel *panel);
/* Before the first byte. An OLED holds several ROMs; other panels take no notice. */
void fp_panel_choose_rom(struct fp_panel *panel, const char *rom);
void fp_panel_function(struct fp_panel *panel, unsigned controller);
void fp_panel_home(struct fp_panel *panel, unsigned controller);
void fp_panel_clear(struct fp_panel *panel, unsigned controller);

/* extended.c: controllers with further instructions */
/* Queues all their settings, from any state, and none that blanks a sound panel. */
void fp_panel_set_up(struct fp_panel *panel, bool cold);
/* Before the set-up, it only takes note. */
void fp_panel_set_drive(struct fp_panel *panel, unsigned drive);

/* lamp_chip.c: a colour lamp's own I2C chip */
/* Brings it to `lamps`. `before` is what it has, or NULL if that is in doubt. */
void fp_panel_set_lamp_chip(struct fp_panel *panel, const uint32_t before[FP_LAMPS]);

/* light.c: brightness, colour and contrast */
/* The percentage nearest to this that the hardware has. Only 0 gives 0. */
unsigned fp_panel_nearest_brightness(const struct fp_panel *panel, double percent);
/* White, where there is no colour lamp. */
struct fp_color fp_panel_nearest_color(const struct fp_panel *panel, struct fp_color color);
/* Before the first byte: notes the light, so that opening does not flash. */
void fp_panel_prepare_light(struct fp_panel *panel, unsigned percent, struct fp_color color);
/* Sets VFD dimming and the lamp. Returns false if the dark needs the display switched off. */
bool fp_panel_light(struct fp_panel *panel, unsigned percent, struct fp_color color,
                    bool backlight);

/* 50, where it cannot be set. */
unsigned fp_panel_nearest_contrast(const struct fp_panel *panel, double percent);
void fp_panel_contrast(struct fp_panel *panel, unsigned percent);

/* readback.c: needs config.readable */
/* The busy flag and address, as the controller gives them. */
uint8_t fp_panel_status(struct fp_panel *panel, unsigned controller);
void fp_panel_read(struct fp_panel *panel, unsigned controller, bool cgram, unsigned index,
                   uint8_t *bytes, unsigned count);
bool fp_panel_matches_mirrors(struct fp_panel *panel);
/* Masks of the data lines that never read low, and never high. It overwrites the panel's memory. */
void fp_panel_find_stuck(struct fp_panel *panel, uint8_t *high, uint8_t *low);

#endif
