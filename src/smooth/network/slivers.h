/* Slivers: where two polygons overlap by a little along a border that they were meant to share.
 * Curves would part the two sides, and the overlap would grow. So snapping closes a sliver, or else
 * its edges stay as they are. */
#ifndef BATTEN_SMOOTH_NETWORK_SLIVERS_H
#define BATTEN_SMOOTH_NETWORK_SLIVERS_H

#include "smooth/network/contacts.h"

/* Sets `is_sliver` for each contact whose point is in one, by more than `noise`. */
bool slivers_mark(const network *net, double noise, contact_list *contacts, bool *has_any);

/* Fixes the edges of the slivers that are no deeper than `depth`. */
bool slivers_hold(network *net, double depth, double noise, size_t threads);

#endif
