#include "data/zone_smooth.h"

#include "base/number.h"
#include "data/flatten.h"
#include "data/profile.h"
#include "geometry/weld.h"
#include "map/project/projection.h"
#include "model/rounding.h"

/* Of the usual edge: a turn of the profile this near to a vertex needs no other. */
static const double SAME_PLACE = 1e-3;
enum { MOST_DECIMALS = 15 };

typedef struct {
    data_smoother *work;
    const zone *part;
    zone_plane *plane;
    const paths *curves;
    const result_notes *notes;
    size_t next_tangled; /* of the notes; the curves are flattened in their order */
    bool allows_crossings;
    uint32_t *equal; /* for the plane's and then the curves' points, the first that is the same */
    flattener flat;
    carrier values;
    profile heights;
    size_t carried;    /* how many of the line's vertices its result has passed */
    vec2 last;         /* the latest vertex of the result, in the plane */
    double last_share; /* and along the source */
} zone_job;

static bool add_lines(zone_job *job)
{
    const paths *all = &job->work->features.geometry;
    for (size_t i = 0; i < job->part->contours.count; i++) {
        const contour *line = &all->contours.at[job->part->contours.at[i]];
        if (!paths_copy_contour(&job->plane->lines, all, line))
            return false;
        for (uint32_t k = 0; k < line->count; k++)
            if (!ARRAY_PUSH(job->plane->origins, line->first + k))
                return false;
    }
    return true;
}

/* A file cuts its shapes at the world's sides. Fixed lines there keep the cuts straight, and the
 * curves within. */
static bool add_worlds_sides(zone_job *job)
{
    const box extent = box_around(job->plane->lines.points.at, job->plane->lines.points.count),
              world = {{-180, -90}, {180, 90}},
              near = box_intersection(box_grown(extent, box_longer_side(extent) / 2), world);
    const contour fixed = {.owner = NO_INDEX, .treatment = TREAT_FIXED};
    const vec2 corners[] = {
        near.low, {near.high.x, near.low.y}, near.high, {near.low.x, near.high.y}};
    const bool is_side[] = {near.low.y == -90, near.high.x == 180 && extent.high.x <= 180,
                            near.high.y == 90, near.low.x == -180 && extent.low.x >= -180};
    for (size_t i = 0; job->part->is_geographic && i < 4; i++)
        if (is_side[i] && (!paths_begin(&job->plane->lines, &fixed, corners[i]) ||
                           !paths_line_to(&job->plane->lines, corners[(i + 1) % 4])))
            return false;
    return true;
}

static double usual_edge(const zone_job *job)
{
    const double edge =
        usual_edge_of(&job->plane->lines, job->plane->lines.contours.at, job->part->contours.count);
    return edge > 0 ? edge : 1;
}

/* By the numbers in the files, since the lines may have been moved to another system. */
static double rounding_step(const zone_job *job)
{
    const atlas *source = &job->work->features;
    const size_t count = job->part->contours.count;
    rounding_tally tally = {0};
    for (size_t i = 0; i < count; i += count / LINES_FOR_ROUNDING + 1) {
        const contour *line = &source->geometry.contours.at[job->part->contours.at[i]];
        const feature *item = &source->features.at[line->owner];
        for (size_t k = 0; k < rounding_samples(item, line); k++) {
            const vec2 place = contour_points(&source->geometry, line)[k],
                       *own = systems_own_place(&job->work->moves,
                                                source->inputs.at[item->input].system, place);
            rounding_note(&tally, own ? *own : place);
        }
    }
    return rounding_guess(&tally) * METRES_PER_DEGREE;
}

static vec2 from_metres(const zone_job *job, vec2 point)
{
    return (vec2){point.x / job->part->metres.x, point.y / job->part->metres.y};
}

/* With the fewest decimals that move it no farther than `leeway` metres. */
static vec2 written_point(const zone_job *job, vec2 point, double leeway)
{
    const double enough = ceil(log10(vec2_length(job->part->metres) / (2 * leeway)));
    const double steps = power_of_ten(
        job->work->decimals >= 0 ? job->work->decimals : (int)clamped(enough, 0, MOST_DECIMALS));
    const vec2 own = from_metres(job, point);
    return (vec2){rint(own.x * steps) / steps, rint(own.y * steps) / steps};
}

