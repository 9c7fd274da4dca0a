#include "data/zone_smooth.h"

#include "base/number.h"
#include "data/carry.h"
#include "geometry/weld.h"
#include "map/project/projection.h"
#include "model/rounding.h"

/* Of the usual edge: how far writing may move a vertex. The guard keeps lines farther apart. */
static const double LEEWAY = 1e-8;
enum { MOST_DECIMALS = 15 };

typedef struct {
    data_smoother *work;
    const zone *part;
    zone_plane *plane;
    const paths *smoothed;
    const result_notes *notes;
    uint32_t *equal; /* for the plane's and then the result's points, the first that is the same */
    double tolerance;
    /* The line in hand */
    result_vertex_list flattened;
    point_list written; /* the same vertices, in the data's numbers */
    carried_vertex_list carried;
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

/* A line of one point pins the lines that have a vertex there. */
static bool pin_named_vertices(zone_job *job)
{
    const atlas *all = &job->work->features;
    const contour fixed = {.owner = NO_INDEX, .treatment = TREAT_FIXED};
    for (size_t i = 0; all->values.of[VALUE_NAMED].count && i < job->plane->origins.count; i++) {
        const uint32_t point = job->plane->origins.at[i];
        if (vertex_value(&all->values, VALUE_NAMED, point) == 1 &&
            !paths_begin(&job->plane->lines, &fixed, all->geometry.points.at[point]))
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

/* With the fewest decimals that move it no farther than the leeway. */
static vec2 written_point(const zone_job *job, vec2 point)
{
    const double leeway = LEEWAY * job->plane->usual_edge;
    const double enough = ceil(log10(vec2_length(job->part->metres) / (2 * leeway)));
    const double steps = power_of_ten(
        job->work->decimals >= 0 ? job->work->decimals : (int)clamped(enough, 0, MOST_DECIMALS));
    const vec2 own = from_metres(job, point);
    return (vec2){rint(own.x * steps) / steps, rint(own.y * steps) / steps};
}

/* A vertex of the source comes back bit for bit. Any other was rounded by the smoother. */
static vec2 written_vertex(const zone_job *job, size_t index)
{
    const uint32_t same = job->equal[job->plane->lines.points.count + index];
    if (same < job->plane->origins.count && job->work->decimals < 0)
        return job->work->features.geometry.points.at[job->plane->origins.at[same]];
    return written_point(job, job->smoothed->points.at[index]);
}

static bool list_vertices(zone_job *job, const contour *line)
{
    job->flattened.count = job->written.count = 0;
    for (size_t i = line->first; i < line->first + line->count; i++)
        if (!ARRAY_PUSH(job->flattened,
                        (result_vertex){job->smoothed->points.at[i], job->notes->shares.at[i],
                                        job->notes->is_joint.at[i]}) ||
            !ARRAY_PUSH(job->written, written_vertex(job, i)))
            return false;
    return true;
}

static bool add_point(paths *lines, const contour *like, bool is_first, vec2 point)
{
    return is_first ? paths_begin(lines, like, point) : paths_line_to(lines, point);
}

static bool add_with_values(zone_job *job, const valued_line *source, const contour *like)
{
    data_smoother *work = job->work;
    bool ok = carry_line(source, &job->flattened, &job->carried);
    for (size_t i = 0; ok && i < job->carried.count; i++) {
        const carried_vertex *each = &job->carried.at[i];
        const size_t from = source->first_value + (size_t)each->position;
        const vec2 point = each->vertex != NO_INDEX ? job->written.at[each->vertex]
                                                    : written_point(job, each->point);
        ok = add_point(&work->lines, like, i == 0, point) &&
             carry_between(source->values, from, from + 1, each->position - floor(each->position),
                           &work->values, work->lines.points.count - 1);
    }
    return ok;
}

static bool add_result(zone_job *job, size_t index)
{
    data_smoother *work = job->work;
    const paths *plane = &job->plane->lines;
    const contour *own = &plane->contours.at[index], *line = &job->smoothed->contours.at[index];
    const bool is_ring = own->closed && !own->holds_start && own->count > 1;
    const valued_line source = {contour_points(plane, own),
                                own->count,
                                &work->features.values,
                                job->plane->origins.at[own->first],
                                is_ring,
                                is_ring && line->touches,
                                job->tolerance,
                                job->plane->usual_edge};
    contour like = *own;
    like.owner = job->part->contours.at[index];
    const bool is_valued = line_has_values(&source);
    bool ok = list_vertices(job, line) && (!is_valued || add_with_values(job, &source, &like));
    for (size_t i = 0; ok && !is_valued && i < job->written.count; i++)
        ok = add_point(&work->lines, &like, i == 0, job->written.at[i]);
    if (ok)
        ARRAY_LAST(work->lines.contours).closed = line->closed;
    return ok;
}

static bool find_equal_points(zone_job *job)
{
    point_list all = {0};
    bool ok = ARRAY_RESIZE(all, job->plane->lines.points.count + job->smoothed->points.count);
    for (size_t i = 0; ok && i < all.count; i++)
        all.at[i] = i < job->plane->lines.points.count
                        ? job->plane->lines.points.at[i]
                        : job->smoothed->points.at[i - job->plane->lines.points.count];
    job->equal = ok ? weld_points(all.at, all.count) : NULL;
    free(all.at);
    return job->equal != NULL;
}

bool zone_make_plane(data_smoother *work, size_t index)
{
    zone_plane *plane = &work->planes[index];
    zone_job job = {.work = work, .part = &work->zones.at[index], .plane = plane};
    plane->to_metres = affine_scale_and_move(job.part->metres.x, job.part->metres.y, (vec2){0, 0});
    if (!add_lines(&job) || !pin_named_vertices(&job) || !add_worlds_sides(&job))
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
                    .smoothed = result->lines,
                    .notes = result->notes,
                    .tolerance = result->tolerance};
    bool ok = find_equal_points(&job);
    for (size_t i = 0; ok && i < job.part->contours.count; i++)
        ok = add_result(&job, i);
    free(job.equal);
    free(job.flattened.at);
    free(job.written.at);
    free(job.carried.at);
    return ok;
}
