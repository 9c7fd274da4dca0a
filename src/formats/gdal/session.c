#include "formats/gdal/session.h"

#include <dlfcn.h>
#include <pthread.h>

static const char *const SETTINGS[][2] = {
    /* GDAL's network file systems do not ask refuse_fetch, but they do obey this. */
    {"CPL_VSIL_CURL_ALLOWED_FILENAME", "none"},
    /* Their tables and functions let a GeoPackage open other files and addresses. */
    {"SPATIALITE_LOAD", "NO"},
    {"OGR_SQLITE_STATIC_VIRTUAL_OGR", "NO"},
    {"LIBKML_EXTERNAL_STYLE", "NO"},
    {"LIBKML_RESOLVE_STYLE", "NO"},
    {"LIBKML_READ_GROUND_OVERLAY", "NO"},
    {"LIBKML_LAUNDER_FIELD_NAMES", "NO"},
    {"LIBKML_NAME_FIELD", KML_OWN "name"},
    {"LIBKML_DESCRIPTION_FIELD", KML_OWN "description"},
    {"LIBKML_TIMESTAMP_FIELD", KML_OWN "timestamp"},
    {"LIBKML_BEGIN_FIELD", KML_OWN "begin"},
    {"LIBKML_END_FIELD", KML_OWN "end"},
    {"LIBKML_ALTITUDEMODE_FIELD", KML_OWN "altitudeMode"},
    {"LIBKML_TESSELLATE_FIELD", KML_OWN "tessellate"},
    {"LIBKML_EXTRUDE_FIELD", KML_OWN "extrude"},
    {"LIBKML_VISIBILITY_FIELD", KML_OWN "visibility"},
    {"LIBKML_DRAWORDER_FIELD", KML_OWN "drawOrder"},
    {"LIBKML_ICON_FIELD", KML_OWN "icon"},
    {"LIBKML_SNIPPET_FIELD", KML_OWN "snippet"},
    {"LIBKML_HEADING_FIELD", KML_OWN "heading"},
    {"LIBKML_TILT_FIELD", KML_OWN "tilt"},
    {"LIBKML_ROLL_FIELD", KML_OWN "roll"},
    {"OGR_GPKG_ALLOW_THREADED_RTREE", "NO"}, /* another thread would print its errors */
    {"SHAPE_REWIND_ON_WRITE", "NO"},         /* it takes the square of the number of rings */
    {"GDAL_PAM_ENABLED", "NO"}};

const gis_format_facts *gis_facts(gis_format format)
{
    static const gis_format_facts facts[] = {
        [GIS_GPKG] = {"GeoPackage", "GPKG", "gpkg"},
        [GIS_SHAPEFILE] = {"Shapefile", "ESRI Shapefile", "shp"},
        [GIS_FLATGEOBUF] = {"FlatGeobuf file", "FlatGeobuf", "fgb"},
        [GIS_KML] = {"KML file", "LIBKML", "kml"}};
    return &facts[format];
}

/* It is never unloaded, which its static data would not survive. */
static void *open_library(void)
{
    return dlopen(GDAL_FILE, RTLD_LAZY | RTLD_LOCAL);
}

gdal_function *gdal_find(const char *name)
{
    void *address = dlsym(open_library(), name);
    gdal_function *found;
    memcpy(&found, &address, sizeof address); /* C has no cast from data to a function */
    return found;
}

/* GDAL's handlers get no argument of ours, and the call that gives one is itself in the session. */
static _Thread_local gdal_session *current;

static bool changes_no_value(const char *warning)
{
    static const char *const words[] = {"successfully parsed", "Non closed ring", "winding order",
                                        "organizePolygons", "whereas maximum allowed"};
    for (size_t i = 0; i < COUNT_OF(words); i++)
        if (strstr(warning, words[i]))
            return true;
    return false;
}

static void CPL_STDCALL take_message(CPLErr level, CPLErrorNum number, const char *message)
{
    gdal_session *gdal = current;
    (void)number;
    char shown[MESSAGE_BYTES];
    const char *own = strstr(message, gdal->file);
    if (own)
        format_into(shown, sizeof shown, "%.*s%s%s", (int)(own - message), message, gdal->name,
                    own + strlen(gdal->file));
    else
        format_into(shown, sizeof shown, "%s", message);
    if (level >= CE_Failure && !gdal->failure[0])
        memcpy(gdal->failure, shown, sizeof shown);
    char kind[16]; /* its first words, before any name or number */
    format_into(kind, sizeof kind, "%.*s", (int)strcspn(message, "'\"0123456789"), message);
    if (level != CE_Warning)
        return;
    if (!gdal->holds_warnings || changes_no_value(message))
        report_warn_of_kind(gdal->log, kind, "%s: GDAL: %s", gdal->name, shown);
    else if (!gdal->warning[0])
        memcpy(gdal->warning, shown, sizeof shown);
}

