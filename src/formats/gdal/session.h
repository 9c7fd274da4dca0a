/* A spell of work with GDAL, in which it neither prints nor reaches the network. All that this
 * changes belongs to the calling thread and is put back, since the host may use GDAL too. */
#ifndef BATTEN_FORMATS_GDAL_SESSION_H
#define BATTEN_FORMATS_GDAL_SESSION_H

#include "base/report.h"

#include <cpl_conv.h>
#include <cpl_http.h>
#include <gdal.h>
#include <ogr_srs_api.h>

#define GDAL_FILE_STEM "batten_data"

/* GDAL takes longer to load than a small map takes to draw, so it is not linked. Call it as
 * GDAL(OGR_L_GetName)(layer), once gdal_begin has succeeded. Each place looks its function up once.
 */
#define GDAL(function)                                                                             \
    __extension__({                                                                                \
        static _Atomic(gdal_function *) address;                                                   \
        if (!address)                                                                              \
            address = gdal_find(#function);                                                        \
        (__typeof__(function) *)address;                                                           \
    })

typedef void gdal_function(void);
gdal_function *gdal_find(const char *name);

typedef enum { GIS_GPKG, GIS_SHAPEFILE, GIS_FLATGEOBUF, GIS_KML } gis_format;

typedef struct {
    const char *name, *driver, *extension;
} gis_format_facts;

const gis_format_facts *gis_facts(gis_format format);

/* Starts the names of the fields that GDAL makes of KML's own elements, or extended data of the
 * same name would overwrite them. */
#define KML_OWN "kml:"

typedef struct gdal_session {
    report *log;
    const char *name;            /* of the user's file, for messages */
    char folder[48];             /* in GDAL's memory, and removed at the end */
    char file[80];               /* in that folder */
    char failure[MESSAGE_BYTES]; /* GDAL's first, or empty */
    bool holds_warnings;         /* since in the midst of rows, one means that a value changed */
    char warning[MESSAGE_BYTES]; /* the first that was held, or empty */
    struct gdal_session *outer;  /* a callback may run a job of its own */
    struct {
        char **options, *message;
        CPLErr level;
        CPLErrorNum number;
    } host;
} gdal_session;

/* `extension` is that of its `file`. Call gdal_end whether or not this succeeds. */
bool gdal_begin(gdal_session *gdal, const char *name, const char *extension, report *log);
/* NULL, with a message, if GDAL lacks it. */
GDALDriverH gdal_driver(const gdal_session *gdal, const char *driver);
/* The system of a code, URN, WKT or PROJ string, with east first, or NULL. Release it. */
OGRSpatialReferenceH gdal_system(const char *definition);
/* Without heights and measures. */
OGRwkbGeometryType gdal_flat_type(OGRGeometryH shape);
void gdal_end(gdal_session *gdal);

#endif
