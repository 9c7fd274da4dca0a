/* What OSM means in XML, PBF and JSON alike. */
#ifndef BATTEN_FORMATS_OSM_OSM_RULES_H
#define BATTEN_FORMATS_OSM_OSM_RULES_H

#include "formats/osm/osm_store.h"

typedef enum { OSM_OTHER, OSM_NODE, OSM_WAY, OSM_RELATION } osm_type;

osm_type osm_type_named(slice name);
/* Whether such a member is part of its relation's shape. Sets the member's flags. */
bool osm_member_counts(osm_type type, slice role, osm_member *member);
/* Whether a relation's members are the outline of an area. */
bool osm_bounds_area(const atlas *map, const feature *relation);
/* Whether a relation's tags say what it is, and not only how it was made. */
bool osm_has_own_tags(const atlas *map, const feature *relation);
/* Adds to the latest input's bounds, unless they hold nothing or are off the earth. */
void osm_add_bounds(atlas *map, box bounds);

/* These report at `line`, which may be 0. */
bool osm_check_size(const osm_store *store, const atlas *map, const source *in, size_t line);
/* A server that fails midway still ends its file well, with an error or a remark that tells of
 * one. Any other remark is a warning. */
bool osm_check_remark(const source *in, size_t line, const char *words, bool is_error);

static inline bool osm_is_place(vec2 place)
{
    return fabs(place.x) <= 360 && fabs(place.y) <= 90;
}

#endif
