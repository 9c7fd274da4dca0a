/* The formats that GDAL writes. It writes in memory, and the bytes then go through sinks. */
#include "base/date.h"
#include "formats/format.h"
#include "formats/gdal/gpkg_document.h"
#include "formats/gdal/gpkg_edit.h"
#include "formats/gdal/write_columns.h"
#include "formats/gdal/write_layer.h"
#include "formats/geo/translation.h"

#include <errno.h>
#include <sys/stat.h>

static const char *const SHAPEFILE_PARTS[] = {"shx", "dbf", "prj", "cpg"};

/* The name of a Shapefile, with another extension of three letters. */
static bool name_part(text *out, const char *path, const char *extension, bool in_capitals)
{
    text_clear(out);
    text_append(out, path, strlen(path) - 3);
    for (const char *at = extension; *at; at++)
        text_add_char(out, (char)(in_capitals ? *at - 'a' + 'A' : *at));
    return !out->failed;
}

static bool ends_in_capital(const char *path)
{
    return path[strlen(path) - 1] == 'P';
}

static bool check_shapefile_name(const char *path, report *log)
{
    const char *dot = strrchr(path, '.');
    struct stat facts;
    /* Its parts would have to be right beside both the link and the target. */
    if (lstat(path, &facts) == 0 && S_ISLNK(facts.st_mode))
        return report_fail(log, BATTEN_ERROR_USAGE,
                           "%s: a Shapefile is several files, so it cannot be written through a "
                           "link; name the .shp that this leads to",
                           path);
    return (dot && slice_is_any_case(slice_of(dot), ".shp")) ||
           report_fail(log, BATTEN_ERROR_USAGE,
                       "%s: a Shapefile is several files, so it needs a name that ends in .shp",
                       path);
}

bool check_shapefile_output(const char *path, report *log)
{
    text part = {0};
    bool ok = check_gdal_output(path, log) && check_shapefile_name(path, log);
    for (size_t i = 0; ok && i < COUNT_OF(SHAPEFILE_PARTS); i++)
        ok = name_part(&part, path, SHAPEFILE_PARTS[i], ends_in_capital(path)) &&
             sink_check(part.at, log);
    text_free(&part);
    return ok;
}

bool check_gdal_output(const char *path, report *log)
{
    gdal_session gdal;
    const bool ok = gdal_begin(&gdal, path, "", log);
    gdal_end(&gdal);
    return ok;
}

/* Those of `edited`, which may be NULL, are in the file already. The others become layers. */
static bool write_each_input(const layer_plan *whole, GDALDatasetH file,
                             const gpkg_document *edited, name_pool *names, const char *date)
{
    bool ok = GDAL(GDALDatasetStartTransaction)(file, false) == OGRERR_NONE;
    for (size_t input = 0, end = 0; ok && input < whole->input_count; input++) {
        const size_t first = end;
        while (end < whole->feature_count && whole->features[end].input == input)
            end++;
        layer_plan plan = *whole;
        plan.inputs += input;
        plan.input_count = 1;
        plan.features = end > first ? whole->features + first : NULL;
        plan.feature_count = end - first;
        ok = edited && gpkg_document_of(plan.inputs) == edited
                 ? gpkg_edit_layer(&plan, file)
                 : gdal_write_layer(&plan, file, names, date);
    }
    /* An edited file would keep the space of the rows and vertices that went. */
    return ok && GDAL(GDALDatasetCommitTransaction)(file) == OGRERR_NONE &&
           (!edited || gpkg_ask(file, NULL, "VACUUM"));
}

/* While another program has a GeoPackage open, its latest edits are in a file beside it. */
static bool check_not_in_use(const sink *out)
{
    static const char *const endings[] = {"-wal", "-journal"};
    for (size_t i = 0; i < COUNT_OF(endings); i++) {
        char path[4096];
        struct stat facts;
        format_into(path, sizeof path, "%s%s", out->target.at, endings[i]);
        if (stat(path, &facts) == 0 && facts.st_size > 0)
            return report_fail(out->log, BATTEN_ERROR_IO,
                               "%s: it has unsaved edits in %s; close it in the program that has "
                               "it open, or write to another file",
                               out->name, path);
    }
    return true;
}

