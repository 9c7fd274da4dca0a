#include "render/type/baseline.h"

static bool add_point(baseline *track, vec2 point)
{
    const bool is_first = track->points.count == 0;
    const double before = is_first ? 0 : ARRAY_LAST(track->distances),
                 distance = is_first ? 0 : before + vec2_distance(ARRAY_LAST(track->points), point);
    return (!is_first && distance == before) ||
           (ARRAY_PUSH(track->points, point) && ARRAY_PUSH(track->distances, distance));
}

bool baseline_measure(baseline *track, const paths *from, const contour *line, double accuracy)
{
    paths flat = {0};
    *track = (baseline){0};
    bool ok = paths_add_flattened(&flat, from, line, accuracy);
    for (size_t i = 0; ok && i < flat.points.count; i++)
        ok = add_point(track, flat.points.at[i]);
    paths_free(&flat);
    if (!ok || track->points.count > 1)
        return ok;
    return ARRAY_PUSH(track->points, vec2_add(contour_start(from, line), (vec2){accuracy, 0})) &&
           ARRAY_PUSH(track->distances, accuracy);
}

void baseline_free(baseline *track)
{
    ARRAY_FREE(track->points);
    ARRAY_FREE(track->distances);
}

vec2 baseline_at(const baseline *track, double distance)
{
    const double *along = track->distances.at;
    size_t low = 0, high = track->points.count - 1;
    while (high - low > 1) {
        const size_t middle = (low + high) / 2;
        *(along[middle] <= distance ? &low : &high) = middle;
    }
    return vec2_lerp(track->points.at[low], track->points.at[high],
                     (distance - along[low]) / (along[high] - along[low]));
}

double baseline_bow(const baseline *track, double from, double to)
{
    const vec2 start = baseline_at(track, from), end = baseline_at(track, to);
    double bow = 0;
    for (size_t i = 0; i < track->points.count; i++)
        if (from < track->distances.at[i] && track->distances.at[i] < to)
            bow = greater(bow, segment_distance(start, end, track->points.at[i]));
    return bow;
}
