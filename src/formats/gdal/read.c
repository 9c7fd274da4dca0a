/* The formats that GDAL reads. It gets a copy in memory: in the user's path it would see addresses
 * and archives, and it would write beside the input. */
#include "formats/gdal/read_layers.h"
#include "formats/gdal/read_zip.h"
#include "formats/geo/readers.h"

#include <errno.h>
#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

typedef enum { PART_SHP, PART_SHX, PART_DBF, PART_PRJ, PART_CPG, PART_COUNT } shapefile_part;

static const char *const PARTS[] = {"shp", "shx", "dbf", "prj", "cpg"};

static bool read_bytes(source *in, text *bytes)
{
    slice chunk;
    do {
        if (!source_read(in, SIZE_MAX, &chunk))
            return false;
        text_append(bytes, chunk.at, chunk.length);
    } while (chunk.length && !bytes->failed);
    return !bytes->failed && bytes->at;
}

/* The bytes stay empty if there is no such file. */
static bool read_plain_file(const char *path, report *log, text *bytes)
{
    FILE *file = fopen(path, "rb");
    if (!file)
        return errno == ENOENT || report_system_error(log, path, "open", errno);
    char block[SOURCE_BLOCK];
    for (size_t count = 1; count && !bytes->failed && !feof(file) && !ferror(file);) {
        count = fread(block, 1, sizeof block, file);
        text_append(bytes, block, count);
    }
    const bool ok = !ferror(file) || report_system_error(log, path, "read", errno);
    fclose(file);
    return ok && !bytes->failed;
}

/* The bytes must outlive the session. */
static bool lend(const gdal_session *gdal, const char *extension, const text *bytes)
{
    char path[sizeof gdal->file];
    format_into(path, sizeof path, "%s/" GDAL_FILE_STEM ".%s", gdal->folder, extension);
    VSILFILE *file = GDAL(VSIFileFromMemBuffer)(path, (GByte *)bytes->at, bytes->count, false);
    return file && GDAL(VSIFCloseL)(file) == 0;
}

static bool begin_reading(gis_reading *reading, gis_format format, const source *in, atlas *map)
{
    *reading = (gis_reading){.format = format, .in = in, .map = map};
    return gdal_begin(&reading->gdal, in->name, gis_facts(format)->extension, in->log) &&
           gdal_driver(&reading->gdal, gis_facts(format)->driver);
}

static void end_reading(gis_reading *reading)
{
    gdal_end(&reading->gdal);
    kml_survey_free(&reading->kml);
    names_free(&reading->losses);
}

