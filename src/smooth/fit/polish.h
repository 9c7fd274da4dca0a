/* Evens out the fresh pieces, and gives each arc its area back. */
#ifndef BATTEN_SMOOTH_FIT_POLISH_H
#define BATTEN_SMOOTH_FIT_POLISH_H

#include "smooth/fit/spline.h"

void polish_spline(spline *curve);

#endif
