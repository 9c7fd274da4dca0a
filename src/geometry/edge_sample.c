#include "geometry/edge_sample.h"

#include "geometry/weld.h"

void edge_sample_start(edge_sample *sample, size_t edge_count)
{
    sample->count = 0;
    sample->shortest = INFINITY;
    sample->one_in = 1;
    while (edge_count / sample->one_in > EDGE_SAMPLE_ROOM / 2)
        sample->one_in *= 2;
}

static bool is_chosen(const edge_sample *sample, vec2 a, vec2 b)
{
    return sample->one_in == 1 || (hash_point(vec2_add(a, b)) & (sample->one_in - 1)) == 0;
}

void edge_sample_add(edge_sample *sample, const vec2 *points, size_t count)
{
    for (size_t i = 1; i < count && sample->count < EDGE_SAMPLE_ROOM; i++) {
        const double squared = vec2_distance_squared(points[i - 1], points[i]);
        if (squared == 0)
            continue;
        if (is_chosen(sample, points[i - 1], points[i]))
            sample->squared_lengths[sample->count++] = squared;
        else
            sample->shortest = lesser(sample->shortest, squared);
    }
}

double edge_sample_length(edge_sample *sample, double share)
{
    if (!sample->count)
        return sample->shortest < INFINITY ? sqrt(sample->shortest) : 0;
    return sqrt(
        quantile(&(number_list){sample->squared_lengths, sample->count, EDGE_SAMPLE_ROOM}, share));
}
