#include "map/graticule.h"

#include "map/project/domain.h"
#include "map/project/seam.h"
#include "model/clip.h"

/* Lines are at least this share of the frame's longer side apart, and this many millimetres. */
static const double SPACING_SHARE = 0.11, LEAST_SPACING = 15;
/* Meridians keep the parallels' step while that puts them within this factor of that spacing. */
static const double SAME_STEP_SLACK = 1.7;
/* The range is grown by this share, for what lies between the samples. */
static const double RANGE_SLACK = 0.1;
static const double SAME_PLACE = 1; /* mm */
enum { SMALL_GLOBE_STEP = 2 };      /* degrees between parallels, or more */
enum { SAMPLES = 24, RIM_HALVINGS = 16 };

typedef struct {
    box range;
    double centre; /* longitudes are kept within half a turn of it */
    bool sees_past_globe;
    number_list east, north; /* millimetres to a degree, at each sample */
} frame_survey;

vec2 graticule_point(const chart *work, vec2 place)
{
    return affine_point(&work->from_plane, project_within_reason(&work->projection, place));
}

/* One of the two steps may cross a seam, or a pole. */
static double degree_length(const chart *work, vec2 place, vec2 direction)
{
    const double step = 1e-3;
    const vec2 here = graticule_point(work, place);
    return fmin(vec2_distance(here, graticule_point(work, vec2_step(place, direction, step))),
                vec2_distance(here, graticule_point(work, vec2_step(place, direction, -step)))) /
           step;
}

/* Off the globe an inverse may give a place that lies elsewhere. */
static bool is_on_globe(const chart *work, vec2 point)
{
    return vec2_distance(graticule_point(work, chart_to_degrees(work, point)), point) < SAME_PLACE;
}

static vec2 add_to_range(const chart *work, vec2 point, frame_survey *found)
{
    vec2 place = chart_to_degrees(work, point);
    if (box_is_empty(found->range))
        found->centre = place.x;
    if (!projection_is_mercator(&work->projection))
        place.x = found->centre + remainder(place.x - found->centre, 360);
    found->range = box_with(found->range, place);
    return place;
}

/* Near the rim of the globe, much lies between two samples. */
static void add_rim(const chart *work, vec2 on, vec2 off, frame_survey *found)
{
    for (int i = 0; i < RIM_HALVINGS; i++) {
        const vec2 middle = vec2_lerp(on, off, 0.5);
        *(is_on_globe(work, middle) ? &on : &off) = middle;
    }
    add_to_range(work, on, found);
}

static bool add_sample(const chart *work, vec2 point, frame_survey *found)
{
    const vec2 place = add_to_range(work, point, found);
    const double east = degree_length(work, place, (vec2){1, 0}),
                 north = degree_length(work, place, (vec2){0, 1});
    return !isfinite(east + north) ||
           (ARRAY_PUSH(found->east, east) && ARRAY_PUSH(found->north, north));
}

static vec2 sample_point(box frame, int row, int column)
{
    const vec2 size = box_size(frame);
    return (vec2){frame.low.x + size.x * column / SAMPLES, frame.low.y + size.y * row / SAMPLES};
}

static bool survey_frame(const chart *work, frame_survey *found)
{
    bool is_on[SAMPLES + 1][SAMPLES + 1];
    if (is_on_globe(work, box_centre(work->frame)))
        add_to_range(work, box_centre(work->frame), found);
    for (int row = 0; row <= SAMPLES; row++) {
        for (int column = 0; column <= SAMPLES; column++) {
            const vec2 point = sample_point(work->frame, row, column),
                       left = sample_point(work->frame, row, column - 1),
                       above = sample_point(work->frame, row - 1, column);
            const bool here = is_on[row][column] = is_on_globe(work, point);
            found->sees_past_globe |= !here;
            if (here && !add_sample(work, point, found))
                return false;
            if (column && is_on[row][column - 1] != here)
                add_rim(work, here ? point : left, here ? left : point, found);
            if (row && is_on[row - 1][column] != here)
                add_rim(work, here ? point : above, here ? above : point, found);
        }
    }
    return true;
}

