#include "general/course.h"

#include "geometry/douglas_peucker.h"

/* A new line is sampled this often and smoothed so many times, to take out the sites' grain. */
static const double SAMPLING = 0.25;
enum { SMOOTHINGS = 2 };
/* How far it may then be from the edges between its vertices. */
static const double FLATNESS = 0.05;
/* Pieces that a corner may hide from the trace. */
enum { MOST_SKIPPED = 5 };

typedef struct {
    const shore_map *map;
    tracing *out;
    point_list samples, smoothed;
} course;

static bool add_point(tracing *out, vec2 point, uint32_t vertex, uint32_t edge)
{
    const size_t first =
        out->lines.count ? ARRAY_LAST(out->lines).first + ARRAY_LAST(out->lines).count : 0;
    if (out->points.count > first && vec2_equal(ARRAY_LAST(out->points).point, point))
        out->points.count--;
    return ARRAY_PUSH(out->points, (traced_point){point, vertex, edge});
}

static bool is_coarse(const shore_map *map, uint32_t index)
{
    return index != NO_INDEX && map->pieces.at[index].kind != EDGE_FINE;
}

/* The frame's outer side counts most. */
static unsigned rank_of(const shore_map *map, uint32_t side)
{
    const unsigned kind = side == NO_INDEX ? EDGE_FINE : map->pieces.at[side / 2].kind;
    return kind + (kind == EDGE_FRAME && side % 2);
}

static vec2 nearer(vec2 one, vec2 other, vec2 place)
{
    return vec2_distance_squared(one, place) <= vec2_distance_squared(other, place) ? one : other;
}

/* On the frame, so that it stays whole; or where straight borders met; or between the sites. */
course_step course_junction(const shore_map *map, const site *const corners[3], course_care care)
{
    const vec2 centre = vec2_scale(
        vec2_add(vec2_add(corners[0]->point, corners[1]->point), corners[2]->point), 1.0 / 3);
    const course_step plain = {centre, NO_INDEX, false, true};
    uint32_t side = corners[0]->side;
    bool is_surveyed = care == COURSE_FAIR;
    for (size_t i = 0; i < 3; i++) {
        side = rank_of(map, corners[i]->side) > rank_of(map, side) ? corners[i]->side : side;
        is_surveyed &= rank_of(map, corners[i]->side) != EDGE_FINE;
    }
    if (care == COURSE_PLAIN || rank_of(map, side) == EDGE_FINE)
        return plain;
    const border *own = border_of(map, side);
    const piece *on = &map->pieces.at[side / 2];
    const vec2 end =
        nearer(map->points.at[own->first], map->points.at[own->first + own->count - 1], centre);
    const double share = segment_nearest(on->a, on->b, centre);
    const vec2 foot = share == 1 ? on->b : vec2_lerp(on->a, on->b, share);
    const bool is_framed =
        rank_of(map, side) > EDGE_FRAME && vec2_distance(foot, centre) < DETAIL_RADIUS + SPACING;
    if (is_surveyed && !own->is_loop && vec2_distance(end, centre) < WIDE_RADIUS &&
        (!is_framed || vec2_equal(end, on->a) || vec2_equal(end, on->b)))
        return (course_step){end, side / 2, false, true};
    if (is_framed)
        return (course_step){foot, side / 2, false, true};
    /* A straight border runs straight on to its end. */
    const vec2 normal = side_normal(map, side);
    const double offset = vec2_dot(vec2_sub(centre, on->a), normal);
    return care == COURSE_FAIR && fabs(offset) < WIDE_RADIUS
               ? (course_step){vec2_step(centre, normal, -offset), NO_INDEX, false, true}
               : plain;
}

static double sample_miss(const void *context, size_t from, size_t to, size_t vertex)
{
    const vec2 *p = ((const course *)context)->samples.at;
    return segment_distance(p[from], p[to], p[vertex]);
}

static bool keep_sample(void *context, size_t vertex)
{
    const course *work = context;
    return add_point(work->out, work->samples.at[vertex], NO_INDEX, NO_INDEX);
}

static bool sample_evenly(course *work, const course_step *steps, size_t count)
{
    double length = 0;
    for (size_t i = 1; i < count; i++)
        length += vec2_distance(steps[i - 1].point, steps[i].point);
    const size_t parts = (size_t)(length / SAMPLING) + 1;
    work->samples.count = work->smoothed.count = 0;
    double passed = 0;
    for (size_t i = 0, k = 0; i < parts; i++) {
        const double wanted = length * (double)i / (double)parts;
        double edge;
        for (; passed + (edge = vec2_distance(steps[k].point, steps[k + 1].point)) < wanted &&
               k + 2 < count;
             k++)
            passed += edge;
        if (!ARRAY_PUSH(work->samples, vec2_lerp(steps[k].point, steps[k + 1].point,
                                                 edge > 0 ? (wanted - passed) / edge : 0)))
            return false;
    }
    return ARRAY_PUSH(work->samples, steps[count - 1].point) &&
           ARRAY_APPEND(work->smoothed, work->samples);
}