static bool read_session_file(gis_reading *reading)
{
    /* Or GDAL takes a number of 19 digits for a real, and rounds it. */
    static const char *const of_shapefile[] = {"ADJUST_TYPE=YES", NULL};
    const gdal_session *gdal = &reading->gdal;
    const gis_format_facts *facts = gis_facts(reading->format);
    GDALDatasetH file =
        reading->format == GIS_GPKG
            ? gpkg_open(gdal->file, GDAL_OF_READONLY)
            : GDAL(GDALOpenEx)(gdal->file, GDAL_OF_VECTOR | GDAL_OF_READONLY | GDAL_OF_INTERNAL,
                               (const char *const[]){facts->driver, NULL},
                               reading->format == GIS_SHAPEFILE ? of_shapefile : NULL, NULL);
    bool ok = file && gdal_read_layers(reading, file);
    if (!file || gdal->failure[0])
        ok = report_bad_input(gdal->log, gdal->name, 0, "cannot be read as a %s: %s", facts->name,
                              gdal->failure[0] ? gdal->failure
                                               : "it is damaged, or has no layer of features");
    if (file)
        GDAL(GDALClose)(file);
    return ok;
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

/* Only SQLite can put the two files together, and only on a disk. */
static bool read_with_log(const gdal_session *gdal, const char *path, text *bytes)
{
    char *folder = g_dir_make_tmp("batten-XXXXXX", NULL);
    if (!folder)
        return report_system_error(gdal->log, g_get_tmp_dir(), "write", errno);
    char *copy = g_build_filename(folder, "copy", NULL);
    /* With this start, no path is special to GDAL. */
    char *plain = g_strconcat(path[0] == '/' ? "/." : "./", path, NULL);
    GDALDatasetH file = gpkg_open(plain, GDAL_OF_READONLY);
    const bool ok = file && gpkg_ask(file, NULL, "VACUUM INTO ?", copy) &&
                    read_plain_file(copy, gdal->log, bytes) && bytes->count && !gdal->failure[0];
    if (file)
        GDAL(GDALClose)(file);
    unlink(copy);
    rmdir(folder);
    g_free(plain);
    g_free(copy);
    g_free(folder);
    return ok || report_bad_input(gdal->log, gdal->name, 0,
                                  "cannot be read with its unsaved edits: %s", gdal->failure);
}

bool read_gpkg(source *in, atlas *map)
{
    gpkg_document *document = allocate(1, sizeof *document);
    if (!document)
        return false;
    *document = (gpkg_document){{gpkg_release}, .first_input = map->inputs.count - 1};
    if (map->is_for_data && !atlas_keep_document(map, &document->base))
        return false;
    gis_reading reading;
    text *bytes = &document->bytes;
    bool ok =
        begin_reading(&reading, GIS_GPKG, in, map) &&
        (has_log(in->path) ? read_with_log(&reading.gdal, in->path, bytes) : read_bytes(in, bytes));
    reading.document = map->is_for_data ? document : NULL;
    gpkg_forget_log(bytes->at, bytes->count);
    ok = ok && lend(&reading.gdal, "gpkg", bytes) && read_session_file(&reading);
    end_reading(&reading);
    if (!map->is_for_data)
        gpkg_release(&document->base);
    return ok;
}

bool read_flatgeobuf(source *in, atlas *map)
{
    gis_reading reading;
    text bytes = {0};
    const bool ok = begin_reading(&reading, GIS_FLATGEOBUF, in, map) && read_bytes(in, &bytes) &&
                    lend(&reading.gdal, "fgb", &bytes) && read_session_file(&reading);
    end_reading(&reading);
    text_free(&bytes);
    return ok;
}

/* The text is UTF-8 by now, whatever it declares. */
static void blank_declaration(text *xml)
{
    const char *end = strstr(xml->at, "?>");
    if (end && starts_with_any_case(skip_space(xml->at), "<?xml "))
        memset(xml->at, ' ', (size_t)(end + 2 - xml->at));
}

static bool check_kml_is_whole(gis_reading *reading)
{
    const kml_survey *kml = &reading->kml;
    if (kml->has_looks && reading->map->is_for_data)
        report_warn(reading->gdal.log, "%s: its styles say how it looks, and are not data",
                    reading->gdal.name);
    if (reading->rows < kml->placemarks.count)
        return report_bad_input(reading->gdal.log, reading->gdal.name, 0,
                                "GDAL finds only %zu of its %zu placemarks; put them in folders of "
                                "one Document",
                                reading->rows, kml->placemarks.count);
    return (!kml->unread.count || gdal_note_loss(reading, "%s", kml->unread.at)) &&
           (reading->kml_values >= kml->value_count ||
            gdal_note_loss(reading, "extended data of which GDAL reads only %zu of the %zu values",
                           reading->kml_values, kml->value_count));
}

bool read_kml(source *in, atlas *map)
{
    gis_reading reading;
    text bytes = {0};
    bool ok = begin_reading(&reading, GIS_KML, in, map) && read_bytes(in, &bytes);
    if (ok)
        blank_declaration(&bytes);
    ok = ok && kml_survey_text(in, (slice){bytes.at, bytes.count}, &reading.kml);
    text_free(&bytes);
    ok = ok && lend(&reading.gdal, "kml", &reading.kml.for_gdal) && read_session_file(&reading) &&
         check_kml_is_whole(&reading);
    end_reading(&reading);
    return ok;
}

/* Esri writes "ANSI 1250", "OEM 866" and "65001" for what iconv calls CP1250, CP866 and UTF-8. */
static void choose_encoding(const source *in, const text *cpg)
{
    const char *start = text_string(cpg);
    start += starts_with_any_case(start, "\xef\xbb\xbf") ? 3 : 0;
    const slice stated = slice_trimmed(start, start + strcspn(start, "\r\n"));
    char name[64];
    format_into(name, sizeof name, "%.*s", SLICE_SHOWN(stated));
    const char *space = strchr(name, ' '), *number = space ? space + 1 : name;
    if (!*name || (is_digit(*name) && starts_with_any_case(name, "8859")))
        return; /* GDAL knows these */
    char encoding[sizeof name + 2];
    format_into(encoding, sizeof encoding, "%s%s", is_digit(*number) ? "CP" : "",
                is_digit(*number) ? number : name);
    const char *chosen =
        word_list_has("CP65001 UTF8 utf8", slice_of(encoding)) ? "UTF-8" : encoding;
    GIConv converter = g_iconv_open("UTF-8", chosen);
    const bool is_known = (intptr_t)converter != -1;
    if (is_known)
        g_iconv_close(converter);
    else
        report_warn(in->log, "%s: its .cpg names the unknown encoding \"%s\"", in->name, name);
    /* With none, the bytes come as they are, and must be UTF-8. */
    GDAL(CPLSetThreadLocalConfigOption)("SHAPE_ENCODING", is_known ? chosen : "");
}

/* Those that it lacks are empty. */
static bool read_parts(const source *in, const char *path, const text parts[PART_COUNT], atlas *map)
{
    gis_reading reading;
    const char *slash = strrchr(path, '/'), *base = slash ? slash + 1 : path;
    char *name = g_strndup(base, strlen(base) - strlen(".shp"));
    bool ok = begin_reading(&reading, GIS_SHAPEFILE, in, map);
    if (ok)
        choose_encoding(in, &parts[PART_CPG]);
    reading.layer_name = name;
    reading.has_prj = *skip_space(text_string(&parts[PART_PRJ])) != '\0';
    for (size_t i = 0; ok && i < PART_COUNT; i++)
        ok = !parts[i].count || lend(&reading.gdal, PARTS[i], &parts[i]);
    if (ok && !parts[PART_SHX].count)
        GDAL(CPLSetThreadLocalConfigOption)("SHAPE_RESTORE_SHX", "YES");
    if (ok && !parts[PART_DBF].count)
        report_warn(in->log, "%s: its .dbf is missing, so the features have no properties",
                    in->name);
    ok = ok && read_session_file(&reading);
    end_reading(&reading);
    g_free(name);
    return ok;
}

bool read_shapefile(source *in, atlas *map)
{
    if (!path_has_extension(in->path, "shp"))
        return report_bad_input(in->log, in->name, 0,
                                "a Shapefile is several files; give the name of its .shp, beside "
                                "the others, or a ZIP archive of them all");
    text parts[PART_COUNT] = {0};
    char *path = g_strdup(in->path), *extension = path + strlen(path) - 3;
    bool ok = read_bytes(in, &parts[PART_SHP]);
    for (size_t i = PART_SHX; i < PART_COUNT; i++) {
        for (int in_capitals = 0; ok && in_capitals < 2 && !parts[i].count; in_capitals++) {
            for (size_t k = 0; k < 3; k++)
                extension[k] = (char)(in_capitals ? g_ascii_toupper(PARTS[i][k]) : PARTS[i][k]);
            ok = read_plain_file(path, in->log, &parts[i]);
        }
    }
    ok = ok && read_parts(in, in->path, parts, map);
    for (size_t i = 0; i < PART_COUNT; i++)
        text_free(&parts[i]);
    g_free(path);
    return ok;
}

static bool read_zipped_shapefile(const source *in, const zip_member_list *members,
                                  const text *path, atlas *map)
{
    text parts[PART_COUNT] = {0};
    for (const zip_member *each = members->at; each < members->at + members->count; each++)
        for (size_t i = 0; i < PART_COUNT; i++)
            if (each->path.count == path->count &&
                g_ascii_strncasecmp(each->path.at, path->at, path->count - 3) == 0 &&
                path_has_extension(each->path.at, PARTS[i]))
                parts[i] = each->bytes;
    return read_parts(in, path->at, parts, map);
}

static bool read_member(const source *in, const zip_member_list *members, const zip_member *member,
                        atlas *map)
{
    const char *path = member->path.at;
    if (path_has_extension(path, "shp"))
        return read_zipped_shapefile(in, members, &member->path, map);
    source *inner = source_open_memory((slice){text_string(&member->bytes), member->bytes.count},
                                       in->name, in->log);
    if (!inner)
        return false;
    inner->is_crs_given = in->is_crs_given;
    geo_reader *read = path_has_extension(path, "kml")    ? read_kml
                       : path_has_extension(path, "gpkg") ? read_gpkg
                       : path_has_extension(path, "fgb")  ? read_flatgeobuf
                                                          : NULL;
    /* A second packing would multiply the limit on growth. */
    const bool ok = read && unpack_size_if_seekable(inner->bytes)
                        ? read(inner, map)
                        : report_bad_input(in->log, in->name, 0,
                                           "\"%s\" cannot be read within a ZIP archive of several "
                                           "files; unpack it, and name the files to read",
                                           path);
    source_close(inner);
    return ok;
}

/* Those that cannot be read there are listed too, so that none is passed over. */
#define LAYER_EXTENSIONS "shp kml gpkg fgb geojson topojson gpx osm pbf kmz zip"

bool read_zip(source *in, atlas *map)
{
    text bytes = {0};
    zip_member_list members = {0};
    bool ok = read_bytes(in, &bytes) && zip_unpack(in, (slice){bytes.at, bytes.count},
                                                   LAYER_EXTENSIONS " shx dbf prj cpg", &members);
    text_free(&bytes);
    size_t layers = 0;
    for (size_t i = 0; ok && i < members.count; i++)
        if (path_has_extension(members.at[i].path.at, LAYER_EXTENSIONS))
            ok = (layers++ == 0 || atlas_add_input(map, in->name)) &&
                 read_member(in, &members, &members.at[i], map);
    zip_members_free(&members);
    return ok &&
           (layers || report_bad_input(in->log, in->name, 0,
                                       "this is a ZIP archive or a spreadsheet, with no "
                                       "Shapefile or KML in it; unpack it, or save it as CSV"));
}
