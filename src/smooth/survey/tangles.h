/* Finds where the source crosses itself so often that the guard would take many times as long as
 * the smoothing. Those edges stay as they are, which needs no check. */
#ifndef BATTEN_SMOOTH_SURVEY_TANGLES_H
#define BATTEN_SMOOTH_SURVEY_TANGLES_H

#include "smooth/network/strands.h"

/* Fixes the edges of tangles and adds each to `held`, unless the drawing as a whole is cheap to
 * guard. */
bool tangles_hold(strand_set *set, size_t threads, place_list *held);

#endif
