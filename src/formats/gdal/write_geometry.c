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

static bool line_has(const layer_plan *plan, const contour *line, value_kind kind)
{
    return vertex_values_have(&plan->data->values, kind, line->first, line->count);
}

/* The first feature in the range with a line that has such values, or with one that lacks them. */
static const feature *find_line(const layer_plan *plan, size_t first, size_t end, value_kind kind,
                                bool having)
{
    for (size_t i = first; i < end; i++)
        for (size_t k = 0; k < plan->features[i].contour_count; k++)
            if (line_has(plan, &contours_of(plan, &plan->features[i])[k], kind) == having)
                return &plan->features[i];
    return NULL;
}

static bool has_values(const layer_plan *plan, size_t first, size_t end, value_kind kind)
{
    return find_line(plan, first, end, kind, true) != NULL;
}

/* A GeoPackage says of each row whether it has heights, and the others of the whole layer. */
static bool check_heights(const layer_plan *plan, const layer_geometry *layer)
{
    for (size_t first = 0, end; layer->has_heights && first < plan->feature_count; first = end) {
        end = layer->is_uniform ? plan->feature_count : plan_row_end(plan, first);
        const feature *flat = find_line(plan, first, end, VALUE_HEIGHT, false);
        if (flat && has_values(plan, first, end, VALUE_HEIGHT))
            return report_loss(plan->gdal->log,
                               "%s: %s %lld lacks heights, which a %s needs for all of a %s or "
                               "none; write %s",
                               plan->gdal->name, feature_noun(flat), (long long)flat->id,
                               plan->format_name, layer->is_uniform ? "layer" : "feature",
                               layer->is_uniform ? "a GeoPackage" : "GeoJSON");
    }
    return true;
}

static OGRwkbGeometryType declared_type(const layer_plan *plan)
{
    return plan->input_count && plan->inputs[0].has_schema
               ? GDAL(OGR_GT_Flatten)((OGRwkbGeometryType)plan->inputs[0].geometry_type)
               : wkbUnknown;
}

/* The type that all rows share, or else the one that the input declared. A layer that is declared
 * as polygons or lines, as a Shapefile is, becomes multi if some rows have several parts: many
 * programs cannot open a layer of no one type. */
static OGRwkbGeometryType common_type(const layer_plan *plan)
{
    const OGRwkbGeometryType declared = declared_type(plan);
    OGRwkbGeometryType common = wkbNone;
    bool is_as_declared = true;
    for (size_t i = 0; i < plan->feature_count; i++) {
        const feature *item = &plan->features[i];
        const OGRwkbGeometryType type =
            is_member(item) ? wkbGeometryCollection : type_of(plan, item);
        if (type == wkbNone)
            continue;
        common = common == wkbNone || common == type ? type : wkbUnknown;
        is_as_declared &= !is_member(item) && type_of_form(item->form, false) == declared;
    }
    if (common == wkbUnknown && is_as_declared)
        return GDAL(OGR_GT_GetCollection)(declared);
    return common == wkbNone ? declared : common;
}

/* In a Shapefile, holes alone run anticlockwise. */
static bool must_turn(const layer_plan *plan, const contour *ring, bool is_hole)
{
    return plan->target == GIS_SHAPEFILE &&
           (contour_area(&plan->data->geometry, ring) > 0) != is_hole;
}

static bool check_ring_readings(const layer_plan *plan)
{
    for (size_t i = 0; i < plan->feature_count; i++) {
        const feature *item = &plan->features[i];
        const contour *rings = contours_of(plan, item);
        for (size_t k = 0; item->has_readings && item->form == FORM_AREA && k < item->contour_count;
             k++)
            if (must_turn(plan, &rings[k], rings[k].is_hole))
                return report_loss(plan->gdal->log,
                                   "%s: a Shapefile turns a ring of %s %lld round, so that its "
                                   "readings belong to other vertices; write a GeoPackage",
                                   plan->gdal->name, feature_noun(item), (long long)item->id);
    }
    return true;
}

/* It holds the form that most features have. */
static bool fit_shapefile(const layer_plan *plan, layer_geometry *layer)
{
    size_t counts[FORM_NONE + 1] = {0}, drawn = 0;
    for (size_t i = 0; i < plan->feature_count; i++) {
        const feature *item = &plan->features[i];
        counts[item->form] += item->contour_count > 0;
        drawn += item->contour_count > 0;
        if (counts[item->form] > counts[layer->form])
            layer->form = item->form;
    }
    bool has_multi = false;
    for (size_t i = 0; i < plan->feature_count; i++) {
        const feature *item = &plan->features[i];
        has_multi |= item->form == layer->form && item->contour_count &&
                     (is_member(item) || item->is_multi || count_parts(plan, item) > 1);
    }
    if (drawn || layer->type == wkbGeometryCollection)
        layer->type = type_of_form(layer->form, has_multi);
    const size_t lost = drawn - counts[layer->form];
    return !lost ||
           report_loss(plan->gdal->log,
                       "%s: a Shapefile holds one type of geometry, here %s, and not the %zu of "
                       "other types; write a GeoPackage",
                       plan->gdal->name,
                       layer->form == FORM_AREA    ? "polygons"
                       : layer->form == FORM_LINES ? "lines"
                                                   : "points",
                       lost);
}

