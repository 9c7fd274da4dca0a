#include "formats/osm/osm_tags.h"

static bool hold(held_tags *held, slice chars)
{
    text_append(&held->chars, chars.at, chars.length);
    return !held->chars.failed && ARRAY_PUSH(held->ends, held->chars.count);
}

bool held_tags_add(held_tags *held, slice key, slice value)
{
    return hold(held, key) && hold(held, value);
}

void held_tags_clear(held_tags *held)
{
    held->ends.count = 0;
    text_clear(&held->chars);
}

void held_tags_free(held_tags *held)
{
    text_free(&held->chars);
    free(held->ends.at);
}

static slice text_at(const held_tags *held, size_t index)
{
    const size_t start = index ? held->ends.at[index - 1] : 0;
    return (slice){text_string(&held->chars) + start, held->ends.at[index] - start};
}

bool held_tags_give(const held_tags *held, atlas *map, osm_object *owner)
{
    owner->first_tag = (uint32_t)map->tags.count;
    owner->tag_count = (uint32_t)(held->ends.count / 2);
    owner->header.has_content = owner->tag_count > 0;
    for (size_t i = 0; i < held->ends.count; i += 2)
        if (!atlas_add_tag(map, text_at(held, i), text_at(held, i + 1), false))
            return false;
    return true;
}

bool held_tags_offer_to_node(const held_tags *held, atlas *map, osm_store *store)
{
    for (size_t i = 0; i < held->ends.count; i += 2) {
        if (!tag_filter_passes(&map->node_filter, text_at(held, i), text_at(held, i + 1)))
            continue;
        osm_object made = {.header = ARRAY_LAST(store->nodes).header, .first_place = NO_INDEX};
        return held_tags_give(held, map, &made) && ARRAY_PUSH(store->tagged_nodes, made);
    }
    return true;
}
