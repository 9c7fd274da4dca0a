#include "smooth/intent/sides.h"

#include "geometry/douglas_peucker.h"

static bool start_marking(side_list *sides, chain line)
{
    if (!ARRAY_RESIZE(sides->is_end, line.count))
        return false;
    for (size_t i = 0; i < line.count; i++)
        sides->is_end.at[i] = !line.closed && (i == 0 || i + 1 == line.count);
    return true;
}

/* `count` if no vertex is an end. */
static size_t first_end(const side_list *sides)
{
    size_t first = 0;
    while (first < sides->is_end.count && !sides->is_end.at[first])
        first++;
    return first;
}

typedef struct {
    side_list *sides;
    chain line;
} side_marker;

static double squared_miss(const void *context, size_t from, size_t to, size_t vertex)
{
    const chain line = ((const side_marker *)context)->line;
    return segment_distance_squared(chain_vertex(line, from), chain_vertex(line, to),
                                    chain_vertex(line, vertex));
}

static bool mark_end(void *context, size_t vertex)
{
    const side_marker *marker = context;
    marker->sides->is_end.at[chain_wrap(marker->line, vertex)] = true;
    return true;
}

static bool gather_sides(side_list *sides, chain line)
{
    sides->closed = line.closed;
    sides->all.count = 0;
    const size_t start = first_end(sides), last = line.closed ? start + line.count : line.count - 1;
    for (size_t from = start, to = start + 1; start < line.count && to <= last; to++) {
        if (!sides->is_end.at[chain_wrap(line, to)])
            continue;
        const vec2 along = vec2_sub(chain_vertex(line, to), chain_vertex(line, from));
        side made = {.first = (uint32_t)chain_wrap(line, from),
                     .edge_count = (uint32_t)(to - from),
                     .length = vec2_length(along)};
        made.direction = made.length > 0 ? vec2_scale(along, 1 / made.length) : along;
        if (to - from > 1)
            made.bow =
                sqrt(farthest_vertex(squared_miss, &(side_marker){sides, line}, from, to, 0).miss);
        if (made.length > 0 && !ARRAY_PUSH(sides->all, made))
            return false;
        from = to;
    }
    for (size_t i = !line.closed; i < sides->all.count; i++)
        sides->all.at[i].turn =
            vec2_turn(side_at(sides, i, -1)->direction, sides->all.at[i].direction);
    return true;
}

bool sides_by_angle(side_list *sides, chain line, double angle)
{
    if (!start_marking(sides, line))
        return false;
    const double slope = tan(angle);
    for (size_t i = !line.closed; i + !line.closed < line.count; i++) {
        const vec2 before = vec2_sub(line.points[i], line.points[i ? i - 1 : line.count - 1]),
                   after = vec2_sub(chain_vertex(line, i + 1), line.points[i]);
        sides->is_end.at[i] = fabs(vec2_cross(before, after)) > slope * vec2_dot(before, after);
    }
    return gather_sides(sides, line);
}

/* A place to start on a ring that does not depend on its first vertex or on the axes. */
static size_t outermost_vertex(chain line)
{
    vec2 middle = {0, 0};
    for (size_t i = 0; i < line.count; i++)
        middle = vec2_step(middle, line.points[i], 1 / (double)line.count);
    size_t outermost = 0;
    for (size_t i = 1; i < line.count; i++)
        if (vec2_distance_squared(middle, line.points[i]) >
            vec2_distance_squared(middle, line.points[outermost]))
            outermost = i;
    return outermost;
}

/* A negligible side becomes part of the longer of its neighbours. */
static bool drop_negligible_sides(side_list *sides, chain line)
{
    bool has_dropped = false;
    for (size_t i = 0; sides->all.count > (line.closed ? 4 : 1) && i < sides->all.count; i++) {
        const side *before = side_at(sides, i, -1), *after = side_at(sides, i, 1);
        const side own = sides->all.at[i];
        if (!is_negligible(before ? before->length : INFINITY, own.length,
                           after ? after->length : INFINITY))
            continue;
        const bool joins_before = !after || (before && before->length > after->length);
        sides->is_end.at[joins_before ? own.first : after->first] = false;
        has_dropped = true;
    }
    return !has_dropped || gather_sides(sides, line);
}

bool sides_by_distance(side_list *sides, chain line, double distance)
{
    if (!start_marking(sides, line))
        return false;
    /* Most vertices stand out from their two neighbours, which saves searching. */
    for (size_t i = !line.closed; i + !line.closed < line.count; i++)
        sides->is_end.at[i] = segment_distance_squared(line.points[i ? i - 1 : line.count - 1],
                                                       chain_vertex(line, i + 1),
                                                       line.points[i]) > distance * distance;
    if (first_end(sides) == line.count)
        sides->is_end.at[outermost_vertex(line)] = true;
    const size_t start = first_end(sides), last = line.closed ? start + line.count : line.count - 1;
    for (size_t from = start, to = start + 1; to <= last; to++) {
        if (sides->is_end.at[chain_wrap(line, to)]) {
            douglas_peucker(squared_miss, mark_end, &(side_marker){sides, line},
                            (simplification){from, to, distance * distance, false});
            from = to;
        }
    }
    return gather_sides(sides, line) && drop_negligible_sides(sides, line);
}

void sides_free(side_list *sides)
{
    ARRAY_FREE(sides->all);
    ARRAY_FREE(sides->is_end);
}
