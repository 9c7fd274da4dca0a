/* GDAL's geometries as the contours of features. */
#ifndef BATTEN_FORMATS_GDAL_READ_SHAPES_H
#define BATTEN_FORMATS_GDAL_READ_SHAPES_H

#include "formats/gdal/session.h"
#include "model/atlas.h"

typedef struct {
    const gdal_session *gdal;
    atlas *map;
    size_t curved; /* features whose arcs became lines */
    bool has_nested_collections;
} shape_reader;

/* Adds `made` with the shape, which may be NULL; for a collection, once for each member. */
bool gdal_add_shape(shape_reader *reader, OGRGeometryH shape, feature made);

#endif
