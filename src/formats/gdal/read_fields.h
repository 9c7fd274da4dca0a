/* GDAL's fields as the id and tags of features. */
#ifndef BATTEN_FORMATS_GDAL_READ_FIELDS_H
#define BATTEN_FORMATS_GDAL_READ_FIELDS_H

#include "formats/gdal/reading.h"

typedef struct {
    gis_reading *reading;
    atlas *map;
    text key, value;
    bool has_failed; /* since a loss is not allowed */
} field_reader;

/* Gives the latest input the layer's name, and its schema if it has one. */
bool gdal_read_schema(field_reader *reader, OGRLayerH layer);
/* Adds the items of its metadata to the notes of the latest input, which must end the tags. */
bool gdal_read_notes(field_reader *reader, GDALMajorObjectH owner);
/* The same for what describes the whole file. */
bool gdal_read_file_notes(field_reader *reader, GDALDatasetH file);
bool gdal_read_fields(field_reader *reader, OGRFeatureH row, feature *made);

#endif
