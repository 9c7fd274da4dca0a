#include "map/graticule.h"

#include "map/project/domain.h"
#include "map/project/seam.h"
#include "model/clip.h"

/* In millimetres. A piece that is still longer than LEAST_JUMP after all its halvings crosses a
 * seam. */
static const double ACCURACY = 0.02, LEAST_JUMP = 1;
enum { FIRST_STEPS = 72, MOST_HALVINGS = 14, HORIZON_STEPS = 360 };

typedef struct {
    vec2 place, point;
} sample;

typedef struct {
    const chart *work;
    paths traced; /* the present line, before it is cut */
    bool is_pen_down;
} tracer;

static sample sample_at(const tracer *job, vec2 place)
{
    return (sample){place, graticule_point(job->work, place)};
}

static bool add_piece(tracer *job, vec2 from, vec2 to)
{
    const bool was_down = job->is_pen_down;
    job->is_pen_down = true;
    return (was_down || paths_begin(&job->traced, NULL, from)) && paths_line_to(&job->traced, to);
}

static bool trace_between(tracer *job, sample from, sample to, int halvings)
{
    const double length = vec2_distance(from.point, to.point);
    const bool is_hidden =
        isfinite(length)
            ? !box_overlaps(box_grown(box_with((box){from.point, from.point}, to.point), length),
                            job->work->frame)
            : !isfinite(from.point.x) && !isfinite(to.point.x);
    if (is_hidden || (halvings == MOST_HALVINGS && !(length < LEAST_JUMP))) {
        job->is_pen_down = false;
        return true;
    }
    const sample middle = sample_at(job, vec2_lerp(from.place, to.place, 0.5));
    /* Across a seam, the middle is near one end. */
    const vec2 early = vec2_lerp(from.point, to.point, 0.25),
               late = vec2_lerp(from.point, to.point, 0.75);
    if (halvings == MOST_HALVINGS || segment_distance(early, late, middle.point) < ACCURACY)
        return add_piece(job, from.point, to.point);
    return trace_between(job, from, middle, halvings + 1) &&
           trace_between(job, middle, to, halvings + 1);
}

static bool add_line(tracer *job, graticule *net, graticule_line line, vec2 from, vec2 to)
{
    const int steps = projection_is_mercator(&job->work->projection) ? 1 : FIRST_STEPS;
    paths_clear(&job->traced);
    job->is_pen_down = false;
    sample last = sample_at(job, from);
    for (int i = 1; i <= steps; i++) {
        const sample next = sample_at(job, vec2_lerp(from, to, (double)i / steps));
        if (!trace_between(job, last, next, 0))
            return false;
        last = next;
    }
    line.first_contour = (uint32_t)net->geometry.contours.count;
    for (size_t i = 0; i < job->traced.contours.count; i++)
        if (!clip_line(&net->geometry, &job->traced, &job->traced.contours.at[i], job->work->frame))
            return false;
    line.contour_count = (uint32_t)net->geometry.contours.count - line.first_contour;
    return !line.contour_count || ARRAY_PUSH(net->lines, line);
}

/* The seam itself may be projected to either side. */
static double off_seam(const graticule_plan *plan, double longitude)
{
    return plan->is_cut_open
               ? clamped(longitude, plan->range.low.x + SEAM_SLACK, plan->range.high.x - SEAM_SLACK)
               : longitude;
}

static int first_multiple(double degrees, int step)
{
    return step * (int)ceil(degrees * SECONDS_PER_DEGREE / step);
}

static bool add_meridians(tracer *job, graticule *net)
{
    const graticule_plan *plan = &net->plan;
    const box range = plan->range;
    const double east = range.high.x * SECONDS_PER_DEGREE - plan->is_round;
    for (int seconds = first_multiple(range.low.x, plan->meridian_step); seconds <= east;
         seconds += plan->meridian_step) {
        /* Only four run into a pole in the midst of the map, where all would make a blot. */
        const double limit = plan->is_round && seconds % (90 * SECONDS_PER_DEGREE)
                                 ? 90 - lesser(10, (double)plan->parallel_step / SECONDS_PER_DEGREE)
                                 : 90;
        const double longitude = off_seam(plan, (double)seconds / SECONDS_PER_DEGREE);
        if (!add_line(job, net, (graticule_line){.is_meridian = true, .seconds = seconds},
                      (vec2){longitude, greater(range.low.y, -limit)},
                      (vec2){longitude, lesser(range.high.y, limit)}))
            return false;
    }
    return true;
}

