/* Generalizes one layer of areas that do not overlap. */
#ifndef BATTEN_GENERAL_AREAS_H
#define BATTEN_GENERAL_AREAS_H

#include "general/area_layer.h"

/* Appends the polygons, area by area, each with its area's number as its owner. There must be one.
 * If it finds areas that overlap earlier ones, it appends nothing and sets `overlaps` for those. */
bool areas_generalize(const area_layer *layer, paths *out, bool *overlaps, bool *has_overlaps);

#endif
