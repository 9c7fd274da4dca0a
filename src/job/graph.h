/* Smoothing for a point list, which stays the graph of a function if it was one. */
#ifndef BATTEN_JOB_GRAPH_H
#define BATTEN_JOB_GRAPH_H

#include "job/tuning.h"

/* As smooth_paths. If x runs one way along each line, it does along the result too, or there is a
 * warning. `grid` is the one in `settings`, and may get more decimals. */
bool graph_smooth(const job_run *run, const char *name, const paths *lines,
                  const smooth_settings *settings, decimal_grid *grid, paths *result,
                  smooth_stats *stats);

#endif
