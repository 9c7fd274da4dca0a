/* From longitude and latitude to a plane with north up: Mercator, or any CRS through PROJ. */
#ifndef BATTEN_MAP_PROJECT_PROJECTION_H
#define BATTEN_MAP_PROJECT_PROJECTION_H

#include "base/report.h"
#include "geometry/box.h"

/* All zeros is Mercator, in degrees of the equator. That alone may be used by several threads. */
typedef struct {
    struct proj_library *library;
    void *transform;
    vec2 east, north; /* in the axes that PROJ gives, which may count west or south */
} projection;

/* Where Mercator's world is square. Beyond, the plane goes on evenly to the poles. */
#define MERCATOR_EDGE 85.0511287798066

#define METRES_PER_DEGREE 111319.4907932736 /* along the equator */

/* Eastwards and northwards, on the WGS 84 ellipsoid. */
vec2 metres_per_degree(double latitude);

/* Call projection_close whether or not this succeeds. */
bool projection_open(projection *map, const char *crs, report *log);
void projection_close(projection *map);

static inline bool projection_is_mercator(const projection *map)
{
    return !map->transform;
}

/* Not finite where the projection has no value. */
vec2 project(const projection *map, vec2 place);
vec2 unproject(const projection *map, vec2 point);

/* The plane's units in a metre on the ground, from west to east at `place`. */
double projection_scale(const projection *map, vec2 place);

#endif
