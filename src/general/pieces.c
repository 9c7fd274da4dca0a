/* Cuts borders into pieces that are short enough to measure a detail with. Only what is near
 * something else is cut so finely, which keeps a long edge cheap at any detail. */
#include "general/shores.h"

#include "geometry/capsule_tree.h"

/* Tuned: longer pieces let facets show, and shorter ones cost time. */
static const double PIECE_LENGTH = 0.5;
/* An edge this long is cut only where another is within NEAR of it. */
static const double LONG_EDGE = 4, NEAR = 3;
/* The cosine of the sharpest corner between long edges that is left alone. */
static const double SHARPEST_CORNER = 0.7;
/* Where the cutting comes this near to such a corner, both its edges are cut so far from it. The
 * two add up to less than a long edge. */
static const double CORNER_ROOM = 1.9, CORNER_CUT = 2;
/* A piece ends where it crosses a line of a grid this wide. So where the cutting of a border began
 * has no say far from there. */
static const double RESTART = 16;
/* A smaller speck has no shape to speak of, and gets no pieces. In square details. */
static const double SHAPELESS = 0.35;

/* Long edges that run side by side take pieces without bound as the detail shrinks. So many are
 * allowed, which take some 600 MB, and for each vertex more than its corner and its edge need. */
enum { MOST_PIECES = 2000000, MOST_PIECES_PER_POINT = 64 };

/* The part of a long edge that is near another, in details from its start. */
typedef struct {
    uint32_t edge;
    double from, to;
} near_span;

typedef struct {
    shore_map *map;
    capsule_tree long_edges;
    ARRAY(near_span) spans;
    size_t next_span;
    uint32_t border, edge; /* in hand */
} cutter;

static bool is_long(const shore_map *map, size_t edge)
{
    return vec2_distance_squared(map->points.at[edge], map->points.at[edge + 1]) >
           LONG_EDGE * LONG_EDGE;
}

static bool is_plain_corner(const cutter *work, uint32_t other)
{
    const border *own = &work->map->borders.at[work->border];
    const uint32_t low = other < work->edge ? other : work->edge, high = other + work->edge - low;
    const bool wraps = own->is_loop && low == own->first && high == own->first + own->count - 2;
    if (!(high == low + 1 || wraps) || !is_long(work->map, work->edge))
        return false;
    const vec2 *p = work->map->points.at;
    return -vec2_dot(vec2_towards(p[low], p[low + 1]), vec2_towards(p[high], p[high + 1])) <
           SHARPEST_CORNER;
}

/* Takes the part of the edge in hand that is within NEAR of the long one's line, and projects it.
 */
static bool note_near(void *context, const capsule_item *item)
{
    cutter *work = context;
    const vec2 *p = work->map->points.at + work->edge, a = item->shape.a,
               along = vec2_towards(a, item->shape.b);
    if (item->part == work->edge || is_plain_corner(work, item->part) ||
        segment_gap(a, item->shape.b, p[0], p[1]) > NEAR)
        return true;
    const double start = vec2_cross(along, vec2_sub(p[0], a)),
                 rise = vec2_cross(along, vec2_sub(p[1], p[0]));
    const double one = rise == 0 ? 0 : clamped((-NEAR - start) / rise, 0, 1),
                 other = rise == 0 ? 1 : clamped((NEAR - start) / rise, 0, 1);
    const double from = vec2_dot(along, vec2_sub(vec2_lerp(p[0], p[1], one), a)),
                 to = vec2_dot(along, vec2_sub(vec2_lerp(p[0], p[1], other), a));
    const near_span made = {item->part, lesser(from, to) - NEAR, greater(from, to) + NEAR};
    if (!work->spans.count)
        return ARRAY_PUSH(work->spans, made);
    near_span *last = &ARRAY_LAST(work->spans);
    if (last->edge != made.edge || last->from > made.to || last->to < made.from)
        return ARRAY_PUSH(work->spans, made);
    *last = (near_span){made.edge, lesser(last->from, made.from), greater(last->to, made.to)};
    return true;
}

static int compare_spans(const void *left, const void *right)
{
    const near_span *a = left, *b = right;
    return a->edge != b->edge ? ORDER(a->edge, b->edge) : ORDER(a->from, b->from);
}

static bool stop_search(void *context, const capsule_item *item)
{
    (void)context, (void)item;
    return false;
}

