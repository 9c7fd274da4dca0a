#include "formats/gdal/read_layers.h"

#include "formats/gdal/read_shapes.h"

enum { FEATURES_PER_PROGRESS = 4096 };

static bool is_wgs_84(OGRSpatialReferenceH system)
{
    static const char *const with_and_without_height[] = {"EPSG:4326", "EPSG:4979"};
    static const char *const in_any_order[] = {"IGNORE_DATA_AXIS_TO_SRS_AXIS_MAPPING=YES",
                                               "CRITERION=EQUIVALENT_EXCEPT_AXIS_ORDER_GEOGCRS",
                                               NULL};
    bool is_same = false;
    for (size_t i = 0; !is_same && i < COUNT_OF(with_and_without_height); i++) {
        OGRSpatialReferenceH plain = gdal_system(with_and_without_height[i]);
        is_same = plain && GDAL(OSRIsSameEx)(system, plain, in_any_order);
        if (plain)
            GDAL(OSRRelease)(plain);
    }
    return is_same;
}

static bool read_system(OGRLayerH layer, atlas *map)
{
    static const char *const as_wkt2[] = {"FORMAT=WKT2_2019", NULL};
    atlas_input *input = &ARRAY_LAST(map->inputs);
    OGRSpatialReferenceH system = GDAL(OGR_L_GetSpatialRef)(layer);
    const char *name = system ? GDAL(OSRGetName)(system) : NULL;
    /* A GeoPackage has two systems that stand for none. KML and JSON have WGS 84 by default. */
    if (!system || (name && starts_with_any_case(name, "Undefined "))) {
        input->lacks_crs = input->has_schema;
        input->says_cartesian = name && starts_with_any_case(name, "Undefined Cartesian");
        return true;
    }
    if (is_wgs_84(system))
        return true;
    char *wkt = NULL;
    if (GDAL(OSRExportToWktEx)(system, &wkt, as_wkt2) == OGRERR_NONE)
        input->crs = names_add(&map->names, slice_of(wkt));
    GDAL(VSIFree)(wkt);
    const char *authority = GDAL(OSRGetAuthorityName)(system, NULL);
    const char *code = GDAL(OSRGetAuthorityCode)(system, NULL);
    if (input->crs == NO_INDEX || !authority || !code)
        return input->crs != NO_INDEX;
    char urn[128];
    format_into(urn, sizeof urn, "urn:ogc:def:crs:%s::%s", authority, code);
    return (input->crs_urn = names_add(&map->names, slice_of(urn))) != NO_INDEX;
}

static bool read_features(field_reader *fields, shape_reader *shapes, OGRLayerH layer)
{
    const gdal_session *gdal = fields->gdal;
    bool ok = true;
    OGRFeatureH row;
    for (int64_t number = 1; ok && (row = GDAL(OGR_L_GetNextFeature)(layer)); number++) {
        feature made = {.id = number, .json_id = NO_INDEX, .origin = ORIGIN_GEOJSON};
        ok = !gdal->failure[0] && gdal_read_fields(fields, row, &made) &&
             gdal_add_shape(shapes, GDAL(OGR_F_GetGeometryRef)(row), made) &&
             (number % FEATURES_PER_PROGRESS || report_progress(gdal->log, "reading", 1));
        GDAL(OGR_F_Destroy)(row);
    }
    return ok;
}

static void warn_of_changes(const field_reader *fields, const shape_reader *shapes)
{
    const gdal_session *gdal = fields->gdal;
    if (shapes->curved)
        report_warn(gdal->log, "%s: the arcs of %zu feature%s are read as short straight lines",
                    gdal->name, shapes->curved, plural(shapes->curved));
    if (fields->not_finite)
        report_warn(gdal->log, "%s: values that are infinite or not a number are read as null",
                    gdal->name);
    if (fields->not_utf8)
        report_warn(gdal->log, "%s: text that is not UTF-8 is read as Latin-1", gdal->name);
}

/* The day on which a .dbf was written says nothing of the data. */
static bool has_metadata(GDALMajorObjectH owner)
{
    for (char **item = GDAL(GDALGetMetadata)(owner, NULL); item && *item; item++)
        if (!starts_with_any_case(*item, "DBF_DATE_LAST_UPDATE="))
            return true;
    return false;
}

static bool note_left_out(const field_reader *fields, const shape_reader *shapes,
                          const char *of_file, bool loses_metadata)
{
    const char *const phrases[] = {
        of_file, loses_metadata ? "description or metadata" : "",
        fields->has_domains ? "domains of fields" : "",
        fields->has_constraints ? "constraints and defaults of fields" : "",
        shapes->has_nested_collections ? "nesting of geometry collections" : ""};
    text all = {0};
    for (size_t i = 0; i < COUNT_OF(phrases); i++)
        if (*phrases[i])
            text_printf(&all, "%s%s", all.count ? ", " : "", phrases[i]);
    uint32_t *left_out = &ARRAY_LAST(fields->map->inputs).left_out;
    if (all.count)
        *left_out = names_add(&fields->map->names, slice_of(all.at));
    const bool ok = !all.failed && (!all.count || *left_out != NO_INDEX);
    text_free(&all);
    return ok;
}

bool gdal_read_layers(const gdal_session *gdal, GDALDatasetH file, field_source source,
                      const char *left_out, atlas *map)
{
    bool ok = true;
    for (int i = 0; ok && i < GDAL(GDALDatasetGetLayerCount)(file); i++) {
        OGRLayerH layer = GDAL(GDALDatasetGetLayer)(file, i);
        field_reader fields = {.gdal = gdal, .map = map, .source = source};
        shape_reader shapes = {.gdal = gdal, .map = map};
        ok = layer && (i == 0 || atlas_add_input(map, gdal->name)) &&
             gdal_read_schema(&fields, layer) && read_system(layer, map) &&
             read_features(&fields, &shapes, layer) &&
             note_left_out(&fields, &shapes, i == 0 ? left_out : "",
                           has_metadata(layer) || (i == 0 && has_metadata(file)));
        warn_of_changes(&fields, &shapes);
        text_free(&fields.key);
        text_free(&fields.value);
    }
    return ok;
}
