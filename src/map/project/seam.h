/* Cuts shapes in longitude and latitude at the edges of a flat world. */
#ifndef BATTEN_MAP_PROJECT_SEAM_H
#define BATTEN_MAP_PROJECT_SEAM_H

#include "model/paths.h"

/* Some world maps overshoot 180 degrees by their rounding. */
#define SEAM_SLACK 1e-6

/* Gives outer rings a positive area, and holes a negative. */
void orient_rings(paths *rings);

/* Moves each hole among these rings to the turn of the globe that its outer ring is on. */
void gather_holes(paths *all, size_t first, size_t count);

/* Appends what is within the frame, of lines or of oriented polygons. */
bool add_clipped(paths *out, const paths *from, bool is_area, box frame);

/* Appends the shape within `world`, which is 360 degrees wide. What is past one side comes in at
 * the other. */
bool add_wrapped(paths *out, const paths *shape, bool is_area, box world);

#endif
