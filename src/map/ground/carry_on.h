/* The ground past the edge of the data, which goes straight on as it is at that edge. */
#ifndef BATTEN_MAP_GROUND_CARRY_ON_H
#define BATTEN_MAP_GROUND_CARRY_ON_H

#include "model/paths.h"

/* Moves the edges that lie along `known` out to `window`, or past it. Whole coasts stay. */
bool rings_carry_on(paths *rings, box known, box window);

#endif
