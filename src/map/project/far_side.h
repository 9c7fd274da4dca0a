/* An azimuthal projection opens the globe at its far side. An area that holds that place, as an
 * ocean does, then lies outside its rings, and needs the globe's rim as one more. */
#ifndef BATTEN_MAP_PROJECT_FAR_SIDE_H
#define BATTEN_MAP_PROJECT_FAR_SIDE_H

#include "map/project/domain.h"
#include "model/paths.h"

enum { WITNESSES = 5 };

/* Places that are in sight, in degrees and in the plane. */
typedef struct {
    vec2 places[WITNESSES], points[WITNESSES];
    size_t count;
} witness_list;

typedef struct {
    const paths *all;
    size_t first, count;
} ring_range;

witness_list witnesses_of(const projection *map, const domain *shown);

/* Whether most witnesses are on another side of the projected rings than of those in degrees. */
bool is_inside_out(const witness_list *asked, ring_range degrees, ring_range projected);

/* The circle round all that the projection shows. */
typedef struct {
    vec2 centre;
    double radius;
} globe_rim;

/* It is slow, and does nothing unless the rim is still all zeros. */
bool rim_find(globe_rim *rim, const projection *map, const domain *shown);
bool rim_has(const globe_rim *rim, vec2 point);
/* Continues the current contour the short way round, and stops just before the point. */
bool rim_follow(paths *out, const globe_rim *rim, vec2 towards);
/* Appends the whole of it. */
bool rim_add(paths *out, const globe_rim *rim, const contour *like);

#endif
