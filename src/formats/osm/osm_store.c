#include "formats/osm/osm_store.h"

#include "base/limits.h"

void osm_gaps_note(osm_gaps *gaps, int64_t way, size_t missing_nodes)
{
    if (missing_nodes && gaps->broken_ways++ == 0)
        gaps->first_broken_way = way;
    gaps->missing_nodes += missing_nodes;
}

static void shift_object(osm_object *object, size_t parts, size_t places, size_t tags)
{
    object->first_part += (uint32_t)parts;
    object->first_tag += (uint32_t)tags;
    if (object->first_place != NO_INDEX)
        object->first_place += (uint32_t)places;
}

bool osm_store_append(osm_store *store, const osm_store *part, size_t tag_count)
{
    const osm_store before = *store;
    if (!ARRAY_APPEND(store->nodes, part->nodes) || !ARRAY_APPEND(store->ways, part->ways) ||
        !ARRAY_APPEND(store->relations, part->relations) ||
        !ARRAY_APPEND(store->tagged_nodes, part->tagged_nodes) ||
        !ARRAY_APPEND(store->references, part->references) ||
        !ARRAY_APPEND(store->members, part->members) || !ARRAY_APPEND(store->places, part->places))
        return false;
    for (size_t i = before.ways.count; i < store->ways.count; i++)
        shift_object(&store->ways.at[i], before.references.count, before.places.count, tag_count);
    for (size_t i = before.relations.count; i < store->relations.count; i++)
        shift_object(&store->relations.at[i], before.members.count, before.places.count, tag_count);
    for (size_t i = before.tagged_nodes.count; i < store->tagged_nodes.count; i++)
        shift_object(&store->tagged_nodes.at[i], 0, 0, tag_count);
    for (size_t i = before.members.count; i < store->members.count; i++)
        store->members.at[i].first_place += (uint32_t)before.places.count;
    return true;
}

void osm_store_free(osm_store *store)
{
    free(store->nodes.at);
    free(store->ways.at);
    free(store->relations.at);
    free(store->tagged_nodes.at);
    free(store->references.at);
    free(store->members.at);
    free(store->places.at);
}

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
