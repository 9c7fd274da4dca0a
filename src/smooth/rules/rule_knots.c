#include "smooth/rules/rule_knots.h"

/* Of its step in x, the most that a graph's handle may reach. Up to 1 it cannot run backwards.
 * Tuned: more gives peaks shoulders, and less makes them sharp. */
static const double MOST_OF_STEP = 0.6;

static size_t link_count(const rule_knots *work)
{
    return work->kept.count - 1;
}

/* Link i joins kept vertices i and i + 1. On a ring the indices wrap. */
static size_t wrapped(const rule_knots *work, const strand *line, size_t index)
{
    return line->closed && index >= link_count(work) ? index - link_count(work) : index;
}

static bool link_is_straight(const rule_knots *work, const strand *line, size_t link)
{
    return line->flags[work->kept.at[link]] & EDGE_STRAIGHT;
}

static size_t link_before(const rule_knots *work, size_t index)
{
    return (index ? index : link_count(work)) - 1;
}

bool rule_breaks_at(const rule_knots *work, const strand *line, size_t index)
{
    index = wrapped(work, line, index);
    if (!line->closed && (index == 0 || index == link_count(work)))
        return true;
    return strand_has(line, work->kept.at[index], VERTEX_CORNER) ||
           link_is_straight(work, line, index) ||
           link_is_straight(work, line, link_before(work, index));
}

/* The direction in which a curve must leave a break, forwards or backwards, to be smooth with what
 * is on its other side. Zero if it is free. */
static vec2 imposed_direction(const rule_knots *work, const strand *line, size_t index,
                              bool backwards)
{
    const uint32_t *kept = work->kept.at;
    if (!line->closed && index == (backwards ? link_count(work) : 0))
        return line->lead[backwards];
    if (strand_has(line, kept[index], VERTEX_CORNER))
        return (vec2){0, 0};
    return vec2_towards(line->points[kept[backwards ? index + 1 : link_before(work, index)]],
                        line->points[kept[index]]);
}

static void impose(vec2 *handle, vec2 direction, double chord, const smooth_settings *settings)
{
    const method *chosen = settings->method;
    const double share = chosen->takes_tension   ? 1 / (3 * settings->curviness)
                         : chosen->curviness > 0 ? settings->curviness
                                                 : 1.0 / 3;
    if (!vec2_is_zero(direction))
        *handle = vec2_scale(direction, share * chord);
}

static void derive_chain(rule_knots *work, const strand *line, const smooth_settings *settings,
                         size_t first, size_t count, bool closed)
{
    vec2 *points = work->chain_points.at;
    knot *made = work->chain_knots.at;
    for (size_t i = 0; i < count; i++)
        points[i] = line->points[work->kept.at[wrapped(work, line, first + i)]];
    (line->is_monotone ? monotone_rule : settings->method->rule)((chain){points, count, closed},
                                                                 settings, work->scratch.at, made);
    if (!closed && !settings->method->is_polyline && !line->is_monotone) {
        const vec2 leaving = imposed_direction(work, line, first, false);
        const vec2 arriving =
            imposed_direction(work, line, wrapped(work, line, first + count - 1), true);
        if (count == 2 && vec2_is_zero(leaving) && vec2_is_zero(arriving))
            return;
        impose(&made[0].out, leaving, vec2_distance(points[0], points[1]), settings);
        impose(&made[count - 1].in, arriving, vec2_distance(points[count - 1], points[count - 2]),
               settings);
    }
    for (size_t i = 0; i < count; i++) {
        knot *each = &work->knots.at[wrapped(work, line, first + i)];
        each->point = made[i].point;
        if (closed || i > 0)
            each->in = made[i].in;
        if (closed || i + 1 < count)
            each->out = made[i].out;
    }
}

/* A handle that points back along x turns upright, and its partner with it, so the joint stays
 * smooth. One that reaches too far is shortened. */
static void hold_to_step(vec2 *handle, vec2 *partner, double step)
{
    if (handle->x * step < 0)
        handle->x = partner->x = 0;
    if (fabs(handle->x) > MOST_OF_STEP * fabs(step))
        *handle = vec2_scale(*handle, MOST_OF_STEP * step / handle->x);
}

static void keep_graphs_forwards(rule_knots *work, const strand *line)
{
    for (size_t link = 0; !line->is_monotone && link < link_count(work); link++) {
        knot *a = &work->knots.at[link], *b = &work->knots.at[wrapped(work, line, link + 1)];
        if (!(line->flags[work->kept.at[link]] & line->flags[work->kept.at[link + 1] - 1] &
              EDGE_GRAPH))
            continue;
        hold_to_step(&a->out, &a->in, b->point.x - a->point.x);
        hold_to_step(&b->in, &b->out, a->point.x - b->point.x);
    }
}

static bool list_kept(rule_knots *work, const strand *line)
{
    work->kept.count = work->knots.count = 0;
    for (uint32_t i = 0; i <= line->edge_count; i++)
        if ((line->flags[i] & VERTEX_KEPT) &&
            (!ARRAY_PUSH(work->kept, i) ||
             !ARRAY_PUSH(work->knots, (knot){.point = line->points[i]})))
            return false;
    const size_t count = work->kept.count;
    return ARRAY_RESERVE(work->chain_points, count) && ARRAY_RESERVE(work->chain_knots, count) &&
           ARRAY_RESERVE(work->scratch, count * RULE_SCRATCH_PER_VERTEX);
}

bool rule_knots_derive(rule_knots *work, const strand *line, const smooth_settings *settings)
{
    if (!list_kept(work, line))
        return false;
    const size_t links = link_count(work);
    size_t start = 0;
    while (start < links && !rule_breaks_at(work, line, start))
        start++;
    if (start == links)
        derive_chain(work, line, settings, 0, links, true);
    for (size_t from = start, to = start + 1; start < links && to <= start + links; to++) {
        if (!rule_breaks_at(work, line, to))
            continue;
        if (!link_is_straight(work, line, wrapped(work, line, from)))
            derive_chain(work, line, settings, wrapped(work, line, from), to - from + 1, false);
        from = to;
    }
    keep_graphs_forwards(work, line);
    if (line->closed)
        work->knots.at[links] = work->knots.at[0];
    return true;
}

void rule_knots_free(rule_knots *work)
{
    free(work->kept.at);
    free(work->knots.at);
    free(work->chain_points.at);
    free(work->chain_knots.at);
    free(work->scratch.at);
}
