/* A table of places, as a layer of a map. */
#ifndef BATTEN_FORMATS_TABLE_MAP_TABLE_H
#define BATTEN_FORMATS_TABLE_MAP_TABLE_H

#include "formats/geo/readers.h"

/* Whether a coordinate system is given, or the start of the table has longitudes and latitudes.
 * Only before reading. */
bool table_is_map(source *in, bool *is_map);

/* Refuses a table that is no map. */
geo_reader read_map_table;

#endif
