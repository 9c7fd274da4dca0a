/* Gives the rows of a GeoPackage their new geometry, and leaves all else as it is. */
#ifndef BATTEN_FORMATS_GDAL_GPKG_EDIT_H
#define BATTEN_FORMATS_GDAL_GPKG_EDIT_H

#include "formats/gdal/write_plan.h"

/* `file` is a copy of the document of the plan's one input. It fails with no message if GDAL does.
 */
bool gpkg_edit_layer(const layer_plan *plan, GDALDatasetH file);

#endif