/* Copies the database that the output will replace, if there is one, to `path`. */
static bool copy_earlier_database(const char *path, const sink *out, bool *is_copied)
{
    static const char magic[] = "SQLite format 3";
    enum { BLOCK = 1 << 16 };
    *is_copied = false;
    if (!out->replaces)
        return true;
    FILE *earlier = fopen(out->target.at, "rb");
    if (!earlier)
        return report_system_error(out->log, out->name, "read", errno);
    char block[BLOCK];
    size_t count = fread(block, 1, sizeof block, earlier);
    *is_copied = count > sizeof magic && memcmp(block, magic, sizeof magic) == 0;
    gpkg_forget_log(block, count);
    VSILFILE *copy = *is_copied ? GDAL(VSIFOpenL)(path, "wb") : NULL;
    bool ok = !*is_copied || (copy && check_not_in_use(out));
    for (; ok && copy && count; count = fread(block, 1, sizeof block, earlier))
        ok = GDAL(VSIFWriteL)(block, 1, count, copy) == count;
    if (ferror(earlier))
        ok = report_system_error(out->log, out->name, "read", errno);
    if (copy)
        GDAL(VSIFCloseL)(copy);
    fclose(earlier);
    return ok;
}

static GDALDatasetH create_file(const layer_plan *plan)
{
    GDALDriverH driver = gdal_driver(plan->gdal, gis_facts(plan->target)->driver);
    return driver ? GDAL(GDALCreate)(driver, plan->gdal->file, 0, 0, 0, GDT_Unknown, NULL) : NULL;
}

/* Takes the names of the file's tables, but for those that every GeoPackage may come to have. */
static bool take_table_names(GDALDatasetH file, name_pool *names)
{
    OGRLayerH tables = GDAL(GDALDatasetExecuteSQL)(
        file,
        "SELECT lower(name) FROM sqlite_master WHERE type IN ('table', 'view') AND name NOT LIKE "
        "'rtree%' AND name NOT LIKE 'sqlite%' AND name NOT LIKE 'gpkg_tile_matrix%' AND name NOT "
        "IN ('gpkg_extensions', 'gpkg_ogr_contents', 'ogr_empty_table')",
        NULL, NULL);
    bool ok = tables != NULL;
    for (OGRFeatureH row; ok && (row = GDAL(OGR_L_GetNextFeature)(tables));) {
        ok = names_add(names, slice_of(GDAL(OGR_F_GetFieldAsString)(row, 0))) != NO_INDEX;
        GDAL(OGR_F_Destroy)(row);
    }
    if (tables)
        GDAL(GDALDatasetReleaseResultSet)(file, tables);
    return ok;
}

/* Whether `earlier` has a table that neither the document nor a further input would replace. */
static bool has_other_tables(const layer_plan *whole, GDALDatasetH earlier, name_pool *names,
                             bool *has)
{
    name_pool all = {0};
    text name = {0};
    bool ok = true;
    for (size_t i = 0; ok && i < names->starts.count; i++)
        ok = names_add(&all, names_slice(names, i)) != NO_INDEX;
    for (size_t i = 0; ok && i < whole->input_count; i++) {
        text_clear(&name);
        gdal_add_layer_name(&name, whole, &whole->inputs[i]);
        ok = gdal_take_name(&all, &name);
    }
    const size_t count = all.starts.count;
    ok = ok && take_table_names(earlier, &all);
    *has = all.starts.count > count;
    names_free(&all);
    text_free(&name);
    return ok;
}

static GDALDatasetH open_copy(const gdal_session *gdal, const gpkg_document *document)
{
    VSILFILE *copy = GDAL(VSIFOpenL)(gdal->file, "wb");
    if (!copy)
        return NULL;
    const text *bytes = &document->bytes;
    const bool is_whole = GDAL(VSIFWriteL)(bytes->at, 1, bytes->count, copy) == bytes->count;
    return GDAL(VSIFCloseL)(copy) == 0 && is_whole ? gpkg_open(gdal->file, GDAL_OF_UPDATE) : NULL;
}

