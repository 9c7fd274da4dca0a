#include "formats/gdal/read_layers.h"

#include "formats/gdal/read_fields.h"
#include "formats/gdal/read_shapes.h"

enum { FEATURES_PER_PROGRESS = 4096 };

/* How far the edges that stand for an arc may be from it: too little to count beside the
 * tolerance, or beside what a survey can tell. */
static const double SAG_PER_TOLERANCE = 0.005, USUAL_SAG_METRES = 0.001;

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

/* --crs stands in for a system that cannot be read. */
static bool check_system(gis_reading *reading, OGRLayerH layer)
{
    gdal_session *gdal = &reading->gdal;
    if (gdal->failure[0])
        return false;
    OGRSpatialReferenceH system = GDAL(OGR_L_GetSpatialRef)(layer);
    if (!system && (gdal->failure[0] || reading->has_prj) && !reading->in->is_crs_given)
        return report_bad_input(gdal->log, gdal->name, 0,
                                "its coordinate system cannot be read (%s); name it with --crs",
                                gdal->failure[0] ? gdal->failure : "the .prj holds none");
    gdal->failure[0] = '\0';
    const double epoch = system ? GDAL(OSRGetCoordinateEpoch)(system) : 0;
    return epoch == 0 || gdal_note_loss(reading, "the coordinate epoch %g", epoch);
}

static double most_sag(const atlas *map, OGRLayerH layer)
{
    const double degree_metres = 111320; /* at most */
    OGRSpatialReferenceH system = GDAL(OGR_L_GetSpatialRef)(layer);
    const double unit_metres = !system || ARRAY_LAST(map->inputs).lacks_crs ? 1
                               : GDAL(OSRIsGeographic)(system)
                                   ? degree_metres
                                   : GDAL(OSRGetLinearUnits)(system, NULL);
    return (map->tolerance_metres > 0 ? map->tolerance_metres * SAG_PER_TOLERANCE
                                      : USUAL_SAG_METRES) /
           unit_metres;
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
    if (is_wgs_84(system)) {
        input->has_height_axis = GDAL(OSRGetAxesCount)(system) == 3;
        return true;
    }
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

static bool read_features(field_reader *fields, OGRLayerH layer)
{
    gis_reading *reading = fields->reading;
    gdal_session *gdal = &reading->gdal;
    shape_reader shapes = {reading, most_sag(reading->map, layer)};
    const GIntBig promised =
        reading->format == GIS_FLATGEOBUF ? GDAL(OGR_L_GetFeatureCount)(layer, false) : 0;
    bool ok = true;
    int64_t count = 0;
    gdal->holds_warnings = reading->map->is_for_data;
    for (OGRFeatureH row; ok && (row = GDAL(OGR_L_GetNextFeature)(layer));) {
        feature made = {.id = ++count, .json_id = NO_INDEX, .origin = ORIGIN_GEOJSON};
        ok = !gdal->failure[0] && gdal_read_fields(fields, row, &made) &&
             gdal_add_shape(&shapes, GDAL(OGR_F_GetGeometryRef)(row), made) &&
             (count % FEATURES_PER_PROGRESS || report_progress(gdal->log, "reading", 1));
        GDAL(OGR_F_Destroy)(row);
    }
    gdal->holds_warnings = false;
    reading->rows += (size_t)count;
    if (ok && !gdal->failure[0] && count < promised)
        return report_bad_input(
            gdal->log, gdal->name, 0,
            "it ends after %lld of its %lld features; was the download cut off?", (long long)count,
            (long long)promised);
    return ok && (!gdal->warning[0] ||
                  gdal_note_loss(reading, "a value that GDAL cannot read (%s)", gdal->warning));
}

static bool keep_in_document(gis_reading *reading, GDALDatasetH file, OGRLayerH layer)
{
    atlas_input *input = &ARRAY_LAST(reading->map->inputs);
    text misfit = {0};
    input->document = &reading->document->base;
    const bool ok =
        ARRAY_PUSH(reading->document->systems, (stated_system){input->crs, input->lacks_crs}) &&
        gpkg_find_misfit(file, layer, &misfit) &&
        (!misfit.count ||
         gdal_note_loss(reading, "the value %.60s, unfit for its field's type", misfit.at));
    text_free(&misfit);
    return ok;
}

static bool survey_database(gis_reading *reading, GDALDatasetH file)
{
    text other = {0};
    const bool ok =
        gpkg_has_rules(file, &reading->document->has_rules) &&
        gpkg_find_other_table(file, &other) &&
        (!other.count || gdal_note_loss(reading, "the raster or side table \"%s\"", other.at));
    text_free(&other);
    return ok;
}

bool gdal_read_layers(gis_reading *reading, GDALDatasetH file)
{
    atlas *map = reading->map;
    field_reader fields = {reading, .map = map};
    bool ok = !reading->document || survey_database(reading, file);
    for (int i = 0; ok && i < GDAL(GDALDatasetGetLayerCount)(file); i++) {
        OGRLayerH layer = GDAL(GDALDatasetGetLayer)(file, i);
        ok = layer && (i == 0 || atlas_add_input(map, reading->gdal.name)) &&
             gdal_read_schema(&fields, layer) && check_system(reading, layer) &&
             read_system(layer, map) && read_features(&fields, layer) &&
             (i > 0 || gdal_read_file_notes(&fields, file)) && gdal_read_notes(&fields, layer) &&
             !fields.has_failed && (!reading->document || keep_in_document(reading, file, layer));
    }
    text_free(&fields.key);
    text_free(&fields.value);
    return ok;
}
