/* Settles the coordinate system of each input. */
#ifndef BATTEN_MAP_PROJECT_INPUT_SYSTEMS_H
#define BATTEN_MAP_PROJECT_INPUT_SYSTEMS_H

#include "base/report.h"
#include "model/atlas.h"

/* `given`, if not NULL, is the system of the inputs that state none, or else of those whose numbers
 * belie their own. Fails if what should be longitudes and latitudes are not. */
bool input_systems_settle(atlas *map, const char *given, report *log);

/* A guess at the step, in degrees, to which the inputs were rounded. */
double input_systems_rounding(const atlas *map);

/* Moves all inputs to longitude and latitude. `*plane` gets the reference's system if that is
 * projected, and else NULL. */
bool input_systems_to_degrees(atlas *map, report *log, const char **plane);

#endif
