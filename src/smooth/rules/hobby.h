/* The spline of Hobby, "Smooth, easy to compute interpolating splines" (1986), with a curl of 1 at
 * open ends. */
#ifndef BATTEN_SMOOTH_RULES_HOBBY_H
#define BATTEN_SMOOTH_RULES_HOBBY_H

#include "smooth/chain.h"

/* Below it the tangents may have no solution. */
#define LEAST_TENSION 0.75

/* `scratch` holds five numbers for each vertex. */
void hobby_knots(chain line, double tension, double *scratch, knot *knots);

#endif
