#include "formats/osm/osm_build.h"

#include "base/limits.h"
#include "formats/osm/osm_places.h"

#include <string.h>

enum { WAYS_PER_PROGRESS = 1024 };

typedef struct {
    osm_store *store;
    const source *in;
    atlas *map;
    point_list node_places;
    size_t member_budget;
    bool lacks_members; /* the relation being added */
} osm_builder;

/* Of an object's copies, the one that counts comes last. */
static int compare_headers(const void *left, const void *right)
{
    const osm_header *a = left, *b = right;
    if (a->id != b->id)
        return ORDER(a->id, b->id);
    if (a->version != b->version && a->version && b->version)
        return ORDER(a->version, b->version);
    const unsigned a_weight = 2U * a->is_deleted + a->has_content,
                   b_weight = 2U * b->is_deleted + b->has_content;
    return a_weight != b_weight ? ORDER(a_weight, b_weight) : ORDER(a->order, b->order);
}

static int compare_ids(const void *a, const void *b)
{
    return ORDER(((const osm_header *)a)->id, ((const osm_header *)b)->id);
}

static osm_header *header_at(void *items, size_t size, size_t index)
{
    return (osm_header *)(void *)((char *)items + index * size);
}

/* Sorts by id, and leaves the copy that counts of each object that is not deleted. */
static void settle(void *items, size_t *count, size_t size)
{
    bool is_sorted = true, is_settled = true;
    for (size_t i = 0; is_sorted && i < *count; i++) {
        const osm_header *own = header_at(items, size, i);
        const int order = i ? ORDER(header_at(items, size, i - 1)->id, own->id) : -1;
        is_sorted = order <= 0;
        is_settled &= order < 0 && !own->is_deleted;
    }
    if (is_settled)
        return;
    for (size_t i = 0; i < *count; i++)
        header_at(items, size, i)->order = i & (LIMIT_VERTICES - 1);
    if (!is_sorted)
        sort_items(items, *count, size, compare_ids);
    size_t kept = 0;
    for (size_t i = 0; i < *count;) {
        const osm_header *best = header_at(items, size, i);
        for (i++; i < *count && header_at(items, size, i)->id == best->id; i++)
            if (compare_headers(header_at(items, size, i), best) > 0)
                best = header_at(items, size, i);
        if (!best->is_deleted && best != header_at(items, size, kept++))
            memcpy(header_at(items, size, kept - 1), best, size);
    }
    *count = kept;
}

static void *find_by_id(void *items, size_t count, size_t size, int64_t id)
{
    return count ? bsearch(&(osm_header){.id = id}, items, count, size, compare_ids) : NULL;
}

/* Adds a line, split wherever a place is missing, and counts those. Either list may be NULL. */
static bool add_line(osm_builder *builder, const int64_t *references, const vec2 *places,
                     size_t count, bool is_inner, size_t *missing)
{
    paths *geometry = &builder->map->geometry;
    size_t length = 0;
    for (size_t i = 0; i <= count; i++) {
        vec2 place = places && i < count ? places[i] : (vec2){NAN, NAN};
        if (isnan(place.x) && references && i < count && references[i] != MISSING_NODE)
            place = builder->node_places.at[references[i]];
        if (!isnan(place.x)) {
            if (!(length++ ? paths_line_to(geometry, place)
                           : paths_begin(geometry, &(contour){.is_hole = is_inner}, place)))
                return false;
            continue;
        }
        if (length == 1)
            paths_drop_last(geometry);
        if (length == count && count > 3)
            ARRAY_LAST(geometry->contours).closed =
                vec2_equal(contour_start(geometry, &ARRAY_LAST(geometry->contours)),
                           ARRAY_LAST(geometry->points));
        *missing += i < count;
        length = 0;
    }
    return true;
}

static bool add_way_line(osm_builder *builder, const osm_object *way, bool is_inner,
                         size_t *missing)
{
    const osm_store *store = builder->store;
    return way->part_count == 0 ||
           add_line(builder, store->references.at + way->first_part,
                    way->first_place == NO_INDEX ? NULL : store->places.at + way->first_place,
                    way->part_count, is_inner, missing);
}

static feature feature_for(const osm_builder *builder, const osm_object *object,
                           feature_origin origin)
{
    return (feature){.id = object->header.id,
                     .json_id = NO_INDEX,
                     .first_tag = object->first_tag,
                     .tag_count = object->yields_tags ? 0 : object->tag_count,
                     .yielded_tag_count = object->yields_tags ? object->tag_count : 0,
                     .first_contour = (uint32_t)builder->map->geometry.contours.count,
                     .origin = (uint8_t)origin};
}

