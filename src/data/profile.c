#include "data/profile.h"

#include "geometry/douglas_peucker.h"

/* Of the range of a line's values. Tuned: more loses a track's ascent, and less keeps a vertex for
 * each fix. */
static const double PROFILE_SHARE = 0.005;

static double value_at(const carrier *line, value_kind kind, size_t vertex)
{
    return vertex_value(line->values, kind, line->first_value + vertex);
}

typedef struct {
    profile *made;
    double slack[VALUE_KINDS];
} turn_search;

/* The worse of the height and the measure, in slacks. */
static double value_miss(const void *context, size_t from, size_t to, size_t vertex)
{
    const turn_search *search = context;
    const carrier *line = search->made->line;
    const double *lengths = line->lengths.at, span = lengths[to] - lengths[from];
    double most = 0;
    for (value_kind kind = VALUE_HEIGHT; span > 0 && kind <= VALUE_MEASURE; kind++) {
        const double own = search->slack[kind] > 0 ? value_at(line, kind, vertex) : NAN;
        if (isnan(own))
            continue;
        const double start = value_at(line, kind, from), rise = value_at(line, kind, to) - start,
                     even = start + rise * (lengths[vertex] - lengths[from]) / span;
        /* Where the values begin or end, there is nothing to measure from. */
        most = greater(most, isnan(even) ? INFINITY : fabs(own - even) / search->slack[kind]);
    }
    return most;
}

static bool add_turn(void *context, size_t vertex)
{
    profile *made = ((turn_search *)context)->made;
    return ARRAY_PUSH(made->turns, (uint32_t)vertex);
}

bool profile_find(profile *made, const carrier *line)
{
    const size_t count = line->lengths.count;
    turn_search search = {.made = made};
    made->line = line;
    made->turns.count = 0;
    for (value_kind kind = VALUE_HEIGHT; kind <= VALUE_MEASURE; kind++) {
        double low = INFINITY, high = -INFINITY;
        for (size_t i = 0; i < count; i++) {
            low = fmin(low, value_at(line, kind, i));
            high = fmax(high, value_at(line, kind, i));
        }
        search.slack[kind] = PROFILE_SHARE * (high - low);
    }
    if (!count || !(search.slack[VALUE_HEIGHT] > 0 || search.slack[VALUE_MEASURE] > 0))
        return true;
    /* A ring's result may start elsewhere. */
    return (!line->is_ring || ARRAY_PUSH(made->turns, 0)) &&
           douglas_peucker(value_miss, add_turn, &search, (simplification){0, count - 1, 1, false});
}

static double share_of(const profile *found, size_t turn)
{
    const number_list *lengths = &found->line->lengths;
    return lengths->at[found->turns.at[turn]] / ARRAY_LAST(*lengths);
}

size_t profile_next(const profile *found, double *share)
{
    if (!found->turns.count)
        return SIZE_MAX;
    double lap = found->line->is_ring ? floor(*share) : 0;
    size_t low = 0;
    for (size_t high = found->turns.count; low < high;) {
        const size_t middle = (low + high) / 2;
        if (lap + share_of(found, middle) > *share)
            high = middle;
        else
            low = middle + 1;
    }
    if (low == found->turns.count && !found->line->is_ring)
        return SIZE_MAX;
    lap += low == found->turns.count;
    low %= found->turns.count;
    *share = lap + share_of(found, low);
    return found->turns.at[low];
}

static bool fill_gap(atlas *all, value_kind kind, size_t from, size_t to)
{
    const vec2 *p = all->geometry.points.at;
    const double start = vertex_value(&all->values, kind, from),
                 end = vertex_value(&all->values, kind, to);
    double whole = 0, part = 0;
    for (size_t i = from; i < to; i++)
        whole += vec2_distance(p[i], p[i + 1]);
    for (size_t i = from + 1; i < to; i++) {
        part += vec2_distance(p[i - 1], p[i]);
        if (!vertex_value_set(&all->values, kind, i,
                              value_between(start, end, whole > 0 ? part / whole : 0)))
            return false;
    }
    return true;
}

bool profile_fill_gaps(atlas *all, size_t *count)
{
    static const value_kind kinds[] = {VALUE_HEIGHT, VALUE_TIME};
    *count = 0;
    for (size_t n = 0; n < COUNT_OF(kinds); n++) {
        for (size_t i = 0; all->values.of[kinds[n]].count && i < all->geometry.contours.count;
             i++) {
            const contour *line = &all->geometry.contours.at[i];
            for (size_t k = line->first, known = SIZE_MAX; k < line->first + line->count; k++) {
                if (isnan(vertex_value(&all->values, kinds[n], k)))
                    continue;
                const size_t gap = known == SIZE_MAX ? 0 : k - known - 1;
                if (gap && !fill_gap(all, kinds[n], known, k))
                    return false;
                *count += gap;
                known = k;
            }
        }
    }
    return true;
}
