#include "smooth/survey.h"

#include "base/names.h"

#include <string.h>

enum { MOST_SAMPLES = 4096, LEAST_FOR_GRID = 200 };
static const double AXIS_SINE = 0.05;
/* A drawing is gridded if these shares of its edges are short and on an axis, and are slanted. A
 * drawn plan has as many on the axes, but they are its long ones. */
static const double GRID_AXIS_SHARE = 0.12, GRID_SLANTED_SHARE = 0.15, GRID_LONG_SHARE = 0.03;

/* The sample is chosen by coordinates, so that it does not depend on where rings start. */
static bool is_sampled(vec2 a, vec2 b, uint64_t one_in)
{
    const double sums[] = {a.x + b.x, a.y + b.y};
    uint64_t bits[2];
    memcpy(bits, sums, sizeof bits);
    return (hash_mix(hash_mix(bits[0]) + bits[1]) & (one_in - 1)) == 0;
}

survey survey_network(const network *net)
{
    double lengths[MOST_SAMPLES], on_axis[MOST_SAMPLES];
    size_t count = 0, axis_count = 0;
    uint64_t one_in = 1;
    while (net->points.count / one_in > MOST_SAMPLES / 2)
        one_in *= 2;
    for (size_t i = 0; i < net->runs.count; i++) {
        const run *line = &net->runs.at[i];
        const vec2 *p = net->points.at + line->first;
        for (size_t k = 1;
             k < line->count && count < MOST_SAMPLES && !(net->flags.at[line->first] & EDGE_FIXED);
             k++) {
            if (!is_sampled(p[k - 1], p[k], one_in))
                continue;
            lengths[count++] = vec2_distance(p[k - 1], p[k]);
            if (is_on_axis(vec2_sub(p[k], p[k - 1]), AXIS_SINE))
                on_axis[axis_count++] = lengths[count - 1];
        }
    }
    sort_items(lengths, count, sizeof(double), compare_numbers);
    survey found = {.typical_edge = count ? lengths[count / 2] : 0};
    size_t short_on_axis = 0, long_on_axis = 0;
    for (size_t i = 0; i < axis_count; i++) {
        short_on_axis += on_axis[i] <= found.typical_edge;
        long_on_axis += on_axis[i] > 4 * found.typical_edge;
    }
    const double total = (double)count;
    found.is_gridded = count >= LEAST_FOR_GRID && (double)short_on_axis > GRID_AXIS_SHARE * total &&
                       (double)(count - axis_count) > GRID_SLANTED_SHARE * total &&
                       (double)long_on_axis < GRID_LONG_SHARE * total;
    return found;
}