static bool add_way(osm_builder *builder, const osm_object *way)
{
    const paths *geometry = &builder->map->geometry;
    feature made = feature_for(builder, way, ORIGIN_WAY);
    size_t missing = 0;
    if (!add_way_line(builder, way, false, &missing))
        return false;
    if (!builder->store->is_sifted)
        osm_gaps_note(&builder->store->gaps, way->header.id, missing);
    if (geometry->contours.count == made.first_contour)
        return true;
    if (ARRAY_LAST(geometry->contours).closed)
        made.form = FORM_LOOP;
    else if (missing && way->ends_meet)
        made.form = FORM_PIECES;
    return atlas_add_feature(builder->map, made);
}

/* Each way and relation comes in once, however often it is listed. */
static bool add_members(osm_builder *builder, const osm_object *relation, uint32_t visitor,
                        int depth)
{
    osm_store *store = builder->store;
    const source *in = builder->in;
    for (size_t i = relation->first_part; i < relation->first_part + relation->part_count; i++) {
        const osm_member *member = &store->members.at[i];
        osm_object *object =
            member->is_relation
                ? find_by_id(store->relations.at, store->relations.count, sizeof *object,
                             member->id)
                : find_by_id(store->ways.at, store->ways.count, sizeof *object, member->id);
        const size_t cost = 1 + member->place_count + (object ? object->part_count : 0);
        if (cost > builder->member_budget || depth > LIMIT_RELATION_DEPTH)
            return report_bad_input(
                in->log, in->name, 0,
                depth > LIMIT_RELATION_DEPTH ? "relation %lld is nested deeper than the limit of %d"
                                             : "at relation %lld, relations repeat the file's ways "
                                               "more than the limit of %d times",
                (long long)relation->header.id,
                depth > LIMIT_RELATION_DEPTH ? LIMIT_RELATION_DEPTH : LIMIT_MEMBER_REUSE);
        builder->member_budget -= cost;
        if (object && object->visitor == visitor)
            continue;
        if (object)
            object->visitor = visitor;
        size_t missing = 0;
        builder->lacks_members |= !object && !member->place_count;
        if (member->place_count
                ? !add_line(builder, NULL, store->places.at + member->first_place,
                            member->place_count, member->is_inner, &missing)
                : object && !(member->is_relation
                                  ? add_members(builder, object, visitor, depth + 1)
                                  : add_way_line(builder, object, member->is_inner, &missing)))
            return false;
    }
    return true;
}

static bool repeats_area(const atlas *map, const feature *way, const feature *relation)
{
    static const char *const keys[] = {"natural", "landuse", "building", "leisure", "waterway"};
    for (size_t i = 0; i < COUNT_OF(keys); i++) {
        const char *value = feature_value(map, relation, keys[i]);
        if (value && strcmp(value, "coastline") != 0 && feature_is(map, way, keys[i], value))
            return true;
    }
    return false;
}

/* Before 2017 a multipolygon's tags were often on its outer way, and then move to the relation. An
 * outer way that repeats them loses its own, or it would fill the holes. */
static void take_outer_tags(osm_builder *builder, const osm_object *relation, feature *made)
{
    osm_store *store = builder->store;
    const atlas *map = builder->map;
    const bool has_own = osm_has_own_tags(map, made);
    bool has_holes = false;
    for (size_t i = relation->first_part; i < relation->first_part + relation->part_count; i++)
        has_holes |= store->members.at[i].is_inner;
    for (size_t i = relation->first_part; i < relation->first_part + relation->part_count; i++) {
        const osm_member *member = &store->members.at[i];
        osm_object *way =
            member->is_relation || member->is_inner
                ? NULL
                : find_by_id(store->ways.at, store->ways.count, sizeof *way, member->id);
        const feature outer = way ? feature_for(builder, way, ORIGIN_WAY) : (feature){0};
        const bool is_area = feature_value(map, &outer, "landuse") ||
                             feature_value(map, &outer, "building") ||
                             feature_value(map, &outer, "leisure") ||
                             feature_is(map, &outer, "waterway", "riverbank") ||
                             (feature_value(map, &outer, "natural") &&
                              !feature_is(map, &outer, "natural", "coastline"));
        if (way && has_own && has_holes && repeats_area(map, &outer, made))
            way->yields_tags = true;
        if (way && is_area && !has_own) {
            made->first_tag = way->first_tag;
            made->tag_count = way->tag_count;
            way->yields_tags = true;
        }
    }
}