static CPLHTTPResult *refuse_fetch(const char *url, CSLConstList options, GDALProgressFunc progress,
                                   void *progress_data, CPLHTTPFetchWriteFunc write,
                                   void *write_data, void *session)
{
    gdal_session *gdal = session;
    (void)options, (void)progress, (void)progress_data, (void)write, (void)write_data;
    if (!gdal->failure[0])
        format_into(gdal->failure, sizeof gdal->failure,
                    "it refers to %.200s, and Batten does not use the network", url);
    CPLHTTPResult *result = GDAL(CPLCalloc)(1, sizeof *result);
    result->nStatus = 1;
    return result;
}

/* A host that has chosen its drivers keeps its choice. */
static void register_drivers(void)
{
    static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
    pthread_mutex_lock(&lock);
    if (GDAL(GDALGetDriverCount)() == 0)
        GDAL(GDALAllRegister)();
    pthread_mutex_unlock(&lock);
}

bool gdal_begin(gdal_session *gdal, const char *name, const char *extension, report *log)
{
    *gdal = (gdal_session){.log = log, .name = name, .outer = current};
    if (!open_library())
        return report_fail(
            log, BATTEN_ERROR_IO,
            "%s: this needs the library %s, which cannot be loaded; is it installed?", name,
            GDAL_FILE);
    current = gdal;
    format_into(gdal->folder, sizeof gdal->folder, "/vsimem/batten-%p", (void *)gdal);
    format_into(gdal->file, sizeof gdal->file, "%s/" GDAL_FILE_STEM ".%s", gdal->folder, extension);
    gdal->host.level = GDAL(CPLGetLastErrorType)();
    gdal->host.number = GDAL(CPLGetLastErrorNo)();
    gdal->host.message = GDAL(CPLStrdup)(GDAL(CPLGetLastErrorMsg)());
    gdal->host.options = GDAL(CPLGetThreadLocalConfigOptions)();
    GDAL(CPLPushErrorHandler)(take_message);
    GDAL(CPLHTTPPushFetchCallback)(refuse_fetch, gdal);
    register_drivers();
    gdal->failure[0] = '\0'; /* a broken plugin is no fault of this file */
    for (size_t i = 0; i < COUNT_OF(SETTINGS); i++)
        GDAL(CPLSetThreadLocalConfigOption)(SETTINGS[i][0], SETTINGS[i][1]);
    GDAL(VSIMkdir)(gdal->folder, 0700);
    return true;
}

GDALDriverH gdal_driver(const gdal_session *gdal, const char *driver)
{
    GDALDriverH found = GDAL(GDALGetDriverByName)(driver);
    if (!found)
        report_fail(gdal->log, BATTEN_ERROR_IO, "%s: this needs GDAL's driver %s, which is missing",
                    gdal->name, driver);
    return found;
}

static bool is_code(const char *definition)
{
    static const char *const starts[] = {"EPSG:", "ESRI:", "urn:ogc:def:crs"};
    bool is_known = false;
    for (size_t i = 0; i < COUNT_OF(starts); i++)
        is_known |= starts_with_any_case(definition, starts[i]);
    return is_known && !strpbrk(definition, "/\\");
}

/* Left to guess, GDAL takes what it does not know for the name of a file, and opens it. */
static OGRErr import_system(OGRSpatialReferenceH system, const char *definition)
{
    char *wkt = (char *)definition; /* only the pointer is changed */
    if (is_code(definition))
        return GDAL(OSRSetFromUserInput)(system, definition);
    if (strstr(definition, "/vsi"))
        return OGRERR_FAILURE;
    if (strchr(definition, '['))
        return GDAL(OSRImportFromWkt)(system, &wkt);
    return strchr(definition, '=') && !strchr(definition, '/')
               ? GDAL(OSRImportFromProj4)(system, definition)
               : OGRERR_FAILURE;
}

OGRSpatialReferenceH gdal_system(const char *definition)
{
    OGRSpatialReferenceH system = GDAL(OSRNewSpatialReference)(NULL);
    GDAL(OSRSetAxisMappingStrategy)(system, OAMS_TRADITIONAL_GIS_ORDER);
    if (import_system(system, definition) == OGRERR_NONE)
        return system;
    GDAL(OSRRelease)(system);
    return NULL;
}

OGRwkbGeometryType gdal_flat_type(OGRGeometryH shape)
{
    return GDAL(OGR_GT_Flatten)(GDAL(OGR_G_GetGeometryType)(shape));
}

void gdal_end(gdal_session *gdal)
{
    if (current != gdal)
        return;
    GDAL(VSIRmdirRecursive)(gdal->folder);
    GDAL(CPLHTTPPopFetchCallback)();
    GDAL(CPLPopErrorHandler)();
    GDAL(CPLSetThreadLocalConfigOptions)((const char *const *)gdal->host.options);
    GDAL(CSLDestroy)(gdal->host.options);
    GDAL(CPLErrorSetState)(gdal->host.level, gdal->host.number, gdal->host.message);
    GDAL(VSIFree)(gdal->host.message);
    current = gdal->outer;
}