static bool add_parallels(tracer *job, graticule *net)
{
    const graticule_plan *plan = &net->plan;
    for (int seconds = first_multiple(plan->range.low.y, plan->parallel_step);
         seconds <= plan->range.high.y * SECONDS_PER_DEGREE; seconds += plan->parallel_step) {
        const double latitude = (double)seconds / SECONDS_PER_DEGREE;
        const vec2 west = {off_seam(plan, plan->range.low.x), latitude},
                   east = {off_seam(plan, plan->range.high.x), latitude};
        const bool is_point =
            fabs(latitude) == 90 &&
            !(vec2_distance(sample_at(job, west).point,
                            sample_at(job, vec2_lerp(west, east, 0.5)).point) > LEAST_JUMP);
        if (!is_point && !add_line(job, net, (graticule_line){.seconds = seconds}, west, east))
            return false;
    }
    return true;
}

static vec2 place_beyond(vec2 start, double bearing, double arc)
{
    const double from = start.y * DEGREES,
                 sine = sin(from) * cos(arc) + cos(from) * sin(arc) * cos(bearing),
                 east = atan2(sin(bearing) * sin(arc),
                              cos(from) * cos(arc) - sin(from) * sin(arc) * cos(bearing));
    return (vec2){remainder(start.x + east / DEGREES, 360), asin(clamped(sine, -1, 1)) / DEGREES};
}

/* There is one if a whole ring of places on the far side is out of sight. */
static bool add_horizon(tracer *job, graticule *net)
{
    const projection *map = &job->work->projection;
    const domain shown = domain_of(map);
    paths_clear(&job->traced);
    for (int i = 0; i <= HORIZON_STEPS; i++) {
        const vec2 far = place_beyond(shown.middle, 2 * PI * i / HORIZON_STEPS, 135 * DEGREES),
                   point =
                       affine_point(&job->work->from_plane, project_onto_horizon(map, &shown, far));
        if (isfinite(graticule_point(job->work, far).x) || !isfinite(point.x))
            return true;
        if (!(i ? paths_line_to(&job->traced, point) : paths_begin(&job->traced, NULL, point)))
            return false;
    }
    return clip_line(&net->geometry, &job->traced, job->traced.contours.at, job->work->frame);
}

bool graticule_trace(const chart *work, graticule *net)
{
    tracer job = {.work = work};
    *net = (graticule){0};
    const bool ok = graticule_plan_make(work, &net->plan) && add_meridians(&job, net) &&
                    add_parallels(&job, net) &&
                    (!net->plan.sees_past_globe || add_horizon(&job, net));
    paths_free(&job.traced);
    return ok;
}

void graticule_free(graticule *net)
{
    ARRAY_FREE(net->lines);
    paths_free(&net->geometry);
}

degrees_name graticule_line_name(const graticule_line *line)
{
    const int half_turn = 180 * SECONDS_PER_DEGREE,
              wrapped = (int)remainder(line->seconds, 2 * half_turn), all = abs(wrapped);
    const char *side = all % half_turn == 0 ? ""
                       : line->is_meridian  ? (wrapped > 0 ? "E" : "W")
                                            : (wrapped > 0 ? "N" : "S");
    const int degrees = all / SECONDS_PER_DEGREE, seconds = all % SECONDS_PER_MINUTE,
              minutes = all % SECONDS_PER_DEGREE / SECONDS_PER_MINUTE;
    degrees_name name;
    if (seconds)
        format_into(name.chars, sizeof name.chars, "%d°%02d′%02d″%s", degrees, minutes, seconds,
                    side);
    else if (minutes)
        format_into(name.chars, sizeof name.chars, "%d°%02d′%s", degrees, minutes, side);
    else
        format_into(name.chars, sizeof name.chars, "%d°%s", degrees, side);
    return name;
}
