/* The character ROMs. */
#ifndef FP_TEXT_ROM_H
#define FP_TEXT_ROM_H

#include "text/shape.h"

#include <stdbool.h>

enum { FP_FIRST_ROM_CODE = 0x10, FP_ROM_CODES = 0x100 - FP_FIRST_ROM_CODE };

struct fp_rom {
    const char *name;
    const fp_char *characters; /* by code; '\1' where there is none, or none agreed */
    const fp_shape *dots;      /* by code; NULL where we have no chart */
    bool low_baseline;         /* letters stand on the eighth row */
    bool partly_a00;           /* 0x20 to 0x7F and 0xA0 to 0xDF have the dots of A00 */
};

/* Ends with a row that has no name. */
extern const struct fp_rom fp_roms[];
extern const fp_shape fp_a00_dots[], fp_a02_dots[], fp_vfd_japanese_dots[];

const struct fp_rom *fp_rom_find(const char *name);
/* These give 0 where there is none. */
fp_char fp_rom_character(const struct fp_rom *rom, unsigned code);
uint8_t fp_rom_code(const struct fp_rom *rom, fp_char character);

#endif
