#include "map/outlines.h"

#include "map/join.h"
#include "map/osm_areas.h"
#include "map/rings.h"

#include <string.h>

typedef struct {
    vec2 start, second;
    uint32_t count, contour;
} way_print;

static int compare_prints(const void *left, const void *right)
{
    const way_print *a = left, *b = right;
    const int order = vec2_equal(a->start, b->start) ? vec2_order(a->second, b->second)
                                                     : vec2_order(a->start, b->start);
    return order ? order : ORDER(a->count, b->count);
}

static int compare_indices(const void *a, const void *b)
{
    return ORDER(*(const uint32_t *)a, *(const uint32_t *)b);
}

/* Downloads that overlap hold the same ways, and so may an edited file. */
static bool drop_copies(const paths *all, index_list *ways)
{
    way_print *prints = allocate(ways->count, sizeof *prints);
    if (!prints)
        return false;
    const size_t count = ways->count;
    for (size_t i = 0; i < count; i++) {
        const contour *line = &all->contours.at[ways->at[i]];
        prints[i] =
            (way_print){contour_start(all, line), contour_points(all, line)[line->count > 1],
                        line->count, ways->at[i]};
    }
    sort_items(prints, count, sizeof *prints, compare_prints);
    ways->count = 0;
    for (size_t i = 0; i < count; i++)
        if (i == 0 || compare_prints(&prints[i - 1], &prints[i]) != 0)
            ways->at[ways->count++] = prints[i].contour;
    ARRAY_SORT(*ways, compare_indices);
    free(prints);
    return true;
}

/* Appends the listed contours of the atlas, joined, and turned so that land is on the side of
 * positive area. Warns of each way that it reverses. */
static bool coast_join(paths *out, const chart *work, index_list *ways)
{
    const size_t first = out->contours.count;
    const paths *from = &work->map.geometry;
    place_list reversed = {0};
    index_list open = {0};
    bool ok = drop_copies(from, ways);
    for (size_t i = 0; ok && i < ways->count; i++) {
        const contour *line = &from->contours.at[ways->at[i]];
        ok = line->closed ? paths_copy_contour(out, from, line) : ARRAY_PUSH(open, ways->at[i]);
    }
    ok = ok && join_lines(out, from, &open, &reversed);
    for (size_t i = first; ok && i < out->contours.count; i++)
        contour_reverse(out, &out->contours.at[i]); /* the page's y is down */
    if (ok)
        warn_of_places(work->log, &work->namer,
                       "a coastline way runs against its neighbours, and is reversed", &reversed);
    free(open.at);
    return ok;
}

enum { COAST_FAMILY = 1, FAMILY_KEYS = 5 };

typedef struct {
    outline_set *set;
    chart *work;
    selection *chosen; /* NULL for what is not smoothed */
    bool joins, takes_all_osm;
    uint32_t family_keys[FAMILY_KEYS]; /* in the atlas's names */
    name_pool families;
    index_list own, lines, coast; /* contours that wait to be joined */
} outline_builder;

typedef struct {
    const atlas *map;
    const feature *item;
} tagged;

/* "key=value", "key=*" or "key" */
static bool selector_names(const void *subject, const char *pattern)
{
    const tagged *each = subject;
    const size_t length = strcspn(pattern, "=");
    const uint32_t value =
        feature_tag(each->map, each->item, names_find(&each->map->names, (slice){pattern, length}));
    const char *wanted = pattern[length] ? pattern + length + 1 : "*";
    return value != NO_INDEX &&
           (strcmp(wanted, "*") == 0 || strcmp(wanted, names_get(&each->map->names, value)) == 0);
}

/* Lines are one river or road if they have one class and name. Other lines must look alike, and so
 * must any that are to be joined. 0 if memory runs out. */
static uint32_t family_of(outline_builder *builder, size_t index, bool is_smoothed, bool to_join)
{
    const atlas *map = &builder->work->map;
    const feature *item = &map->features.at[index];
    uint32_t key[3 + FAMILY_KEYS] = {0, 2 * item->input + is_smoothed};
    for (size_t i = 0; i < FAMILY_KEYS; i++)
        key[3 + i] = feature_tag(map, item, builder->family_keys[i]);
    const bool is_route = key[5] != NO_INDEX || key[6] != NO_INDEX || key[7] != NO_INDEX;
    key[0] = is_route && !to_join ? NO_INDEX : builder->work->look_of.at[index];
    key[2] = item->origin == ORIGIN_WAY || (item->origin == ORIGIN_GEOJSON && is_route)
                 ? NO_INDEX
                 : (uint32_t)index;
    const uint32_t number = names_add(&builder->families, (slice){(const char *)key, sizeof key});
    return number == NO_INDEX ? 0 : COAST_FAMILY + 1 + number;
}

