/* Labels along rivers and roads. The line is calmed to the scale of the letters, and the name takes
 * the straightest stretch that is free. */
#include "map/label/placer.h"
#include "render/type/baseline.h"

/* In ems: the distance between the stations at which a line is looked at, and that of the words
 * from a line that is too thin to hold them. */
static const double STEP = 0.5, GAP = 0.15;
/* In ems: the least width of a line that holds its name, and how far the line may stray from the
 * calmed course on or beside which the name stands. */
static const double HOLDING_WIDTH = 0.5, MOST_STRAY = 0.45;
/* From one station to the next. Tuned by eye: more crowds the letters inside a bend. */
static const double MOST_TURN = 10 * DEGREES;
/* The most that a letter may lean from upright. */
static const double MOST_LEAN = 90 * DEGREES;
/* In millimetres: the least distance between labels of one name. */
static const double REPEAT_DISTANCE = 130;
/* Costs, against one for each radian of turning: for standing upright, for being at the very end of
 * the line, and for being under it. */
static const double COST_OF_STEEPNESS = 0.3, COST_OF_END = 0.4, COST_OF_UNDER = 0.15;
/* Each pass averages every station with its neighbours. */
enum { CALMING_PASSES = 8 };

typedef struct {
    uint32_t first; /* station */
    double offset;  /* of the baseline, below the course */
    double cost;
} stretch;

typedef struct {
    placer *job;
    size_t span; /* steps that the name needs */
    double offsets[2];
    size_t offset_count;
    point_list stations, course; /* on the lines, and calmed */
    ARRAY(stretch) stretches;
    paths baseline;
} line_search;

static void choose_offsets(line_search *search)
{
    const placer *job = search->job;
    const style *look = job->item->look;
    const double em = job->look.font.size, metre = job->work->metre;
    const double width = greater(style_paint(look, metre).width, style_casing(look, metre).width);
    const double clear = width / 2 + job->look.halo_radius + GAP * em;
    const bool is_on_line = !look->is_drawn || width >= HOLDING_WIDTH * em;
    search->offsets[0] = is_on_line ? WORD_MIDDLE * em : -clear - job->size.descent / 2;
    search->offsets[1] = clear + job->size.ascent;
    search->offset_count = is_on_line ? 1 : 2;
}

static void calm(vec2 *points, size_t count)
{
    for (size_t pass = 0; pass < CALMING_PASSES; pass++) {
        vec2 before = points[0];
        for (size_t i = 1; i + 1 < count; i++) {
            const vec2 here = points[i];
            points[i] = vec2_lerp(here, vec2_lerp(before, points[i + 1], 0.5), 0.5);
            before = here;
        }
    }
}

/* INFINITY if words cannot be read along it. */
static double cost_of_stretch(const line_search *search, size_t first)
{
    const vec2 *p = search->course.at + first, chord = vec2_towards(p[0], p[search->span]);
    const double em = search->job->look.font.size, way = chord.x < 0 ? -1 : 1;
    double turning = 0, length = 0;
    for (size_t i = 0; i < search->span; i++) {
        const vec2 step = vec2_sub(p[i + 1], p[i]);
        const double turn = i ? fabs(vec2_turn(vec2_sub(p[i], p[i - 1]), step)) : 0;
        if (turn > MOST_TURN || way * step.x < cos(MOST_LEAN) * vec2_length(step) - 1e-9 * em ||
            vec2_distance(p[i], search->stations.at[first + i]) > MOST_STRAY * em)
            return INFINITY;
        turning += turn;
        length += vec2_length(step);
    }
    return length < search->job->size.advance ? INFINITY
                                              : turning + COST_OF_STEEPNESS * fabs(chord.y);
}

