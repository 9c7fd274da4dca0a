#include "formats/osm/osm_store.h"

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
