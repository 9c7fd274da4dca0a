/* What a map's features are to the generalizer. */
#ifndef BATTEN_GENERAL_ROLES_H
#define BATTEN_GENERAL_ROLES_H

#include "general/generalize.h"
#include "model/atlas.h"

/* By its tags, once water_find has run. The caller knows whether it is taken for an area, and
 * whether it is to be smoothed. */
shape_role feature_role(const atlas *map, const feature *item, bool is_area, bool is_smoothed);

/* From a key such as name, NAME_1 or name:en. NULL if it has none. */
const char *feature_name(const atlas *map, const feature *item);

#endif
