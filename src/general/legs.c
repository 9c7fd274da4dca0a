#include "general/legs.h"

#include "geometry/weld.h"

/* Details. How closely a fixed curve is followed, to keep clear of it. */
static const double CURVE_ACCURACY = 0.02;

/* The vertices to each side of one, the lower first. */
typedef struct {
    uint32_t low, high;
    bool is_junction;
} neighbours;

static void drop_repeats(paths *all)
{
    contour *line = &ARRAY_LAST(all->contours);
    vec2 *p = all->points.at + line->first;
    uint32_t kept = 1;
    for (size_t i = 1; i < line->count; i++)
        if (!vec2_equal(p[i], p[kept - 1]))
            p[kept++] = p[i];
    line->count = kept;
    all->points.count = all->kinds.count = line->first + kept;
}

static bool add_lines(leg_net *net, const draft *work, bool are_free)
{
    for (uint32_t i = 0; i < work->shapes.count; i++) {
        for (size_t k = 0; k < work->shapes.at[i].contour_count; k++) {
            if (draft_is_free_line(work, i, k) != are_free)
                continue;
            if (!paths_add_flattened(&net->lines, &work->lines, draft_contour(work, i, k),
                                     CURVE_ACCURACY * work->source->detail))
                return false;
            ARRAY_LAST(net->lines.contours).owner = i;
            drop_repeats(&net->lines);
        }
    }
    return true;
}

static bool add_towns(leg_net *net, const point_list *towns)
{
    for (size_t i = 0; towns && i < towns->count; i++)
        if (!paths_begin(&net->lines, NULL, towns->at[i]) ||
            !paths_line_to(&net->lines, towns->at[i]))
            return false;
    return true;
}

/* A vertex is no junction if all its lines are free, and have the same two neighbours there. */
static void find_junctions(const leg_net *net, neighbours *around)
{
    for (size_t i = 0; i < net->lines.contours.count; i++) {
        const contour *line = &net->lines.contours.at[i];
        const uint32_t *same = net->same + line->first;
        for (size_t k = 0, last = line->count - 1; k <= last; k++) {
            neighbours *known = &around[same[k]];
            if (i >= net->free_count || !last || (!line->closed && (!k || k == last))) {
                known->is_junction = true;
                continue;
            }
            const uint32_t before = same[k ? k - 1 : last - 1], after = same[k < last ? k + 1 : 1];
            const neighbours own = {before < after ? before : after,
                                    before < after ? after : before, before == after};
            if (same[k] == line->first + k)
                *known = own;
            known->is_junction |=
                own.is_junction || own.low != known->low || own.high != known->high;
        }
    }
}

static size_t least_vertex(const paths *all, const contour *line)
{
    const vec2 *p = contour_points(all, line);
    size_t least = 0;
    for (size_t i = 1; i < line->count; i++)
        least = vec2_order(p[i], p[least]) < 0 ? i : least;
    return least;
}

/* Only a loop with no junction can go, so a named shape's longest line gets one if it is closed. */
static void hold_named_loops(const leg_net *net, const draft *work, neighbours *around)
{
    const contour *lines = net->lines.contours.at;
    for (size_t first = 0, end = 0; first < net->free_count; first = end) {
        const contour *longest = NULL;
        double most = 0;
        for (; end < net->free_count && lines[end].owner == lines[first].owner; end++) {
            const double length = work->shapes.at[lines[end].owner].is_named
                                      ? contour_length(&net->lines, &lines[end])
                                      : 0;
            longest = length > most ? &lines[end] : longest;
            most = greater(most, length);
        }
        if (longest && longest->closed)
            around[net->same[longest->first + least_vertex(&net->lines, longest)]].is_junction =
                true;
    }
}

