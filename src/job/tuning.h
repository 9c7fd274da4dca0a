/* Turns the options into the smoother's settings, and its findings into words. */
#ifndef BATTEN_JOB_TUNING_H
#define BATTEN_JOB_TUNING_H

#include "job/job.h"
#include "smooth/smooth.h"

/* How lengths become the drawing's units. 0 where a kind of length has no meaning. */
typedef struct {
    double per_bare, per_point, per_metre;
    const char *hint; /* says which kinds do */
    const char *unit; /* the drawing's, for the figures */
} length_scales;

/* Whether the lengths in the options are of kinds that have a meaning. */
bool tuning_check_units(const options *given, const length_scales *scales, report *log);

/* All but the grid, the window and the file's rounding error. */
bool tuning_settings(const options *given, const length_scales *scales, double default_simplify,
                     smooth_settings *settings, report *log);

/* Bare lengths are `bare_points` each; 0 refuses them. */
bool tuning_paper(const options *given, double bare_points, paper_options *wanted, report *log);

/* Rounds to a number of decimals, in a frame of its own. */
typedef struct {
    affine to_drawing, from_drawing;
    bool has_frame;
    int decimals;
    double steps_per_unit;
} decimal_grid;

/* The decimals are the option's, or enough for a drawing of this `size` and for the tolerance.
 * `grid` must outlive the settings. */
bool tuning_grid(const options *given, double size, affine frame, decimal_grid *grid,
                 smooth_settings *settings, report *log);

/* Fails if rounding alone could break the tolerance. */
bool tuning_check_rounding(const smooth_settings *settings, report *log);

/* Warns of promises that could not be kept, and sets the job's figures. */
bool tuning_report(batten_job *job, const smooth_stats *stats, const length_scales *scales,
                   const place_namer *namer);

#endif
