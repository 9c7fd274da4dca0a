/* The layers of a file that GDAL has opened, as inputs of the atlas. */
#ifndef BATTEN_FORMATS_GDAL_READ_LAYERS_H
#define BATTEN_FORMATS_GDAL_READ_LAYERS_H

#include "formats/gdal/read_fields.h"

/* `left_out` is a phrase for what GDAL does not read of the file, or empty. It stops early, with no
 * message, if the session has a failure. */
bool gdal_read_layers(const gdal_session *gdal, GDALDatasetH file, field_source source,
                      const char *left_out, atlas *map);

#endif
