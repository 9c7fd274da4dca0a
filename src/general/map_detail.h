/* Generalizes the picture of a map. */
#ifndef BATTEN_GENERAL_MAP_DETAIL_H
#define BATTEN_GENERAL_MAP_DETAIL_H

#include "map/outlines.h"

/* In millimetres: what can be printed, with the style's outlines. */
double map_usual_detail(const outline_set *set, const chart *work);

/* Replaces the outlines, and finds the land if there is a coast. */
bool map_generalize(outline_set *set, const chart *work, double detail, size_t threads);

#endif
