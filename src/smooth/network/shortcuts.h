/* An outline may have only some of the vertices of the fill beneath it. This gives it the others,
 * so that the two are one line. */
#ifndef BATTEN_SMOOTH_NETWORK_SHORTCUTS_H
#define BATTEN_SMOOTH_NETWORK_SHORTCUTS_H

#include "smooth/network/network.h"

/* No line moves farther than `most`. `*moved` gets the farthest that one did. */
bool shortcuts_fill_in(network *net, const smooth_settings *settings, double most, double *moved);

#endif
