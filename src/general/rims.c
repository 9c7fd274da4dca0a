#include "general/rims.h"

/* Details. A place this near to a vertex is moved there, which saves a very short edge. */
static const double VERTEX_PULL = 0.1;
/* Details. Rounding keeps a stop this near to its edge. */
static const double ON_EDGE = 1e-6;

bool rims_index(rim_map *rims, const bool *is_open)
{
    const vec2 *p = rims->rings.points.at;
    if (!ARRAY_RESIZE(rims->along, rims->rings.points.count))
        return false;
    for (uint32_t i = 0; i < rims->rings.contours.count; i++) {
        const contour *ring = &rims->rings.contours.at[i];
        rims->along.at[ring->first] = 0;
        for (uint32_t k = ring->first; k + 1 < ring->first + ring->count; k++) {
            rims->along.at[k + 1] = rims->along.at[k] + vec2_distance(p[k], p[k + 1]);
            if ((!is_open || is_open[k]) &&
                !ARRAY_PUSH(rims->edges.items, (capsule_item){{p[k], p[k + 1], 0}, i, k, 0}))
                return false;
        }
    }
    return capsule_tree_build(&rims->edges);
}

void rims_free(rim_map *rims)
{
    paths_free(&rims->rings);
    ARRAY_FREE(rims->along);
    capsule_tree_free(&rims->edges);
    capsule_tree_free(&rims->stops);
}

typedef struct {
    rim_query query; /* its reach shrinks to the best so far */
    vec2 from;       /* the other end of a segment */
    rim_place best;
} rim_search;

static void offer(rim_search *search, const capsule_item *edge, vec2 point)
{
    const double distance = vec2_distance(point, search->query.point);
    if (distance < search->query.reach ||
        (distance == search->query.reach && edge->part < search->best.edge)) {
        search->query.reach = distance;
        search->best = (rim_place){edge->owner, edge->part, point};
    }
}

static bool offer_nearest(void *context, const capsule_item *edge)
{
    rim_search *search = context;
    const rim_query *query = &search->query;
    /* The two rims of a border must find the same point. */
    const bool is_backwards = vec2_order(edge->shape.a, edge->shape.b) > 0;
    const vec2 a = is_backwards ? edge->shape.b : edge->shape.a,
               b = is_backwards ? edge->shape.a : edge->shape.b;
    if ((query->rim == NO_INDEX || query->rim == edge->owner) &&
        (vec2_dot(vec2_sub(edge->shape.b, edge->shape.a), query->heading) >= 0 ||
         vec2_equal(edge->shape.a, query->point)))
        offer(search, edge, vec2_lerp(a, b, segment_nearest(a, b, query->point)));
    return true;
}

static bool offer_crossing(void *context, const capsule_item *edge)
{
    rim_search *search = context;
    const vec2 a = search->from, b = search->query.point, c = edge->shape.a, d = edge->shape.b;
    if (edge->owner == search->query.rim && segments_cross_inside(a, b, c, d))
        offer(search, edge,
              vec2_lerp(c, d, side_of(a, b, c) / (side_of(a, b, c) - side_of(a, b, d))));
    return true;
}

static rim_place pulled_to_vertex(const rim_map *rims, rim_place place)
{
    if (place.rim == NO_INDEX)
        return place;
    const vec2 *ends = rims->rings.points.at + place.edge;
    const vec2 nearer =
        ends[vec2_distance(place.point, ends[1]) < vec2_distance(place.point, ends[0])];
    if (vec2_distance(place.point, nearer) < VERTEX_PULL * rims->detail)
        place.point = nearer;
    return place;
}

rim_place rims_nearest(const rim_map *rims, rim_query query)
{
    rim_search search = {.query = query, .best = NO_PLACE};
    capsule_tree_search(&rims->edges, &(capsule){query.point, query.point, query.reach},
                        offer_nearest, &search);
    return pulled_to_vertex(rims, search.best);
}

rim_place rims_crossing(const rim_map *rims, uint32_t rim, vec2 a, vec2 b)
{
    rim_search search = {{.point = b, .reach = INFINITY, .rim = rim}, a, NO_PLACE};
    capsule_tree_search(&rims->edges, &(capsule){a, b, 0}, offer_crossing, &search);
    return pulled_to_vertex(rims, search.best);
}

static double along_rim(const rim_map *rims, rim_place place)
{
    return rims->along.at[place.edge] +
           vec2_distance(rims->rings.points.at[place.edge], place.point);
}

