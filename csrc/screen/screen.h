/*
 * The screen keeps what the program wants to see, as characters. fp_screen_show sends the
 * cheapest bytes between that and what the panel holds. Rows and columns count from 0.
 */
#ifndef FP_SCREEN_SCREEN_H
#define FP_SCREEN_SCREEN_H

#include "panel/panel.h"
#include "text/pool.h"
#include "text/reader.h"

enum fp_align { FP_ALIGN_LEFT, FP_ALIGN_CENTER, FP_ALIGN_RIGHT };

/* All that a frame which fails must give back. */
struct fp_wanted {
    fp_char cells[FP_CONTROLLERS * FP_DDRAM];
    struct fp_palette palette;
    /* Its column may be one past either end of a row, and its row one past the last. */
    struct fp_place cursor;
    int shift;
    unsigned cursor_look; /* FP_CONTROL_CURSOR and FP_CONTROL_BLINK */
    unsigned entry;       /* FP_ENTRY_FORWARD and FP_ENTRY_SCROLL */
    unsigned brightness;
    bool visible, backlight;
};

struct fp_screen_config {
    struct fp_panel_config panel;
    const struct fp_rom *rom;
    double brightness;
    bool wrap, keep;
};

struct fp_frame;

struct fp_screen {
    struct fp_panel panel;
    struct fp_charset charset;
    struct fp_wanted wanted;
    struct fp_pool pools[FP_CONTROLLERS];
    struct fp_frame *frame; /* the innermost that is open, or NULL */
    bool wrap;
    bool lost;         /* the panel's state is unknown: repair before anything else */
    bool just_cleared; /* so the Clear instruction may be the cheapest way */
    bool by_hand;      /* the last bytes came from command or data */
    bool dimming_next; /* and were a function set that a brightness byte follows */
    bool upset;        /* and may have done what the mirrors cannot follow */
    uint64_t repairs;
};

/* Functions that return false leave the cause in the port's error. */

/* screen.c: life and frames */
/* The port and the dimmer stay the caller's. Nothing is sent yet. */
void fp_screen_init(struct fp_screen *screen, const struct fp_screen_config *config,
                    struct fp_port *port, struct fp_dimmer *dimmer);
bool fp_screen_start(struct fp_screen *screen, bool keep);
/* Leaves the lines at rest and the text on the glass. */
void fp_screen_end(struct fp_screen *screen);
bool fp_screen_begin_frame(struct fp_screen *screen);
void fp_screen_end_frame(struct fp_screen *screen, bool undo);
/* slot is -1 for none. Returns the glyph's character, or 0. */
fp_char fp_screen_glyph(struct fp_screen *screen, struct fp_glyph glyph, int slot);

/* edit.c: these change only what is wanted */
void fp_screen_put(struct fp_screen *screen, fp_char cell);
void fp_screen_write(struct fp_screen *screen, struct fp_reader text);
void fp_screen_line(struct fp_screen *screen, int row, struct fp_reader text, enum fp_align align);
void fp_screen_home(struct fp_screen *screen);
void fp_screen_clear(struct fp_screen *screen);
void fp_screen_shift(struct fp_screen *screen, int steps);
void fp_screen_shift_cursor(struct fp_screen *screen, int steps);
/* How many columns of a row the cursor can reach. */
int fp_screen_reach(const struct fp_screen *screen);
/* Where the next character lands; one past the last row's end if nowhere. */
struct fp_place fp_screen_position(const struct fp_screen *screen);
/* The cell that the panel's own cursor stands on. */
int fp_screen_cursor_cell(const struct fp_screen *screen);
fp_char fp_screen_character(const struct fp_screen *screen, struct fp_place place);

/* show.c */
/* Inside a frame it sends nothing. */
bool fp_screen_show(struct fp_screen *screen);
/* As show, and leaves the address counter at the cursor even if that is not shown. */
bool fp_screen_show_and_park(struct fp_screen *screen);
/* Commits, and notes a failure for the next call to repair. */
bool fp_screen_commit(struct fp_screen *screen);

/* plan.c */
void fp_screen_plan_cells(struct fp_screen *screen, unsigned controller);

/* by_hand.c: not inside a frame */
bool fp_screen_command(struct fp_screen *screen, uint8_t byte);
bool fp_screen_data(struct fp_screen *screen, uint8_t byte);
/* Sends the two-wire reset frame. The next show repairs. */
void fp_screen_reset(struct fp_screen *screen);

/* memory.c */
enum { FP_SCREEN_MEMORY = FP_CONTROLLERS * (FP_DDRAM + FP_CGRAM) };
void fp_screen_copy_memory(const struct fp_screen *screen, uint8_t memory[FP_SCREEN_MEMORY]);
/* Before the start. It is only believed: all that is wanted is still sent. */
void fp_screen_assume_memory(struct fp_screen *screen, const uint8_t memory[FP_SCREEN_MEMORY]);

/* inspect.c: not inside a frame, and only where reading is allowed */
bool fp_screen_status(struct fp_screen *screen, uint8_t *status);
bool fp_screen_read(struct fp_screen *screen, struct fp_place from, uint8_t *codes, int count);
bool fp_screen_verify(struct fp_screen *screen, bool *sound);
/* Takes what the panel holds as what is wanted. */
void fp_screen_adopt(struct fp_screen *screen);

static inline const struct fp_geometry *fp_screen_geometry(const struct fp_screen *screen)
{
    return &screen->panel.config.geometry;
}

static inline struct fp_error *fp_screen_error(const struct fp_screen *screen)
{
    return screen->panel.bus.port->error;
}

/* The shape that a mirror has in a slot. */
fp_shape fp_screen_slot_shape(const struct fp_mirror *mirror, int slot);

#endif
