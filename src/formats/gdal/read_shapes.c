#include "formats/gdal/read_shapes.h"

#include "base/limits.h"

static const double NO_MEASURE_BELOW = -1e38; /* as a Shapefile marks it */

/* In radians: a small arc must still look round. */
static const double LONGEST_ARC_STEP = 0.07;
enum { MOST_ARC_STEPS = 1 << 20 };

typedef struct {
    vec2 place;
    double height, measure; /* NAN for none */
} full_vertex;

/* The contour in hand. */
typedef struct {
    const shape_reader *reader;
    int64_t feature_number;
    bool is_hole, has_heights, has_measures;
    size_t count;
} contour_maker;

static full_vertex vertex_at(const contour_maker *maker, OGRGeometryH line, int index)
{
    full_vertex at;
    GDAL(OGR_G_GetPointZM)(line, index, &at.place.x, &at.place.y, &at.height, &at.measure);
    at.height = maker->has_heights ? at.height : NAN;
    at.measure = maker->has_measures && at.measure > NO_MEASURE_BELOW ? at.measure : NAN;
    return at;
}

static bool add_vertex(contour_maker *maker, full_vertex at)
{
    const gdal_session *gdal = &maker->reader->reading->gdal;
    atlas *map = maker->reader->reading->map;
    if (!(fabs(at.place.x) <= LIMIT_COORDINATE && fabs(at.place.y) <= LIMIT_COORDINATE))
        return report_bad_input(gdal->log, gdal->name, 0,
                                "feature %lld has a vertex at %g,%g, which is no place",
                                (long long)maker->feature_number, at.place.x, at.place.y);
    return (maker->count++
                ? paths_line_to(&map->geometry, at.place)
                : paths_begin(&map->geometry, &(contour){.is_hole = maker->is_hole}, at.place)) &&
           (!isfinite(at.height) || atlas_set_value(map, VALUE_HEIGHT, at.height)) &&
           (!isfinite(at.measure) || atlas_set_value(map, VALUE_MEASURE, at.measure));
}

/* The point that share of the way along an arc that turns by `sweep` radians. */
static full_vertex point_of_arc(full_vertex from, full_vertex to, double sweep, double share)
{
    const vec2 chord =
        vec2_scale(vec2_sub(to.place, from.place), sin(share * sweep / 2) / sin(sweep / 2));
    const double turn = (share - 1) * sweep / 2;
    return (full_vertex){{from.place.x + chord.x * cos(turn) - chord.y * sin(turn),
                          from.place.y + chord.x * sin(turn) + chord.y * cos(turn)},
                         from.height + (to.height - from.height) * share,
                         from.measure + (to.measure - from.measure) * share};
}

/* Adds the vertices between two points of the circle through `other`. GDAL's own steps are of one
 * angle whatever the radius, and have no measures. */
static bool add_arc(contour_maker *maker, full_vertex from, full_vertex to, vec2 other,
                    bool is_circle)
{
    const vec2 a = vec2_sub(from.place, other), b = vec2_sub(to.place, other);
    if (!is_circle && vec2_cross(a, b) == 0)
        return true;
    const double sweep = 2 * (is_circle ? atan2(1, 0) : atan2(vec2_cross(a, b), vec2_dot(a, b)));
    const double radius = vec2_distance(from.place, to.place) / fabs(2 * sin(sweep / 2));
    const double steps =
        ceil(fabs(sweep) / lesser(LONGEST_ARC_STEP, sqrt(8 * maker->reader->most_sag / radius)));
    const gdal_session *gdal = &maker->reader->reading->gdal;
    if (!(steps <= MOST_ARC_STEPS))
        return report_bad_input(gdal->log, gdal->name, 0,
                                "an arc of feature %lld needs over %d edges; raise -t",
                                (long long)maker->feature_number, MOST_ARC_STEPS);
    /* Neighbours go round a shared arc in opposite ways, and must get the same vertices. */
    const bool is_reversed = vec2_order(from.place, to.place) > 0;
    bool ok = true;
    for (int i = 1; ok && i < (int)steps; i++)
        ok = add_vertex(maker, is_reversed ? point_of_arc(to, from, -sweep, (steps - i) / steps)
                                           : point_of_arc(from, to, sweep, i / steps));
    return ok;
}

