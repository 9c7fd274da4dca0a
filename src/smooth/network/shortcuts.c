#include "smooth/network/shortcuts.h"

#include "geometry/weld.h"
#include "smooth/network/obstacles.h"

/* How far the other line may be from a shortcut, as shares of its length and of the drawing. Tuned:
 * more takes a polygon that is inscribed in another on purpose, and less leaves a coarse outline
 * parted. */
static const double MOST_PER_EDGE = 0.25, MOST_PER_SIZE = 0.008;
/* One shortcut alone may be a real lens, such as a river round an island. */
enum { LEAST_SHORTCUTS = 3, MOST_SKIPPED = 12, MOST_VISITS = 8 };

/* The vertices of another polyline between an edge's ends. */
typedef struct {
    uint32_t edge;
    uint32_t other; /* the polyline */
    uint32_t start; /* its vertex at the edge's start */
    int steps;      /* along it to the edge's end, negative if backwards; 0 if there is no way */
    double distance;
} detour;

typedef struct {
    const detour *passed_by; /* a detour that has the point between its ends */
    bool is_contested;       /* another has too, for a shortcut with other ends */
    bool starts_shortcut, has_moved;
} point_use;

typedef struct {
    network *net;
    const smooth_settings *settings;
    double most, widest;           /* that a line may move, and that two may be apart */
    uint32_t *vertex, *next_visit; /* for each point: the first in its place, and another there */
    ARRAY(detour) detours;
    point_use *uses;
} shortcut_finder;

/* The point `steps` on from a vertex of the polyline, or NO_INDEX past an end. */
static uint32_t point_beside(const polyline *line, uint32_t point, int steps)
{
    const long count = (long)line->count - line->closed, at = (long)(point - line->first) + steps;
    if (line->closed)
        return line->first + (uint32_t)((at % count + count) % count);
    return at >= 0 && at < count ? line->first + (uint32_t)at : NO_INDEX;
}

/* The point of the edge that is nearest to the place, to the last bit whichever way it runs. */
static vec2 foot_on_edge(const network *net, uint32_t edge, vec2 place)
{
    const vec2 *ends = net->points.at + edge;
    const size_t first = vec2_order(ends[0], ends[1]) > 0;
    return vec2_lerp(ends[first], ends[!first], segment_nearest(ends[first], ends[!first], place));
}

static detour follow_other(const shortcut_finder *finder, uint32_t edge, uint32_t other,
                           uint32_t start, int way)
{
    const polyline *line = &finder->net->polylines.at[other];
    const vec2 *p = finder->net->points.at;
    const double most = lesser(finder->widest, MOST_PER_EDGE * vec2_distance(p[edge], p[edge + 1]));
    double farthest = 0;
    for (int steps = 1; steps <= MOST_SKIPPED + 1 && farthest <= most; steps++) {
        const uint32_t point = point_beside(line, start, way * steps);
        if (point == NO_INDEX)
            break;
        if (finder->vertex[point] == finder->vertex[edge + 1])
            return (detour){edge, other, start, way * steps, farthest};
        farthest =
            greater(farthest, vec2_distance(foot_on_edge(finder->net, edge, p[point]), p[point]));
    }
    return (detour){0};
}

/* The longest way that another polyline takes along the edge. */
static detour find_detour(const shortcut_finder *finder, size_t own, uint32_t edge)
{
    detour longest = {0};
    uint32_t visit = finder->vertex[edge];
    for (size_t tried = 0; visit != NO_INDEX && tried < MOST_VISITS; tried++) {
        const uint32_t other =
            visit == edge ? (uint32_t)own : (uint32_t)network_polyline_of(finder->net, visit);
        for (int way = -1; other != own && way <= 1; way += 2) {
            const detour found = follow_other(finder, edge, other, visit, way);
            longest = abs(found.steps) > abs(longest.steps) ? found : longest;
        }
        visit = finder->next_visit[visit];
    }
    return longest;
}

