#include "map/grid.h"

#include "base/number.h"
#include "model/clip.h"

/* In millimetres. Sizes of pages are given rounded, so a narrower margin is none. */
static const double GRATICULE_WIDTH = 0.1, FRAME_WIDTH = 0.35, LEAST_MARGIN = 0.2;
static const colour GRATICULE_INK = {0.45, 0.45, 0.45, 1};

/* Of the frame, and the degrees outside it. */
static colour margin_ink(const chart *work, const scene *page)
{
    const colour ink = scene_margin_ink(page);
    return ink.red < 0.5 && chart_only_pen(work) > 0 ? BLACK : ink;
}

static bool add_graticule(const chart *work, const graticule *net, scene *page)
{
    const size_t first = page->geometry.contours.count;
    for (size_t i = 0; i < net->geometry.contours.count; i++)
        if (!paths_copy_contour(&page->geometry, &net->geometry, &net->geometry.contours.at[i]))
            return false;
    const double pen = chart_only_pen(work);
    const paint look =
        pen > 0 ? paint_line(BLACK, pen) : paint_line(GRATICULE_INK, GRATICULE_WIDTH);
    return scene_mark_since(page, first, &look, "Graticule", true);
}

/* A side that runs off the page has no line, since no cut is exact enough to keep one even. */
static bool add_frame(const chart *work, scene *page)
{
    const box frame = work->frame,
              inner = box_grown(paper_trim_in(&work->paper, page), -LEAST_MARGIN);
    const vec2 corners[] = {
        frame.low, {frame.high.x, frame.low.y}, frame.high, {frame.low.x, frame.high.y}};
    const size_t first = page->geometry.contours.count;
    const bool is_whole = box_holds(inner, frame);
    bool ok = !is_whole || scene_add_box(page, frame);
    for (size_t i = 0; ok && !is_whole && i < COUNT_OF(corners); i++) {
        const vec2 from = corners[i], to = corners[(i + 1) % COUNT_OF(corners)];
        ok = !box_has(inner, vec2_lerp(from, to, 0.5)) || scene_add_line(page, from, to);
    }
    const double pen = chart_only_pen(work);
    paint look = paint_line(margin_ink(work, page), pen > 0 ? pen : FRAME_WIDTH);
    look.join = JOIN_MITER;
    look.cap = CAP_SQUARE;
    return ok && scene_mark_since(page, first, &look, "Frame", false);
}

bool grid_add_lines(const chart *work, graticule *net, scene *page)
{
    const atlas_input *input = &work->map.inputs.at[work->map.reference];
    *net = (graticule){0};
    if (input->is_off_earth)
        return report_fail(work->log, BATTEN_ERROR_USAGE,
                           "--grid: %s has no longitudes and latitudes; name its coordinate system "
                           "with --crs",
                           atlas_name(&work->map, input->file));
    return graticule_trace(work, net) && add_graticule(work, net, page) && add_frame(work, page);
}

/* Names each line of the graticule where it meets the frame: meridians above and below, and
 * parallels at the sides. A line that meets neither is named on another side, or else on the map.
 */

/* In millimetres. GAP is between a tick and its name, and CLEARANCE between two names. */
static const double TYPE_SIZE = 6.5 / POINTS_PER_MM, TICK_LENGTH = 1.1, TICK_WIDTH = 0.18,
                    GAP = 0.6, CLEARANCE = 0.8, HALO_RADIUS = 0.3, TRIM_CLEARANCE = 0.5, INSET = 2,
                    ON_SIDE = 1e-6;
/* A line that meets a side at a smaller sine than this marks no clear place on it. */
static const double LEAST_SINE = 0.25;
/* Of the frame's longer side: a line that ends this near a side, at the world's edge, is named
 * there. */
static const double NEAR_SIDE = 0.06;
static const colour INK_ON_MAP = {0.2, 0.2, 0.2, 1};

/* Outwards from the top, the bottom, the left and the right. */
static const vec2 SIDES[] = {{0, -1}, {0, 1}, {-1, 0}, {1, 0}};

typedef struct {
    const chart *work;
    const graticule *net;
    typesetter *setter;
    scene *page;
    box_list *taken;
    box trim, shown; /* the part of the frame that is left after trimming */
    double widest, figure_height;
    paths pieces; /* of the present line, within what is shown */
} degree_writer;

static double beyond_side(box frame, vec2 outward, vec2 point)
{
    return vec2_dot(vec2_sub(point, outward.x + outward.y > 0 ? frame.high : frame.low), outward);
}