/* Most edges are far from any long one, so they are asked about in runs. */
static bool note_near_border(cutter *work, const border *each)
{
    enum { RUN = 32 };
    const vec2 *p = work->map->points.at;
    for (uint32_t first = each->first, end = first + each->count - 1; first < end; first += RUN) {
        const uint32_t last = (uint32_t)smaller_size(first + RUN, end);
        capsule around = capsule_around_points(p + first, last - first + 1);
        around.radius += NEAR;
        if (capsule_tree_search(&work->long_edges, &around, stop_search, NULL))
            continue;
        for (work->edge = first; work->edge < last; work->edge++)
            if (!capsule_tree_search(&work->long_edges,
                                     &(capsule){p[work->edge], p[work->edge + 1], NEAR}, note_near,
                                     work))
                return false;
    }
    return true;
}

static double edge_length(const shore_map *map, size_t edge)
{
    return vec2_distance(map->points.at[edge], map->points.at[edge + 1]);
}

static bool cut_corner(cutter *work, uint32_t before, uint32_t after)
{
    const double length = edge_length(work->map, before);
    return !is_long(work->map, before) || !is_long(work->map, after) ||
           (ARRAY_PUSH(work->spans, (near_span){before, length - CORNER_CUT, length}) &&
            ARRAY_PUSH(work->spans, (near_span){after, 0, CORNER_CUT}));
}

/* The spans must be in order. */
static bool cut_corners_by_spans(cutter *work)
{
    const border *own = work->map->borders.at;
    bool ok = true;
    for (size_t i = 0, count = work->spans.count; ok && i < count; i++) {
        const near_span span = work->spans.at[i];
        while (span.edge >= own->first + own->count)
            own++;
        const uint32_t last = own->first + own->count - 2;
        if (span.from < CORNER_ROOM && (span.edge > own->first || own->is_loop))
            ok = cut_corner(work, span.edge > own->first ? span.edge - 1 : last, span.edge);
        if (ok && span.to > edge_length(work->map, span.edge) - CORNER_ROOM &&
            (span.edge < last || own->is_loop))
            ok = cut_corner(work, span.edge, span.edge < last ? span.edge + 1 : own->first);
    }
    return ok;
}

static bool find_spans(cutter *work)
{
    const shore_map *map = work->map;
    bool ok = true;
    for (const border *each = map->borders.at; each && each < map->borders.at + map->borders.count;
         each++)
        for (uint32_t i = each->first; ok && !each->is_speck && i + 1 < each->first + each->count;
             i++)
            ok = !is_long(map, i) ||
                 ARRAY_PUSH(
                     work->long_edges.items,
                     (capsule_item){{map->points.at[i], map->points.at[i + 1], 0}, .part = i});
    ok = ok && capsule_tree_build(&work->long_edges);
    for (work->border = 0; ok && work->long_edges.items.count && work->border < map->borders.count;
         work->border++)
        ok = note_near_border(work, &map->borders.at[work->border]);
    ARRAY_SORT(work->spans, compare_spans);
    ok = ok && cut_corners_by_spans(work);
    ARRAY_SORT(work->spans, compare_spans);
    return ok;
}

static bool has_room_for(const shore_map *map, size_t count)
{
    /* Sides and sites are numbered in 32 bits. */
    const double most =
        lesser(MOST_PIECES + MOST_PIECES_PER_POINT * (double)map->points.count, UINT32_MAX / 16.0);
    return (double)(map->pieces.count + count) <= most ||
           report_fail(map->layer->log, BATTEN_ERROR_USAGE,
                       "--detail is too fine for these areas: their edges run within a few details "
                       "of each other for over a million details. Give a larger one, or 0");
}

/* For the part of an edge between two distances from its start. */
static bool add_even_pieces(cutter *work, uint32_t edge, double from, double to, bool is_clear)
{
    shore_map *map = work->map;
    const vec2 a = map->points.at[edge], b = map->points.at[edge + 1];
    const double length = vec2_distance(a, b);
    const size_t count = to <= from ? 0 : is_clear ? 1 : (size_t)ceil((to - from) / PIECE_LENGTH);
    if (!has_room_for(map, count))
        return false;
    for (size_t i = 0; i < count; i++) {
        const double step = (to - from) / (double)count, start = from + step * (double)i;
        if (!ARRAY_PUSH(
                map->pieces,
                (piece){
                    vec2_lerp(a, b, start / length),
                    i + 1 == count && to == length
                        ? b
                        : vec2_lerp(a, b,
                                    (i + 1 == count ? to : from + step * (double)(i + 1)) / length),
                    work->border, edge, edge + 1, 0, map->edge_kinds.at[edge], is_clear}))
            return false;
    }
    return true;
}

