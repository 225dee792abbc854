/* The terminal on standard output, and its keyboard on standard input. */
#ifndef FP_OS_TERMINAL_H
#define FP_OS_TERMINAL_H

#include <stdbool.h>
#include <stddef.h>

bool fp_terminal_size(int *cols, int *rows);
/* How often the program has come back to the foreground, where a shell has written meanwhile. */
unsigned fp_terminal_returns(void);

enum fp_keyboard_state { FP_KEYBOARD_OURS, FP_KEYBOARD_IN_BACKGROUND, FP_KEYBOARD_ABSENT };
enum fp_keyboard_state fp_keyboard_state(void);

struct fp_keyboard;

/*
 * Keys then come at once and with no echo. The modes are put back however the process ends, and
 * for as long as it is suspended. Fails with ENOTTY unless the keyboard is ours.
 */
struct fp_keyboard *fp_keyboard_take(void);
void fp_keyboard_restore(struct fp_keyboard *taken);
/* Readable when there are keys, and when the program goes on after a suspension. */
int fp_keyboard_fd(const struct fp_keyboard *taken);
/* Never blocks, and in the background reads nothing. Returns how many bytes came. */
size_t fp_keyboard_keys(const struct fp_keyboard *taken, char *typed, size_t room);

/* One read of standard input, whatever it is. Returns how many bytes came: 0 on failure too. */
size_t fp_keyboard_read(char *typed, size_t room);

#endif
