/* Writes a GeoJSON file again with new coordinates, and all else as it was. */
#ifndef BATTEN_FORMATS_GEOJSON_EDIT_H
#define BATTEN_FORMATS_GEOJSON_EDIT_H

#include "formats/geojson/document.h"
#include "model/picture.h"

/* False for a sequence that would need members for the whole, and if nothing would be left. */
bool geojson_can_edit(const geojson_document *document, const data_output *data);
bool geojson_edit(const geojson_document *document, const data_output *data, sink *out);

#endif