static provenance provenance_of(const atlas *map, const feature *item)
{
    static const char *const keys_of_plots[] = {"building", "landuse",  "leisure",
                                                "amenity",  "man_made", "barrier"};
    const char *waterway = feature_value(map, item, "waterway");
    if (item->origin == ORIGIN_GPX)
        return PROVENANCE_TRAVEL;
    if (feature_value(map, item, "natural") ||
        (waterway && word_list_has("river stream riverbank", slice_of(waterway))))
        return PROVENANCE_NATURE;
    for (size_t i = 0; i < COUNT_OF(keys_of_plots); i++)
        if (feature_value(map, item, keys_of_plots[i]))
            return PROVENANCE_PEOPLE;
    return PROVENANCE_UNKNOWN;
}

static bool is_to_be_smoothed(const outline_builder *builder, const feature *item,
                              const style *look)
{
    const verdict said = selection_judge(builder->chosen, (verdict){0}, selector_names,
                                         &(tagged){&builder->work->map, item});
    const bool is_angular =
        look->is_angular || (style_sets(look, PROPERTY_CURVINESS) && look->curviness == 0);
    return selection_admits(builder->chosen, said) && (said.selected || !is_angular);
}

static bool set_treatment(outline_builder *builder, size_t index, bool is_coast)
{
    atlas *map = &builder->work->map;
    const feature *item = &map->features.at[index];
    const style plain = style_default(), *look = builder->work->look_of.at[index] == NO_INDEX
                                                     ? &plain
                                                     : chart_look(builder->work, index);
    const bool is_smoothed = builder->chosen && is_to_be_smoothed(builder, item, look);
    const provenance made_by = provenance_of(map, item);
    const bool has_ends = item->form == FORM_LINES || item->form == FORM_PIECES;
    const uint32_t family = is_coast   ? COAST_FAMILY
                            : has_ends ? family_of(builder, index, is_smoothed, builder->joins)
                                       : NO_INDEX;
    for (size_t i = 0; i < item->contour_count; i++) {
        contour *line = &map->geometry.contours.at[item->first_contour + i];
        line->treatment = is_smoothed ? TREAT_SMOOTH : TREAT_FIXED;
        line->curviness = (float)look->curviness;
        line->provenance = (uint8_t)made_by;
        line->family = family == NO_INDEX ? 0 : family;
    }
    return family != 0;
}

/* Makes the contours from `first` on one outline. */
static bool add_outline(outline_set *set, size_t first, size_t after, outline made)
{
    made.first_contour = (uint32_t)first;
    made.contour_count = (uint32_t)(after - first);
    for (size_t i = first; i < after; i++)
        set->geometry.contours.at[i].owner = (uint32_t)set->items.count;
    return after == first || ARRAY_PUSH(set->items, made);
}

static bool list_contours(index_list *list, const feature *item)
{
    for (uint32_t i = 0; i < item->contour_count; i++)
        if (!ARRAY_PUSH(*list, item->first_contour + i))
            return false;
    return true;
}

static bool add_area(outline_builder *builder, const feature *item, outline *made)
{
    outline_set *set = builder->set;
    const paths *from = &builder->work->map.geometry;
    const contour *pieces = from->contours.at + item->first_contour;
    const size_t first = set->geometry.contours.count;
    made->first_inside_point = (uint32_t)set->inside_points.count;
    if (item->form == FORM_PIECES &&
        !assemble_rings(&set->geometry, from, pieces, item->contour_count, &set->inside_points))
        return false;
    for (size_t i = 0; item->form != FORM_PIECES && i < item->contour_count; i++)
        if (!paths_copy_contour(&set->geometry, from, &pieces[i]) || !paths_close(&set->geometry))
            return false;
    for (size_t i = first; i < set->geometry.contours.count; i++) {
        made->ring_count += set->geometry.contours.at[i].closed;
        made->is_incomplete |= !set->geometry.contours.at[i].closed;
    }
    made->inside_point_count = (uint32_t)set->inside_points.count - made->first_inside_point;
    /* The download may hold only the islands of a lake. */
    made->is_incomplete |= item->lacks_members && made->inside_point_count >= made->ring_count;
    return true;
}

static bool add_feature(outline_builder *builder, uint32_t index)
{
    const bool joins = builder->joins;
    outline_set *set = builder->set;
    atlas *map = &builder->work->map;
    const feature *item = &map->features.at[index];
    const bool is_coast = builder->chosen && feature_is_coast(map, item);
    if (!set_treatment(builder, index, is_coast))
        return false;
    if (joins && is_coast) {
        /* A polygon says by its roles where the land is. The page's y is down. */
        for (size_t i = 0; item->form == FORM_AREA && i < item->contour_count; i++) {
            const contour *ring = &map->geometry.contours.at[item->first_contour + i];
            if ((contour_area(&map->geometry, ring) > 0) != ring->is_hole)
                contour_reverse(&map->geometry, ring);
        }
        return list_contours(&builder->coast, item);
    }
    const bool is_filled = builder->takes_all_osm && feature_is_osm(item)
                               ? osm_is_area(map, item)
                               : chart_fills(builder->work, index);
    if (joins && item->form == FORM_LINES && item->contour_count == 1 &&
        item->origin != ORIGIN_RELATION)
        return list_contours(&builder->lines, item);
    const size_t first = set->geometry.contours.count;
    outline made = {.feature = index};
    builder->own.count = 0;
    bool ok = true;
    if (item->form == FORM_AREA || (is_filled && !(is_coast && item->form == FORM_PIECES)))
        ok = add_area(builder, item, &made);
    else if (item->origin == ORIGIN_RELATION || item->form == FORM_PIECES)
        ok = list_contours(&builder->own, item) &&
             join_lines(&set->geometry, &map->geometry, &builder->own, NULL);
    else
        for (size_t i = 0; ok && i < item->contour_count; i++)
            ok = paths_copy_contour(&set->geometry, &map->geometry,
                                    &map->geometry.contours.at[item->first_contour + i]);
    return ok && add_outline(set, first, set->geometry.contours.count, made);
}

