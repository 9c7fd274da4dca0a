#include "smooth/network/junctions.h"

#include "geometry/line_ends.h"
#include "geometry/weld.h"

/* Edges that no line joins still continue each other if they turn by less than this: the outline
 * of a map runs on from one country to the next. Tuned: less leaves kinks in a coast, and more
 * bends a side road into its main road. */
static const double MOST_UNJOINED_TURN = 60 * DEGREES;
/* Tuned: fewer see only the step, and more see round a bend. */
static const double CELLS_OF_DIRECTION = 3.5;
/* Past this many edges a vertex is a hub, where trying all pairs would cost too much. */
enum { MOST_PAIRED_SPOKES = 12 };
/* A few cells on would be round the back of so small a ring. */
enum { POINTS_OF_SPECK = 7 };

/* One pass of a polyline through the vertex, or one of its ends there. */
typedef struct {
    uint32_t spoke[2]; /* NO_INDEX for the side that an end lacks */
    uint32_t polyline;
} visit;

typedef struct {
    uint32_t far_vertex, end, visit, side;
} incidence;

/* A distinct edge at the vertex. */
typedef struct {
    uint32_t end;
    vec2 direction;
    uint32_t partner;         /* the spoke that polylines continue it with */
    bool is_contested;        /* different polylines continue it differently */
    bool is_loose;            /* it may be paired by direction alone */
    uint32_t ending_polyline; /* a polyline that ends with it */
} spoke;

typedef struct {
    network *net;
    junctions *found;
    uint32_t *next_visit;
    ARRAY(visit) visits;
    ARRAY(incidence) incidences;
    ARRAY(spoke) spokes;
    meeting_list meetings;
} junction_finder;

static int compare_incidences(const void *left, const void *right)
{
    const incidence *a = left, *b = right;
    return a->far_vertex != b->far_vertex ? ORDER(a->far_vertex, b->far_vertex)
                                          : ORDER(a->end, b->end);
}

static bool add_visit(junction_finder *finder, uint32_t point)
{
    const size_t polyline_index = network_polyline_of(finder->net, point);
    const polyline *line = &finder->net->polylines.at[polyline_index];
    const uint32_t last = line->first + line->count - 1;
    const uint32_t arriving = point > line->first ? 2 * point - 1
                              : line->closed      ? 2 * last - 1
                                                  : NO_INDEX;
    const uint32_t ends[] = {arriving, point < last ? 2 * point : NO_INDEX};
    for (uint32_t side = 0; side < 2; side++)
        if (ends[side] != NO_INDEX &&
            !ARRAY_PUSH(finder->incidences,
                        (incidence){finder->found->vertex[point_of_end(ends[side] ^ 1)], ends[side],
                                    (uint32_t)finder->visits.count, side}))
            return false;
    return ARRAY_PUSH(finder->visits, (visit){{NO_INDEX, NO_INDEX}, (uint32_t)polyline_index});
}

/* From the vertex at this end of an edge, to the place a few cells on along its staircase. */
static vec2 way_out(const network *net, const polyline *line, uint32_t end)
{
    const chain vertices = polyline_chain(net, line);
    const bool forwards = end % 2 == 0;
    size_t at = chain_wrap(vertices, point_of_end(end) - line->first);
    const vec2 start = vertices.points[at];
    double left = CELLS_OF_DIRECTION * cell_size(&line->found);
    for (;;) {
        const size_t next =
            forwards ? chain_wrap(vertices, at + 1) : (at ? at : vertices.count) - 1;
        const vec2 a = vertices.points[at], b = vertices.points[next];
        const double length = vec2_distance(a, b);
        if (!line->closed && next == (forwards ? vertices.count - 1 : 0))
            return vec2_towards(start, b);
        if (length >= left)
            return vec2_towards(start, vec2_lerp(a, b, left / length));
        left -= length;
        at = next;
    }
}

static bool gather_spokes(junction_finder *finder, uint32_t vertex)
{
    network *net = finder->net;
    finder->visits.count = finder->incidences.count = finder->spokes.count = 0;
    for (uint32_t point = vertex; point != NO_INDEX; point = finder->next_visit[point]) {
        net->flags.at[vertex] |= net->flags.at[point] & VERTEX_FLAGS;
        if (!add_visit(finder, point))
            return false;
    }
    ARRAY_SORT(finder->incidences, compare_incidences);
    for (size_t i = 0; i < finder->incidences.count; i++) {
        const incidence *each = &finder->incidences.at[i];
        if (i == 0 || each->far_vertex != each[-1].far_vertex) {
            const vec2 direction =
                vec2_towards(net->points.at[vertex], net->points.at[each->far_vertex]);
            if (!ARRAY_PUSH(finder->spokes, (spoke){.end = each->end,
                                                    .direction = direction,
                                                    .partner = NO_INDEX,
                                                    .ending_polyline = NO_INDEX}))
                return false;
        } else {
            const uint32_t edge = ARRAY_LAST(finder->spokes).end / 2;
            finder->found->twin[each->end / 2] = edge;
            net->flags.at[edge] |= (net->flags.at[each->end / 2] & EDGE_FLAGS) | EDGE_SHARED;
        }
        finder->found->mate[each->end] = NO_INDEX;
        finder->visits.at[each->visit].spoke[each->side] = (uint32_t)finder->spokes.count - 1;
    }

    return true;
}

