/*
 * A panel as its pins see it, written from the data sheets. It takes nothing from the driver's
 * bus, panel or screen layers, so that the two can disagree. It holds no pointers: a copy of
 * the struct, in any process, is the same panel.
 */
#ifndef FP_SIM_SIM_H
#define FP_SIM_SIM_H

#include "base/wiring.h"
#include "text/shape.h"

#include <stddef.h>

enum fp_sim_family { FP_SIM_HD44780, FP_SIM_KS0066, FP_SIM_PT6314, FP_SIM_NORITAKE, FP_SIM_WS0010 };

enum fp_sim_rule {
    FP_SIM_WRITE_WHILE_BUSY,
    FP_SIM_READ_WHILE_BUSY,
    FP_SIM_SHORT_PULSE,
    FP_SIM_SHORT_CYCLE,
    FP_SIM_ADDRESS_SETUP,
    FP_SIM_ADDRESS_HOLD,
    FP_SIM_DATA_SETUP,
    FP_SIM_DATA_HOLD,
    FP_SIM_EARLY_READ,
    FP_SIM_CONTENTION,
    FP_SIM_FLOATING_DATA,
    FP_SIM_FRAMING,
    FP_SIM_BAD_ADDRESS,
    FP_SIM_RULES
};

struct fp_sim_build {
    enum fp_sim_family family;
    unsigned rom; /* its place in fp_roms */
    int cols, rows, row3;
    bool split;
    struct fp_wiring wiring;
    unsigned oscillator_khz;
    /* For a capture: edges may be this much earlier than they seem, and direction is unknown. */
    uint64_t sample_ns;
    bool captured;
};

struct fp_sim_controller {
    uint8_t ddram[80], cgram[64];
    uint8_t address, stale_address;
    bool in_cgram;
    bool increment, autoshift, on, cursor, blink;
    bool eight_bit, two_lines, tall_font;
    int shift; /* to the left */
    unsigned dimming, font;
    bool powered, graphic; /* WS0010 */
    unsigned zero_nibbles; /* WS0010 */
    bool expects_dimming;  /* Noritake */
    bool homed_once;       /* KS0066 */
    bool needs_dummy_read; /* i80 */
    bool second_nibble;
    bool began_busy, wrote; /* of the last strobe */
    uint8_t first_nibble, fetched, output, data_register;
    uint64_t busy_until, strobe_began, strobe_ended;
    /* For each byte of DDRAM: how often it was written, and how often its dots changed. */
    uint32_t writes[80], changes[80];
};

struct fp_sim_violation {
    uint32_t count;
    uint64_t first_at;
    char first[96];
};

/* What is to go wrong, counted in port writes from now; 0 is never. */
struct fp_sim_faults {
    uint32_t fail_in, cut_in, strobe_in;
    bool cut;
    uint32_t stuck_high, stuck_low;
};

struct fp_sim {
    struct fp_sim_build build;
    struct fp_sim_controller controllers[2];
    uint64_t now;
    uint32_t levels, levels_before, driven;
    uint64_t changed_at[FP_SIGNALS];
    /* The serial buses' shift register, or a backpack's outputs. */
    unsigned shifted, bit_count;
    uint8_t start_byte;
    bool gate_open;
    unsigned lamp; /* percent */
    struct fp_sim_violation violations[FP_SIM_RULES];
    struct fp_sim_faults faults;
    uint32_t clears, blankings, two_cursors, resets;
    uint64_t i2c_ns;
};

extern const char *const fp_sim_rule_names[FP_SIM_RULES];

/* sim.c */
bool fp_sim_family_of(const char *model, enum fp_sim_family *family);
/* A panel that has had power for a while, with its lines at rest. */
void fp_sim_init(struct fp_sim *sim, const struct fp_sim_build *build);
/* The host's lines take these levels at sim->now. `driven` says which are outputs. */
void fp_sim_set_pins(struct fp_sim *sim, uint32_t levels, uint32_t driven);
/* What the host reads on the two-way lines at sim->now. */
uint32_t fp_sim_get_pins(struct fp_sim *sim);
void fp_sim_stray_strobe(struct fp_sim *sim);
void fp_sim_power_cycle(struct fp_sim *sim);
void fp_sim_scramble(struct fp_sim *sim, bool cgram, uint32_t seed);
void fp_sim_violate(struct fp_sim *sim, enum fp_sim_rule rule, const char *format, ...)
    __attribute__((format(printf, 3, 4)));
/* Notes a violation if `since` is certainly less than least_ns ago. */
void fp_sim_require(struct fp_sim *sim, enum fp_sim_rule rule, const char *what, uint64_t since,
                    unsigned least_ns);
unsigned fp_sim_controller_count(const struct fp_sim *sim);

/* backpack.c: I2C transfers that begin at sim->now, and move it to their end */
void fp_sim_i2c_write(struct fp_sim *sim, const uint8_t *bytes, size_t count);
uint8_t fp_sim_i2c_read(struct fp_sim *sim);

/* controller.c */
void fp_sim_controller_reset(struct fp_sim_controller *controller);
bool fp_sim_busy(const struct fp_sim *sim, const struct fp_sim_controller *controller);
/* Carries out a whole byte. */
void fp_sim_execute(struct fp_sim *sim, struct fp_sim_controller *controller, bool rs,
                    uint8_t byte);
/* One strobe's worth of DB7 to DB0: a byte or a nibble, as the controller's width has it. */
void fp_sim_latch(struct fp_sim *sim, struct fp_sim_controller *controller, bool rs, uint8_t lines);
/* Gives a whole byte. */
uint8_t fp_sim_fetch(struct fp_sim *sim, struct fp_sim_controller *controller, bool rs);
/* The place in ddram of a DDRAM address. */
unsigned fp_sim_ram_index(const struct fp_sim_controller *controller, unsigned address);

/* parallel.c, three_wire.c, two_wire.c: sim->levels is new; changed_at is still old */
void fp_sim_parallel_edges(struct fp_sim *sim, uint32_t changed);
uint32_t fp_sim_parallel_output(struct fp_sim *sim);
void fp_sim_parallel_stray(struct fp_sim *sim);
void fp_sim_three_wire_edges(struct fp_sim *sim, uint32_t changed);
uint32_t fp_sim_three_wire_output(struct fp_sim *sim);
void fp_sim_three_wire_clock(struct fp_sim *sim);
void fp_sim_two_wire_edges(struct fp_sim *sim, uint32_t changed);
void fp_sim_two_wire_clock(struct fp_sim *sim);

/* glass.c: what a person sees. Rows and columns count from 0. */
struct fp_sim_cell {
    unsigned controller, index;
    uint8_t code;
    bool lit; /* the display is on, and drives this row */
    bool cursor, blink;
};
struct fp_sim_cell fp_sim_cell(const struct fp_sim *sim, int row, int col);
fp_shape fp_sim_shape(const struct fp_sim *sim, const struct fp_sim_controller *controller,
                      uint8_t code);
fp_char fp_sim_character(const struct fp_sim *sim, struct fp_sim_cell cell);
bool fp_sim_is_vfd(const struct fp_sim *sim);
bool fp_sim_glows(const struct fp_sim *sim);
unsigned fp_sim_brightness(const struct fp_sim *sim);

#endif
