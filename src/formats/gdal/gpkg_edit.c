#include "formats/gdal/gpkg_edit.h"

#include "base/number.h"
#include "formats/gdal/gpkg_document.h"
#include "formats/gdal/write_geometry.h"
#include "formats/gdal/write_layer.h"

#include <glib.h>

typedef struct {
    const layer_plan *plan;
    OGRLayerH layer;
    ARRAY(int64_t) keys; /* of the rows that stay */
    bool has_changed;
    bool has_other_type; /* than the layer declares, as when a window cuts a line in two */
} layer_editor;

static bool has_nesting(OGRGeometryH shape)
{
    bool has = false;
    for (int i = 0;
         gdal_flat_type(shape) == wkbGeometryCollection && i < GDAL(OGR_G_GetGeometryCount)(shape);
         i++)
        has |= gdal_flat_type(GDAL(OGR_G_GetGeometryRef)(shape, i)) == wkbGeometryCollection;
    return has;
}

/* With the dimensions of `old`, and its type if that allows curves and can hold straight edges. */
static OGRGeometryH make_like(const layer_plan *plan, size_t first, size_t end, OGRGeometryH old)
{
    const layer_geometry like = {.has_heights = GDAL(OGR_G_Is3D)(old),
                                 .has_measures = GDAL(OGR_G_IsMeasured)(old),
                                 .is_uniform = true};
    OGRGeometryH made = gdal_make_geometry(plan, &like, first, end);
    const OGRwkbGeometryType type = GDAL(OGR_G_GetGeometryType)(old);
    return made && GDAL(OGR_GT_GetCurve)(gdal_flat_type(made)) == gdal_flat_type(old)
               ? GDAL(OGR_G_ForceTo)(made, type, NULL)
               : made;
}

/* True if any differs. */
static bool set_readings(const atlas *map, const feature *item, OGRFeatureH old, OGRFeatureH row)
{
    bool differs = false;
    for (size_t i = 0; item->has_readings && i < item->tag_count; i++) {
        const tag *each = &map->tags.at[item->first_tag + i];
        const char *value = atlas_name(map, each->value);
        const int field = GDAL(OGR_F_GetFieldIndex)(row, atlas_name(map, each->key));
        if (field >= 0 && each->is_json && strchr("[{", value[0]) &&
            strcmp(value, GDAL(OGR_F_GetFieldAsString)(old, field)) != 0) {
            GDAL(OGR_F_SetFieldString)(row, field, value);
            differs = true;
        }
    }
    return differs;
}

/* GDAL leaves alone the fields that `row` does not set. */
static bool update_row(layer_editor *work, size_t first, size_t end, OGRFeatureH old,
                       OGRFeatureH row)
{
    const layer_plan *plan = work->plan;
    OGRGeometryH before = GDAL(OGR_F_GetGeometryRef)(old);
    OGRGeometryH after = before ? make_like(plan, first, end, before) : NULL;
    if (!after)
        return true;
    GDAL(OGR_F_SetGeometryDirectly)(row, after);
    if (!set_readings(plan->data, &plan->features[first], old, row) &&
        GDAL(OGR_G_Equals)(before, after))
        return true;
    work->has_changed = true;
    work->has_other_type |=
        gdal_flat_type(after) != gdal_flat_type(before) &&
        !GDAL(OGR_GT_IsSubClassOf)(gdal_flat_type(after),
                                   GDAL(OGR_GT_Flatten)(GDAL(OGR_L_GetGeomType)(work->layer)));
    GDAL(OGR_F_SetFID)(row, GDAL(OGR_F_GetFID)(old));
    return (!has_nesting(before) ||
            report_loss(plan->gdal->log,
                        "%s: the geometry collections within row %lld would become one; take them "
                        "apart in the input",
                        plan->gdal->name, (long long)GDAL(OGR_F_GetFID)(old))) &&
           GDAL(OGR_L_SetFeature)(work->layer, row) == OGRERR_NONE;
}

static bool edit_row(layer_editor *work, size_t first, size_t end)
{
    const layer_plan *plan = work->plan;
    const char *id = atlas_name(plan->data, plan->features[first].json_id);
    int64_t key;
    if (!id || !integer_parse(slice_of(id), &key))
        return report_bad_input(plan->gdal->log, atlas_name(plan->data, plan->inputs->file), 0,
                                "the table \"%s\" has no integer primary key to find its rows by",
                                GDAL(OGR_L_GetName)(work->layer));
    if (!ARRAY_PUSH(work->keys, key))
        return false;
    OGRFeatureH old = GDAL(OGR_L_GetFeature)(work->layer, key);
    OGRFeatureH row = GDAL(OGR_F_Create)(GDAL(OGR_L_GetLayerDefn)(work->layer));
    const bool ok = old && row && update_row(work, first, end, old, row);
    GDAL(OGR_F_Destroy)(old);
    GDAL(OGR_F_Destroy)(row);
    return ok && plan_progress(plan, work->keys.count, end);
}

static bool delete_other_rows(layer_editor *work, GDALDatasetH file)
{
    const char *table = GDAL(OGR_L_GetName)(work->layer);
    text sql = {0}, count = {0};
    int64_t rows = 0;
    bool ok = gpkg_ask(file, &count, "SELECT count(*) || '' FROM #", table) &&
              integer_parse(slice_of(text_string(&count)), &rows);
    if (ok && (size_t)rows > work->keys.count) {
        work->has_changed = true;
        text_add(&sql, "DELETE FROM # WHERE # NOT IN (");
        for (size_t i = 0; i < work->keys.count; i++)
            text_printf(&sql, "%s%lld", i ? "," : "", (long long)work->keys.at[i]);
        text_add_char(&sql, ')');
        ok = !sql.failed &&
             gpkg_ask(file, NULL, sql.at, table, GDAL(OGR_L_GetFIDColumn)(work->layer));
        GDAL(OGR_L_GetFeatureCount)(work->layer, true); /* which stores the count */
    }
    text_free(&sql);
    text_free(&count);
    return ok;
}