/* Makes each contour from `first` on an outline. Its owner is still its feature. */
static bool add_each(outline_set *set, size_t first, bool is_coast)
{
    for (size_t i = first; i < set->geometry.contours.count; i++)
        if (!add_outline(
                set, i, i + 1,
                (outline){.feature = set->geometry.contours.at[i].owner, .is_coast = is_coast}))
            return false;
    return true;
}

/* A fixed line keeps each cut straight. It belongs to no outline, so it is not drawn. */
static bool fix_cuts(paths *all, const chart *work)
{
    const contour fixed = {.owner = NO_INDEX, .treatment = TREAT_FIXED};
    for (size_t i = 0; i < work->cuts.count; i += 2)
        if (!paths_begin(all, &fixed, work->cuts.at[i]) ||
            !paths_line_to(all, work->cuts.at[i + 1]))
            return false;
    return true;
}

/* A road runs on smoothly over its bridge, though the two look different and are not joined. */
static bool unite_routes(outline_builder *builder, size_t first)
{
    paths *all = &builder->set->geometry;
    for (size_t i = first; i < all->contours.count; i++) {
        contour *line = &all->contours.at[i];
        line->family = family_of(builder, line->owner, line->treatment == TREAT_SMOOTH, false);
        if (line->family == 0)
            return false;
    }
    return true;
}

static bool is_wanted(const outline_builder *builder, size_t index)
{
    const chart *work = builder->work;
    const feature *item = &work->map.features.at[index];
    if (!item->contour_count)
        return false;
    if (builder->takes_all_osm && feature_is_osm(item))
        return osm_stands_alone(item);
    if (chart_draws(work, index))
        return (item->form != FORM_POINTS) == (builder->chosen != NULL);
    return !builder->chosen && chart_text(work, index);
}

static bool build(outline_builder builder)
{
    static const char *const keys[FAMILY_KEYS] = {"name", "ref", "highway", "waterway", "railway"};
    outline_set *set = builder.set;
    chart *work = builder.work;
    for (size_t i = 0; i < FAMILY_KEYS; i++)
        builder.family_keys[i] = names_find(&work->map.names, slice_of(keys[i]));
    bool ok = true;
    for (uint32_t i = 0; ok && i < work->map.features.count; i++)
        ok = !is_wanted(&builder, i) || add_feature(&builder, i);
    const size_t first_line = set->geometry.contours.count;
    ok = ok && join_lines(&set->geometry, &work->map.geometry, &builder.lines, NULL) &&
         unite_routes(&builder, first_line) && add_each(set, first_line, false);
    const size_t first_coast = set->geometry.contours.count;
    ok = ok && (!builder.chosen || coast_join(&set->geometry, work, &builder.coast)) &&
         add_each(set, first_coast, true);
    names_free(&builder.families);
    free(builder.own.at);
    free(builder.lines.at);
    free(builder.coast.at);
    return ok;
}

static bool list_points(point_list *points, const chart *work)
{
    const paths *all = &work->map.geometry;
    for (size_t i = 0; i < work->map.features.count; i++) {
        const feature *item = &work->map.features.at[i];
        if (item->form != FORM_POINTS || !(chart_draws(work, i) || chart_text(work, i)))
            continue;
        for (size_t k = 0; k < item->contour_count; k++)
            if (!ARRAY_PUSH(*points,
                            contour_start(all, &all->contours.at[item->first_contour + k])))
                return false;
    }
    return true;
}

bool outlines_build(outline_set *set, chart *work, selection *chosen, outline_use use)
{
    return paths_reserve_like(&set->geometry, &work->map.geometry) &&
           build((outline_builder){.set = set,
                                   .work = work,
                                   .chosen = chosen,
                                   .joins = use == OUTLINES_FOR_PAGE,
                                   .takes_all_osm = use == OUTLINES_OF_ALL_OSM}) &&
           fix_cuts(&set->geometry, work) && list_points(&set->points, work);
}

bool outlines_build_unsmoothed(outline_set *set, chart *work)
{
    return build((outline_builder){.set = set, .work = work, .joins = true});
}

void outlines_free(outline_set *set)
{
    paths_free(&set->geometry);
    free(set->items.at);
    free(set->inside_points.at);
    free(set->points.at);
}
