#include "screen/memory.h"

void fp_screen_copy_memory(const struct fp_screen *screen, uint8_t memory[FP_SCREEN_MEMORY])
{
    for (unsigned controller = 0; controller < FP_CONTROLLERS; controller++) {
        const struct fp_mirror *mirror = &screen->panel.mirrors[controller];
        for (unsigned i = 0; i < FP_DDRAM; i++)
            *memory++ = (uint8_t)mirror->ddram[i];
        for (unsigned i = 0; i < FP_CGRAM; i++)
            *memory++ = (uint8_t)mirror->cgram[i];
    }
}

void fp_screen_assume_memory(struct fp_screen *screen, const uint8_t memory[FP_SCREEN_MEMORY])
{
    for (unsigned controller = 0; controller < FP_CONTROLLERS; controller++) {
        struct fp_mirror *mirror = &screen->panel.mirrors[controller];
        for (unsigned i = 0; i < FP_DDRAM; i++)
            mirror->ddram[i] = *memory++;
        for (unsigned i = 0; i < FP_CGRAM; i++)
            mirror->cgram[i] = *memory++;
        fp_mirror_doubt(mirror);
    }
}
