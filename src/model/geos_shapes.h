/* Contours as GEOS's geometries, and back. Each thread needs a context of its own, from
 * GEOS_init_r, which prints nothing. Release a geometry with GEOSGeom_destroy_r. */
#ifndef BATTEN_MODEL_GEOS_SHAPES_H
#define BATTEN_MODEL_GEOS_SHAPES_H

#include "model/paths.h"

#define GEOS_USE_ONLY_R_API
#include <geos_c.h>

/* A multipolygon of `count` closed rings without curves, in which holes follow their outer ring.
 * NULL if a ring has under four points, or memory runs out. */
GEOSGeometry *geos_area(GEOSContextHandle_t geos, const paths *all, const contour *rings,
                        size_t count);

#endif
