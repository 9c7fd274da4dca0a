/* A GeoPackage as it was read, and what only SQL can tell of one. */
#ifndef BATTEN_FORMATS_GDAL_GPKG_DOCUMENT_H
#define BATTEN_FORMATS_GDAL_GPKG_DOCUMENT_H

#include "formats/gdal/session.h"
#include "model/atlas.h"

/* As the file has it, which --crs may overrule. */
typedef struct {
    uint32_t crs;
    bool lacks_crs;
} stated_system;

typedef struct {
    kept_document base;
    text bytes;
    size_t first_input;           /* its layers are the atlas's inputs from there on */
    ARRAY(stated_system) systems; /* of each layer */
    bool has_rules;               /* constraints, defaults, views, or indexes of its own */
} gpkg_document;

void gpkg_release(kept_document *document);
/* NULL if the input is no layer of a GeoPackage. */
const gpkg_document *gpkg_document_of(const atlas_input *input);

/* Its layers are the tables that it lists as such. `mode` is GDAL_OF_READONLY or GDAL_OF_UPDATE. */
GDALDatasetH gpkg_open(const char *path, unsigned mode);
/* SQLite cannot open a file in memory whose header asks for a write-ahead log. */
void gpkg_forget_log(char *header, size_t length);
/* Runs SQL, in which ? stands for the next argument as a string and # for it as a name. Adds the
 * first value of the result, if any, to `answer`, which may be NULL. */
bool gpkg_ask(GDALDatasetH file, text *answer, const char *sql, ...);
/* Adds the name of a table that is no layer, such as a raster, if there is one. */
bool gpkg_find_other_table(GDALDatasetH file, text *name);
/* Adds a value that GDAL would misread, if there is one: SQLite lets any column hold anything. */
bool gpkg_find_misfit(GDALDatasetH file, OGRLayerH layer, text *value);
bool gpkg_has_rules(GDALDatasetH file, bool *has_rules);

#endif
