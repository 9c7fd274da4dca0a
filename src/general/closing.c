/* Closes traced lines into each area's rings. */
#include "general/tracing.h"

#include "geometry/line_ends.h"
#include "geometry/weld.h"
#include "map/nest.h"

/* A traced line, the way that it runs with an area on its left. */
typedef struct {
    uint32_t ground, line;
    bool is_backwards;
} directed_line;

typedef struct {
    const shore_map *map;
    const tracing *traced;
    ARRAY(directed_line) lines;
    ARRAY(traced_point) ring;
    uint32_t *same_starts; /* for each line, the first that starts where it does */
    index_list places;     /* for each of those, where the ring last came by */
    paths rings;           /* of the area in hand */
} closer;

static int compare_lines(const void *left, const void *right)
{
    const directed_line *a = left, *b = right;
    return a->ground != b->ground ? ORDER(a->ground, b->ground) : ORDER(a->line, b->line);
}

static const traced_point *point_along(const closer *work, const directed_line *each, size_t place)
{
    const traced_line *line = &work->traced->lines.at[each->line];
    return &work->traced->points
                .at[line->first + (each->is_backwards ? line->count - 1 - place : place)];
}

static size_t count_of(const closer *work, const directed_line *each)
{
    return work->traced->lines.at[each->line].count;
}

/* An end goes on by a start: of several, by the one that turns most towards the area. An end's rank
 * is the angle at which its line leaves the place. */
static bool meet(void *context, const line_end *around, size_t count, meeting_list *meetings)
{
    (void)context;
    for (size_t i = 0; i < count; i++)
        for (size_t k = 0; around[i].end % 2 && k < count; k++)
            if (around[k].end % 2 == 0 &&
                !ARRAY_PUSH(*meetings,
                            (meeting){{around[i].end, around[k].end},
                                      fmod(around[i].rank - around[k].rank + 4 * PI, 2 * PI),
                                      {0, 0}}))
                return false;
    return true;
}

static bool pair_ends(const closer *work, uint32_t *mate)
{
    line_end_list ends = {0};
    bool ok = true;
    for (uint32_t end = 0; ok && end < 2 * work->lines.count; end++) {
        const directed_line *each = &work->lines.at[end / 2];
        const size_t last = count_of(work, each) - 1, inward = last > 0;
        const vec2 point = point_along(work, each, end % 2 ? last : 0)->point,
                   heading = vec2_sub(
                       point_along(work, each, end % 2 ? last - inward : inward)->point, point);
        ok = ARRAY_PUSH(ends, (line_end){point, each->ground, end, atan2(heading.y, heading.x)});
    }
    ok = ok && ends_pair_by_place(mate, &ends, meet, NULL);
    free(ends.at);
    return ok;
}

static bool weld_starts(closer *work)
{
    point_list starts = {0};
    bool ok = true;
    for (size_t i = 0; ok && i < work->lines.count; i++)
        ok = ARRAY_PUSH(starts, point_along(work, &work->lines.at[i], 0)->point) &&
             ARRAY_PUSH(work->places, NO_INDEX);
    work->same_starts = ok ? weld_points(starts.at, starts.count) : NULL;
    free(starts.at);
    return work->same_starts != NULL;
}

static bool is_on_edge(const shore_map *map, const traced_point *each, uint32_t edge)
{
    const vec2 *p = map->points.at + edge;
    return each->edge == edge ||
           fabs(side_of(p[0], p[1], each->point)) <= 1e-7 * vec2_distance(p[0], p[1]);
}