/* `from` and `to` may count on past the end of a closed line. */
static bool add_leg(leg_net *net, const contour *line, size_t from, size_t to, leg made)
{
    made.first = (uint32_t)net->vertices.count;
    made.count = (uint32_t)(to - from + 1);
    for (size_t i = from; i <= to; i++)
        if (!ARRAY_PUSH(net->vertices,
                        net->same[line->first + (i < line->count ? i : i - line->count + 1)]))
            return false;
    return ARRAY_PUSH(net->legs, made);
}

static bool cut_line(leg_net *net, const contour *line, const neighbours *around)
{
    const uint32_t *same = net->same + line->first;
    const size_t edges = line->count - 1;
    if (!edges)
        return true;
    size_t start = 0;
    while (start < edges && !around[same[start]].is_junction)
        start++;
    const bool is_loop = start == edges;
    if (is_loop)
        start = least_vertex(&net->lines, line);
    for (size_t from = start, to = start + 1; to <= start + edges; to++) {
        if (to < start + edges && !around[same[to % edges]].is_junction)
            continue;
        const size_t second = (from + 1) % edges;
        const bool is_copy = to > from + 1 && same[second] != line->first + second;
        if (!is_copy && !add_leg(net, line, from, to, (leg){.is_loop = is_loop, .is_free = true}))
            return false;
        from = to;
    }
    return true;
}

bool legs_build(leg_net *net, const draft *work)
{
    *net = (leg_net){0};
    if (!add_lines(net, work, true))
        return false;
    net->free_count = net->lines.contours.count;
    if (!net->free_count)
        return true;
    neighbours *around = NULL;
    bool ok = add_lines(net, work, false) && add_towns(net, work->source->towns) &&
              (net->same = weld_points(net->lines.points.at, net->lines.points.count)) &&
              (net->is_gone = allocate(net->lines.points.count, sizeof *net->is_gone)) &&
              (around = allocate(net->lines.points.count, sizeof *around));
    if (ok) {
        find_junctions(net, around);
        hold_named_loops(net, work, around);
    }
    for (size_t i = 0; ok && i < net->lines.contours.count; i++) {
        const contour *line = &net->lines.contours.at[i];
        ok = i < net->free_count ? cut_line(net, line, around)
                                 : add_leg(net, line, 0, line->count - 1, (leg){0});
    }
    free(around);
    return ok;
}

/* `line` is the net's form of the draft's `source`, which is copied if it lost nothing. */
static bool add_rest(const leg_net *net, const contour *line, const paths *from,
                     const contour *source, paths *out)
{
    size_t left = 0;
    for (size_t i = line->first; i < line->first + line->count; i++)
        left += !net->is_gone[net->same[i]];
    if (left == line->count)
        return paths_copy_contour(out, from, source);
    bool is_begun = false;
    for (size_t i = line->first; i < line->first + line->count; i++) {
        const vec2 point = net->lines.points.at[i];
        if (net->is_gone[net->same[i]])
            continue;
        if (!(is_begun ? paths_line_to(out, point) : paths_begin(out, source, point)))
            return false;
        is_begun = true;
    }
    return !is_begun || !line->closed || paths_close(out);
}

bool legs_apply(const leg_net *net, draft *work)
{
    paths made = {0};
    const contour *line = net->lines.contours.at;
    bool ok = true;
    for (size_t i = 0; ok && i < work->shapes.count; i++) {
        if (!role_is_line(work->shapes.at[i].role))
            continue;
        paths_clear(&made);
        for (size_t k = 0; ok && k < work->shapes.at[i].contour_count; k++) {
            const contour *source = draft_contour(work, i, k);
            ok = draft_is_free_line(work, i, k) ? add_rest(net, line++, &work->lines, source, &made)
                                                : paths_copy_contour(&made, &work->lines, source);
        }
        ok = ok && draft_set(work, i, &made);
    }
    paths_free(&made);
    return ok;
}

void legs_free(leg_net *net)
{
    paths_free(&net->lines);
    free(net->same);
    free(net->is_gone);
    free(net->vertices.at);
    free(net->legs.at);
}
