/* GDAL's fields as the id and tags of features. */
#ifndef BATTEN_FORMATS_GDAL_READ_FIELDS_H
#define BATTEN_FORMATS_GDAL_READ_FIELDS_H

#include "formats/gdal/session.h"
#include "model/atlas.h"

/* Only a table has a schema of its own. For KML GDAL makes one up. */
typedef enum { FIELDS_OF_TABLE, FIELDS_OF_KML } field_source;

typedef struct {
    const gdal_session *gdal;
    atlas *map;
    field_source source;
    text key, value;
    size_t not_finite, not_utf8; /* values that had to be changed */
    bool has_domains, has_constraints;
} field_reader;

/* Gives the latest input the layer's name, and its schema if it has one. */
bool gdal_read_schema(field_reader *reader, OGRLayerH layer);
bool gdal_read_fields(field_reader *reader, OGRFeatureH row, feature *made);

#endif
