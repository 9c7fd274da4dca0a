/* Writes one layer of a GIS file. */
#ifndef BATTEN_FORMATS_GDAL_WRITE_LAYER_H
#define BATTEN_FORMATS_GDAL_WRITE_LAYER_H

#include "formats/gdal/write_plan.h"

/* `names` holds those of the earlier layers, and `date` is in ISO 8601. It fails with no message if
 * GDAL does. */
bool gdal_write_layer(const layer_plan *plan, GDALDatasetH file, name_pool *names,
                      const char *date);

#endif