/* `*edited` gets the first GeoPackage among the inputs, if the output can be a copy of it. An
 * earlier output with other tables is a project's store, and only gets new layers. */
static GDALDatasetH open_database(const layer_plan *whole, const sink *out, name_pool *names,
                                  const gpkg_document **edited)
{
    const gdal_session *gdal = whole->gdal;
    char path[sizeof gdal->file];
    format_into(path, sizeof path, "%s/earlier.gpkg", gdal->folder);
    bool has_earlier, is_store = false;
    if (!gdal_driver(gdal, "GPKG") || !copy_earlier_database(path, out, &has_earlier))
        return NULL;
    GDALDatasetH earlier = has_earlier ? gpkg_open(path, GDAL_OF_UPDATE) : NULL;
    if (has_earlier && !earlier) {
        report_fail(out->log, BATTEN_ERROR_IO,
                    "%s: this database cannot be opened as a GeoPackage to add layers to; remove "
                    "it, or write to another file",
                    out->name);
        return NULL;
    }
    for (size_t i = 0; !*edited && i < whole->input_count; i++)
        *edited = gpkg_document_of(&whole->inputs[i]);
    GDALDatasetH copy = *edited ? open_copy(gdal, *edited) : NULL;
    const bool ok = !*edited || (copy && take_table_names(copy, names) &&
                                 (!earlier || has_other_tables(whole, earlier, names, &is_store)));
    if (earlier)
        GDAL(GDALClose)(earlier);
    if (ok && copy && !is_store)
        return copy;
    if (copy)
        GDAL(GDALClose)(copy);
    *edited = NULL;
    names_free(names);
    *names = (name_pool){0};
    if (!ok || !has_earlier)
        return ok ? create_file(whole) : NULL;
    return GDAL(VSIRename)(path, gdal->file) == 0 ? gpkg_open(gdal->file, GDAL_OF_UPDATE) : NULL;
}

/* A GeoPackage could hold them, but only the one that is edited brings them along. */
static bool check_rules(const layer_plan *whole, const gpkg_document *edited)
{
    for (size_t i = 0; whole->target == GIS_GPKG && i < whole->input_count; i++) {
        const gpkg_document *document = gpkg_document_of(&whole->inputs[i]);
        if (document && document != edited && document->has_rules && document->first_input == i &&
            !report_loss(whole->gdal->log,
                         "%s has constraints, indexes or views, which cannot be moved into %s; "
                         "write it on its own, to a new GeoPackage",
                         atlas_name(whole->data, whole->inputs[i].file), whole->gdal->name))
            return false;
    }
    return true;
}

static bool write_in_memory(gdal_session *gdal, gis_format target, const data_output *wanted,
                            const sink *out)
{
    const atlas *data = wanted->map;
    const layer_plan plan = {gdal,
                             target,
                             gis_facts(target)->name,
                             wanted,
                             data,
                             data->inputs.at,
                             data->inputs.count,
                             data->features.at,
                             data->features.count};
    char date[sizeof(timestamp)]; /* a GeoPackage wants milliseconds */
    format_into(date, sizeof date, "%.19s.000Z", date_of_output().chars);
    GDAL(CPLSetThreadLocalConfigOption)("OGR_CURRENT_DATE", date);
    name_pool names = {0};
    const gpkg_document *edited = NULL;
    GDALDatasetH file =
        target == GIS_GPKG ? open_database(&plan, out, &names, &edited) : create_file(&plan);
    const bool ok = file &&
                    check_left_out(data, edited ? &edited->base : NULL, out->name, out->log) &&
                    check_rules(&plan, edited) &&
                    (target == GIS_GPKG ? write_each_input(&plan, file, edited, &names, date)
                                        : gdal_write_layer(&plan, file, &names, date));
    if (file)
        GDAL(GDALClose)(file);
    names_free(&names);
    return gdal->failure[0] ? report_fail(gdal->log, BATTEN_ERROR_IO, "%s: cannot write: %s",
                                          gdal->name, gdal->failure)
                            : ok;
}

