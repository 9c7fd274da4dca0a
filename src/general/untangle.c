#include "general/untangle.h"

#include "model/geos_shapes.h"

static bool add_ring(GEOSContextHandle_t geos, const GEOSGeometry *ring, const contour *like,
                     paths *out)
{
    const GEOSCoordSequence *points = GEOSGeom_getCoordSeq_r(geos, ring);
    unsigned count = 0;
    bool ok = points && GEOSCoordSeq_getSize_r(geos, points, &count);
    for (unsigned i = 0; ok && i < count; i++) {
        vec2 point;
        ok = GEOSCoordSeq_getXY_r(geos, points, i, &point.x, &point.y) &&
             (i ? paths_line_to(out, point) : paths_begin(out, like, point));
    }
    return ok && (!count || paths_close(out));
}

static bool add_polygons(GEOSContextHandle_t geos, const GEOSGeometry *area, contour like,
                         paths *out)
{
    bool ok = true;
    for (int i = 0; ok && i < GEOSGetNumGeometries_r(geos, area); i++) {
        const GEOSGeometry *polygon = GEOSGetGeometryN_r(geos, area, i);
        like.is_hole = false;
        ok = add_ring(geos, GEOSGetExteriorRing_r(geos, polygon), &like, out);
        like.is_hole = true;
        for (int k = 0; ok && k < GEOSGetNumInteriorRings_r(geos, polygon); k++)
            ok = add_ring(geos, GEOSGetInteriorRingN_r(geos, polygon, k), &like, out);
    }
    return ok;
}

static bool was_valid(GEOSContextHandle_t geos, const draft *work, size_t shape)
{
    GEOSGeometry *area = geos_area(geos, &work->lines, draft_contour(work, shape, 0),
                                   work->shapes.at[shape].contour_count);
    const bool holds = area && GEOSisValid_r(geos, area) == 1;
    GEOSGeom_destroy_r(geos, area);
    return holds;
}

bool untangle_and_set(draft *work, size_t shape, const paths *made)
{
    GEOSContextHandle_t geos = GEOS_init_r();
    GEOSGeometry *area = geos_area(geos, made, made->contours.at, made->contours.count);
    const bool is_spoilt = area && !GEOSisValid_r(geos, area) && was_valid(geos, work, shape);
    /* A buffer of no width is what the rings wind round the right way. */
    GEOSGeometry *inside = is_spoilt ? GEOSBuffer_r(geos, area, 0, 1) : NULL;
    paths mended = {0};
    const bool ok = (!inside || add_polygons(geos, inside, made->contours.at[0], &mended)) &&
                    draft_set(work, shape, inside ? &mended : made);
    paths_free(&mended);
    GEOSGeom_destroy_r(geos, inside);
    GEOSGeom_destroy_r(geos, area);
    GEOS_finish_r(geos);
    return ok;
}
