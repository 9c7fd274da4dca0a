/* The smoother. It sees only geometry. */
#ifndef BATTEN_SMOOTH_SMOOTH_H
#define BATTEN_SMOOTH_SMOOTH_H

#include "base/report.h"
#include "model/paths.h"
#include "smooth/method.h"

/* The result has the source's contours in the same order and direction. Figures add to `stats`. */
bool smooth_paths(const paths *source, const smooth_settings *settings, report *log, paths *result,
                  smooth_stats *stats);

#endif