/* Keeps the shortcuts of each stretch along other lines that has enough of them. */
static bool find_shortcuts(shortcut_finder *finder, size_t index)
{
    const polyline *line = &finder->net->polylines.at[index];
    const uint32_t edges = line->count - 1;
    /* A ring is gone round from where a stretch ends, so that its start cuts none in two. */
    uint32_t start = 0;
    while (line->closed && start < edges && find_detour(finder, index, line->first + start).steps)
        start++;
    size_t stretch_start = finder->detours.count;
    for (uint32_t i = 0; i <= edges; i++) {
        const detour found =
            i < edges ? find_detour(finder, index, line->first + (start + i) % edges) : (detour){0};
        if (abs(found.steps) > 1 && !ARRAY_PUSH(finder->detours, found))
            return false;
        if (found.steps)
            continue;
        if (finder->detours.count - stretch_start < LEAST_SHORTCUTS)
            finder->detours.count = stretch_start;
        stretch_start = finder->detours.count;
    }
    return true;
}

static chain detour_chain(const network *net, const detour *way, vec2 points[MOST_SKIPPED + 2])
{
    const size_t count = (size_t)abs(way->steps) + 1;
    for (size_t i = 0; i < count; i++)
        points[i] = net->points.at[point_beside(&net->polylines.at[way->other], way->start,
                                                way->steps > 0 ? (int)i : -(int)i)];
    return (chain){points, count, false};
}

/* Where the shortcut may not move all the way, the detour's vertices come to meet it. False if one
 * of them is not the other line's alone to move. Without `moves` it only checks. */
static bool meet_halfway(const shortcut_finder *finder, const detour *way, bool moves)
{
    network *net = finder->net;
    const polyline *line = &net->polylines.at[way->other];
    for (int step = 1; step < abs(way->steps); step++) {
        const uint32_t point = point_beside(line, way->start, way->steps > 0 ? step : -step);
        vec2 *place = &net->points.at[point];
        const vec2 foot = foot_on_edge(net, way->edge, *place);
        if (vec2_distance(foot, *place) <= finder->most || (moves && finder->uses[point].has_moved))
            continue;
        if (finder->vertex[point] != point || finder->next_visit[point] != NO_INDEX ||
            net->flags.at[point] || finder->uses[point].is_contested)
            return false;
        finder->uses[point].has_moved = moves;
        if (moves)
            *place = vec2_step(foot, vec2_towards(foot, *place), finder->most);
        if (moves && point == line->first)
            net->points.at[point + line->count - 1] = *place;
    }
    return true;
}

static bool have_same_ends(const shortcut_finder *finder, uint32_t edge, uint32_t other)
{
    const uint32_t *a = finder->vertex + edge, *b = finder->vertex + other;
    return (a[0] == b[0] && a[1] == b[1]) || (a[0] == b[1] && a[1] == b[0]);
}

static void note_uses(const shortcut_finder *finder, const detour *way)
{
    const polyline *line = &finder->net->polylines.at[way->other];
    finder->uses[way->edge].starts_shortcut = true;
    for (int step = 1; step < abs(way->steps); step++) {
        point_use *use =
            &finder->uses[point_beside(line, way->start, way->steps > 0 ? step : -step)];
        use->is_contested |=
            use->passed_by && !have_same_ends(finder, use->passed_by->edge, way->edge);
        use->passed_by = way;
    }
}

/* A shared edge stays shared only if all its lines take the detour. */
static bool is_taken_by_all(const shortcut_finder *finder, uint32_t edge)
{
    for (uint32_t end = edge; end <= edge + 1; end++) {
        size_t tried = 0;
        for (uint32_t visit = finder->vertex[end]; visit != NO_INDEX;
             visit = finder->next_visit[visit]) {
            const polyline *line =
                &finder->net->polylines.at[network_polyline_of(finder->net, visit)];
            if (tried == MOST_VISITS ||
                (visit + 1 < line->first + line->count && have_same_ends(finder, edge, visit) &&
                 !finder->uses[visit].starts_shortcut))
                return false;
            tried++;
        }
    }
    return true;
}

/* Whether the detour might bring a shape to a vertex for a second time. Either it is there
 * already, or another shortcut leads there. */
