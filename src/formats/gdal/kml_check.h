/* GDAL reads a mistyped KML coordinate as some other place, or drops its placemark, in silence. */
#ifndef BATTEN_FORMATS_GDAL_KML_CHECK_H
#define BATTEN_FORMATS_GDAL_KML_CHECK_H

#include "base/source.h"

/* Refuses `kml`, which is the text of `in`, if it has such a coordinate, and warns if it may. */
bool kml_check_coordinates(const source *in, slice kml);

#endif
