/* The panel's memory, carried from one owner to the next so that glyphs keep their slots. */
#ifndef FP_SCREEN_MEMORY_H
#define FP_SCREEN_MEMORY_H

#include "screen/state.h"

enum { FP_SCREEN_MEMORY = FP_CONTROLLERS * (FP_DDRAM + FP_CGRAM) };
void fp_screen_copy_memory(const struct fp_screen *screen, uint8_t memory[FP_SCREEN_MEMORY]);
/* Before the start. It is only believed: all that is wanted is still sent. */
void fp_screen_assume_memory(struct fp_screen *screen, const uint8_t memory[FP_SCREEN_MEMORY]);

#endif
