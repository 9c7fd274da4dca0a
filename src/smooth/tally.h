/* The figures of what the smoother found and did. */
#ifndef BATTEN_SMOOTH_TALLY_H
#define BATTEN_SMOOTH_TALLY_H

#include "smooth/network/strands.h"

/* Adds to `stats`. The dear figures are found only if the settings ask for them. */
void tally_strands(const strand_set *set, const smooth_settings *settings, smooth_stats *stats);

/* Counts the pieces, and measures how far each contour is from its source, both ways, to within a
 * thousandth. It takes nothing on trust from the stages, so it shows when they break the tolerance.
 */
bool tally_result(const paths *source, const paths *result, smooth_stats *stats);

#endif
