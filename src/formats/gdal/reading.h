/* The work of reading one file through GDAL. */
#ifndef BATTEN_FORMATS_GDAL_READING_H
#define BATTEN_FORMATS_GDAL_READING_H

#include "formats/gdal/gpkg_document.h"
#include "formats/gdal/kml_survey.h"

typedef struct {
    gdal_session gdal;
    gis_format format;
    const source *in;
    atlas *map;
    const char *layer_name;  /* of a Shapefile */
    bool has_prj;            /* the same */
    gpkg_document *document; /* of a GeoPackage that is read for data */
    kml_survey kml;
    size_t rows, kml_values; /* read so far */
    name_pool losses;        /* the kinds that are noted */
} gis_reading;

/* For what the atlas does not get as the file has it. The phrase follows "FILE has", and only the
 * first of each format counts. A picture can do without it, and an edit keeps it. */
bool gdal_note_loss(gis_reading *reading, const char *format, ...) PRINTF_LIKE(2, 3);

#endif
