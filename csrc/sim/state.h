/*
 * A panel as its pins see it, written from the data sheets. It takes nothing from the driver's
 * bus, panel or screen layers, so that the two can disagree. It holds no pointers: a copy of
 * the struct, in any process, is the same panel.
 */
#ifndef FP_SIM_STATE_H
#define FP_SIM_STATE_H

#include "base/wiring.h"

enum fp_sim_family {
    FP_SIM_HD44780,
    FP_SIM_KS0066,
    FP_SIM_PT6314,
    FP_SIM_NORITAKE,
    FP_SIM_WS0010,
    FP_SIM_AIP31068,
    FP_SIM_SITRONIX,
    FP_SIM_US2066
};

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
    bool slow_clear; /* a VFD module whose sheet does not promise that Clear takes no time */
    unsigned rom;    /* its place in fp_roms */
    int cols, rows, row3;
    bool split, four_lines;
    unsigned missing_slots; /* the highest glyphs, which this glass lacks */
    uint8_t lamp_address;   /* of its lamp's I2C chip, or 0 */
    bool colored;           /* it has a colour lamp */
    struct fp_wiring wiring;
    unsigned oscillator_khz;
    /* For a capture: edges may be this much earlier than they seem, and direction is unknown. */
    uint64_t sample_ns;
    bool captured;
};

/* What the further instructions of an ST7032, ST7036 or US2066 have set. */
struct fp_sim_extension {
    bool table, double_height;                                 /* both: IS or RE, and DH */
    bool in_icons, booster, follower;                          /* Sitronix */
    bool oled_commands, upright, reversed, four_lines, fading; /* US2066 */
    uint8_t awaits; /* the command whose value comes next, or 0 */
    uint8_t drive;  /* the contrast, or the brightness */
};

struct fp_sim_controller {
    struct fp_sim_extension extension;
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

struct fp_sim_mcp {
    uint8_t registers[2][11]; /* by port */
    uint8_t pointer;
};

struct fp_sim_lamp_chip {
    uint8_t registers[16];
    uint8_t pointer;
};

struct fp_sim_violation {
    uint32_t count;
    uint64_t first_at;
    char first[96];
};

/* What is to go wrong, counted in port writes from now; 0 is never. */
struct fp_sim_faults {
    uint32_t fail_in, cut_in, strobe_in, power_cut_in;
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
    struct fp_sim_mcp mcp;
    struct fp_sim_lamp_chip lamp_chip;
    bool awaits_control; /* I2C: the next byte is a control byte. The last one is start_byte. */
    unsigned held;       /* the pins of an expander whose buttons are down */
    unsigned lamp;       /* percent */
    unsigned color[FP_COLORS]; /* 0 to 255 */
    struct fp_sim_violation violations[FP_SIM_RULES];
    struct fp_sim_faults faults;
    uint32_t clears, blankings, two_cursors, resets;
    uint64_t i2c_ns, spi_ns;
};

unsigned fp_sim_controller_count(const struct fp_sim *sim);
bool fp_sim_is_vfd(const struct fp_sim *sim);
bool fp_sim_glows(const struct fp_sim *sim);
/* 20, 40 or 80. */
unsigned fp_sim_line_length(const struct fp_sim_controller *controller);
/* The place in ddram of a DDRAM address. */
unsigned fp_sim_ram_index(const struct fp_sim_controller *controller, unsigned address);

#endif