/* A vertex of the source comes back bit for bit. One within an edge that goes straight on goes. */
static bool add_ring(closer *work, size_t from)
{
    const shore_map *map = work->map;
    const area_layer *layer = map->layer;
    const traced_point *p = work->ring.at + from;
    const size_t count = work->ring.count - from, first = work->rings.contours.count;
    work->ring.count = from;
    for (size_t i = 0; i < count; i++) {
        if (p[i].edge != NO_INDEX && is_on_edge(map, &p[(i + 1) % count], p[i].edge) &&
            is_on_edge(map, &p[(i + count - 1) % count], p[i].edge))
            continue;
        const vec2 point = p[i].vertex != NO_INDEX
                               ? layer->rings->points.at[map->sources.at[p[i].vertex]]
                               : vec2_step(layer->origin, p[i].point, layer->detail);
        if (!(work->rings.contours.count == first
                  ? paths_begin(&work->rings, NULL, point)
                  : vec2_equal(point, ARRAY_LAST(work->rings.points)) ||
                        paths_line_to(&work->rings, point)))
            return false;
    }
    if (work->rings.contours.count == first)
        return true;
    if (!paths_close(&work->rings))
        return false;
    if (ARRAY_LAST(work->rings.contours).count < 4)
        paths_drop_last(&work->rings);
    return true;
}

/* `*is_closed` is cleared if the lines from that one do not come round. */
static bool close_ring(closer *work, const uint32_t *mate, uint32_t first, bool *is_done,
                       bool *is_closed)
{
    work->ring.count = 0;
    uint32_t end = 2 * first;
    for (; end != NO_INDEX && !is_done[end / 2]; end = mate[end ^ 1]) {
        const directed_line *each = &work->lines.at[end / 2];
        is_done[end / 2] = true;
        /* A ring may not touch itself, so what comes round to a junction is a ring of its own. */
        uint32_t *place = &work->places.at[work->same_starts[end / 2]];
        if (*place < work->ring.count &&
            vec2_equal(work->ring.at[*place].point, point_along(work, each, 0)->point) &&
            !add_ring(work, *place))
            return false;
        *place = (uint32_t)work->ring.count;
        for (size_t i = 0; i + 1 < count_of(work, each); i++)
            if (!ARRAY_PUSH(work->ring, *point_along(work, each, i)))
                return false;
    }
    *is_closed &= end == 2 * first;
    return add_ring(work, 0);
}

/* An area whose rings do not close, as where it crosses itself, stays as it was. */
static bool add_area(closer *work, uint32_t index, bool is_closed, paths *out)
{
    const area_layer *layer = work->map->layer;
    const layer_area *area = &layer->areas[index];
    const size_t first = out->contours.count;
    bool ok = !is_closed || add_polygons(&work->rings, out);
    for (size_t i = 0; ok && !is_closed && i < area->contour_count; i++)
        ok = paths_copy_contour(out, layer->rings,
                                &layer->rings->contours.at[area->first_contour + i]);
    for (size_t i = first; i < out->contours.count; i++)
        out->contours.at[i].owner = index;
    paths_clear(&work->rings);
    return ok;
}

bool rings_close(const shore_map *map, const tracing *traced, paths *out)
{
    closer work = {.map = map, .traced = traced};
    bool ok = true;
    for (uint32_t i = 0; ok && i < 2 * traced->lines.count; i++) {
        const traced_line *each = &traced->lines.at[i / 2];
        ok = each->grounds[i % 2] == OUTSIDE || each->count < 2 ||
             ARRAY_PUSH(work.lines, (directed_line){each->grounds[i % 2], i / 2, i % 2});
    }
    ARRAY_SORT(work.lines, compare_lines);
    uint32_t *mate = ends_unpaired(work.lines.count);
    bool *is_done = allocate(work.lines.count, sizeof *is_done), is_closed = true;
    ok = ok && mate && is_done && pair_ends(&work, mate) && weld_starts(&work);
    for (uint32_t i = 0; ok && i < work.lines.count; i++) {
        const uint32_t ground = work.lines.at[i].ground;
        ok = is_done[i] || close_ring(&work, mate, i, is_done, &is_closed);
        if (ok && (i + 1 == work.lines.count || work.lines.at[i + 1].ground != ground)) {
            ok = add_area(&work, ground - 1, is_closed, out);
            is_closed = true;
        }
    }
    free(mate);
    free(work.same_starts);
    free(work.places.at);
    free(is_done);
    free(work.lines.at);
    free(work.ring.at);
    paths_free(&work.rings);
    return ok;
}
