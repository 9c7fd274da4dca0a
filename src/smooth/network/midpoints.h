/* Some programs, such as potrace, write a vertex in the middle of each edge. It says nothing of the
 * shape, but would make a curve touch the edge there. */
#ifndef BATTEN_SMOOTH_NETWORK_MIDPOINTS_H
#define BATTEN_SMOOTH_NETWORK_MIDPOINTS_H

#include "smooth/network/network.h"

/* Takes them out of the polylines that have that habit, except where another line needs them.
 * `*moved` gets the farthest that a line moved, which is within the input's rounding. */
bool midpoints_drop(network *net, const smooth_settings *settings, double *moved);

#endif
