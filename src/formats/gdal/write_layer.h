/* Writes one layer of a GIS file. */
#ifndef BATTEN_FORMATS_GDAL_WRITE_LAYER_H
#define BATTEN_FORMATS_GDAL_WRITE_LAYER_H

#include "formats/gdal/write_plan.h"

/* `names` holds those of the earlier layers, and `date` is in ISO 8601. It fails with no message if
 * GDAL does. */
bool gdal_write_layer(const layer_plan *plan, GDALDatasetH file, name_pool *names,
                      const char *date);

/* The input's own name, or that of its file. */
void gdal_add_layer_name(text *name, const layer_plan *plan, const atlas_input *input);
/* `*system` gets that of the layer, to be released, or NULL for none. */
bool gdal_choose_system(const layer_plan *plan, OGRSpatialReferenceH *system);
/* The title and the credit, if any. */
void gdal_add_description(text *out, const data_output *wanted);

#endif
