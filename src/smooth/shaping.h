/* Decides how each strand is to be shaped, and shapes them all on several threads. */
#ifndef BATTEN_SMOOTH_SHAPING_H
#define BATTEN_SMOOTH_SHAPING_H

#include "base/report.h"
#include "smooth/shaper.h"

/* Skips the strands outside the window, and gives the others their tolerance for `fit`, or none.
 * `refit_size` is that of a drawing whose curves were flattened, or 0. */
bool shaping_plan(strand_set *set, const smooth_settings *settings, double refit_size);

/* The shaper for the planned and surveyed strands, or NULL. */
shaper *shaping_choose_shaper(strand_set *set, const smooth_settings *settings);

/* Gives each strand that is not skipped its pieces. */
bool shaping_run(strand_set *set, shaper *chosen, const smooth_settings *settings, report *log);

#endif
