/* Takes smoothed outlines back onto the globe. */
#ifndef BATTEN_MAP_EXPORT_H
#define BATTEN_MAP_EXPORT_H

#include "map/outlines.h"
#include "model/geo_output.h"

/* Curves become lines within `accuracy` of them. With `clips`, features are cut at the frame.
 * They are always cut at the 180th meridian, as RFC 7946 asks. */
bool export_features(const chart *work, const outline_set *set, const paths *smoothed,
                     double accuracy, bool clips, geo_output *out);

#endif
