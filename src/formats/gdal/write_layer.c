#include "formats/gdal/write_layer.h"

#include "formats/gdal/write_columns.h"
#include "formats/gdal/write_geometry.h"

enum { MOST_OPTIONS = 3 };

void gdal_add_layer_name(text *name, const layer_plan *plan, const atlas_input *input)
{
    const char *own = atlas_name(plan->data, input->name);
    const char *path = atlas_name(plan->data, input->file), *slash = strrchr(path, '/');
    const char *wanted = own ? own : slash ? slash + 1 : path;
    const size_t length = own ? strlen(own) : strcspn(wanted, ".");
    /* GDAL and SQLite refuse these starts. */
    if (plan->target == GIS_GPKG &&
        (!length || strchr("`~!@#$%^&*()+-={}|[]\\:\";'<>?,./", wanted[0]) ||
         starts_with_any_case(wanted, "gpkg") || starts_with_any_case(wanted, "sqlite_")))
        text_add(name, "layer_");
    text_append(name, wanted, length);
}

static bool choose_name(const layer_plan *plan, name_pool *taken, text *name)
{
    const char *own = atlas_name(plan->data, plan->inputs->name);
    gdal_add_layer_name(name, plan, plan->inputs);
    if (!gdal_take_name(taken, name))
        return false;
    if (own && strcmp(own, text_string(name)) != 0)
        report_warn(plan->gdal->log, "%s: the name \"%s\" is not free, so the layer is \"%s\"",
                    plan->gdal->name, own, text_string(name));
    return true;
}

/* GDAL 3.6 drops a row with no vertex from FlatGeobuf in silence. We take that for a loss in every
 * version. */
static bool holds_row(const layer_plan *plan, size_t first, size_t end)
{
    bool holds = plan->target != GIS_FLATGEOBUF;
    for (size_t i = first; i < end; i++)
        holds |= plan->features[i].contour_count > 0;
    return holds;
}

/* A GeoPackage's own columns give way to the fields. */
static void name_own_column(text *option, const char *key, const char *name,
                            const layer_columns *columns)
{
    text_printf(option, "%s=%s", key, name);
    while (!option->failed && gdal_has_column(columns, option->at + strlen(key) + 1))
        text_add_char(option, '_');
}

void gdal_add_description(text *out, const data_output *wanted)
{
    if (wanted->title || wanted->credit)
        text_printf(out, "%s%s%s", wanted->title ? wanted->title : "",
                    wanted->title && wanted->credit ? "\n" : "",
                    wanted->credit ? wanted->credit : "");
}

/* What describes a whole layer. Only a GeoPackage has a place for it. */
static bool write_notes(const layer_plan *plan, OGRLayerH layer)
{
    const atlas *map = plan->data;
    text description = {0};
    bool has_notes = false;
    for (const atlas_input *input = plan->inputs; input < plan->inputs + plan->input_count;
         input++) {
        has_notes |= input->note_count > 0;
        for (size_t i = 0; plan->target == GIS_GPKG && i < input->note_count; i++) {
            const tag *note = &map->tags.at[input->first_note + i];
            GDAL(GDALSetMetadataItem)
            (layer, atlas_name(map, note->key), atlas_name(map, note->value), NULL);
        }
    }
    gdal_add_description(&description, plan->wanted);
    if (plan->target == GIS_GPKG && description.count)
        GDAL(GDALSetMetadataItem)(layer, "DESCRIPTION", description.at, NULL);
    if (plan->target != GIS_GPKG && (has_notes || description.count))
        report_warn(plan->gdal->log, "%s: a %s has no place for a title, a credit or metadata",
                    plan->gdal->name, plan->format_name);
    const bool ok = !description.failed;
    text_free(&description);
    return ok;
}

static void choose_options(const layer_plan *plan, const layer_columns *columns, const char *date,
                           text options[MOST_OPTIONS])
{
    const atlas *data = plan->data;
    if (plan->target == GIS_GPKG) {
        const char *id = atlas_name(data, plan->inputs[0].id_column);
        const char *geometry = atlas_name(data, plan->inputs[0].geometry_column);
        name_own_column(&options[0], "FID", id ? id : "fid", columns);
        name_own_column(&options[1], "GEOMETRY_NAME", geometry ? geometry : "geom", columns);
        text_add(&options[2], "OVERWRITE=YES");
    } else if (plan->target == GIS_SHAPEFILE) {
        text_add(&options[0], "ENCODING=UTF-8");
        text_printf(&options[1], "DBF_DATE_LAST_UPDATE=%.10s", date);
    } else if (holds_row(plan, 0, plan->feature_count)) {
        /* An index would sort the features. With neither, GDAL would not even write a header. */
        text_add(&options[0], "SPATIAL_INDEX=NO");
    }
}

