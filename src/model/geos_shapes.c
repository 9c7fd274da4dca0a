#include "model/geos_shapes.h"

typedef GEOSGeometry *owned_geometry;

static GEOSGeometry *make_ring(GEOSContextHandle_t geos, const paths *all, const contour *ring)
{
    GEOSCoordSequence *points = GEOSCoordSeq_copyFromBuffer_r(
        geos, (const double *)contour_points(all, ring), ring->count, false, false);
    return points ? GEOSGeom_createLinearRing_r(geos, points) : NULL;
}

static void destroy_all(GEOSContextHandle_t geos, const owned_geometry *made, size_t count)
{
    for (size_t i = 0; i < count; i++)
        GEOSGeom_destroy_r(geos, made[i]);
}

GEOSGeometry *geos_area(GEOSContextHandle_t geos, const paths *all, const contour *rings,
                        size_t count)
{
    /* The polygons so far, and then the rings of the next. */
    owned_geometry *made = allocate(count, sizeof(owned_geometry));
    size_t polygons = 0, held = 0;
    bool ok = made != NULL;
    for (size_t i = 0; ok && i < count; i++) {
        ok = (made[held++] = make_ring(geos, all, &rings[i])) != NULL;
        if (!ok || (i + 1 < count && rings[i + 1].is_hole))
            continue;
        made[polygons] = GEOSGeom_createPolygon_r(geos, made[polygons], made + polygons + 1,
                                                  (unsigned)(held - polygons - 1));
        ok = made[polygons] != NULL;
        held = ++polygons;
    }
    GEOSGeometry *area =
        ok ? GEOSGeom_createCollection_r(geos, GEOS_MULTIPOLYGON, made, (unsigned)polygons) : NULL;
    if (!ok)
        destroy_all(geos, made, held);
    free(made);
    return area;
}
