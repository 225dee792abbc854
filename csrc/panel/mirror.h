/* What a controller holds, going by the bytes that it was sent. */
#ifndef FP_PANEL_MIRROR_H
#define FP_PANEL_MIRROR_H

#include "panel/instructions.h"

#include <stdbool.h>
#include <stdint.h>

/*
 * Set on a value that is only believed. It then equals no real value, so it is sent again,
 * while the low byte still says what is probably on the glass.
 */
enum { FP_DOUBTED = 0x100 };

struct fp_mirror {
    uint16_t ddram[FP_DDRAM];
    uint16_t cgram[FP_CGRAM];
    uint16_t address; /* an index into ddram or cgram */
    uint16_t shift;   /* to the right */
    uint16_t entry, control, function;
    bool in_cgram;
    bool wraps; /* DDRAM's first address follows its last */
    uint8_t line_length;
};

void fp_mirror_init(struct fp_mirror *mirror, int line_length, bool wraps);
void fp_mirror_doubt(struct fp_mirror *mirror);
/* All but the memory. */
void fp_mirror_doubt_modes(struct fp_mirror *mirror);
void fp_mirror_instruction(struct fp_mirror *mirror, uint8_t byte);
void fp_mirror_data(struct fp_mirror *mirror, uint8_t byte);
/* The controller's own address for an index of DDRAM. */
uint8_t fp_mirror_address(const struct fp_mirror *mirror, unsigned index);

#endif
