/* The smoother. It sees only geometry. */
#ifndef BATTEN_SMOOTH_SMOOTH_H
#define BATTEN_SMOOTH_SMOOTH_H

#include "base/report.h"
#include "model/paths.h"
#include "smooth/dissolve.h"
#include "smooth/method.h"

/* The result has the source's contours in the same order and direction. Figures add to `stats`. */
bool smooth_paths(const paths *source, const smooth_settings *settings, report *log, paths *result,
                  smooth_stats *stats);

/* The same for a source of lines alone, whose points are freed early, to save memory, unless
 * the result is to be measured against them. */
bool smooth_using_up(paths *source, const smooth_settings *settings, report *log, paths *result,
                     smooth_stats *stats);

/* The same for a source of lines alone, with notes that the caller frees. */
bool smooth_with_notes(const paths *source, const smooth_settings *settings, report *log,
                       paths *result, result_notes *notes, smooth_stats *stats);

/* The same for curves that were flattened. The tolerance holds from the curves, so the caller, who
 * has them, calls tally_result. */
bool smooth_dissolved(const dissolved *source, const smooth_settings *settings, report *log,
                      paths *result, smooth_stats *stats);

#endif
