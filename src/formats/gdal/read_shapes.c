#include "formats/gdal/read_shapes.h"

#include "base/limits.h"

static const double NO_MEASURE_BELOW = -1e38; /* as a Shapefile marks it */

static OGRwkbGeometryType flat_type(OGRGeometryH shape)
{
    return GDAL(OGR_GT_Flatten)(GDAL(OGR_G_GetGeometryType)(shape));
}

static bool add_contour(const shape_reader *reader, OGRGeometryH line, const feature *made,
                        bool is_hole)
{
    const gdal_session *gdal = reader->gdal;
    atlas *map = reader->map;
    const bool has_heights = GDAL(OGR_G_Is3D)(line), has_measures = GDAL(OGR_G_IsMeasured)(line);
    const int count = GDAL(OGR_G_GetPointCount)(line);
    for (int i = 0; i < count; i++) {
        vec2 place;
        double height, measure;
        GDAL(OGR_G_GetPointZM)(line, i, &place.x, &place.y, &height, &measure);
        if (!(fabs(place.x) <= LIMIT_COORDINATE && fabs(place.y) <= LIMIT_COORDINATE))
            return report_bad_input(gdal->log, gdal->name, 0,
                                    "feature %lld has a vertex at %g,%g, which is no place",
                                    (long long)made->id, place.x, place.y);
        if (!(i ? paths_line_to(&map->geometry, place)
                : paths_begin(&map->geometry, &(contour){.is_hole = is_hole}, place)) ||
            (has_heights && isfinite(height) && !atlas_set_value(map, VALUE_HEIGHT, height)) ||
            (has_measures && isfinite(measure) && measure > NO_MEASURE_BELOW &&
             !atlas_set_value(map, VALUE_MEASURE, measure)))
            return false;
    }
    contour *added = &ARRAY_LAST(map->geometry.contours);
    added->closed = count > 3 && vec2_equal(contour_start(&map->geometry, added),
                                            contour_end(&map->geometry, added));
    return true;
}

static bool add_contours(const shape_reader *reader, OGRGeometryH shape, const feature *made,
                         bool is_hole)
{
    const OGRwkbGeometryType type = flat_type(shape);
    if (GDAL(OGR_G_IsEmpty)(shape))
        return true;
    if (type == wkbPoint || type == wkbLineString)
        return add_contour(reader, shape, made, is_hole);
    for (int i = 0; i < GDAL(OGR_G_GetGeometryCount)(shape); i++)
        if (!add_contours(reader, GDAL(OGR_G_GetGeometryRef)(shape, i), made,
                          i > 0 && (type == wkbPolygon || type == wkbTriangle)))
            return false;
    return true;
}

static bool add_members(shape_reader *reader, OGRGeometryH shape, feature *made)
{
    const OGRwkbGeometryType type = flat_type(shape);
    if (type == wkbGeometryCollection) {
        reader->has_nested_collections |= made->member != MEMBER_OF_NONE;
        if (made->member == MEMBER_OF_NONE)
            made->member = MEMBER_FIRST;
        for (int i = 0; i < GDAL(OGR_G_GetGeometryCount)(shape); i++)
            if (!add_members(reader, GDAL(OGR_G_GetGeometryRef)(shape, i), made))
                return false;
        return true;
    }
    feature member = *made;
    member.first_contour = (uint32_t)reader->map->geometry.contours.count;
    member.form = type == wkbPoint || type == wkbMultiPoint             ? FORM_POINTS
                  : type == wkbLineString || type == wkbMultiLineString ? FORM_LINES
                                                                        : FORM_AREA;
    member.is_multi = type > wkbPolygon && type != wkbTriangle;
    if (made->member == MEMBER_FIRST)
        made->member = MEMBER_LATER;
    return add_contours(reader, shape, made, false) && atlas_add_feature(reader->map, member);
}

bool gdal_add_shape(shape_reader *reader, OGRGeometryH shape, feature made)
{
    const size_t count_before = reader->map->features.count;
    made.first_contour = (uint32_t)reader->map->geometry.contours.count;
    made.form = FORM_NONE;
    OGRGeometryH linear = NULL;
    if (shape && GDAL(OGR_G_HasCurveGeometry)(shape, false)) {
        reader->curved += GDAL(OGR_G_HasCurveGeometry)(shape, true) != 0;
        if (!(linear = GDAL(OGR_G_GetLinearGeometry)(shape, 0, NULL)))
            return false;
    }
    const bool ok = !shape || add_members(reader, linear ? linear : shape, &made);
    GDAL(OGR_G_DestroyGeometry)(linear);
    return ok &&
           (reader->map->features.count > count_before || atlas_add_feature(reader->map, made));
}