/* Notes what each visit says of its spokes. False unless all pass straight through one pair. */
static bool hear_visits(junction_finder *finder)
{
    bool is_simple = finder->spokes.count == 2;
    for (size_t i = 0; i < finder->visits.count; i++) {
        const visit *each = &finder->visits.at[i];
        polyline *line = &finder->net->polylines.at[each->polyline];
        line->touches = true;
        const bool passes = each->spoke[0] != NO_INDEX && each->spoke[1] != NO_INDEX &&
                            each->spoke[0] != each->spoke[1];
        is_simple &= passes;
        for (size_t side = 0; side < 2; side++) {
            if (each->spoke[side] == NO_INDEX)
                continue;
            spoke *own = &finder->spokes.at[each->spoke[side]];
            const uint32_t other = each->spoke[!side];
            if (passes) {
                own->is_contested |= own->partner != NO_INDEX && own->partner != other;
                own->partner = other;
            } else if (other == NO_INDEX) {
                own->ending_polyline = each->polyline;
            }
            /* A line of two points stays straight, and one that meets a curve follows that. */
            own->is_loose |= passes || (line->count > 2 && vec2_is_zero(line->lead[!side]));
        }
    }
    return is_simple;
}

static bool ends_continue(const network *net, const spoke *a, const spoke *b)
{
    if (a->ending_polyline == NO_INDEX || b->ending_polyline == NO_INDEX)
        return false;
    const contour *one = polyline_contour(net, &net->polylines.at[a->ending_polyline]),
                  *other = polyline_contour(net, &net->polylines.at[b->ending_polyline]);
    const bool meet_curves =
        !vec2_is_zero(net->polylines.at[a->ending_polyline].lead[a->end % 2]) ||
        !vec2_is_zero(net->polylines.at[b->ending_polyline].lead[b->end % 2]);
    return !meet_curves &&
           ((one == other && one->closed) || (one->family && one->family == other->family));
}

/* The lower, the better the two continue each other; INFINITY if they do not. */
static double pairing_cost(const junction_finder *finder, const spoke *a, const spoke *b)
{
    const double cosine = vec2_dot(a->direction, b->direction);
    if (finder->found->mate[a->end] != NO_INDEX || finder->found->mate[b->end] != NO_INDEX)
        return INFINITY;
    if (ends_continue(finder->net, a, b))
        return cosine - 2;
    return a->is_loose && b->is_loose && -cosine > cos(MOST_UNJOINED_TURN) ? cosine : INFINITY;
}

/* Settles equal costs by direction, so that the order of the input does not matter. */
static bool pair_straightest(junction_finder *finder)
{
    for (size_t i = 0; i < finder->spokes.count; i++) {
        for (size_t k = 0; k < i; k++) {
            const spoke *a = &finder->spokes.at[i], *b = &finder->spokes.at[k];
            const meeting both = {
                {a->end, b->end}, pairing_cost(finder, a, b), vec2_add(a->direction, b->direction)};
            if (both.cost < INFINITY && !ARRAY_PUSH(finder->meetings, both))
                return false;
        }
    }
    ends_pair(finder->found->mate, &finder->meetings);
    return true;
}

static bool is_among_pixels(const junction_finder *finder)
{
    for (size_t i = 0; i < finder->visits.count; i++)
        if (finder->net->polylines.at[finder->visits.at[i].polyline].found.kind != LINE_STAIRCASE)
            return false;
    return true;
}

/* On a staircase one edge says little of the line's direction, so the next few cells count too. */
static void look_farther(junction_finder *finder)
{
    for (size_t k = 0; k < finder->spokes.count; k++) {
        vec2 ways = {0, 0};
        for (size_t i = 0; i < finder->incidences.count; i++) {
            const incidence *each = &finder->incidences.at[i];
            const visit *by = &finder->visits.at[each->visit];
            const polyline *line = &finder->net->polylines.at[by->polyline];
            if (by->spoke[each->side] == k && line->count > POINTS_OF_SPECK)
                ways = vec2_add(ways, way_out(finder->net, line, each->end));
        }
        spoke *own = &finder->spokes.at[k];
        own->direction = vec2_unit(vec2_step(own->direction, ways, CELLS_OF_DIRECTION));
    }
}

