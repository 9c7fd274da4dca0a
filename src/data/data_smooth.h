/* Smooths features that stay data, zone by zone. Values follow their lines. */
#ifndef BATTEN_DATA_DATA_SMOOTH_H
#define BATTEN_DATA_DATA_SMOOTH_H

#include "data/zone_smooth.h"

/* Parts the features into zones, once their systems are united. */
bool data_find_zones(data_smoother *work, zone_reach reach);

/* Hand each plane's result to zone_take. */
bool data_make_planes(data_smoother *work);

/* The results replace the features. */
bool data_settle(data_smoother *work);

void data_smoother_free(data_smoother *work);

#endif
