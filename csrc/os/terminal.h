/* The terminal on standard output, and its keyboard on standard input. */
#ifndef FP_OS_TERMINAL_H
#define FP_OS_TERMINAL_H

#include <stdbool.h>
#include <stddef.h>

bool fp_terminal_size(int *cols, int *rows);

/* The modes that the keyboard had before. */
struct fp_keyboard;

/* Keys then come at once and with no echo. It fails in a background job, and with no terminal. */
struct fp_keyboard *fp_keyboard_take(void);
void fp_keyboard_restore(struct fp_keyboard *keyboard);
/* Returns how many bytes came: 0 on failure too. */
size_t fp_keyboard_read(char *typed, size_t room);

#endif
