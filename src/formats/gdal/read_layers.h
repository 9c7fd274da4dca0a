/* The layers of a file that GDAL has opened, as inputs of the atlas. */
#ifndef BATTEN_FORMATS_GDAL_READ_LAYERS_H
#define BATTEN_FORMATS_GDAL_READ_LAYERS_H

#include "formats/gdal/reading.h"

/* It stops early, with no message, if the session has a failure. */
bool gdal_read_layers(gis_reading *reading, GDALDatasetH file);

#endif
