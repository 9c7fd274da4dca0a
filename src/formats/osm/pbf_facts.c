#include "formats/osm/pbf_facts.h"

/* Each object is judged as a line and as an area, since only places tell for sure which it is. */
enum { AS_LINE, AS_AREA, FORMS };

static bool add_both_forms(pbf_tag_giver *giver, const osm_object *object, feature_origin origin)
{
    feature made = {.first_tag = (uint32_t)giver->map->tags.count,
                    .tag_count = object->tag_count,
                    .origin = (uint8_t)origin,
                    .form = FORM_LINES};
    if (!pbf_tags_give(giver, object->first_tag, object->tag_count) ||
        !ARRAY_PUSH(giver->map->features, made))
        return false;
    made.form = FORM_PIECES;
    return ARRAY_PUSH(giver->map->features, made);
}

static void note_uses(const atlas *map, const feature *item, const feature_use *uses,
                      object_facts *facts)
{
    const bool is_relation = item->origin == ORIGIN_RELATION;
    facts->use =
        uses[(is_relation ? osm_bounds_area(map, item) : facts->is_closed) ? AS_AREA : AS_LINE];
    facts->use.is_shown = uses[AS_LINE].is_shown || uses[AS_AREA].is_shown;
    facts->use.shown_zooms = uses[AS_LINE].shown_zooms | uses[AS_AREA].shown_zooms;
    facts->is_coast = feature_is_coast(map, item);
    facts->is_border = !facts->is_coast && feature_value(map, item, "boundary");
    /* It will take its tags from its outer way, and they are not known yet. */
    if (is_relation && feature_is(map, item, "type", "multipolygon") &&
        !osm_has_own_tags(map, item))
        facts->use = (feature_use){.shown_zooms = UINT32_MAX, .is_shown = true};
}

/* Frees the facts if it fails. */
static object_facts *add_uses(const pbf_block *block, const sieve *sifting, feature_origin origin,
                              object_facts *facts)
{
    const osm_store *store = &block->objects;
    const osm_object *objects = origin == ORIGIN_WAY ? store->ways.at : store->relations.at;
    const size_t count = origin == ORIGIN_WAY ? store->ways.count : store->relations.count;
    atlas some = {0};
    pbf_tag_giver giver = {block, &some, NULL};
    feature_use *uses = allocate(FORMS * count, sizeof *uses);
    bool ok = facts && uses;
    for (size_t i = 0; ok && i < count; i++)
        ok = add_both_forms(&giver, &objects[i], origin);
    ok = ok && (!count || sifting->judge(sifting, &some, uses));
    for (size_t i = 0; ok && i < count; i++)
        note_uses(&some, &some.features.at[FORMS * i], &uses[FORMS * i], &facts[i]);
    free(uses);
    free(giver.names);
    atlas_free(&some);
    if (ok)
        return facts;
    free(facts);
    return NULL;
}

static object_facts locate_way(const int64_t *ids, size_t count, const node_zones *nodes,
                               zone_cursor *cursor)
{
    object_facts facts = {.is_closed = count > 3 && ids[0] == ids[count - 1],
                          .beyond = ZONE_BEYOND};
    for (size_t i = 0, length = 0; i < count; i++) {
        if (!node_zones_find(nodes, ids[i], cursor)) {
            facts.missing_nodes++;
            facts.beyond = 0;
            length = 0;
            continue;
        }
        const unsigned zone = cursor->run.zone;
        length++;
        facts.points += length == 2 ? 2 : length > 2; /* a node alone makes no line */
        facts.beyond &= zone;
        facts.rims |= zone & ZONE_RIM;
        facts.ends_within[i > 0] = zone & ZONE_WITHIN;
    }
    return facts;
}

object_facts *pbf_facts_of_ways(const pbf_block *block, const sieve *sifting,
                                const node_zones *nodes)
{
    const osm_store *store = &block->objects;
    object_facts *facts = allocate(store->ways.count, sizeof *facts);
    zone_cursor cursor = {0};
    for (size_t i = 0; facts && i < store->ways.count; i++) {
        const osm_object *way = &store->ways.at[i];
        if (way->part_count)
            facts[i] =
                locate_way(store->references.at + way->first_part, way->part_count, nodes, &cursor);
    }
    return add_uses(block, sifting, ORIGIN_WAY, facts);
}

object_facts *pbf_facts_of_relations(const pbf_block *block, const sieve *sifting)
{
    return add_uses(block, sifting, ORIGIN_RELATION,
                    allocate(block->objects.relations.count, sizeof(object_facts)));
}