static bool add_curve(contour_maker *maker, OGRGeometryH line)
{
    const OGRwkbGeometryType type = gdal_flat_type(line);
    bool ok = true;
    if (type == wkbCompoundCurve) {
        for (int i = 0; ok && i < GDAL(OGR_G_GetGeometryCount)(line); i++)
            ok = add_curve(maker, GDAL(OGR_G_GetGeometryRef)(line, i));
        return ok;
    }
    const int count = GDAL(OGR_G_GetPointCount)(line);
    /* A later piece starts where the last ended. */
    for (int i = maker->count > 0; ok && i < count; i++) {
        const full_vertex at = vertex_at(maker, line, i);
        const int third = i % 2 ? i + 1 : i - 2;
        if (type == wkbCircularString && i > 0 && third < count) {
            const full_vertex before = vertex_at(maker, line, i - 1);
            const vec2 other = vertex_at(maker, line, third).place;
            ok = add_arc(maker, before, at, other,
                         vec2_equal(other, i % 2 ? before.place : at.place));
        }
        ok = ok && add_vertex(maker, at);
    }
    return ok;
}

static bool add_contour(const shape_reader *reader, OGRGeometryH line, const feature *made,
                        bool is_hole)
{
    contour_maker maker = {reader, made->id, is_hole, GDAL(OGR_G_Is3D)(line),
                           .has_measures = GDAL(OGR_G_IsMeasured)(line)};
    if (!add_curve(&maker, line))
        return false;
    paths *geometry = &reader->reading->map->geometry;
    contour *added = &ARRAY_LAST(geometry->contours);
    added->closed =
        maker.count > 3 && vec2_equal(contour_start(geometry, added), contour_end(geometry, added));
    return true;
}

/* The type that it has once its arcs are lines. */
static OGRwkbGeometryType linear_type(OGRGeometryH shape)
{
    const OGRwkbGeometryType type = gdal_flat_type(shape);
    return type == wkbTriangle ? wkbPolygon : GDAL(OGR_GT_GetLinear)(type);
}

static bool add_contours(const shape_reader *reader, OGRGeometryH shape, const feature *made,
                         bool is_hole)
{
    const OGRwkbGeometryType type = linear_type(shape);
    if (GDAL(OGR_G_IsEmpty)(shape))
        return true;
    if (type == wkbPoint || type == wkbLineString)
        return add_contour(reader, shape, made, is_hole);
    for (int i = 0; i < GDAL(OGR_G_GetGeometryCount)(shape); i++)
        if (!add_contours(reader, GDAL(OGR_G_GetGeometryRef)(shape, i), made,
                          i > 0 && type == wkbPolygon))
            return false;
    return true;
}

static bool add_members(shape_reader *reader, OGRGeometryH shape, feature *made)
{
    const OGRwkbGeometryType type = linear_type(shape);
    if (type == wkbGeometryCollection) {
        /* In KML that is only how a drawing was grouped. */
        if (made->member != MEMBER_OF_NONE && reader->reading->format != GIS_KML &&
            !gdal_note_loss(reader->reading, "geometry collections within each other"))
            return false;
        if (made->member == MEMBER_OF_NONE)
            made->member = MEMBER_FIRST;
        for (int i = 0; i < GDAL(OGR_G_GetGeometryCount)(shape); i++)
            if (!add_members(reader, GDAL(OGR_G_GetGeometryRef)(shape, i), made))
                return false;
        return true;
    }
    feature member = *made;
    member.first_contour = (uint32_t)reader->reading->map->geometry.contours.count;
    member.form = type == wkbPoint || type == wkbMultiPoint             ? FORM_POINTS
                  : type == wkbLineString || type == wkbMultiLineString ? FORM_LINES
                                                                        : FORM_AREA;
    member.is_multi = type > wkbPolygon;
    if (made->member == MEMBER_FIRST)
        made->member = MEMBER_LATER;
    return add_contours(reader, shape, made, false) &&
           atlas_add_feature(reader->reading->map, member);
}

bool gdal_add_shape(shape_reader *reader, OGRGeometryH shape, feature made)
{
    const size_t count_before = reader->reading->map->features.count;
    made.first_contour = (uint32_t)reader->reading->map->geometry.contours.count;
    made.form = FORM_NONE;
    const bool ok = !shape || add_members(reader, shape, &made);
    return ok && (reader->reading->map->features.count > count_before ||
                  atlas_add_feature(reader->reading->map, made));
}