/* A vertex of the source comes back bit for bit. Any other joint was rounded by the smoother. */
static vec2 written_joint(const zone_job *job, size_t index)
{
    const uint32_t same = job->equal[job->plane->lines.points.count + index];
    if (same < job->plane->origins.count && job->work->decimals < 0)
        return job->work->features.geometry.points.at[job->plane->origins.at[same]];
    return written_point(job, job->curves->points.at[index], 1e-8 * job->plane->usual_edge);
}

static size_t last_point(const zone_job *job)
{
    return job->work->lines.points.count - 1;
}

/* Gives the last point its values. A logger that stood still has several fixes there. */
static bool carry_to_joint(zone_job *job, size_t index)
{
    data_smoother *work = job->work;
    const vec2 point = job->curves->points.at[index], written = ARRAY_LAST(work->lines.points);
    if (!job->values.lengths.count)
        return true;
    size_t vertex = carrier_find_vertex(&job->values, point, job->notes->shares.at[index]);
    if (vertex == SIZE_MAX || (!job->values.is_ring && vertex < job->carried))
        return carry_from_share(&job->values, job->notes->shares.at[index], &work->values,
                                last_point(job));
    bool ok = carry_from_vertex(&job->values, vertex, &work->values, last_point(job));
    for (vertex++; ok && !job->values.is_ring && vertex < job->values.lengths.count &&
                   vec2_equal(job->values.points[vertex], point);
         vertex++)
        ok = paths_line_to(&work->lines, written) &&
             carry_from_vertex(&job->values, vertex, &work->values, last_point(job));
    job->carried = vertex;
    return ok;
}

/* Adds a vertex for each turn of the profile on the way to `point`. They are on that edge, so they
 * change no shape. */
static bool add_turns_before(zone_job *job, vec2 point, double share)
{
    data_smoother *work = job->work;
    const vec2 start = job->last;
    const double from = job->last_share, near = SAME_PLACE * job->plane->usual_edge;
    double at = from;
    job->last = point;
    job->last_share = share;
    for (size_t turn; (turn = profile_next(&job->heights, &at)) != SIZE_MAX && at < share;) {
        const vec2 place = vec2_lerp(start, point, (at - from) / (share - from)),
                   own = job->values.points[turn];
        if (lesser(vec2_distance(place, start), vec2_distance(place, point)) < near ||
            vec2_equal(own, start) || vec2_equal(own, point))
            continue;
        if (!paths_line_to(&work->lines, written_point(job, place, near / 4)) ||
            !carry_from_vertex(&job->values, turn, &work->values, last_point(job)))
            return false;
    }
    return true;
}

static double share_of_joint(const zone_job *job, size_t index)
{
    return job->values.lengths.count ? job->notes->shares.at[index] : 0;
}

static bool is_unguarded(zone_job *job, size_t end)
{
    const index_list *tangled = &job->notes->tangled;
    while (job->next_tangled < tangled->count && tangled->at[job->next_tangled] < end)
        job->next_tangled++;
    return job->allows_crossings ||
           (job->next_tangled < tangled->count && tangled->at[job->next_tangled] == end);
}

static bool add_curve(zone_job *job, const cubic *curve, size_t start)
{
    data_smoother *work = job->work;
    const double from = share_of_joint(job, start), to = share_of_joint(job, start + 3);
    if (!flatten_curve(&job->flat, curve, is_unguarded(job, start + 3)))
        return false;
    if (job->flat.is_cramped)
        note_place(&work->found.cramped, from_metres(job, curve->p[0]));
    for (size_t i = 0; i < job->flat.made.count; i++) {
        const flat_vertex *each = &job->flat.made.at[i];
        const double share = from + each->along * (to - from);
        if (!add_turns_before(job, each->point, share) ||
            !paths_line_to(&work->lines, written_point(job, each->point, each->leeway)) ||
            !carry_from_share(&job->values, share, &work->values, last_point(job)))
            return false;
    }
    return true;
}

