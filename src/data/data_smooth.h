/* Smooths features that stay data: valid polygons stay valid, and values follow their lines. */
#ifndef BATTEN_DATA_DATA_SMOOTH_H
#define BATTEN_DATA_DATA_SMOOTH_H

#include "data/zone_smooth.h"

/* Moves the features into one system where it can, and parts them into zones. */
bool data_find_zones(data_smoother *work, zone_reach reach);

/* Starts a try. Hand each plane's result to zone_take. */
bool data_make_planes(data_smoother *work);

/* Ends the try. Unless it `needs_another`, the results replace the features, and `stats` are those
 * of the try that is kept. */
bool data_settle(data_smoother *work, smooth_stats *stats, bool *needs_another);

void data_smoother_free(data_smoother *work);

#endif