bool rims_go_on(const rim_map *rims, rim_way *way, rim_place to, double longest)
{
    if (to.rim != way->to.rim)
        return false;
    const contour *ring = &rims->rings.contours.at[to.rim];
    const double lap = rims->along.at[ring->first + ring->count - 1],
                 ahead = along_rim(rims, to) - along_rim(rims, way->to);
    const double laps = round(ahead / lap);
    if (!(fabs(ahead - laps * lap) <= longest))
        return false;
    way->edges += (int64_t)to.edge - way->to.edge - (int64_t)laps * (ring->count - 1);
    way->to = to;
    return true;
}

static bool add_stop(rim_map *rims, rim_place place, point_list *out)
{
    const vec2 *ends = rims->rings.points.at + place.edge;
    return ARRAY_PUSH(*out, place.point) &&
           (vec2_equal(place.point, ends[0]) || vec2_equal(place.point, ends[1]) ||
            ARRAY_PUSH(rims->stops.items, (capsule_item){.shape = {place.point, place.point, 0}}));
}

bool rims_add_way(rim_map *rims, rim_way way, point_list *out)
{
    const contour *ring = &rims->rings.contours.at[way.from.rim];
    const int64_t lap = ring->count - 1, start = way.from.edge - ring->first;
    const bool is_whole = llabs(way.edges) == lap && vec2_equal(way.from.point, way.to.point);
    bool ok = is_whole || add_stop(rims, way.from, out);
    for (int64_t i = 0; ok && i < llabs(way.edges); i++) {
        const int64_t vertex = way.edges > 0 ? start + 1 + i : start - i;
        ok = ARRAY_PUSH(*out, contour_points(&rims->rings, ring)[(vertex % lap + lap) % lap]);
    }
    if (ok && is_whole) {
        const vec2 first = out->at[out->count - (size_t)lap];
        return ARRAY_PUSH(*out, first);
    }
    return ok && add_stop(rims, way.to, out);
}

typedef struct {
    capsule edge;
    ARRAY(capsule_item) found; /* each with its distance from the edge's start as its position */
} stop_search;

static bool collect_stop(void *context, const capsule_item *stop)
{
    stop_search *search = context;
    const capsule *edge = &search->edge;
    const vec2 point = stop->shape.a;
    return vec2_equal(point, edge->a) || vec2_equal(point, edge->b) ||
           segment_distance(edge->a, edge->b, point) > edge->radius ||
           ARRAY_PUSH(search->found,
                      (capsule_item){stop->shape, .position = vec2_distance(edge->a, point)});
}

static int compare_stops(const void *left, const void *right)
{
    return ORDER(((const capsule_item *)left)->position, ((const capsule_item *)right)->position);
}

static bool add_with_stops(const rim_map *rims, const paths *from, const contour *line, paths *out)
{
    const vec2 *p = contour_points(from, line);
    stop_search search = {0};
    bool ok = paths_begin(out, line, p[0]);
    for (size_t i = 1; ok && i < line->count; i++) {
        search.edge = (capsule){p[i - 1], p[i], ON_EDGE * rims->detail};
        search.found.count = 0;
        ok = capsule_tree_search(&rims->stops, &search.edge, collect_stop, &search);
        ARRAY_SORT(search.found, compare_stops);
        for (size_t k = 0; ok && k < search.found.count; k++)
            ok = vec2_equal(search.found.at[k].shape.a, ARRAY_LAST(out->points)) ||
                 paths_line_to(out, search.found.at[k].shape.a);
        ok = ok && paths_line_to(out, p[i]);
    }
    free(search.found.at);
    return ok && (!line->closed || paths_close(out));
}

bool rims_share_stops(rim_map *rims, draft *work)
{
    paths made = {0};
    bool ok = capsule_tree_build(&rims->stops);
    for (size_t i = 0; ok && rims->stops.items.count && i < work->shapes.count; i++) {
        size_t before = 0;
        paths_clear(&made);
        for (size_t k = 0;
             ok && work->shapes.at[i].role != ROLE_KEPT && k < work->shapes.at[i].contour_count;
             k++) {
            const contour *line = draft_contour(work, i, k);
            before += line->count;
            ok = line->treatment == TREAT_SMOOTH ? add_with_stops(rims, &work->lines, line, &made)
                                                 : paths_copy_contour(&made, &work->lines, line);
        }
        ok = ok && (made.points.count == before || draft_set(work, i, &made));
    }
    paths_free(&made);
    return ok;
}
