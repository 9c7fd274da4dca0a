/* Tells an input's format from its content. */
#ifndef BATTEN_FORMATS_SNIFF_H
#define BATTEN_FORMATS_SNIFF_H

#include "base/source.h"

typedef enum {
    INPUT_SVG,
    INPUT_OSM_XML,
    INPUT_OSM_PBF,
    INPUT_OSM_JSON,
    INPUT_GPX,
    INPUT_GEOJSON,
    INPUT_TOPOJSON,
    INPUT_KML,
    INPUT_GPKG,
    INPUT_SHAPEFILE,
    INPUT_FLATGEOBUF,
    INPUT_ZIP, /* of several files, such as a Shapefile or a KMZ */
    INPUT_POINTS,
    INPUT_MAP_TABLE /* a point list that table_is_map tells apart; sniff never gives it */
} input_kind;

/* False, with advice, for a format that is known and cannot be read. */
bool sniff(const source *in, input_kind *kind);

#endif
