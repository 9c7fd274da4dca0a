/* Cuts bends off a net's legs, where nothing is in the way. */
#ifndef BATTEN_GENERAL_SHORTCUTS_H
#define BATTEN_GENERAL_SHORTCUTS_H

#include "general/legs.h"
#include "general/point_grid.h"
#include "geometry/capsule_tree.h"

/* A chord, no longer than the detail, between two of a leg's vertices. They are counted from
 * the leg's first, and on a loop `to` may count on past its last. */
typedef struct {
    uint32_t leg, from, to;
} shortcut;

/* It starts zeroed, but for the first two. */
typedef struct {
    leg_net *net;
    const general_drawing *drawing;
    capsule_tree edges; /* as they were at first; `part` is the place of an edge's start */
    ARRAY(shortcut) taken;
    point_grid middles; /* of those */
    index_list near, blockers;
} shortcut_guard;

/* Takes out the vertices between its ends, unless a line would come to cross or touch another, or
 * to pass over a whole line or a town. It is in vain if one of its ends is gone. */
bool shortcut_take(shortcut_guard *guard, shortcut cut);
void shortcut_guard_free(shortcut_guard *guard);

#endif
