/* What --grid draws: the graticule, its degrees and a frame. */
#ifndef BATTEN_MAP_GRID_H
#define BATTEN_MAP_GRID_H

#include "map/graticule.h"
#include "render/type/typesetter.h"

/* The millimetres of margin that the degrees take above and below the frame. */
#define GRID_MARGIN 3.8

/* Traces the graticule, and draws it and the frame. Call graticule_free whether or not this
 * succeeds. */
bool grid_add_lines(const chart *work, graticule *net, scene *page);

/* The degrees keep off the `taken` boxes, and add their own. */
bool grid_add_degrees(const chart *work, const graticule *net, typesetter *setter, scene *page,
                      box_list *taken);

#endif