static bool add_stretches(line_search *search, const baseline *track)
{
    const double step = STEP * search->job->look.font.size, length = ARRAY_LAST(track->distances);
    const size_t first = search->stations.count, count = (size_t)(length / step) + 1;
    if (count == 0 || count <= search->span)
        return true;
    for (size_t i = 0; i < count; i++) {
        const vec2 station = baseline_at(track, (double)i * step);
        if (!ARRAY_PUSH(search->stations, station) || !ARRAY_PUSH(search->course, station))
            return false;
    }
    calm(search->course.at + first, count);
    for (size_t i = 0; i + search->span < count; i++) {
        const double to_end = (double)smaller_size(i, count - 1 - search->span - i) * step,
                     cost = cost_of_stretch(search, first + i) +
                            COST_OF_END * greater(1 - 4 * to_end / REPEAT_DISTANCE, 0);
        for (size_t k = 0; cost < INFINITY && k < search->offset_count; k++)
            if (!ARRAY_PUSH(search->stretches, (stretch){(uint32_t)(first + i), search->offsets[k],
                                                         cost + (double)k * COST_OF_UNDER}))
                return false;
    }
    return true;
}

/* From left to right. */
static bool make_baseline(line_search *search, const stretch *chosen)
{
    const vec2 *p = search->course.at + chosen->first;
    const size_t span = search->span;
    const bool is_reversed = p[span].x < p[0].x;
    bool ok = true;
    paths_clear(&search->baseline);
    for (size_t n = 0; ok && n <= span; n++) {
        const size_t i = is_reversed ? span - n : n;
        const vec2 direction = vec2_towards(p[i ? i - 1 : 0], p[smaller_size(i + 1, span)]);
        const vec2 point =
            vec2_step(p[i], vec2_perp(direction), is_reversed ? -chosen->offset : chosen->offset);
        ok = n ? paths_line_to(&search->baseline, point)
               : paths_begin(&search->baseline, NULL, point);
    }
    return ok;
}

static bool try_stretch(line_search *search, const stretch *chosen)
{
    placer *job = search->job;
    const vec2 middle = search->course.at[chosen->first + search->span / 2];
    if (has_namesake_within(job, middle, REPEAT_DISTANCE))
        return true;
    bool ok = make_baseline(search, chosen);
    const point_list *feet = &search->baseline.points;
    double length = 0;
    job->footprint.count = 0;
    for (size_t i = 1; ok && i < feet->count; i++) {
        ok = footprint_add(job, feet->at[i - 1], feet->at[i], job->size);
        length += vec2_distance(feet->at[i - 1], feet->at[i]);
    }
    if (!ok || length < job->size.advance || !footprint_is_free(job))
        return ok;
    return typesetter_add_along(job->setter, job->page, &job->look, &search->baseline,
                                search->baseline.contours.at, text_string(&job->words),
                                LABEL_LAYER) &&
           footprint_take(job, middle);
}

static int compare_stretches(const void *left, const void *right)
{
    const stretch *a = left, *b = right;
    return a->cost != b->cost ? ORDER(a->cost, b->cost) : ORDER(a->first, b->first);
}

bool place_along(placer *job)
{
    const double steps = job->size.advance / (STEP * job->look.font.size);
    /* The spare step makes up for what calming and bends take away. */
    line_search search = {.job = job, .span = (size_t)ceil(steps) + 1};
    choose_offsets(&search);
    bool ok = true;
    for (size_t i = 0; ok && job->item->size > job->size.advance && i < job->item->contour_count;
         i++) {
        baseline track;
        ok = baseline_measure(&track, &job->subjects.geometry,
                              subject_contours(&job->subjects, job->item) + i,
                              job->look.font.size) &&
             add_stretches(&search, &track);
        baseline_free(&track);
    }
    ARRAY_SORT(search.stretches, compare_stretches);
    for (size_t i = 0; ok && i < search.stretches.count; i++)
        ok = try_stretch(&search, &search.stretches.at[i]);
    free(search.stations.at);
    free(search.course.at);
    free(search.stretches.at);
    paths_free(&search.baseline);
    return ok;
}
