#include "general/coast_lines.h"

#include "geometry/capsule_tree.h"
#include "geometry/weld.h"

/* Details: a new shore is no farther from the source's. */
static const double FARTHEST_MOVE = 1.5;

typedef struct {
    const new_land *land;
    outline_set *set;
    const outline *mainland; /* stands for the coasts that no ring is known to come from */
    capsule_tree coast;      /* of the source, if some edges are invented */
    bool *is_shared;         /* for each point of the rings */
} coast_finder;

static bool read_source(coast_finder *work)
{
    const outline_set *source = work->land->source;
    size_t most = 0;
    for (const outline *item = source->items.at;
         item && item < source->items.at + source->items.count; item++) {
        const contour *line = &source->geometry.contours.at[item->first_contour];
        if (!item->is_coast)
            continue;
        if (line->count > most) {
            most = line->count;
            work->mainland = item;
        }
        if (work->set->invented.count &&
            !capsule_tree_add_edges(&work->coast, contour_points(&source->geometry, line),
                                    line->count, 0))
            return false;
    }
    return capsule_tree_build(&work->coast);
}

static bool find_shared(coast_finder *work)
{
    const paths *rings = work->land->rings;
    const contour *last = &rings->contours.at[work->land->ring_count - 1];
    uint32_t *same = weld_points(rings->points.at, last->first + last->count);
    work->is_shared = same ? allocate(last->first + last->count, sizeof *work->is_shared) : NULL;
    for (const contour *ring = rings->contours.at; work->is_shared && ring <= last; ring++) {
        for (uint32_t i = ring->first; i + 1 < ring->first + ring->count; i++)
            if (same[i] != i)
                work->is_shared[i] = work->is_shared[same[i]] = true;
    }
    free(same);
    return work->is_shared != NULL;
}

static bool is_too_far(void *context, const capsule_item *item)
{
    const capsule *around = context;
    return segment_distance(item->shape.a, item->shape.b, around->a) > around->radius;
}

static bool is_coast_edge(const coast_finder *work, const contour *ring, size_t edge)
{
    const vec2 *p = contour_points(work->land->rings, ring) + edge;
    const vec2 middle = vec2_lerp(p[0], p[1], 0.5);
    capsule around = {middle, middle, FARTHEST_MOVE * work->land->detail};
    return box_overlaps(work->land->shown, box_around(p, 2)) &&
           !(work->is_shared[ring->first + edge] &&
             work->is_shared[ring->first + (edge + 1) % (ring->count - 1)]) &&
           !(work->set->invented.count &&
             capsule_tree_search(&work->coast, &around, is_too_far, &around));
}

/* One that is not, or the count of its edges. */
static size_t first_other_edge(const coast_finder *work, const contour *ring)
{
    size_t edge = 0;
    while (edge + 1 < ring->count && is_coast_edge(work, ring, edge))
        edge++;
    return edge;
}

static const outline *source_of(const coast_finder *work, const contour *ring)
{
    return ring->owner == NO_INDEX ? work->mainland : &work->land->source->items.at[ring->owner];
}

/* A contour for the ring's place and with its coast's attributes. */
static contour like_coast(const coast_finder *work, const contour *ring)
{
    contour made = work->land->source->geometry.contours.at[source_of(work, ring)->first_contour];
    made.first = ring->first;
    made.count = ring->count;
    made.closed = true;
    made.is_hole = ring->is_hole;
    made.owner = NO_INDEX;
    return made;
}

/* Makes the set's last contour a coast. */
static bool add_coast(const coast_finder *work, const contour *ring)
{
    outline_set *set = work->set;
    ARRAY_LAST(set->geometry.contours).owner = (uint32_t)set->items.count;
    return ARRAY_PUSH(set->items,
                      (outline){.feature = source_of(work, ring)->feature,
                                .first_contour = (uint32_t)set->geometry.contours.count - 1,
                                .contour_count = 1,
                                .is_coast = true});
}

static bool add_parts(const coast_finder *work, const contour *ring)
{
    const vec2 *p = contour_points(work->land->rings, ring);
    const size_t edges = ring->count - 1, start = first_other_edge(work, ring);
    paths *out = &work->set->geometry;
    contour like = like_coast(work, ring);
    like.is_hole = false;
    bool was_coast = false;
    for (size_t i = 1; start < edges && i < edges; i++) {
        const size_t edge = (start + i) % edges;
        const bool is_coast = is_coast_edge(work, ring, edge);
        if (is_coast &&
            ((!was_coast && !(paths_begin(out, &like, p[edge]) && add_coast(work, ring))) ||
             !paths_line_to(out, p[edge + 1])))
            return false;
        was_coast = is_coast;
    }
    return true;
}

bool coast_lines_add(const new_land *land, outline_set *set)
{
    coast_finder work = {.land = land, .set = set};
    const contour *rings = land->rings->contours.at;
    set->first_land = (uint32_t)set->geometry.contours.count;
    set->land_count = (uint32_t)land->ring_count;
    bool ok = !land->ring_count || (read_source(&work) && find_shared(&work));
    for (size_t i = 0; ok && i < land->ring_count; i++) {
        const contour like = like_coast(&work, &rings[i]);
        ok = paths_copy_contour(&set->geometry, land->rings, &like) &&
             (first_other_edge(&work, &rings[i]) + 1 < rings[i].count ||
              add_coast(&work, &rings[i]));
    }
    for (size_t i = 0; ok && i < land->ring_count; i++)
        ok = add_parts(&work, &rings[i]);
    capsule_tree_free(&work.coast);
    free(work.is_shared);
    return ok;
}
