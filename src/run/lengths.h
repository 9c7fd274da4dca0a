/* Turns the lengths in the options into the units of a drawing or of the paper. */
#ifndef BATTEN_RUN_LENGTHS_H
#define BATTEN_RUN_LENGTHS_H

#include "run/options.h"

/* How lengths become the drawing's units. 0 where a kind of length has no meaning. */
typedef struct {
    double per_bare, per_point, per_metre;
    const char *hint; /* says which kinds do */
    const char *unit; /* the drawing's, for the figures */
} length_scales;

/* Whether the lengths in the options are of kinds that have a meaning. */
bool lengths_check_units(const options *given, const length_scales *scales, report *log);

/* `given` is the value of option `id`. If it is unset, `*units` stays as it is. */
bool lengths_convert(quantity given, option_id id, const length_scales *scales, double *units,
                     report *log);

/* Bare lengths are `bare_points` each; 0 refuses them. */
bool lengths_paper(const options *given, double bare_points, paper_options *wanted, report *log);

#endif
