#include "formats/osm/osm_rules.h"

#include "base/limits.h"

#include <string.h>

osm_type osm_type_named(slice name)
{
    return slice_is(name, "node")       ? OSM_NODE
           : slice_is(name, "way")      ? OSM_WAY
           : slice_is(name, "relation") ? OSM_RELATION
                                        : OSM_OTHER;
}

bool osm_member_counts(osm_type type, slice role, osm_member *member)
{
    member->is_relation = type == OSM_RELATION;
    member->is_inner = slice_is(role, "inner");
    return type == OSM_WAY || (type == OSM_RELATION && !slice_is(role, "subarea"));
}

bool osm_bounds_area(const atlas *map, const feature *relation)
{
    return feature_is(map, relation, "type", "multipolygon") ||
           feature_is(map, relation, "type", "boundary");
}

bool osm_has_own_tags(const atlas *map, const feature *relation)
{
    for (size_t i = relation->first_tag; i < relation->first_tag + relation->tag_count; i++)
        if (!word_list_has("type created_by source note",
                           slice_of(names_get(&map->names, map->tags.at[i].key))))
            return true;
    return false;
}

void osm_add_bounds(atlas *map, box bounds)
{
    if (bounds.high.x < bounds.low.x)
        bounds.high.x += 360;
    box *all = &ARRAY_LAST(map->inputs).bounds;
    if (bounds.low.x < bounds.high.x && bounds.low.y < bounds.high.y && is_on_earth(bounds.low) &&
        is_on_earth(bounds.high))
        *all = box_union(*all, bounds);
}

bool osm_check_size(const osm_store *store, const atlas *map, const source *in, size_t line)
{
    const size_t objects = osm_store_count(store),
                 parts = larger_size(larger_size(store->references.count, store->places.count),
                                     larger_size(store->members.count, map->tags.count));
    return larger_size(objects, parts) < LIMIT_VERTICES ||
           report_bad_input(in->log, in->name, line, "it has more objects than the limit of %d",
                            LIMIT_VERTICES);
}

bool osm_check_remark(const source *in, size_t line, const char *words, bool is_error)
{
    if (is_error || strstr(words, "error") || strstr(words, "timed out") ||
        strstr(words, "out of memory"))
        return report_bad_input(in->log, in->name, line,
                                "the download is incomplete; ask for a smaller area or a longer "
                                "[timeout:]. The server's remark: %s",
                                words);
    if (line)
        report_warn(in->log, "%s:%zu: the server's remark: %s", in->name, line, words);
    else
        report_warn(in->log, "%s: the server's remark: %s", in->name, words);
    return true;
}