static int round_step(double degree, double spacing)
{
    static const int multiples[] = {1, 2, 5, 10, 15, 30};
    int step = 1;
    for (int unit = 1; unit <= SECONDS_PER_DEGREE; unit *= SECONDS_PER_MINUTE) {
        for (size_t i = 0; i < COUNT_OF(multiples); i++) {
            step = unit * multiples[i];
            if (step * degree / SECONDS_PER_DEGREE >= spacing)
                return step;
        }
    }
    return step;
}

static void choose_steps(const chart *work, frame_survey *found, graticule_plan *plan)
{
    const double spacing = greater(SPACING_SHARE * box_longer_side(work->frame), LEAST_SPACING),
                 east = quantile(&found->east, 0.5);
    plan->parallel_step = round_step(quantile(&found->north, 0.5), spacing);
    const double apart = plan->parallel_step * east / SECONDS_PER_DEGREE;
    plan->meridian_step =
        apart * SAME_STEP_SLACK >= spacing && apart <= 3 * SAME_STEP_SLACK * spacing
            ? plan->parallel_step
            : round_step(east, spacing);
}

static box mercator_range(box seen)
{
    const double centre = box_centre(seen).x, half = 180 + 1e-6;
    return box_intersection(box_grown(seen, 1e-9),
                            (box){{centre - half, -MERCATOR_EDGE}, {centre + half, MERCATOR_EDGE}});
}

static void choose_range(const chart *work, const frame_survey *found, graticule_plan *plan)
{
    const domain shown = domain_of(&work->projection);
    const vec2 slack = vec2_scale(box_size(found->range), RANGE_SLACK);
    box range = {vec2_sub(found->range.low, slack), vec2_add(found->range.high, slack)};
    /* Near a pole much lies between two samples, and so it does on a small globe. */
    const bool is_small_globe =
        found->sees_past_globe && plan->parallel_step >= SMALL_GLOBE_STEP * SECONDS_PER_DEGREE;
    if (is_small_globe || box_size(range).x > 180) {
        range.low.x = shown.centre - 180;
        range.high.x = shown.centre + 180;
        /* Plain degrees have no seam, since they go on past 180, but their ends do not meet. */
        plan->is_cut_open =
            shown.has_seam ||
            vec2_distance(graticule_point(work, (vec2){range.low.x, 0}),
                          graticule_point(work, (vec2){range.high.x, 0})) > SAME_PLACE;
        plan->is_round = !plan->is_cut_open;
        const double reach = is_small_globe ? 45 : box_size(range).y;
        range.low.y -= reach;
        range.high.y += reach;
    } else if (found->sees_past_globe && shown.has_seam) {
        const double turns = 360 * round((box_centre(range).x - shown.centre) / 360);
        range.low.x = greater(range.low.x - turns, shown.centre - 180);
        range.high.x = lesser(range.high.x - turns, shown.centre + 180);
        plan->is_cut_open = true;
    }
    range.low.y = greater(range.low.y, shown.south);
    range.high.y = lesser(range.high.y, shown.north);
    plan->range = range;
}

static bool graticule_plan_make(const chart *work, graticule_plan *plan)
{
    frame_survey found = {.range = EMPTY_BOX};
    const bool ok = survey_frame(work, &found);
    *plan = (graticule_plan){0};
    if (!found.east.count) /* the globe is a speck between the samples */
        found = (frame_survey){{{-180, -90}, {180, 90}}, 0, true, found.east, found.north};
    plan->sees_past_globe = found.sees_past_globe;
    choose_steps(work, &found, plan);
    if (projection_is_mercator(&work->projection))
        plan->range = mercator_range(found.range);
    else
        choose_range(work, &found, plan);
    free(found.east.at);
    free(found.north.at);
    return ok;
}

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
