#include "smooth/intent/jitter.h"

#include "geometry/edge_sample.h"

enum { MOST_MEASURED = 400 };
/* The median of the size of a normal variate. */
static const double MEDIAN_DEVIATE = 0.6745;

/* The third difference across the chord, scaled so that independent errors come out at their size.
 */
static double third_difference(const vec2 p[4])
{
    const vec2 whole = vec2_sub(p[3], p[0]);
    return 3 * fabs(vec2_cross(vec2_unit(whole), vec2_sub(p[2], p[1]))) / sqrt(20);
}

bool jitter_measure(chain line, size_t stride, number_list *scratch, double *deviation)
{
    const size_t starts = line.count <= 3 * stride ? 0
                          : line.closed            ? line.count
                                                   : line.count - 3 * stride;
    scratch->count = 0;
    for (size_t i = 0; i < starts; i += starts / MOST_MEASURED + 1) {
        const vec2 p[] = {line.points[i], chain_vertex(line, i + stride),
                          chain_vertex(line, i + 2 * stride), chain_vertex(line, i + 3 * stride)};
        if (!ARRAY_PUSH(*scratch, third_difference(p)))
            return false;
    }
    *deviation = quantile(scratch, 0.5) / MEDIAN_DEVIATE;
    return true;
}

bool jitter_measure_along(chain line, double reach, number_list *scratch, double *deviation)
{
    vec2 p[4] = {{0, 0}};
    double ahead = 0; /* from the edge's start to the next point */
    size_t found = 0;
    scratch->count = 0;
    for (size_t i = 0; i < chain_edge_count(line) && found < MOST_MEASURED; i++) {
        const vec2 a = line.points[i], b = chain_vertex(line, i + 1);
        const double length = vec2_distance(a, b);
        while (ahead < length && found < MOST_MEASURED) {
            for (size_t k = 0; k < 3; k++)
                p[k] = p[k + 1];
            p[3] = vec2_lerp(a, b, ahead / length);
            found++;
            if (found > 3 && !ARRAY_PUSH(*scratch, third_difference(p)))
                return false;
            ahead += reach;
        }
        ahead -= length;
    }
    *deviation = quantile(scratch, 0.5) / MEDIAN_DEVIATE;
    return true;
}

double spacing_measure(chain line)
{
    edge_sample sample;
    edge_sample_start(&sample, line.count);
    edge_sample_add(&sample, line.points, line.count);
    if (line.closed)
        edge_sample_add(&sample, (vec2[]){line.points[line.count - 1], line.points[0]}, 2);
    return edge_sample_length(&sample, 0.5);
}