/* Neither GDAL nor SQLite has a command for this. SQLite's manual allows a change to the text of a
 * schema that does not affect how the rows are stored. */
static bool allow_any_type(GDALDatasetH file, OGRLayerH layer)
{
    const char *table = GDAL(OGR_L_GetName)(layer);
    text schema = {0};
    char *column = g_regex_escape_string(GDAL(OGR_L_GetGeometryColumn)(layer), -1);
    char *pattern = g_strdup_printf("([(,]\\s*[\"'`[]?%s[]\"'`]?\\s+)\\w+", column);
    GRegex *declaration = g_regex_new(pattern, G_REGEX_CASELESS | G_REGEX_RAW, 0, NULL);
    char *changed =
        declaration && gpkg_ask(file, &schema,
                                "SELECT sql FROM sqlite_master WHERE lower(name) = lower(?)", table)
            ? g_regex_replace(declaration, text_string(&schema), -1, 0, "\\1GEOMETRY", 0, NULL)
            : NULL;
    const bool ok =
        changed && gpkg_ask(file, NULL, "PRAGMA writable_schema = ON") &&
        gpkg_ask(file, NULL, "UPDATE sqlite_master SET sql = ? WHERE lower(name) = lower(?)",
                 changed, table) &&
        gpkg_ask(file, NULL, "PRAGMA writable_schema = OFF") &&
        gpkg_ask(file, NULL,
                 "UPDATE gpkg_geometry_columns SET geometry_type_name = 'GEOMETRY' WHERE "
                 "lower(table_name) = lower(?)",
                 table);
    if (declaration)
        g_regex_unref(declaration);
    g_free(changed);
    g_free(pattern);
    g_free(column);
    text_free(&schema);
    return ok;
}

/* Only --crs changes it. */
static bool update_system(const layer_plan *plan, stated_system stated, OGRLayerH layer)
{
    if (plan->inputs->crs == stated.crs && plan->inputs->lacks_crs == stated.lacks_crs)
        return true;
    OGRSpatialReferenceH own = GDAL(OGR_L_GetSpatialRef)(layer), given;
    if (!gdal_choose_system(plan, &given))
        return false;
    if (!given)
        return true;
    OGRGeomFieldDefnH field = GDAL(OGR_GFld_Create)("", wkbUnknown);
    GDAL(OGR_GFld_SetSpatialRef)(field, given);
    const bool ok = (own && GDAL(OSRIsSame)(own, given)) ||
                    GDAL(OGR_L_AlterGeomFieldDefn)(layer, 0, field,
                                                   ALTER_GEOM_FIELD_DEFN_SRS_FLAG) == OGRERR_NONE;
    GDAL(OGR_GFld_Destroy)(field);
    GDAL(OSRRelease)(given);
    return ok;
}

static bool edit_table(layer_editor *work, GDALDatasetH file)
{
    const layer_plan *plan = work->plan;
    const char *table = GDAL(OGR_L_GetName)(work->layer);
    text words = {0};
    bool ok = true;
    for (size_t first = 0, end; ok && first < plan->feature_count; first = end) {
        end = plan_row_end(plan, first);
        ok = edit_row(work, first, end);
    }
    ok = ok && delete_other_rows(work, file) &&
         (!work->has_other_type || allow_any_type(file, work->layer));
    if (ok && work->has_changed) {
        text_printf(&words, "RECOMPUTE EXTENT ON %s", table);
        ok = !words.failed;
        GDAL(GDALDatasetExecuteSQL)(file, text_string(&words), NULL, NULL);
    }
    text_clear(&words);
    gdal_add_description(&words, plan->wanted);
    ok = ok && !words.failed &&
         (!words.count ||
          gpkg_ask(file, NULL,
                   "UPDATE gpkg_contents SET description = ltrim(ifnull(description, '') || "
                   "char(10), char(10)) || ? WHERE lower(table_name) = lower(?)",
                   words.at, table));
    text_free(&words);
    return ok;
}

bool gpkg_edit_layer(const layer_plan *plan, GDALDatasetH file)
{
    const gpkg_document *document = gpkg_document_of(plan->inputs);
    const size_t index = (size_t)(plan->inputs - plan->data->inputs.at) - document->first_input;
    layer_editor work = {plan, .layer = GDAL(GDALDatasetGetLayer)(file, (int)index)};
    /* A side table has nothing to smooth, and a view follows its tables. */
    if (!work.layer || GDAL(OGR_L_GetGeomType)(work.layer) == wkbNone)
        return true;
    text kind = {0};
    plan->gdal->holds_warnings = true; /* they are of values that stay as they are */
    const bool ok =
        gpkg_ask(file, &kind, "SELECT type FROM sqlite_master WHERE lower(name) = lower(?)",
                 GDAL(OGR_L_GetName)(work.layer)) &&
        (strcmp(text_string(&kind), "view") == 0 ||
         (update_system(plan, document->systems.at[index], work.layer) && edit_table(&work, file)));
    plan->gdal->holds_warnings = false;
    plan->gdal->warning[0] = '\0';
    free(work.keys.at);
    text_free(&kind);
    return ok;
}