/* Taubin's filter: each step towards the neighbours is followed by one back, so bends keep their
 * size. */
static void fair_samples(course *work, bool is_loop)
{
    const size_t last = work->samples.count - 1;
    for (int pass = 0; pass < 2 * SMOOTHINGS; pass++) {
        const vec2 *p = work->samples.at;
        const double share = pass % 2 ? -0.66 : 0.63;
        for (size_t i = 0; i <= last; i++) {
            const vec2 between = vec2_lerp(p[i ? i - 1 : last - 1], p[i < last ? i + 1 : 1], 0.5);
            work->smoothed.at[i] =
                is_loop || (i && i < last) ? vec2_lerp(p[i], between, share) : p[i];
        }
        const point_list before = work->samples;
        work->samples = work->smoothed;
        work->smoothed = before;
    }
}

/* Adds the vertices between the first step and the last, or all of a loop's. */
static bool add_fair_run(course *work, const course_step *steps, size_t count, bool is_loop)
{
    if (count < 3)
        return true;
    if (!sample_evenly(work, steps, count))
        return false;
    fair_samples(work, is_loop);
    return (!is_loop || keep_sample(work, 0)) &&
           douglas_peucker(sample_miss, keep_sample, work,
                           (simplification){0, work->samples.count - 1, FLATNESS, is_loop}) &&
           (!is_loop || keep_sample(work, 0));
}

/* How many steps it is along a coarse shore from one piece to the other, and from which side. 0 if
 * it is farther than a corner would explain. */
static int coarse_way(const shore_map *map, uint32_t from, uint32_t to, uint32_t *side)
{
    for (int steps = 1; steps <= MOST_SKIPPED; steps++) {
        for (int way = 0; way < 4; way++) {
            *side = 2 * from + (way & 1 ? 0U : 1U);
            const int signed_steps = way & 2 ? -steps : steps;
            bool is_whole = side_after(map, *side, signed_steps) / 2 == to;
            for (int i = 1; is_whole && i < steps; i++)
                is_whole = is_coarse(map, side_after(map, *side, way & 2 ? -i : i) / 2);
            if (is_whole)
                return signed_steps;
        }
    }
    return 0;
}

/* Adds the source's vertices on the way. One at which borders only met is not needed. */
static bool add_source_run(const course *work, uint32_t side, int steps, const course_step *from,
                           const course_step *to)
{
    const shore_map *map = work->map;
    for (int i = 0; i != steps; i += steps > 0 ? 1 : -1) {
        const uint32_t here = side_after(map, side, i),
                       next = side_after(map, side, i + (steps > 0 ? 1 : -1));
        const piece *own = &map->pieces.at[here / 2], *other = &map->pieces.at[next / 2];
        const uint32_t vertex = (here % 2 == 0) == (steps > 0) ? own->last_point : own->first_point;
        const vec2 point = map->points.at[vertex];
        const bool is_in_line = segment_distance(from->point, to->point, point) < 1e-6 ||
                                fabs(side_of(from->point, to->point, point)) < 1e-9;
        if (other->first_point != own->first_point &&
            !((own->border != other->border || from->is_pinned || to->is_pinned) && is_in_line) &&
            !add_point(work->out, point, vertex, NO_INDEX))
            return false;
    }
    return true;
}

/* Whether the line is to pass through the step. */
static bool is_held(const shore_map *map, const course_step *step)
{
    return step->is_pinned || is_coarse(map, step->piece);
}

static bool add_held(const course *work, const course_step *step)
{
    if (!is_coarse(work->map, step->piece))
        return add_point(work->out, step->point, NO_INDEX, NO_INDEX);
    const piece *own = &work->map->pieces.at[step->piece];
    if (!step->is_pinned)
        return add_point(work->out, piece_middle(own), NO_INDEX, own->first_point);
    const border *line = &work->map->borders.at[own->border];
    const uint32_t ends[] = {line->first, line->first + line->count - 1, own->first_point,
                             own->last_point};
    for (size_t i = 0; i < COUNT_OF(ends); i++)
        if (vec2_equal(work->map->points.at[ends[i]], step->point))
            return add_point(work->out, step->point, ends[i], NO_INDEX);
    return add_point(work->out, step->point, NO_INDEX, NO_INDEX);
}

