#include "smooth/auto/junction_moves.h"

#include "geometry/weld.h"
#include "smooth/network/obstacles.h"

/* In cells. Two that move towards each other by less than half cannot meet. */
static const double LONGEST_MOVE = 0.45;
/* In cells: how much of the line on each side shows its course. Tuned: less follows the step
 * itself, and more cuts bends. */
static const double COURSE_REACH = 3;
enum { COURSE_POINTS = 5 };

/* One strand at a junction. */
typedef struct {
    strand *line;
    size_t vertex;
} visit;

/* What all of a junction's strands ask for. */
typedef struct {
    vec2 shift;
    double longest;
    size_t spokes;
    bool is_held;
} wish;

typedef struct {
    ARRAY(visit) visits;
    point_list places;
    uint32_t *first; /* for each visit, the first to its junction, which holds the wish */
    wish *wishes;
} mover;

/* The mean of the strand between two distances from the vertex. False if it ends before. */
static bool find_mean(const strand *line, size_t vertex, bool forwards, double near, double far,
                      vec2 *mean)
{
    *mean = (vec2){0, 0};
    for (size_t i = 0; i < COURSE_POINTS; i++) {
        vec2 point;
        if (!strand_walk(line, vertex, forwards,
                         near + (far - near) * ((double)i + 0.5) / COURSE_POINTS, &point))
            return false;
        *mean = vec2_step(*mean, point, 1.0 / COURSE_POINTS);
    }
    return true;
}

/* From the vertex, straight across to the strand's course: the line through two means of it, one to
 * each side, or at an end one after the other. */
static bool find_shift(const strand *line, size_t vertex, vec2 *shift)
{
    const double reach = COURSE_REACH * cell_size(line->found);
    const bool is_end = !line->closed && (vertex == 0 || vertex == line->edge_count),
               forwards = vertex == 0;
    vec2 a, b;
    if (!find_mean(line, vertex, forwards, 0, reach, &a) ||
        !(is_end ? find_mean(line, vertex, forwards, reach, 4 * reach, &b)
                 : find_mean(line, vertex, !forwards, 0, reach, &b)))
        return false;
    const vec2 across = vec2_perp(vec2_towards(a, b));
    *shift = vec2_scale(across, vec2_dot(vec2_sub(a, line->points[vertex]), across));
    return true;
}

static bool list_visits(mover *work, const strand_set *set)
{
    for (size_t i = 0; i < set->strands.count; i++) {
        strand *line = &set->strands.at[i];
        for (size_t k = 0; k < line->edge_count + !line->closed; k++)
            if (strand_has(line, k, VERTEX_PINNED) &&
                (!ARRAY_PUSH(work->visits, (visit){line, k}) ||
                 !ARRAY_PUSH(work->places, line->points[k])))
                return false;
    }
    work->first = weld_points(work->places.at, work->places.count);
    work->wishes = allocate(work->places.count, sizeof *work->wishes);
    return work->first && work->wishes;
}

static void hear_visit(wish *wanted, const visit *at, double tolerance)
{
    const strand *line = at->line;
    vec2 shift;
    wanted->spokes += line->closed || (at->vertex > 0 && at->vertex < line->edge_count) ? 2 : 1;
    wanted->is_held |= line->holds_vertices ||
                       strand_edge_has(line, at->vertex, true, EDGE_OF_SPECK | EDGE_STRAIGHT) ||
                       strand_edge_has(line, at->vertex, false, EDGE_OF_SPECK | EDGE_STRAIGHT) ||
                       strand_has(line, at->vertex, VERTEX_EXACT | VERTEX_CORNER | VERTEX_OF_POINT);
    if (line->found->kind != LINE_STAIRCASE || !find_shift(line, at->vertex, &shift))
        return;
    wanted->shift = vec2_add(wanted->shift, shift);
    const double cell =
        lesser(vec2_length(line->found->cell[0]), vec2_length(line->found->cell[1]));
    /* A move comes off the tolerance, and the steps themselves need a cell of that. */
    const double spare = greater(tolerance - cell_size(line->found), tolerance / 8);
    wanted->longest = greater(wanted->longest, lesser(LONGEST_MOVE * cell, spare));
}

/* The junction's edges sweep no more than its move. What they might meet may move as far. */
static bool has_room(const capsule_tree *tree, const visit *at, double move)
{
    const strand *line = at->line;
    for (size_t way = 0; way < 2; way++) {
        if (!line->closed && at->vertex == (way ? line->edge_count : 0))
            continue;
        const size_t far = way ? at->vertex + 1 : (at->vertex ? at->vertex : line->edge_count) - 1;
        const vec2 edge[] = {line->points[at->vertex], line->points[far]};
        if (!obstacles_are_clear_of(tree, (chain){edge, 2, false}, 2 * move))
            return false;
    }
    return true;
}

static vec2 granted_shift(const wish *wanted)
{
    if (wanted->is_held || wanted->spokes < 3)
        return (vec2){0, 0};
    const vec2 shift = wanted->shift;
    return vec2_length(shift) > wanted->longest ? vec2_scale(vec2_unit(shift), wanted->longest)
                                                : shift;
}

static bool hold_crowded(mover *work, const network *net, const point_list *points)
{
    capsule_tree tree = {0};
    bool is_built = false, ok = true;
    for (size_t i = 0; ok && i < work->visits.count; i++) {
        wish *wanted = &work->wishes[work->first[i]];
        const double move = vec2_length(granted_shift(wanted));
        if (move == 0)
            continue;
        ok = is_built || obstacles_index(&tree, net, points);
        is_built = true;
        wanted->is_held = ok && !has_room(&tree, &work->visits.at[i], move);
    }
    capsule_tree_free(&tree);
    return ok;
}

bool junctions_move(strand_set *set, const network *net, const smooth_settings *settings,
                    smooth_stats *stats, double *moved)
{
    mover work = {0};
    *moved = 0;
    bool ok = list_visits(&work, set);
    for (size_t i = 0; ok && i < work.visits.count; i++)
        hear_visit(&work.wishes[work.first[i]], &work.visits.at[i], settings->tolerance);
    ok = ok && hold_crowded(&work, net, settings->points);
    for (size_t i = 0; ok && i < work.visits.count; i++) {
        const vec2 shift = granted_shift(&work.wishes[work.first[i]]);
        strand *line = work.visits.at[i].line;
        const size_t vertex = work.visits.at[i].vertex;
        if (vec2_is_zero(shift))
            continue;
        line->points[vertex] = grid_round(&settings->grid, vec2_add(work.places.at[i], shift));
        if (line->closed)
            line->points[line->edge_count] = line->points[0];
        *moved = greater(*moved, vec2_distance(line->points[vertex], work.places.at[i]));
        stats->junctions_moved += work.first[i] == i;
    }
    free(work.visits.at);
    free(work.places.at);
    free(work.first);
    free(work.wishes);
    return ok;
}