static double margin_at(const degree_writer *job, vec2 outward)
{
    const vec2 corner = outward.x + outward.y > 0 ? job->shown.high : job->shown.low;
    return -beyond_side(job->trim, outward, corner) - TRIM_CLEARANCE;
}

static lettering lettering_on_map(const chart *work)
{
    if (chart_only_pen(work) > 0)
        return (lettering){.font.size = TYPE_SIZE, .ink = BLACK};
    return (lettering){{.size = TYPE_SIZE}, INK_ON_MAP, WHITE, HALO_RADIUS};
}

/* It is left out if it would pass `room`, or touch anything. */
static bool add_name(degree_writer *job, const graticule_line *line, label placed, box room)
{
    const degrees_name name = graticule_line_name(line);
    words_size size;
    if (!typesetter_measure(job->setter, &placed.look.font, name.chars, &size))
        return false;
    const box covered = label_box(&placed, size);
    return !box_holds(room, covered) ||
           box_overlaps_any(box_grown(covered, CLEARANCE), job->taken) ||
           (ARRAY_PUSH(*job->taken, covered) &&
            typesetter_add(job->setter, job->page, placed, name.chars, "Degrees"));
}

/* Words that start at `edge` and lie wholly towards `away` from it. */
static label label_beside(const degree_writer *job, vec2 edge, vec2 away, bool is_upright)
{
    const double height = job->figure_height;
    if (away.x == 0)
        return (label){.at = {edge.x, edge.y + (away.y > 0) * height}, .alignment = ALIGN_CENTRE};
    if (is_upright)
        return (label){.at = {edge.x, edge.y + height / 2},
                       .alignment = away.x > 0 ? ALIGN_LEFT : ALIGN_RIGHT};
    return (label){.at = edge, .angle = away.x * PI / 2, .alignment = ALIGN_CENTRE};
}

/* In the margin, along the side if that is narrow, and inside the frame if there is none. */
static bool name_at_side(degree_writer *job, const graticule_line *line, vec2 point, vec2 outward,
                         bool has_tick)
{
    const double offset = TICK_LENGTH + GAP, room = margin_at(job, outward) - offset;
    if (room < job->figure_height) {
        label placed =
            label_beside(job, vec2_step(point, outward, -INSET), vec2_scale(outward, -1), true);
        placed.look = lettering_on_map(job->work);
        return add_name(job, line, placed, job->shown);
    }
    label placed =
        label_beside(job, vec2_step(point, outward, offset), outward, room >= job->widest);
    placed.look = (lettering){.font.size = TYPE_SIZE, .ink = margin_ink(job->work, job->page)};
    const size_t before = job->page->labels.count;
    return add_name(job, line, placed, job->trim) &&
           (!has_tick || job->page->labels.count == before ||
            scene_add_line(job->page, point, vec2_step(point, outward, TICK_LENGTH)));
}

/* Where a pole is a point, a meridian's end there does not tell which one it is. */
static bool is_at_pointed_pole(const degree_writer *job, const graticule_line *line, vec2 end)
{
    const graticule_plan *plan = &job->net->plan;
    const vec2 pole = {(double)line->seconds / SECONDS_PER_DEGREE,
                       end.y < box_centre(job->shown).y ? 90 : -90},
               inward = {copysign((double)plan->meridian_step / SECONDS_PER_DEGREE,
                                  box_centre(plan->range).x - pole.x),
                         0};
    const double share = 0.01; /* of the way to the next meridian, which may be in another lobe */
    const vec2 here = graticule_point(job->work, vec2_step(pole, inward, share)),
               beside = graticule_point(job->work, vec2_step(pole, inward, 2 * share));
    return line->is_meridian && vec2_distance(here, end) < 2 * TYPE_SIZE &&
           vec2_distance(here, beside) < share * TYPE_SIZE;
}

/* `before` is the vertex next to the end. */
static bool name_end(degree_writer *job, const graticule_line *line, vec2 end, vec2 before,
                     bool on_own_sides, bool *has_place)
{
    if (is_at_pointed_pole(job, line, end))
        return true;
    const vec2 heading = vec2_towards(before, end);
    const bool is_cut = !box_has(box_grown(job->shown, -ON_SIDE), end);
    for (size_t i = 0; i < COUNT_OF(SIDES); i++) {
        const double gap = -beyond_side(job->shown, SIDES[i], end),
                     sine = vec2_dot(heading, SIDES[i]);
        const bool is_own_side = line->is_meridian == (SIDES[i].x == 0),
                   is_near = gap < NEAR_SIDE * box_longer_side(job->shown) ||
                             (!line->is_meridian && sine > 1 - 1e-9);
        const bool meets = is_cut ? gap <= ON_SIDE && sine > LEAST_SINE
                                  : is_own_side && is_near && sine > 0 && !job->net->plan.is_round;
        if (meets && is_own_side == on_own_sides) {
            *has_place = true;
            return name_at_side(job, line, vec2_step(end, SIDES[i], gap), SIDES[i], is_cut);
        }
    }
    return true;
}

