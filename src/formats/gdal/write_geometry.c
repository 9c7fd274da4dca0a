#include "formats/gdal/write_geometry.h"

static const double SHAPEFILE_NO_MEASURE = -1e39;

static OGRwkbGeometryType type_of_form(feature_form form, bool is_multi)
{
    if (form == FORM_NONE)
        return wkbNone;
    if (form == FORM_POINTS)
        return is_multi ? wkbMultiPoint : wkbPoint;
    if (form == FORM_AREA)
        return is_multi ? wkbMultiPolygon : wkbPolygon;
    return is_multi ? wkbMultiLineString : wkbLineString;
}

static const contour *contours_of(const layer_plan *plan, const feature *item)
{
    return item->contour_count ? plan->data->geometry.contours.at + item->first_contour : NULL;
}

static size_t count_parts(const layer_plan *plan, const feature *item)
{
    size_t parts = 0;
    for (size_t i = 0; i < item->contour_count; i++)
        parts += item->form != FORM_AREA || i == 0 || !contours_of(plan, item)[i].is_hole;
    return parts;
}

static OGRwkbGeometryType type_of(const layer_plan *plan, const feature *item)
{
    return type_of_form(item->form, item->is_multi || count_parts(plan, item) > 1);
}

static bool is_member(const feature *item)
{
    return item->member != MEMBER_OF_NONE;
}

typedef struct {
    size_t having, lacking;
} value_count;

static value_count count_values(const layer_plan *plan, size_t first, size_t end, value_kind kind)
{
    value_count count = {0};
    for (const feature *item = plan->features + first; item < plan->features + end; item++) {
        for (size_t i = 0; i < item->contour_count; i++) {
            const contour *line = &contours_of(plan, item)[i];
            for (size_t k = line->first; k < line->first + line->count; k++) {
                const bool lacks = isnan(vertex_value(&plan->data->values, kind, k));
                count.lacking += lacks;
                count.having += !lacks;
            }
        }
    }
    return count;
}

static bool has_values(const layer_plan *plan, size_t first, size_t end, value_kind kind)
{
    return first < end && count_values(plan, first, end, kind).having > 0;
}

/* A GeoPackage says of each row whether it has heights, and the others of the whole layer. */
static bool makes_up_heights(const layer_plan *plan)
{
    for (size_t first = 0, end; first < plan->feature_count; first = end) {
        end = plan->target == GIS_GPKG ? plan_row_end(plan, first) : plan->feature_count;
        const value_count heights = count_values(plan, first, end, VALUE_HEIGHT);
        if (heights.having && heights.lacking)
            return true;
    }
    return false;
}

/* The type that all rows share, or else the one that the input declared. */
static OGRwkbGeometryType common_type(const layer_plan *plan)
{
    const OGRwkbGeometryType declared =
        plan->input_count && plan->inputs[0].has_schema
            ? GDAL(OGR_GT_Flatten)((OGRwkbGeometryType)plan->inputs[0].geometry_type)
            : wkbUnknown;
    OGRwkbGeometryType common = wkbNone;
    for (size_t i = 0; i < plan->feature_count; i++) {
        const feature *item = &plan->features[i];
        const OGRwkbGeometryType type =
            is_member(item) ? wkbGeometryCollection : type_of(plan, item);
        if (type != wkbNone)
            common = common == wkbNone || common == type ? type : wkbUnknown;
    }
    return common == wkbNone ? declared : common;
}

/* It holds the form that most features have. */
static void fit_shapefile(const layer_plan *plan, layer_geometry *layer)
{
    size_t counts[FORM_NONE + 1] = {0}, drawn = 0;
    for (size_t i = 0; i < plan->feature_count; i++) {
        const feature *item = &plan->features[i];
        counts[item->form] += item->contour_count > 0;
        drawn += item->contour_count > 0;
        if (counts[item->form] > counts[layer->form])
            layer->form = item->form;
    }
    bool has_multi = false, has_single = false, has_members = false, has_lone_part = false;
    for (size_t i = 0; i < plan->feature_count; i++) {
        const feature *item = &plan->features[i];
        has_members |= is_member(item);
        if (item->form != layer->form || !item->contour_count)
            continue;
        const size_t parts = count_parts(plan, item);
        const bool is_multi = is_member(item) || item->is_multi || parts > 1;
        has_multi |= is_multi;
        has_single |= !is_multi;
        has_lone_part |= item->is_multi && parts == 1;
    }
    if (drawn || layer->type == wkbGeometryCollection)
        layer->type = type_of_form(layer->form, has_multi);
    const size_t lost = drawn - counts[layer->form];
    if (lost)
        report_warn(plan->gdal->log,
                    "%s: a Shapefile holds one type of geometry, here %s, so %zu of other types "
                    "%s left out and only the properties kept; write a GeoPackage to keep all",
                    plan->gdal->name,
                    layer->form == FORM_AREA    ? "polygons"
                    : layer->form == FORM_LINES ? "lines"
                                                : "points",
                    lost, lost == 1 ? "is" : "are");
    if (has_members)
        plan_warn(plan, "has no geometry collections, so their members become parts");
    if (layer->form == FORM_POINTS ? has_multi && has_single : has_lone_part)
        plan_warn(plan, "does not tell a single geometry from a multiple one with one part");
}

