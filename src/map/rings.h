/* Assembles an area from the pieces of its outline. Order, direction and roles play no part: the
 * inside is what an odd number of edges enclose.
 * GEOS's polygonizer drops a ring that crosses itself, and takes 3.5 s for 37,000 islands. */
#ifndef BATTEN_MAP_RINGS_H
#define BATTEN_MAP_RINGS_H

#include "model/paths.h"

/* Appends polygons as nest.h does, and after them the chains that do not close. A ring that was
 * made only of inner members is counted in `inside_points`, by one of its points. */
bool assemble_rings(paths *out, const paths *from, const contour *pieces, size_t count,
                    point_list *inside_points);

#endif
