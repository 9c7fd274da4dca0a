/* GDAL's geometries as the contours of features. */
#ifndef BATTEN_FORMATS_GDAL_READ_SHAPES_H
#define BATTEN_FORMATS_GDAL_READ_SHAPES_H

#include "formats/gdal/reading.h"

typedef struct {
    gis_reading *reading;
    double most_sag; /* of the edges that stand for an arc, in the layer's units */
} shape_reader;

/* Adds `made` with the shape, which may be NULL; for a collection, once for each member. */
bool gdal_add_shape(shape_reader *reader, OGRGeometryH shape, feature made);

#endif