static bool cut_edge(cutter *work, uint32_t edge)
{
    const shore_map *map = work->map;
    const double length = edge_length(map, edge);
    if (!is_long(map, edge) || map->borders.at[work->border].is_speck)
        return add_even_pieces(work, edge, 0, length, false);
    const near_span *spans = work->spans.at;
    double done = 0;
    for (size_t *i = &work->next_span; *i < work->spans.count && spans[*i].edge == edge;) {
        const double from = clamped(spans[*i].from, 0, length - 1);
        double to = spans[*i].to;
        for (; *i < work->spans.count && spans[*i].edge == edge && spans[*i].from <= to + 1; ++*i)
            to = greater(to, spans[*i].to);
        to = clamped(to, 1, length);
        if (!add_even_pieces(work, edge, done, from, true) ||
            !add_even_pieces(work, edge, greater(from, done), to, false))
            return false;
        done = to;
    }
    return add_even_pieces(work, edge, done, length, true);
}

static bool add_chord(cutter *work, uint32_t first, uint32_t last)
{
    shore_map *map = work->map;
    const vec2 *p = map->points.at;
    double stray = 0;
    for (size_t i = first + 1; i < last; i++)
        stray = greater(stray, segment_distance_squared(p[first], p[last], p[i]));
    return vec2_equal(p[first], p[last]) ||
           ARRAY_PUSH(map->pieces, (piece){p[first], p[last], work->border, first, last,
                                           (float)sqrt(stray), EDGE_FINE, false});
}

static bool restarts(vec2 from, vec2 to)
{
    return floor(from.x / RESTART) != floor(to.x / RESTART) ||
           floor(from.y / RESTART) != floor(to.y / RESTART);
}

static bool cut_border(cutter *work, const border *each)
{
    const shore_map *map = work->map;
    const vec2 *p = map->points.at;
    const double squared = PIECE_LENGTH * PIECE_LENGTH, enough = 0.6 * squared;
    uint32_t start = each->first;
    for (uint32_t edge = each->first; edge + 1 < each->first + each->count; edge++) {
        const bool is_alone = map->edge_kinds.at[edge] != EDGE_FINE ||
                              vec2_distance_squared(p[edge], p[edge + 1]) > 2 * squared;
        if (!is_alone && vec2_distance_squared(p[start], p[edge + 1]) < enough &&
            !restarts(p[edge], p[edge + 1]))
            continue;
        if (!add_chord(work, start, edge + !is_alone) || (is_alone && !cut_edge(work, edge)))
            return false;
        start = edge + 1;
    }
    return add_chord(work, start, each->first + each->count - 1);
}

static bool walk_shore(shore_map *map, uint32_t first_side, shore *own)
{
    own->first = (uint32_t)map->walk.count;
    const vec2 origin = map->points.at[map->borders.at[first_side / 2].first];
    uint32_t side = first_side;
    do {
        const border *each = &map->borders.at[side / 2];
        for (uint32_t i = 0; i < each->piece_count; i++) {
            const uint32_t index = each->first_piece + (side % 2 ? each->piece_count - 1 - i : i);
            map->places.at[2 * index + side % 2] = (uint32_t)map->walk.count;
            own->area += (side % 2 ? -0.5 : 0.5) *
                         side_of(origin, map->pieces.at[index].a, map->pieces.at[index].b);
            if (!ARRAY_PUSH(map->walk, 2 * index + side % 2))
                return false;
        }
        side = map->next_border.at[side];
    } while (side != first_side);
    own->count = (uint32_t)map->walk.count - own->first;
    return true;
}

bool pieces_cut(shore_map *map)
{
    cutter work = {.map = map};
    bool ok = find_spans(&work);
    for (work.border = 0; ok && work.border < map->borders.count; work.border++) {
        border *each = &map->borders.at[work.border];
        each->first_piece = (uint32_t)map->pieces.count;
        ok = (each->is_speck && fabs(each->area) < SHAPELESS) || cut_border(&work, each);
        each->piece_count = (uint32_t)map->pieces.count - each->first_piece;
    }
    ok = ok && ARRAY_RESIZE(map->places, 2 * map->pieces.count);
    /* Shores are numbered in the order of their first sides. */
    for (uint32_t side = 0, walked = 0; ok && side < map->next_border.count; side++)
        if (map->borders.at[side / 2].shores[side % 2] == walked)
            ok = walk_shore(map, side, &map->shores.at[walked++]);
    capsule_tree_free(&work.long_edges);
    free(work.spans.at);
    return ok;
}
