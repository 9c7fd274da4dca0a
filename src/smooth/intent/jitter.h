/* Measures how far a line's vertices are scattered about a smooth curve. */
#ifndef BATTEN_SMOOTH_INTENT_JITTER_H
#define BATTEN_SMOOTH_INTENT_JITTER_H

#include "smooth/chain.h"

/* The standard deviation that would explain how vertices `stride` apart miss a parabola, taken from
 * the median so that corners do not count. Noise gives the same for any stride; real shape gives
 * more for a longer one. 0 if the line is too short. `scratch` is working space. */
bool jitter_measure(chain line, size_t stride, number_list *scratch, double *deviation);

/* The same for points `reach` apart along the line. */
bool jitter_measure_along(chain line, double reach, number_list *scratch, double *deviation);

/* The median length of an edge. */
double spacing_measure(chain line);

#endif
