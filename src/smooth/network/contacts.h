/* Finds the vertices that lie on or near other lines. */
#ifndef BATTEN_SMOOTH_NETWORK_CONTACTS_H
#define BATTEN_SMOOTH_NETWORK_CONTACTS_H

#include "smooth/network/network.h"

typedef struct {
    uint32_t point, edge; /* the edge is the other polyline's nearest */
    uint32_t polyline, other_polyline;
    double distance;
    bool is_sliver;     /* see slivers.h */
    bool closes_sliver; /* its two polylines have one that is too deep for the usual radius */
    uint32_t partner;   /* the end of the edge that snapping makes it one with, or NO_INDEX */
} contact;

typedef ARRAY(contact) contact_list;

/* Sorted by the pair of polylines, whichever way round, and then by point. Copies are left out. */
bool contacts_find(const network *net, double radius, size_t threads, contact_list *found);

/* Takes out the contacts beyond `radius`. But two polylines that have a sliver that deep were meant
 * to have one border, so all of theirs within `sliver_radius` move to `widened`. */
bool contacts_narrow(contact_list *found, double radius, double sliver_radius,
                     contact_list *widened);

/* Keeps only the contacts that were meant to be one point, when `radius` is a rounding error. */
void contacts_keep_meant(const network *net, double radius, double drawing_size,
                         contact_list *found);

#endif
