/* The formats that GDAL writes. It writes in memory, and the bytes then go through sinks. */
#include "base/number.h"
#include "formats/format.h"
#include "formats/gdal/write_layer.h"
#include "formats/geo/translation.h"

#include <errno.h>
#include <sys/stat.h>
#include <time.h>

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

static const struct {
    const char *name, *driver, *extension;
} TARGETS[] = {[GIS_GPKG] = {"GeoPackage", "GPKG", "gpkg"},
               [GIS_SHAPEFILE] = {"Shapefile", "ESRI Shapefile", "shp"},
               [GIS_FLATGEOBUF] = {"FlatGeobuf file", "FlatGeobuf", "fgb"}};

enum { DATE_BYTES = 32 };

bool check_gdal_output(const char *path, report *log)
{
    gdal_session gdal;
    const bool ok = gdal_begin(&gdal, path, "", log);
    gdal_end(&gdal);
    return ok;
}

/* SOURCE_DATE_EPOCH makes the output reproducible. */
static void find_date(char date[DATE_BYTES])
{
    const char *fixed = getenv("SOURCE_DATE_EPOCH");
    int64_t seconds;
    const time_t when =
        fixed && integer_parse(slice_of(fixed), &seconds) ? (time_t)seconds : time(NULL);
    struct tm parts;
    if (!gmtime_r(&when, &parts) || !strftime(date, DATE_BYTES, "%Y-%m-%dT%H:%M:%S.000Z", &parts))
        format_into(date, DATE_BYTES, "1970-01-01T00:00:00.000Z");
}

static bool write_each_input(const layer_plan *whole, GDALDatasetH file, name_pool *names,
                             const char *date)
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
        ok = gdal_write_layer(&plan, file, names, date);
    }
    return ok && GDAL(GDALDatasetCommitTransaction)(file) == OGRERR_NONE;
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

/* Copies the database that the output will replace, if there is one, to the session's file. */
static bool copy_earlier_database(const gdal_session *gdal, const sink *out, bool *is_copied)
{
    static const char magic[] = "SQLite format 3";
    enum { WRITE_VERSION = 18, READ_VERSION = 19, BLOCK = 1 << 16 };
    *is_copied = false;
    if (!out->replaces)
        return true;
    FILE *earlier = fopen(out->target.at, "rb");
    if (!earlier)
        return report_system_error(out->log, out->name, "read", errno);
    char block[BLOCK];
    size_t count = fread(block, 1, sizeof block, earlier);
    *is_copied = count > READ_VERSION && memcmp(block, magic, sizeof magic) == 0;
    /* SQLite cannot open a file in memory whose header asks for a write-ahead log. */
    block[WRITE_VERSION] = block[READ_VERSION] = 1;
    VSILFILE *copy = *is_copied ? GDAL(VSIFOpenL)(gdal->file, "wb") : NULL;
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

/* A GeoPackage is a project's store, so only the layers that are written are replaced. */
static GDALDatasetH open_target(const gdal_session *gdal, gis_target target, GDALDriverH driver,
                                const sink *out)
{
    bool is_copied = false;
    if (target == GIS_GPKG && !copy_earlier_database(gdal, out, &is_copied))
        return NULL;
    if (!is_copied)
        return GDAL(GDALCreate)(driver, gdal->file, 0, 0, 0, GDT_Unknown, NULL);
    GDALDatasetH file = GDAL(GDALOpenEx)(gdal->file, GDAL_OF_VECTOR | GDAL_OF_UPDATE,
                                         (const char *const[]){"GPKG", NULL}, NULL, NULL);
    if (!file)
        report_fail(out->log, BATTEN_ERROR_IO,
                    "%s: this database cannot be opened as a GeoPackage to add layers to; remove "
                    "it, or write to another file",
                    out->name);
    return file;
}

static bool write_in_memory(const gdal_session *gdal, gis_target target, const data_output *wanted,
                            const sink *out)
{
    const atlas *data = wanted->map;
    const layer_plan plan = {gdal,
                             target,
                             TARGETS[target].name,
                             wanted,
                             data,
                             data->inputs.at,
                             data->inputs.count,
                             data->features.at,
                             data->features.count};
    GDALDriverH driver = gdal_driver(gdal, TARGETS[target].driver);
    if (!driver)
        return false;
    char date[DATE_BYTES];
    find_date(date);
    GDAL(CPLSetThreadLocalConfigOption)("OGR_CURRENT_DATE", date);
    if (target != GIS_GPKG && plan.input_count > 1)
        plan_warn(&plan, "has one layer, so the layers of the input are merged");
    name_pool names = {0};
    GDALDatasetH file = open_target(gdal, target, driver, out);
    const bool ok = file && (target == GIS_GPKG ? write_each_input
                                                : gdal_write_layer)(&plan, file, &names, date);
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

static bool write_target(gis_target target, const data_output *wanted, sink *out)
{
    if (!check_left_out(wanted->map, NULL, out->name, out->log))
        return false;
    gdal_session gdal;
    bool ok = gdal_begin(&gdal, out->name, TARGETS[target].extension, out->log) &&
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
