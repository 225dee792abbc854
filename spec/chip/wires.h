/*
 * The lines that the panel does not use, and the switches between them. Two files in the board's
 * folder turn this on. `switches` lists those that are closed, as pairs of wires, where a wire is
 * 32 * chip + offset and -1 is ground. `wires.log` is given a line for all that happens.
 */
#ifndef FP_SPEC_WIRES_H
#define FP_SPEC_WIRES_H

#include "board.h"

enum wire_drive { WIRE_FREE, WIRE_LOW, WIRE_HIGH };

void wire_take(int wire, int pull, int edge_abi);
void wire_drive(int wire, enum wire_drive drive);
/* `alone` is its level on a board with no switches. */
bool wire_read(int wire, bool alone);
/* Reads `switches` again. The specs call it through package.loadlib. */
int wires_switch(void *lua);

#endif