static bool settle_vertex(junction_finder *finder, uint32_t vertex)
{
    if (!gather_spokes(finder, vertex))
        return false;
    if (!hear_visits(finder))
        finder->net->flags.at[vertex] |= VERTEX_PINNED;
    spoke *spokes = finder->spokes.at;
    if (finder->spokes.count == 3 && is_among_pixels(finder))
        look_farther(finder);
    /* Pixels that meet at a corner would become curves that graze, so their outlines cross there.
     */
    const bool crosses = finder->spokes.count == 4 && is_among_pixels(finder);
    for (size_t i = 0; !crosses && i < finder->spokes.count; i++)
        if (spokes[i].partner < i && !spokes[i].is_contested &&
            !spokes[spokes[i].partner].is_contested)
            ends_join(finder->found->mate, spokes[i].end, spokes[spokes[i].partner].end);
    return finder->spokes.count > MOST_PAIRED_SPOKES || pair_straightest(finder);
}

/* At first, each edge is continued by the next in its polyline. */
static void join_along_polyline(const network *net, size_t index, junctions *found)
{
    const polyline *line = &net->polylines.at[index];
    const uint32_t first = line->first, last = first + line->count - 1;
    for (uint32_t point = first; point <= last; point++) {
        found->twin[point] = point < last ? point : NO_INDEX;
        if (point > first && point < last)
            ends_join(found->mate, 2 * point - 1, 2 * point);
    }
    if (line->closed) {
        found->vertex[last] = found->vertex[first];
        ends_join(found->mate, 2 * last - 1, 2 * first);
    } else if (last > first) {
        found->mate[2 * (size_t)first] = found->mate[2 * last - 1] = NO_INDEX;
    }
}

/* A closed contour with curves has its start between its last polyline and its first. */
static void join_across_starts(network *net, junctions *found)
{
    for (size_t i = 0, first_polyline = 0; i < net->polylines.count; i++) {
        const polyline *last = &net->polylines.at[i];
        if (last->contour != net->polylines.at[first_polyline].contour)
            first_polyline = i;
        const polyline *first = &net->polylines.at[first_polyline];
        const bool is_last = i + 1 == net->polylines.count || last[1].contour != last->contour;
        if (is_last && first != last && polyline_contour(net, last)->closed && first->count > 1 &&
            last->count > 1) {
            ends_join(found->mate, 2 * (last->first + last->count - 1) - 1, 2 * first->first);
            found->vertex[last->first + last->count - 1] = first->first;
            net->flags.at[first->first] |= VERTEX_PINNED;
        }
    }
}

static bool settle_vertices(junction_finder *finder)
{
    const network *net = finder->net;
    const uint32_t *vertex = finder->found->vertex;
    uint32_t *next_visit = finder->next_visit;
    network_list_visits(net, vertex, next_visit);
    for (size_t i = 0; i < net->polylines.count; i++) {
        const polyline *line = &net->polylines.at[i];
        const uint32_t last = line->first + line->count - 1;
        for (uint32_t point = line->first; point <= last - line->closed; point++) {
            const uint32_t before = point > line->first ? point - 1
                                    : line->closed      ? last - 1
                                                        : point;
            const bool turns_back = point < last && vertex[before] == vertex[point + 1];
            if (vertex[point] == point && (next_visit[point] != NO_INDEX || turns_back) &&
                !settle_vertex(finder, point))
                return false;
        }
    }
    return true;
}

bool junctions_find(junctions *found, network *net, bool plain)
{
    const size_t count = net->points.count;
    found->vertex = plain         ? allocate(count, sizeof(uint32_t))
                    : net->welded ? net->welded
                                  : weld_points(net->points.at, count);
    net->welded = NULL;
    found->twin = allocate(count, sizeof(uint32_t));
    found->mate = allocate(2 * count, sizeof(uint32_t));
    if (!found->vertex || !found->twin || !found->mate)
        return false;
    for (uint32_t point = 0; plain && point < count; point++)
        found->vertex[point] = point;
    for (size_t i = 0; i < net->polylines.count; i++)
        join_along_polyline(net, i, found);
    if (plain) {
        join_across_starts(net, found);
        return true;
    }
    junction_finder finder = {
        .net = net, .found = found, .next_visit = allocate(count, sizeof(uint32_t))};
    const bool ok = finder.next_visit && settle_vertices(&finder);
    free(finder.next_visit);
    free(finder.visits.at);
    free(finder.incidences.at);
    free(finder.spokes.at);
    free(finder.meetings.at);
    return ok;
}

void junctions_free(junctions *found)
{
    free(found->vertex);
    free(found->twin);
    free(found->mate);
    *found = (junctions){0};
}
