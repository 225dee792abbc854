/* The HD44780's instruction set. An instruction is known by its highest set bit. */
#ifndef FP_PANEL_INSTRUCTIONS_H
#define FP_PANEL_INSTRUCTIONS_H

enum {
    FP_CLEAR = 0x01,
    FP_HOME = 0x02,

    FP_ENTRY = 0x04,
    FP_ENTRY_FORWARD = 0x02,
    FP_ENTRY_SCROLL = 0x01,

    FP_CONTROL = 0x08,
    FP_CONTROL_ON = 0x04,
    FP_CONTROL_CURSOR = 0x02,
    FP_CONTROL_BLINK = 0x01,

    FP_SHIFT = 0x10,
    FP_SHIFT_DISPLAY = 0x08,
    FP_SHIFT_RIGHT = 0x04,
    FP_OLED_MODE = 0x13, /* WS0010: a shift with both low bits set */
    FP_OLED_POWER = 0x04,

    FP_FUNCTION = 0x20,
    FP_FUNCTION_8_BIT = 0x10,
    FP_FUNCTION_TWO_LINES = 0x08,
    FP_FUNCTION_TALL_FONT = 0x04,
    FP_FUNCTION_EXTRA = 0x03, /* a VFD's dimming, or the WS0010's font */

    FP_SET_CGRAM = 0x40,
    FP_SET_DDRAM = 0x80,
    FP_SECOND_LINE = 0x40,
    FP_STATUS_BUSY = 0x80,
};

enum { FP_DDRAM = 80, FP_CGRAM = 64 };

/* The instruction that a byte is, without its arguments; 0 for none. */
static inline unsigned fp_instruction_of(unsigned byte)
{
    unsigned instruction = FP_SET_DDRAM;
    while (instruction > byte)
        instruction >>= 1;
    return instruction;
}

#endif
