/* Sorts rings that do not cross into polygons with holes.
 * GEOS's polygonizer has no curves, and takes 0.8 s for Norway's islands, not 0.03 s. */
#ifndef BATTEN_MAP_NEST_H
#define BATTEN_MAP_NEST_H

#include "model/paths.h"

typedef struct {
    double area;
    uint32_t parent; /* the smallest ring around it, or NO_INDEX */
    bool is_hole;    /* by the even-odd rule, until the caller says otherwise */
} ring_facts;

typedef struct {
    ring_facts *facts; /* for each contour */
    uint32_t *by_size; /* largest first, so each ring comes after its parent */
} nesting;

/* Call nesting_free whether or not this succeeds. */
bool nesting_find(nesting *found, const paths *rings);
void nesting_free(nesting *found);

/* Appends each ring that is no hole with a positive area, and then its holes with a negative. */
bool nesting_add_polygons(const nesting *found, const paths *rings, paths *out);

/* All of that, by the even-odd rule. */
bool add_polygons(const paths *rings, paths *out);

/* A point of the contour that is none of its vertices, which other rings may touch. */
vec2 contour_probe(const paths *all, const contour *line);

/* Whether an odd number of the `count` rings from `first` on are around the point. */
bool rings_enclose(const paths *rings, size_t first, size_t count, vec2 point);

/* The same for each of the points, in one walk along the rings. Release the answers with free. */
bool *rings_enclose_each(const paths *rings, size_t first, size_t count, const point_list *points);

#endif
