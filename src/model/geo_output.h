/* Finished features in longitude and latitude, with straight edges only. */
#ifndef BATTEN_MODEL_GEO_OUTPUT_H
#define BATTEN_MODEL_GEO_OUTPUT_H

#include "model/atlas.h"

typedef struct {
    const feature *source;
    uint32_t first_contour, contour_count;
    bool is_area; /* then each outer ring has a positive area, and its holes follow it */
} geo_feature;

typedef struct geo_output {
    const atlas *map;
    paths geometry;
    ARRAY(geo_feature) features;
    int decimals;
    double accuracy_metres;     /* of the flattening, at the map's centre */
    const char *title, *credit; /* may be NULL */
} geo_output;

#endif
