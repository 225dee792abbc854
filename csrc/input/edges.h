/*
 * The edges of a sensor, in order, behind one file descriptor.
 * A thread keeps them while the program is busy: under libgpiod 1.6 the kernel holds only 16
 * a line, which one slow callback or one bouncing knob would overflow.
 */
#ifndef FP_INPUT_EDGES_H
#define FP_INPUT_EDGES_H

#include "input/sensor.h"

struct fp_edges;

/*
 * Owns the sensor from now on, and takes the NULL of one that failed to open. Each present level
 * comes first, as an edge.
 */
struct fp_edges *fp_edges_open(struct fp_sensor *sensor, struct fp_error *error);
/* A fork copies no thread. This starts one in the child, and ends that of the parent. */
bool fp_edges_adopt(struct fp_edges *edges, struct fp_error *error);
int fp_edges_fd(const struct fp_edges *edges);
/* Never blocks. Returns 1 for an edge, 0 for none yet, and -1 once the lines are gone. */
int fp_edges_read(struct fp_edges *edges, struct fp_edge *edge);
/* Takes NULL too. */
void fp_edges_close(struct fp_edges *edges);

#endif
