/* The parts of GeoJSON that an edit and a translation both write. */
#ifndef BATTEN_FORMATS_GEOJSON_PARTS_H
#define BATTEN_FORMATS_GEOJSON_PARTS_H

#include "model/picture.h"

enum { GEOJSON_BYTES_PER_WRITE = 1 << 16 };

/* In quotes. */
void geojson_add_type(text *out, const feature *item);
/* If it `orients`, outer rings run anticlockwise, as RFC 7946 asks. */
void geojson_add_coordinates(text *out, const atlas *map, const feature *item, bool orients);
void geojson_add_tag(text *out, const atlas *map, const tag *each);
void geojson_add_properties(text *out, const atlas *map, const feature *item);

/* These add a member after another. The first two add none for NULL. */
void geojson_add_member(text *out, const char *name, const char *value);
void geojson_add_crs(text *out, const char *urn);
void geojson_add_accuracy(text *out, const data_output *data);

#endif
