/* The formats that GDAL reads. It gets a copy in memory where it can, and never the user's path as
 * given, in which it would see addresses and archives. */
#include "formats/gdal/kml_check.h"
#include "formats/gdal/read_layers.h"
#include "formats/geo/readers.h"

#include <sys/stat.h>

typedef enum { GPKG, SHAPEFILE, FLATGEOBUF, KML } gis_format;

static const char *const NAMES[] = {"GeoPackage", "Shapefile", "FlatGeobuf", "KML"};

static const struct {
    const char *extension;
    const char *drivers[3]; /* the first is required */
    field_source fields;
} FORMATS[] = {[GPKG] = {"gpkg", {"GPKG"}, .fields = FIELDS_OF_TABLE},
               [SHAPEFILE] = {"shp", {"ESRI Shapefile"}, .fields = FIELDS_OF_TABLE},
               [FLATGEOBUF] = {"fgb", {"FlatGeobuf"}, .fields = FIELDS_OF_TABLE},
               [KML] = {"kml", {"KML", "LIBKML"}, .fields = FIELDS_OF_KML}};

static bool read_bytes(source *in, text *bytes)
{
    slice chunk;
    do {
        if (!source_read(in, SIZE_MAX, &chunk))
            return false;
        text_append(bytes, chunk.at, chunk.length);
    } while (chunk.length && !bytes->failed);
    return !bytes->failed;
}

/* The text is UTF-8 by now, whatever it declares. */
static void blank_declaration(text *xml)
{
    const char *end = strstr(xml->at, "?>");
    if (end && starts_with_any_case(skip_space(xml->at), "<?xml "))
        memset(xml->at, ' ', (size_t)(end + 2 - xml->at));
}

/* SQLite cannot open a file in memory whose header asks for a write-ahead log. */
static void forget_log(text *database)
{
    enum { WRITE_VERSION = 18, READ_VERSION = 19 };
    if (database->count > READ_VERSION)
        database->at[WRITE_VERSION] = database->at[READ_VERSION] = 1;
}

static bool copy_to_memory(const gdal_session *gdal, source *in, gis_format format, text *bytes)
{
    if (!read_bytes(in, bytes) || !bytes->at)
        return false;
    if (format == KML)
        blank_declaration(bytes);
    if (format == GPKG)
        forget_log(bytes);
    if (format == KML && !kml_check_coordinates(in, (slice){bytes->at, bytes->count}))
        return false;
    VSILFILE *file =
        GDAL(VSIFileFromMemBuffer)(gdal->file, (GByte *)bytes->at, bytes->count, false);
    return file && GDAL(VSIFCloseL)(file) == 0;
}

/* While another program has a GeoPackage open, the latest edits are in a file beside it. */
static bool has_log(const char *path)
{
    char log_path[4096];
    struct stat facts;
    char *target = realpath(path, NULL); /* SQLite follows links */
    format_into(log_path, sizeof log_path, "%s-wal", target ? target : path);
    free(target);
    return strcmp(path, "-") != 0 && stat(log_path, &facts) == 0 && facts.st_size > 0;
}

/* With this start, no path is special to GDAL. */
static bool name_on_disk(const source *in, gis_format format, text *path)
{
    const char *dot = strrchr(in->path, '.');
    if (format == SHAPEFILE && !(dot && slice_is_any_case(slice_of(dot), ".shp")))
        return report_bad_input(in->log, in->name, 0,
                                "a Shapefile is several files; give the name of its .shp, unpacked "
                                "and beside the others");
    text_printf(path, "%s%s", in->path[0] == '/' ? "/." : "./", in->path);
    return !path->failed;
}

static void list_kml_left_out(const char *kml, text *out)
{
    static const char *const marks[][2] = {{"<Style", "styles"},
                                           {"<NetworkLink", "network links"},
                                           {"Overlay>", "overlays"},
                                           {"Track>", "times of tracks"},
                                           {"<Placemark id=", "ids of placemarks"}};
    for (size_t i = 0; i < COUNT_OF(marks); i++)
        if (strstr(kml, marks[i][0]))
            text_printf(out, "%s%s", out->count ? ", " : "", marks[i][1]);
    if (strstr(kml, "<ExtendedData") && !GDAL(GDALGetDriverByName)("LIBKML"))
        text_printf(out, "%sextended data", out->count ? ", " : "");
}

static void list_gpkg_left_out(GDALDatasetH file, text *out)
{
    OGRLayerH others = GDAL(GDALDatasetExecuteSQL)(
        file,
        "SELECT table_name FROM gpkg_contents WHERE lower(data_type) NOT IN ('features', "
        "'attributes', 'aspatial')",
        NULL, NULL);
    if (!others)
        return;
    OGRFeatureH row = GDAL(OGR_L_GetNextFeature)(others);
    if (row) {
        text_add(out, "raster tables");
        GDAL(OGR_F_Destroy)(row);
    }
    GDAL(GDALDatasetReleaseResultSet)(file, others);
}

static void warn_if_no_dbf(const source *in)
{
    static const char *const extensions[] = {"dbf", "DBF"};
    for (size_t i = 0; i < COUNT_OF(extensions); i++) {
        char path[4096];
        struct stat facts;
        format_into(path, sizeof path, "%.*s%s", (int)strlen(in->path) - 3, in->path,
                    extensions[i]);
        if (stat(path, &facts) == 0)
            return;
    }
    report_warn(in->log, "%s: its .dbf is missing, so the features have no properties", in->name);
}

static bool read_format(source *in, gis_format format, atlas *map)
{
    gdal_session gdal;
    text bytes = {0}, path = {0}, left_out = {0};
    const bool is_on_disk = format == SHAPEFILE || (format == GPKG && has_log(in->path));
    bool ok =
        gdal_begin(&gdal, in->name, FORMATS[format].extension, in->log) &&
        gdal_driver(&gdal, FORMATS[format].drivers[0]) &&
        (is_on_disk ? name_on_disk(in, format, &path) : copy_to_memory(&gdal, in, format, &bytes));
    if (ok) {
        if (format == KML)
            list_kml_left_out(text_string(&bytes), &left_out);
        GDALDatasetH file = GDAL(GDALOpenEx)(is_on_disk ? path.at : gdal.file,
                                             GDAL_OF_VECTOR | GDAL_OF_READONLY | GDAL_OF_INTERNAL,
                                             FORMATS[format].drivers, NULL, NULL);
        if (file && format == GPKG)
            list_gpkg_left_out(file, &left_out);
        if (file && format == SHAPEFILE)
            warn_if_no_dbf(in);
        ok = file && !left_out.failed &&
             gdal_read_layers(&gdal, file, FORMATS[format].fields, text_string(&left_out), map);
        if (!file || gdal.failure[0])
            ok = report_bad_input(in->log, in->name, 0, "cannot be read as %s: %s", NAMES[format],
                                  gdal.failure[0] ? gdal.failure
                                                  : "it is damaged, or has no layer of features");
        if (file)
            GDAL(GDALClose)(file);
    }
    gdal_end(&gdal);
    text_free(&bytes);
    text_free(&path);
    text_free(&left_out);
    return ok;
}

bool read_gpkg(source *in, atlas *map)
{
    return read_format(in, GPKG, map);
}

bool read_shapefile(source *in, atlas *map)
{
    return read_format(in, SHAPEFILE, map);
}

bool read_flatgeobuf(source *in, atlas *map)
{
    return read_format(in, FLATGEOBUF, map);
}

bool read_kml(source *in, atlas *map)
{
    return read_format(in, KML, map);
}