layer_geometry gdal_choose_geometry(const layer_plan *plan)
{
    const size_t count = plan->feature_count;
    layer_geometry layer = {common_type(plan), has_values(plan, 0, count, VALUE_HEIGHT),
                            has_values(plan, 0, count, VALUE_MEASURE), FORM_NONE};
    if (plan->target == GIS_SHAPEFILE)
        fit_shapefile(plan, &layer);
    /* GDAL would write a table alone, or no file at all. */
    if (plan->target != GIS_GPKG && layer.type == wkbNone)
        layer.type = wkbUnknown;
    bool has_empty = false;
    for (size_t i = 0; i < count; i++)
        has_empty |= plan->features[i].form != FORM_NONE && !plan->features[i].contour_count;
    if (has_empty && plan->target == GIS_SHAPEFILE)
        plan_warn(plan, "has no empty geometries, so they become null");
    if (has_values(plan, 0, count, VALUE_TIME))
        plan_warn(plan, "cannot hold the times of vertices, so they are left out");
    if (makes_up_heights(plan))
        plan_warn(plan, "has heights for all vertices or none, so those that are missing become 0");
    return layer;
}

static OGRGeometryH make_line(const layer_plan *plan, const contour *line, OGRwkbGeometryType type)
{
    const atlas *data = plan->data;
    OGRGeometryH made = GDAL(OGR_G_CreateGeometry)(type);
    const bool is_open =
        !vec2_equal(contour_start(&data->geometry, line), contour_end(&data->geometry, line));
    const size_t count = type == wkbLineString ? larger_size(line->count, 2)
                                               : line->count + (type == wkbLinearRing && is_open);
    for (size_t i = 0; i < count; i++) {
        const size_t at = line->first + i % line->count;
        const vec2 place = data->geometry.points.at[at];
        const double height = vertex_value(&data->values, VALUE_HEIGHT, at);
        const double measure = vertex_value(&data->values, VALUE_MEASURE, at);
        GDAL(OGR_G_AddPointZM)
        (made, place.x, place.y, isnan(height) ? 0 : height,
         isnan(measure) && plan->target == GIS_SHAPEFILE ? SHAPEFILE_NO_MEASURE : measure);
    }
    return made;
}

/* Makes the part that starts at contour `*next`, and moves past it. */
static OGRGeometryH make_part(const layer_plan *plan, const feature *item, size_t *next)
{
    const contour *lines = contours_of(plan, item);
    if (item->form != FORM_AREA)
        return make_line(plan, &lines[(*next)++], type_of_form(item->form, false));
    OGRGeometryH polygon = GDAL(OGR_G_CreateGeometry)(wkbPolygon);
    do
        GDAL(OGR_G_AddGeometryDirectly)(polygon, make_line(plan, &lines[(*next)++], wkbLinearRing));
    while (*next < item->contour_count && lines[*next].is_hole);
    return polygon;
}

static void add_parts(const layer_plan *plan, const feature *item, OGRGeometryH multi)
{
    for (size_t next = 0; next < item->contour_count;)
        GDAL(OGR_G_AddGeometryDirectly)(multi, make_part(plan, item, &next));
}

static OGRGeometryH make_feature(const layer_plan *plan, const feature *item)
{
    if (item->form == FORM_NONE || (!item->contour_count && plan->target != GIS_GPKG))
        return NULL;
    const OGRwkbGeometryType type = type_of(plan, item);
    if (item->contour_count && type == type_of_form(item->form, false))
        return make_part(plan, item, &(size_t){0});
    OGRGeometryH made = GDAL(OGR_G_CreateGeometry)(type);
    add_parts(plan, item, made);
    return made;
}

static OGRGeometryH make_collection(const layer_plan *plan, size_t first, size_t end)
{
    OGRGeometryH made = GDAL(OGR_G_CreateGeometry)(wkbGeometryCollection);
    for (size_t i = first; i < end; i++) {
        OGRGeometryH member = make_feature(plan, &plan->features[i]);
        if (member)
            GDAL(OGR_G_AddGeometryDirectly)(made, member);
    }
    return made;
}

static OGRGeometryH make_shapefile_shape(const layer_plan *plan, const layer_geometry *layer,
                                         size_t first, size_t end)
{
    OGRGeometryH made = NULL;
    for (size_t i = first; i < end; i++) {
        const feature *item = &plan->features[i];
        if (item->form != layer->form || !item->contour_count)
            continue;
        if (layer->type == wkbPoint)
            return make_feature(plan, item);
        made = made ? made : GDAL(OGR_G_CreateGeometry)(type_of_form(layer->form, true));
        add_parts(plan, item, made);
    }
    return made;
}

OGRGeometryH gdal_make_geometry(const layer_plan *plan, const layer_geometry *layer, size_t first,
                                size_t end)
{
    const feature *item = &plan->features[first];
    OGRGeometryH made = plan->target == GIS_SHAPEFILE
                            ? make_shapefile_shape(plan, layer, first, end)
                        : is_member(item) ? make_collection(plan, first, end)
                                          : make_feature(plan, item);
    if (!made)
        return NULL;
    const bool as_layer = plan->target != GIS_GPKG || GDAL(OGR_G_IsEmpty)(made);
    GDAL(OGR_G_Set3D)
    (made, as_layer ? layer->has_heights : has_values(plan, first, end, VALUE_HEIGHT));
    GDAL(OGR_G_SetMeasured)
    (made, as_layer ? layer->has_measures : has_values(plan, first, end, VALUE_MEASURE));
    return made;
}