/* At NULL if GDAL made no such file. */
static slice bytes_in_memory(const char *path)
{
    vsi_l_offset length = 0;
    const GByte *bytes = GDAL(VSIGetMemFileBuffer)(path, &length, false);
    return (slice){(const char *)bytes, (size_t)length};
}

static bool add_shapefile_part(const gdal_session *gdal, const char *extension, sink *out)
{
    const bool in_capitals = ends_in_capital(out->name);
    text path = {0};
    bool ok = name_part(&path, gdal->file, extension, false);
    const slice bytes = ok ? bytes_in_memory(path.at) : (slice){0};
    ok = ok && name_part(&path, out->name, extension, in_capitals);
    if (ok && bytes.at) {
        sink *part = sink_open_companion(out, path.at);
        ok = part && sink_write(part, bytes.at, bytes.length) && sink_finish(part);
    } else {
        ok = ok && sink_mark_stale(out, path.at);
    }
    /* Readers look for both cases. */
    ok =
        ok && name_part(&path, out->name, extension, !in_capitals) && sink_mark_stale(out, path.at);
    text_free(&path);
    return ok;
}

static bool add_shapefile_parts(const gdal_session *gdal, sink *out)
{
    /* Indexes, and QGIS's copy of the system. GDAL has made none, so they are marked as stale. */
    static const char *const others[] = {"qix", "sbn", "sbx", "fbn", "fbx", "ain",
                                         "aih", "ixs", "mxs", "idm", "ind", "qpj"};
    bool ok = true;
    for (size_t i = 0; ok && i < COUNT_OF(SHAPEFILE_PARTS); i++)
        ok = add_shapefile_part(gdal, SHAPEFILE_PARTS[i], out);
    for (size_t i = 0; ok && i < COUNT_OF(others); i++)
        ok = add_shapefile_part(gdal, others[i], out);
    return ok;
}

/* SQLite would apply the earlier file's journal to the new one. */
static bool mark_journals_stale(sink *out)
{
    static const char *const endings[] = {"-wal", "-shm", "-journal"};
    text path = {0};
    bool ok = true;
    for (size_t i = 0; ok && out->target.count && i < COUNT_OF(endings); i++) {
        text_clear(&path);
        text_printf(&path, "%s%s", out->target.at, endings[i]);
        ok = !path.failed && sink_mark_stale(out, path.at);
    }
    text_free(&path);
    return ok;
}

static bool write_target(gis_format target, const data_output *wanted, sink *out)
{
    gdal_session gdal;
    bool ok = gdal_begin(&gdal, out->name, gis_facts(target)->extension, out->log) &&
              write_in_memory(&gdal, target, wanted, out);
    const slice bytes = ok ? bytes_in_memory(gdal.file) : (slice){0};
    if (ok && !bytes.length)
        ok = report_fail(out->log, BATTEN_ERROR_IO, "%s: cannot write: GDAL made no file",
                         out->name);
    ok = ok && sink_write(out, bytes.at, bytes.length) &&
         (target != GIS_SHAPEFILE || add_shapefile_parts(&gdal, out)) &&
         (target != GIS_GPKG || mark_journals_stale(out));
    gdal_end(&gdal);
    if (ok)
        warn_of_lone_points(wanted->map, out);
    return ok;
}

bool write_gpkg(const picture *drawing, sink *out)
{
    return write_target(GIS_GPKG, &drawing->data, out);
}

bool write_shapefile(const picture *drawing, sink *out)
{
    return check_shapefile_name(out->name, out->log) &&
           write_target(GIS_SHAPEFILE, &drawing->data, out);
}

bool write_flatgeobuf(const picture *drawing, sink *out)
{
    return write_target(GIS_FLATGEOBUF, &drawing->data, out);
}
