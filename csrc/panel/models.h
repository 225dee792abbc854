#ifndef FP_PANEL_MODELS_H
#define FP_PANEL_MODELS_H

#include <stdint.h>

enum fp_quirk {
    /* A VFD: it glows, and has seven rows of dots over a one-piece cursor bar. */
    FP_VFD = 1 << 0,
    /* PT6314 family: dual-ported RAM, so the busy flag is always 0. */
    FP_NEVER_BUSY = 1 << 1,
    /* uPD16314: data setup counts to the rising E. */
    FP_EARLY_DATA = 1 << 2,
    /* PT6314 family: the low bits of every function set are the brightness. */
    FP_DIM_BY_FUNCTION = 1 << 3,
    /* Noritake CU-U: a data byte straight after a function set is the brightness. */
    FP_DIM_BY_DATA = 1 << 4,
    /* Seiko's KS0066: on a shifted display Home must come twice, and it harms RAM at four
       addresses. */
    FP_FRAGILE_HOME = 1 << 5,
    /* WS0010: it glows, has its own resynchronisation, a mode instruction and a choice of fonts. */
    FP_OLED = 1 << 6,
    /* Seiko's KS0066: Entry Mode Set may take as long as Clear. */
    FP_SLOW_ENTRY = 1 << 7,
    /* Sitronix: further instructions set up the glass's supply, and with it the contrast. */
    FP_ST7032 = 1 << 8,
    FP_ST7036 = 1 << 9,
    FP_SITRONIX = FP_ST7032 | FP_ST7036,
    /* An OLED: further instructions choose its rows, ROM and brightness. */
    FP_US2066 = 1 << 10,
    /* The low bits of a function set lead to those instructions, and there is no 5x10 font. */
    FP_EXTENDED = FP_SITRONIX | FP_US2066,
    /* Its colour lamp has a chip of its own on the I2C bus. */
    FP_LAMP_CHIP = 1 << 11,
};

struct fp_model {
    const char *name;
    const char *size;
    const char *rom;
    unsigned buses; /* a mask of 1 << fp_bus_kind; the lowest is the usual one */
    unsigned quirks;
    uint16_t exec_us, clear_us, power_on_us;
    uint8_t address;       /* the usual one, if it speaks I2C itself */
    uint8_t missing_slots; /* of the eight for glyphs */
};

/* Ends with a row that has no name. */
extern const struct fp_model fp_models[];

const struct fp_model *fp_model_find(const char *name);

#endif