/* NULL for none, which a GeoPackage takes to mean unknown degrees. */
static const char *name_system(const layer_plan *plan)
{
    const atlas *data = plan->data;
    const atlas_input *input =
        plan->wanted->system == SYSTEM_OF_EACH ? plan->inputs : &data->inputs.at[data->reference];
    if (plan->wanted->is_in_wgs_84 || (input->crs == NO_INDEX && !input->lacks_crs))
        return input->has_height_axis && plan->target != GIS_SHAPEFILE ? "EPSG:4979" : "EPSG:4326";
    if (input->crs != NO_INDEX)
        return atlas_name(data, input->crs);
    return plan->target == GIS_GPKG && (input->is_off_earth || input->says_cartesian)
               ? "LOCAL_CS[\"Undefined Cartesian SRS\"]"
               : NULL;
}

bool gdal_choose_system(const layer_plan *plan, OGRSpatialReferenceH *system)
{
    const char *crs = name_system(plan);
    *system = crs ? gdal_system(crs) : NULL;
    return !crs || *system ||
           report_bad_input(plan->gdal->log, plan->gdal->name, 0,
                            "GDAL does not know the system \"%.200s\"", crs);
}

static OGRLayerH create_layer(const layer_plan *plan, GDALDatasetH file, const char *name,
                              const layer_geometry *geometry, const text options[MOST_OPTIONS])
{
    char *list[MOST_OPTIONS + 1] = {0};
    for (size_t i = 0; i < MOST_OPTIONS; i++) {
        if (options[i].failed)
            return NULL;
        list[i] = options[i].at;
    }
    OGRSpatialReferenceH system = NULL;
    if (geometry->type != wkbNone && !gdal_choose_system(plan, &system))
        return NULL;
    OGRLayerH layer = GDAL(GDALDatasetCreateLayer)(
        file, name, system,
        GDAL(OGR_GT_SetModifier)(geometry->type, geometry->has_heights, geometry->has_measures),
        list);
    if (system)
        GDAL(OSRRelease)(system);
    return layer;
}

static bool write_rows(const layer_plan *plan, const layer_geometry *geometry,
                       layer_columns *columns, OGRLayerH layer)
{
    gdal_session *gdal = plan->gdal;
    bool ok = true;
    size_t dropped = 0;
    gdal->holds_warnings = true;
    for (size_t first = 0, end, rows = 1; ok && first < plan->feature_count; first = end, rows++) {
        end = plan_row_end(plan, first);
        if (!holds_row(plan, first, end)) {
            dropped++;
            continue;
        }
        OGRFeatureH row = GDAL(OGR_F_Create)(GDAL(OGR_L_GetLayerDefn)(layer));
        if (!row)
            return false;
        OGRGeometryH shape = gdal_make_geometry(plan, geometry, first, end);
        ok = (!shape || GDAL(OGR_F_SetGeometryDirectly)(row, shape) == OGRERR_NONE) &&
             gdal_fill_columns(columns, &plan->features[first], row) &&
             GDAL(OGR_L_CreateFeature)(layer, row) == OGRERR_NONE;
        GDAL(OGR_F_Destroy)(row);
        ok = ok && plan_progress(plan, rows, end);
    }
    gdal->holds_warnings = false;
    ok = ok && (!gdal->warning[0] ||
                report_loss(gdal->log, "%s: a %s cannot hold a value (%s); write GeoJSON",
                            gdal->name, plan->format_name, gdal->warning));
    gdal->warning[0] = '\0';
    return ok &&
           (!dropped || report_loss(gdal->log,
                                    "%s: a FlatGeobuf file cannot hold the %zu feature%s with "
                                    "no geometry; write a GeoPackage",
                                    gdal->name, dropped, plural(dropped)));
}

bool gdal_write_layer(const layer_plan *plan, GDALDatasetH file, name_pool *names, const char *date)
{
    layer_geometry geometry;
    if (!gdal_choose_geometry(plan, &geometry))
        return false;
    layer_columns columns;
    text name = {0}, options[MOST_OPTIONS] = {0};
    OGRLayerH layer = NULL;
    if (gdal_choose_columns(plan, &columns) && choose_name(plan, names, &name)) {
        choose_options(plan, &columns, date, options);
        layer = create_layer(plan, file, text_string(&name), &geometry, options);
    }
    const bool ok = layer && gdal_create_columns(&columns, layer) && write_notes(plan, layer) &&
                    write_rows(plan, &geometry, &columns, layer);
    gdal_free_columns(&columns);
    text_free(&name);
    for (size_t i = 0; i < MOST_OPTIONS; i++)
        text_free(&options[i]);
    return ok;
}
