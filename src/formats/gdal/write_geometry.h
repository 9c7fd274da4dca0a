/* Finished features as GDAL's geometries. */
#ifndef BATTEN_FORMATS_GDAL_WRITE_GEOMETRY_H
#define BATTEN_FORMATS_GDAL_WRITE_GEOMETRY_H

#include "formats/gdal/write_plan.h"

typedef struct {
    OGRwkbGeometryType type; /* without heights and measures */
    bool has_heights, has_measures;
    bool is_uniform;   /* each row has those if the layer does */
    feature_form form; /* the only one that a Shapefile holds */
} layer_geometry;

/* False if the format would lose something, and may not. */
bool gdal_choose_geometry(const layer_plan *plan, layer_geometry *layer);
/* Of the features from `first` to before `end`. NULL for none. */
OGRGeometryH gdal_make_geometry(const layer_plan *plan, const layer_geometry *layer, size_t first,
                                size_t end);

#endif