bool gdal_choose_geometry(const layer_plan *plan, layer_geometry *layer)
{
    const size_t count = plan->feature_count;
    *layer = (layer_geometry){common_type(plan), has_values(plan, 0, count, VALUE_HEIGHT),
                              has_values(plan, 0, count, VALUE_MEASURE), plan->target != GIS_GPKG,
                              FORM_NONE};
    if (plan->target == GIS_SHAPEFILE && !(fit_shapefile(plan, layer) && check_ring_readings(plan)))
        return false;
    /* GDAL would write a table alone, or no file at all. */
    if (plan->target != GIS_GPKG && layer->type == wkbNone)
        layer->type = wkbUnknown;
    return check_heights(plan, layer);
}

/* The vertices of the line from the first that has a height to the last; all if none has. */
static void find_heights(const atlas *data, const contour *line, size_t *first, size_t *last)
{
    *first = line->first;
    *last = line->first + line->count - 1;
    if (!vertex_values_have(&data->values, VALUE_HEIGHT, line->first, line->count))
        return;
    while (isnan(vertex_value(&data->values, VALUE_HEIGHT, *first)))
        ++*first;
    while (isnan(vertex_value(&data->values, VALUE_HEIGHT, *last)))
        --*last;
}

/* Ends that lack a height take the nearest. */
static OGRGeometryH fill_line(const layer_plan *plan, const contour *line, OGRGeometryH made,
                              OGRwkbGeometryType type, bool is_hole)
{
    const atlas *data = plan->data;
    const bool is_shapefile = plan->target == GIS_SHAPEFILE;
    const bool is_open =
        !vec2_equal(contour_start(&data->geometry, line), contour_end(&data->geometry, line));
    const size_t count = type == wkbLineString ? larger_size(line->count, 2)
                                               : line->count + (type == wkbLinearRing && is_open);
    const bool backwards = type == wkbLinearRing && must_turn(plan, line, is_hole);
    size_t first_high, last_high;
    find_heights(data, line, &first_high, &last_high);
    for (size_t i = count; i-- > 0;) { /* so that GDAL allocates once */
        const size_t at = line->first + (backwards ? count - 1 - i : i) % line->count;
        const vec2 place = data->geometry.points.at[at];
        const double height = vertex_value(&data->values, VALUE_HEIGHT,
                                           smaller_size(larger_size(at, first_high), last_high));
        const double measure = vertex_value(&data->values, VALUE_MEASURE, at);
        GDAL(OGR_G_SetPointZM)
        (made, (int)i, place.x, place.y, isnan(height) && is_shapefile ? 0 : height,
         isnan(measure) && is_shapefile ? SHAPEFILE_NO_MEASURE : measure);
    }
    return made;
}

/* Makes the part that starts at contour `*next`, and moves past it. */
static OGRGeometryH make_part(const layer_plan *plan, const feature *item, size_t *next)
{
    const contour *lines = contours_of(plan, item);
    const OGRwkbGeometryType type = type_of_form(item->form, false);
    OGRGeometryH part = GDAL(OGR_G_CreateGeometry)(type);
    if (item->form != FORM_AREA)
        return fill_line(plan, &lines[(*next)++], part, type, false);
    const size_t outer = *next;
    do {
        /* It is added first, or GDAL would take a ring with no heights for one that is open. */
        OGRGeometryH ring = GDAL(OGR_G_CreateGeometry)(wkbLinearRing);
        GDAL(OGR_G_AddGeometryDirectly)(part, ring);
        fill_line(plan, &lines[*next], ring, wkbLinearRing, *next > outer);
    } while (++*next < item->contour_count && lines[*next].is_hole);
    return part;
}

static void add_parts(const layer_plan *plan, const feature *item, OGRGeometryH multi)
{
    for (size_t next = 0; next < item->contour_count;)
        GDAL(OGR_G_AddGeometryDirectly)(multi, make_part(plan, item, &next));
}

/* It is multi if it has to be, or if that is the `wanted` type. */
static OGRGeometryH make_feature(const layer_plan *plan, const feature *item,
                                 OGRwkbGeometryType wanted)
{
    if (item->form == FORM_NONE || (!item->contour_count && plan->target != GIS_GPKG))
        return NULL;
    const OGRwkbGeometryType type =
        wanted == type_of_form(item->form, true) ? wanted : type_of(plan, item);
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
        OGRGeometryH member = make_feature(plan, &plan->features[i], wkbUnknown);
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
            return make_feature(plan, item, wkbPoint);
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
                                          : make_feature(plan, item, layer->type);
    if (!made)
        return NULL;
    const bool as_layer = layer->is_uniform || GDAL(OGR_G_IsEmpty)(made);
    GDAL(OGR_G_Set3D)
    (made, as_layer ? layer->has_heights : has_values(plan, first, end, VALUE_HEIGHT));
    GDAL(OGR_G_SetMeasured)
    (made, as_layer ? layer->has_measures : has_values(plan, first, end, VALUE_MEASURE));
    return made;
}