static bool add_result(zone_job *job, size_t index)
{
    data_smoother *work = job->work;
    const contour *own = &job->plane->lines.contours.at[index],
                  *line = &job->curves->contours.at[index];
    contour like = *own;
    like.owner = job->part->contours.at[index];
    job->carried = 0;
    if (!carrier_start(&job->values, &work->features.values, job->plane->origins.at[own->first],
                       contour_points(&job->plane->lines, own), own->count,
                       own->closed && !own->holds_start) ||
        !profile_find(&job->heights, &job->values) ||
        !paths_begin(&work->lines, &like, written_joint(job, line->first)) ||
        !carry_to_joint(job, line->first))
        return false;
    /* A vertex that only one side of a border had would open a gap. */
    if (job->values.is_ring && line->touches)
        job->heights.turns.count = 0;
    job->last = contour_start(job->curves, line);
    job->last_share = share_of_joint(job, line->first);
    segment part;
    /* A line that stays in one place is complete at its first joint. */
    const bool is_complete = !job->values.is_ring && own->count > 1 && job->carried == own->count;
    for (size_t at = 0; !is_complete && contour_next(job->curves, line, &at, &part);)
        if ((!segment_is_line(&part) && !add_curve(job, &part.curve, line->first + at - 3)) ||
            !add_turns_before(job, part.curve.p[3], share_of_joint(job, line->first + at)) ||
            !paths_line_to(&work->lines, written_joint(job, line->first + at)) ||
            !carry_to_joint(job, line->first + at))
            return false;
    contour *made = &ARRAY_LAST(work->lines.contours);
    made->closed = line->closed;
    return !job->values.is_ring || carry_between(&work->values, made->first, made->first, 0,
                                                 &work->values, last_point(job));
}

/* Takes back the lines from that one on. */
static void drop_results(data_smoother *work, size_t first)
{
    while (work->lines.contours.count > first)
        paths_drop_last(&work->lines);
    for (value_kind kind = 0; kind < VALUE_KINDS; kind++)
        work->values.of[kind].count =
            smaller_size(work->values.of[kind].count, work->lines.points.count);
}

static bool add_results(zone_job *job)
{
    data_smoother *work = job->work;
    const size_t first = work->lines.contours.count;
    const place_list cramped = work->found.cramped;
    for (size_t i = 0; i < job->part->contours.count;) {
        if (!add_result(job, i++))
            return false;
        if (!flattener_is_overspent(&job->flat))
            continue;
        flattener_cut_ration(&job->flat);
        drop_results(work, first);
        work->found.cramped = cramped;
        i = job->next_tangled = 0;
    }
    return true;
}

static bool find_equal_points(zone_job *job)
{
    point_list all = {0};
    bool ok = ARRAY_RESIZE(all, job->plane->lines.points.count + job->curves->points.count);
    for (size_t i = 0; ok && i < all.count; i++)
        all.at[i] = i < job->plane->lines.points.count
                        ? job->plane->lines.points.at[i]
                        : job->curves->points.at[i - job->plane->lines.points.count];
    job->equal = ok ? weld_points(all.at, all.count) : NULL;
    free(all.at);
    return job->equal != NULL;
}

bool zone_make_plane(data_smoother *work, size_t index)
{
    zone_plane *plane = &work->planes[index];
    zone_job job = {.work = work, .part = &work->zones.at[index], .plane = plane};
    paths_clear(&plane->lines);
    plane->origins.count = 0;
    plane->to_metres = affine_scale_and_move(job.part->metres.x, job.part->metres.y, (vec2){0, 0});
    if (!add_lines(&job) || !add_worlds_sides(&job))
        return false;
    for (size_t i = 0; i < plane->lines.points.count; i++)
        plane->lines.points.at[i] = affine_point(&plane->to_metres, plane->lines.points.at[i]);
    plane->usual_edge = usual_edge(&job);
    plane->rounding_step = rounding_step(&job);
    return true;
}

bool zone_take(data_smoother *work, size_t index, const zone_result *result)
{
    zone_job job = {.work = work,
                    .part = &work->zones.at[index],
                    .plane = &work->planes[index],
                    .curves = result->curves,
                    .notes = result->notes,
                    .allows_crossings = result->allows_crossings};
    const bool ok = flattener_open(&job.flat, job.curves, result->accuracy, job.plane->usual_edge,
                                   job.plane->origins.count) &&
                    find_equal_points(&job) && add_results(&job);
    work->found.largest_sag = greater(work->found.largest_sag, job.flat.largest_sag);
    flattener_free(&job.flat);
    free(job.equal);
    free(job.heights.turns.at);
    free(job.values.lengths.at);
    return ok;
}