static bool add_between(course *work, const course_step *from, const course_step *to)
{
    const shore_map *map = work->map;
    const bool are_on_source = is_coarse(map, from->piece) && is_coarse(map, to->piece);
    bool has_left = false, is_frame = are_on_source &&
                                      map->pieces.at[from->piece].kind == EDGE_FRAME &&
                                      map->pieces.at[to->piece].kind == EDGE_FRAME;
    /* Past fine pieces, the coarse way between the two would be the wrong way round. */
    for (const course_step *each = from + 1; each < to; each++)
        has_left |= each->is_widened || (each->piece != NO_INDEX && !is_coarse(map, each->piece));
    if (are_on_source && (is_frame || !has_left)) {
        uint32_t side;
        const int steps =
            from->piece == to->piece ? 0 : coarse_way(map, from->piece, to->piece, &side);
        if (steps)
            return add_source_run(work, side, steps, from, to);
        if (from->piece == to->piece && to - from <= 2 * (ptrdiff_t)MOST_SKIPPED)
            return true;
    }
    return add_fair_run(work, from, (size_t)(to - from) + 1, false);
}

static bool add_open(course *work, const course_step *steps, size_t count)
{
    bool ok = add_held(work, steps);
    for (size_t i = 1, from = 0; ok && i < count; i++) {
        /* A junction is at an end of its piece, and so may come before the middle. */
        const uint32_t own = steps[i].piece;
        const bool is_by_end =
            own != NO_INDEX && (own == steps[from].piece || own == steps[count - 1].piece);
        if (i + 1 < count && (is_by_end || !is_held(work->map, &steps[i])))
            continue;
        ok = add_between(work, &steps[from], &steps[i]) && add_held(work, &steps[i]);
        from = i;
    }
    return ok;
}

static bool end_line(tracing *out, size_t first, const uint32_t grounds[2])
{
    return ARRAY_PUSH(out->lines, (traced_line){(uint32_t)first,
                                                (uint32_t)(out->points.count - first),
                                                {grounds[0], grounds[1]}});
}

/* A loop starts at a step that is held, or else at its least, wherever it was found. */
static bool add_loop(course *work, const course_step *steps, size_t count)
{
    if (count < 4)
        return true;
    size_t start = 0;
    for (size_t i = 1; i < count; i++) {
        const int order = ORDER(is_held(work->map, &steps[start]), is_held(work->map, &steps[i]));
        start = (order ? order : vec2_order(steps[i].point, steps[start].point)) < 0 ? i : start;
    }
    course_step_list turned = {0};
    bool ok = true;
    for (size_t i = 0; ok && i < count; i++)
        ok = ARRAY_PUSH(turned, steps[(start + i) % (count - 1)]);
    ok = ok && (is_held(work->map, turned.at) ? add_open(work, turned.at, count)
                                              : add_fair_run(work, turned.at, count, true));
    free(turned.at);
    return ok;
}

bool course_add(const shore_map *map, const course_step_list *steps, bool is_loop,
                const uint32_t grounds[2], tracing *out)
{
    course work = {.map = map, .out = out};
    const size_t first = out->points.count;
    const bool ok = (is_loop ? add_loop : add_open)(&work, steps->at, steps->count) &&
                    end_line(out, first, grounds);
    free(work.samples.at);
    free(work.smoothed.at);
    return ok;
}

/* From the piece `side`, which is a port or starts a loop that is all clear. */
static bool add_clear_run(const shore_map *map, uint32_t side, tracing *out)
{
    const size_t first = out->points.count;
    const piece *own = &map->pieces.at[side / 2];
    const uint32_t start = side;
    bool ok = own->is_clear ? add_point(out, own->a, own->first_point, NO_INDEX)
                            : add_point(out, piece_middle(own), NO_INDEX, own->first_point);
    do {
        side = side_after(map, side, 1);
        const piece *next = &map->pieces.at[side / 2];
        ok = ok && (next->first_point == own->first_point ||
                    add_point(out, map->points.at[own->last_point], own->last_point, NO_INDEX));
        own = next;
    } while (own->is_clear && side != start);
    return ok && (own->is_clear || add_point(out, piece_middle(own), NO_INDEX, own->first_point)) &&
           end_line(out, first, map->borders.at[own->border].grounds);
}

bool course_add_clear(const shore_map *map, tracing *out)
{
    for (const border *each = map->borders.at; each && each < map->borders.at + map->borders.count;
         each++) {
        size_t clear = 0;
        for (uint32_t i = each->first_piece; i < each->first_piece + each->piece_count; i++)
            clear += map->pieces.at[i].is_clear;
        if (clear && clear == each->piece_count && !add_clear_run(map, 2 * each->first_piece, out))
            return false;
        for (uint32_t i = each->first_piece; clear && i < each->first_piece + each->piece_count;
             i++)
            if (!map->pieces.at[i].is_clear &&
                map->pieces.at[side_after(map, 2 * (size_t)i, 1) / 2].is_clear &&
                !add_clear_run(map, 2 * i, out))
                return false;
    }
    return true;
}
