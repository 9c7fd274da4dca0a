#include "data/zone_smooth.h"

#include "base/number.h"
#include "data/carry.h"
#include "data/flatten.h"
#include "geometry/weld.h"
#include "map/project/projection.h"
#include "model/rounding.h"

/* Of the usual edge: how far rounding may move a vertex that is added on an edge. */
static const double ADDED_LEEWAY = 2.5e-4;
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

static bool add_joint(zone_job *job, size_t index)
{
    return ARRAY_PUSH(job->flattened, (result_vertex){job->curves->points.at[index],
                                                      job->notes->shares.at[index], true}) &&
           ARRAY_PUSH(job->written, written_joint(job, index));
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
    const double from = job->notes->shares.at[start], to = job->notes->shares.at[start + 3];
    if (!flatten_curve(&job->flat, curve, is_unguarded(job, start + 3)))
        return false;
    if (job->flat.is_cramped)
        note_place(&work->found.cramped, from_metres(job, curve->p[0]));
    for (size_t i = 0; i < job->flat.made.count; i++) {
        const flat_vertex *each = &job->flat.made.at[i];
        if (!ARRAY_PUSH(job->flattened,
                        (result_vertex){each->point, from + each->along * (to - from), false}) ||
            !ARRAY_PUSH(job->written, written_point(job, each->point, each->leeway)))
            return false;
    }
    return true;
}

static bool flatten_line(zone_job *job, const contour *line)
{
    job->flattened.count = job->written.count = 0;
    bool ok = add_joint(job, line->first);
    segment part;
    for (size_t at = 0; ok && contour_next(job->curves, line, &at, &part);)
        ok = (segment_is_line(&part) || add_curve(job, &part.curve, line->first + at - 3)) &&
             add_joint(job, line->first + at);
    return ok;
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
        const vec2 point = each->vertex != NO_INDEX
                               ? job->written.at[each->vertex]
                               : written_point(job, each->point, ADDED_LEEWAY * source->usual_edge);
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
    const contour *own = &plane->contours.at[index], *line = &job->curves->contours.at[index];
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
    bool ok = flatten_line(job, line) && (!is_valued || add_with_values(job, &source, &like));
    for (size_t i = 0; ok && !is_valued && i < job->written.count; i++)
        ok = add_point(&work->lines, &like, i == 0, job->written.at[i]);
    if (ok)
        ARRAY_LAST(work->lines.contours).closed = line->closed;
    return ok;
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
                    .curves = result->curves,
                    .notes = result->notes,
                    .tolerance = result->tolerance,
                    .allows_crossings = result->allows_crossings};
    const bool ok = flattener_open(&job.flat, job.curves, result->accuracy, job.plane->usual_edge,
                                   job.plane->origins.count) &&
                    find_equal_points(&job) && add_results(&job);
    work->found.largest_sag = greater(work->found.largest_sag, job.flat.largest_sag);
    flattener_free(&job.flat);
    free(job.equal);
    free(job.flattened.at);
    free(job.written.at);
    free(job.carried.at);
    return ok;
}