static bool name_ends(degree_writer *job, const graticule_line *line, bool on_own_sides,
                      bool *has_place)
{
    const paths *all = &job->net->geometry;
    paths_clear(&job->pieces);
    for (size_t i = 0; i < line->contour_count; i++)
        if (!clip_line(&job->pieces, all, &all->contours.at[line->first_contour + i], job->shown))
            return false;
    for (size_t i = 0; i < job->pieces.contours.count; i++) {
        const size_t count = job->pieces.contours.at[i].count;
        const vec2 *p = contour_points(&job->pieces, &job->pieces.contours.at[i]);
        if (count > 1 &&
            (!name_end(job, line, p[0], p[1], on_own_sides, has_place) ||
             !name_end(job, line, p[count - 1], p[count - 2], on_own_sides, has_place)))
            return false;
    }
    return true;
}

/* Halfway between two lines of the other kind, near the equator or the map's middle meridian. */
static bool name_on_map(degree_writer *job, const graticule_line *line)
{
    const graticule_plan *plan = &job->net->plan;
    const vec2 middle = chart_to_degrees(job->work, box_centre(job->shown));
    const double own = (double)line->seconds / SECONDS_PER_DEGREE,
                 step = (double)(line->is_meridian ? plan->parallel_step : plan->meridian_step) /
                        SECONDS_PER_DEGREE,
                 near = line->is_meridian ? copysign(1e-9, middle.y + 1e-6) : middle.x + 1e-6,
                 between = step * (floor(near / step) + 0.5);
    const vec2 point =
        graticule_point(job->work, line->is_meridian ? (vec2){own, between} : (vec2){between, own});
    const label placed = {.look = lettering_on_map(job->work),
                          .at = {point.x, point.y + job->figure_height / 2},
                          .alignment = ALIGN_CENTRE};
    return !box_has(job->shown, point) || add_name(job, line, placed, job->shown);
}

static bool measure_names(degree_writer *job)
{
    const font_choice font = {.size = TYPE_SIZE};
    words_size size;
    for (size_t i = 0; i < job->net->lines.count; i++) {
        if (!typesetter_measure(job->setter, &font,
                                graticule_line_name(&job->net->lines.at[i]).chars, &size))
            return false;
        job->widest = greater(job->widest, size.advance);
        job->figure_height = greater(job->figure_height, size.ascent);
    }
    return true;
}

/* Every other line is named first, so that crowded names thin out evenly. */
static bool name_on_own_sides(degree_writer *job, bool *has_place)
{
    const graticule *net = job->net;
    for (int parity = 0; parity < 2; parity++) {
        for (size_t i = 0; i < net->lines.count; i++) {
            const graticule_line *line = &net->lines.at[i];
            const int step = line->is_meridian ? net->plan.meridian_step : net->plan.parallel_step;
            if (abs(line->seconds / step) % 2 == parity &&
                !name_ends(job, line, true, &has_place[i]))
                return false;
        }
    }
    return true;
}

bool grid_add_degrees(const chart *work, const graticule *net, typesetter *setter, scene *page,
                      box_list *taken)
{
    const box trim = paper_trim_in(&work->paper, page);
    degree_writer job = {
        work, net, setter, page, taken, trim, .shown = box_intersection(work->frame, trim)};
    const size_t first_tick = page->geometry.contours.count, count = net->lines.count;
    bool *has_place = allocate(count, sizeof(bool));
    bool ok = has_place && measure_names(&job) && name_on_own_sides(&job, has_place);
    for (size_t i = 0; ok && i < count; i++)
        ok = has_place[i] || name_ends(&job, &net->lines.at[i], false, &has_place[i]);
    for (size_t i = 0; ok && i < count; i++)
        ok = has_place[i] || name_on_map(&job, &net->lines.at[i]);
    free(has_place);
    paths_free(&job.pieces);
    const double pen = chart_only_pen(work);
    paint look = paint_line(margin_ink(work, page), pen > 0 ? pen : TICK_WIDTH);
    look.cap = CAP_BUTT;
    return ok && scene_mark_since(page, first_tick, &look, "Degrees", false);
}