static bool would_pinch(const shortcut_finder *finder, const detour *way)
{
    const network *net = finder->net;
    const polyline *line = &net->polylines.at[way->other];
    const uint32_t owner =
        polyline_contour(net, &net->polylines.at[network_polyline_of(net, way->edge)])->owner;
    for (int step = 1; step < abs(way->steps); step++) {
        const uint32_t point = point_beside(line, way->start, way->steps > 0 ? step : -step);
        for (uint32_t visit = finder->vertex[point]; visit != NO_INDEX;
             visit = finder->next_visit[visit]) {
            const point_use *use = &finder->uses[visit];
            const polyline *there = &net->polylines.at[network_polyline_of(net, visit)];
            if (polyline_contour(net, there)->owner == owner || use->is_contested ||
                (use->passed_by && !have_same_ends(finder, use->passed_by->edge, way->edge)))
                return true;
        }
    }
    return false;
}

/* Drops the shortcuts that have something between them and their detour, or may not move. */
static bool settle_detours(shortcut_finder *finder, double *moved)
{
    capsule_tree tree = {0};
    finder->uses = allocate(finder->net->points.count, sizeof *finder->uses);
    const bool ok = finder->uses && obstacles_index(&tree, finder->net, finder->settings->points);
    for (size_t i = 0; ok && i < finder->detours.count; i++)
        note_uses(finder, &finder->detours.at[i]);
    size_t kept = 0;
    for (size_t i = 0; ok && i < finder->detours.count; i++) {
        const detour way = finder->detours.at[i];
        vec2 points[MOST_SKIPPED + 2];
        if (is_taken_by_all(finder, way.edge) &&
            !(finder->settings->keeps_shapes_simple && would_pinch(finder, &way)) &&
            obstacles_are_clear_of(&tree, detour_chain(finder->net, &way, points), way.distance) &&
            meet_halfway(finder, &way, false))
            finder->detours.at[kept++] = way;
    }
    finder->detours.count = kept;
    for (size_t i = 0; i < kept; i++) {
        meet_halfway(finder, &finder->detours.at[i], true);
        *moved = greater(*moved, lesser(finder->detours.at[i].distance, finder->most));
    }
    capsule_tree_free(&tree);
    return ok;
}

static bool copy_with_detours(const shortcut_finder *finder, network *made)
{
    const network *net = finder->net;
    const detour *next = finder->detours.at, *end = next + finder->detours.count;
    for (size_t i = 0; i < net->polylines.count; i++) {
        const polyline *line = &net->polylines.at[i];
        if (!network_begin_like(made, line))
            return false;
        for (uint32_t point = line->first; point < line->first + line->count; point++) {
            if (!network_add_point(made, net->points.at[point], net->flags.at[point]))
                return false;
            if (next == end || next->edge != point)
                continue;
            vec2 points[MOST_SKIPPED + 2];
            const chain way = detour_chain(net, next, points);
            for (size_t k = 1; k + 1 < way.count; k++)
                if (!network_add_point(made, points[k], 0))
                    return false;
            next++;
        }
    }
    return true;
}

static int compare_detours(const void *a, const void *b)
{
    return ORDER(((const detour *)a)->edge, ((const detour *)b)->edge);
}

static bool fill_in(shortcut_finder *finder, double *moved)
{
    network *net = finder->net, made = {.source = net->source};
    ARRAY_SORT(finder->detours, compare_detours);
    const bool ok = settle_detours(finder, moved) && copy_with_detours(finder, &made);
    network_free(ok ? net : &made);
    if (ok)
        *net = made;
    return ok;
}

bool shortcuts_fill_in(network *net, const smooth_settings *settings, double most, double *moved)
{
    const size_t count = net->points.count;
    *moved = 0;
    if (net->polylines.count < 2)
        return true;
    shortcut_finder finder = {net,
                              settings,
                              most,
                              lesser(2 * most, MOST_PER_SIZE * network_size(net, settings)),
                              weld_points(net->points.at, count),
                              allocate(count, sizeof(uint32_t)),
                              {0},
                              NULL};
    bool ok = finder.vertex && finder.next_visit;
    if (ok)
        network_list_visits(net, finder.vertex, finder.next_visit);
    for (size_t i = 0; ok && i < net->polylines.count; i++)
        ok = polyline_contour(net, &net->polylines.at[i])->treatment != TREAT_SMOOTH ||
             find_shortcuts(&finder, i);
    const bool moves_points = finder.detours.count > 0;
    ok = ok && (!moves_points || fill_in(&finder, moved));
    if (moves_points)
        free(finder.vertex);
    else
        net->welded = finder.vertex;
    free(finder.next_visit);
    free(finder.detours.at);
    free(finder.uses);
    return ok;
}