/* Joins the tags that the relation has taken to its own, which say how it was made. */
static bool keep_own_tags(atlas *map, const osm_object *relation, feature *made)
{
    const feature taken = *made;
    if (taken.first_tag == relation->first_tag)
        return true;
    made->first_tag = (uint32_t)map->tags.count;
    if (!ARRAY_RESERVE(map->tags, map->tags.count + taken.tag_count + relation->tag_count))
        return false;
    for (size_t i = 0; i < taken.tag_count; i++)
        map->tags.at[map->tags.count++] = map->tags.at[taken.first_tag + i];
    for (size_t i = relation->first_tag; i < relation->first_tag + relation->tag_count; i++)
        if (feature_tag(map, &taken, map->tags.at[i].key) == NO_INDEX)
            map->tags.at[map->tags.count++] = map->tags.at[i];
    made->tag_count = (uint32_t)map->tags.count - made->first_tag;
    return true;
}

static bool add_relation(osm_builder *builder, size_t index)
{
    osm_object *relation = &builder->store->relations.at[index];
    feature made = feature_for(builder, relation, ORIGIN_RELATION);
    if (osm_bounds_area(builder->map, &made))
        made.form = FORM_PIECES;
    if (feature_is(builder->map, &made, "type", "multipolygon"))
        take_outer_tags(builder, relation, &made);
    if (relation->is_left_out)
        return true;
    relation->visitor = (uint32_t)index + 1;
    builder->lacks_members = false;
    if (!keep_own_tags(builder->map, relation, &made) ||
        !add_members(builder, relation, relation->visitor, 1))
        return false;
    made.lacks_members = builder->lacks_members;
    return atlas_add_feature(builder->map, made);
}

static bool add_point(osm_builder *builder, const osm_object *tagged)
{
    feature made = feature_for(builder, tagged, ORIGIN_NODE);
    made.form = FORM_POINTS;
    return tagged->first_part == NO_INDEX ||
           (paths_begin(&builder->map->geometry, NULL,
                        builder->node_places.at[tagged->first_part]) &&
            atlas_add_feature(builder->map, made));
}

static bool add_features(osm_builder *builder)
{
    const osm_store *store = builder->store;
    point_list *points = &builder->map->geometry.points;
    bool ok = ARRAY_RESERVE(*points, points->count + store->references.count);
    for (size_t i = 0; ok && i < store->relations.count; i++)
        ok = add_relation(builder, i);
    for (size_t i = 0; ok && i < store->ways.count; i++)
        ok = (i % WAYS_PER_PROGRESS ||
              report_progress(builder->in->log, "joining",
                              0.5 + 0.5 * (double)i / (double)store->ways.count)) &&
             add_way(builder, &store->ways.at[i]);
    for (size_t i = 0; ok && i < store->tagged_nodes.count; i++)
        ok = add_point(builder, &store->tagged_nodes.at[i]);
    return ok;
}

bool osm_build(osm_store *store, const source *in, atlas *map)
{
    osm_builder builder = {.store = store, .in = in, .map = map};
    ARRAY_LAST(map->inputs).is_osm = true;
    builder.member_budget =
        LIMIT_MEMBERS_FREELY + LIMIT_MEMBER_REUSE * (store->references.count + store->places.count);
    settle(store->nodes.at, &store->nodes.count, sizeof(osm_node));
    settle(store->ways.at, &store->ways.count, sizeof(osm_object));
    settle(store->relations.at, &store->relations.count, sizeof(osm_object));
    settle(store->tagged_nodes.at, &store->tagged_nodes.count, sizeof(osm_object));
    const bool ok = osm_places_resolve(store, in, &builder.node_places) && add_features(&builder);
    const osm_gaps *gaps = &store->gaps;
    if (ok && gaps->missing_nodes)
        report_warn(in->log, "%s: %zu missing node%s split %zu way%s, such as way %lld%s", in->name,
                    gaps->missing_nodes, plural(gaps->missing_nodes), gaps->broken_ways,
                    plural(gaps->broken_ways), (long long)gaps->first_broken_way,
                    builder.node_places.count
                        ? ""
                        : "; the file has no nodes: end an Overpass query with \"out geom;\"");
    free(builder.node_places.at);
    return ok;
}
