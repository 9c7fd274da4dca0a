/* OSM objects as they were read, and what they mean in XML, PBF and JSON alike. */
#ifndef BATTEN_FORMATS_OSM_OSM_STORE_H
#define BATTEN_FORMATS_OSM_OSM_STORE_H

#include "base/source.h"
#include "model/atlas.h"

/* What all three kinds of object start with. */
typedef struct {
    int64_t id;
    uint32_t version;
    uint32_t order : 30; /* in the file; set when copies are compared */
    uint32_t is_deleted : 1;
    uint32_t has_content : 1; /* Overpass repeats objects without their tags */
} osm_header;

typedef struct {
    osm_header header;
    vec2 place;
} osm_node;

/* A way, a relation, or the tags of a node. */
typedef struct {
    osm_header header;
    uint32_t first_part, part_count; /* its node references or members */
    uint32_t first_place;            /* of a way's inline coordinates, or NO_INDEX */
    uint32_t first_tag, tag_count;
    uint32_t visitor; /* the last relation that took it in, plus one */
    bool ends_meet;   /* a way, by its references; set when they are resolved */
    bool is_left_out; /* a relation that gives no feature */
    bool yields_tags; /* a way, to its multipolygon */
} osm_object;

typedef struct {
    int64_t id;
    uint32_t first_place, place_count; /* inline coordinates */
    bool is_relation, is_inner;
} osm_member;

typedef struct {
    size_t missing_nodes, broken_ways;
    int64_t first_broken_way;
} osm_gaps;

typedef struct {
    ARRAY(osm_node) nodes;
    ARRAY(osm_object) ways, relations, tagged_nodes;
    ARRAY(int64_t) references;
    ARRAY(osm_member) members;
    point_list places; /* NaN where the file left one out */
    osm_gaps gaps;
    bool is_sifted; /* it has only some of the file's ways, and the gaps of all */
} osm_store;

#define NO_REFERENCE INT64_MIN

static inline size_t osm_store_count(const osm_store *store)
{
    return store->nodes.count + store->ways.count + store->relations.count;
}

void osm_gaps_note(osm_gaps *gaps, int64_t way, size_t missing_nodes);
/* Adds the objects of `part`, whose tags will follow the atlas's first `tag_count`. */
bool osm_store_append(osm_store *store, const osm_store *part, size_t tag_count);
void osm_store_free(osm_store *store);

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
