/* Every test here is of angles and of ratios of lengths, so none depends on the scale. The values
 * are tuned on maps, plots, lettering and CAD drawings. */
#include "smooth/corners.h"

#include "smooth/method.h"

static const double LEAST_CORNER = 25 * DEGREES;
static const double LEAST_CORNER_AFTER_LONG = 45 * DEGREES, LEAST_LONE_CORNER = 40 * DEGREES;
static const double MOST_ARC_TURN = 46 * DEGREES, MOST_CALM_TURN = 20 * DEGREES;
static const double DRAWN_SLACK = 0.3 * DEGREES;  /* what rounding does to an exact angle */
static const double SURVEYED_SLACK = 2 * DEGREES; /* what a projection does to it */
static const double CONSTRUCTED_SHARE = 0.72;     /* of a shape's length, that must look designed */
static const double LONG_RATIO = 7, SQUARE_RATIO = 3, JOG_RATIO = 4, PIXELS_OF_CORNER = 2.5;
/* In a gridded drawing, in typical edges: the sides of a drawn shape, and a side that is meant. */
static const double GRID_SHAPE_SIDE = 6, GRID_MEANT_SIDE = 20;
static const double TRACED_SHARE = 0.3; /* of the edges, in staircases */
static const double DETAIL_RATIO = 2;   /* to the tolerance: shorter sides are noise to `fit` */
enum { MOST_MATCHED_SIDES = 24, MOST_LONG_IN_A_ROW = 6, FLANK_SIDES = 4, EDGES_OF_RULED_LINE = 4 };

typedef struct {
    const side_list *sides;
    size_t count;
    double median;
    double least_jog;
    double least_side; /* shorter ones are raster cells or noise, and show no intent */
} corner_finder;

static side *at(const corner_finder *finder, size_t index, long offset)
{
    return side_at(finder->sides, index, offset);
}

/* The size of the turn at a side's start; 0 past an open end. */
static double turn_at(const corner_finder *finder, size_t index, long offset)
{
    const side *found = at(finder, index, offset);
    return found ? found->turn : 0;
}

static bool are_alike(double a, double b, double ratio)
{
    return a * b > 0 && fabs(a) <= ratio * fabs(b) && fabs(b) <= ratio * fabs(a);
}

/* A vertex of a flattened arc: like its neighbour, between sides of like length. */
static bool is_on_arc(const corner_finder *finder, size_t i, long offset)
{
    const side *after = at(finder, i, offset), *before = at(finder, i, offset - 1);
    if (!before || !after || fabs(after->turn) > MOST_ARC_TURN)
        return false;
    const double ratio = fabs(after->turn) > 1.5 * LEAST_CORNER ? 1.2 : 2;
    return are_alike(before->length, after->length, ratio) &&
           (are_alike(after->turn, before->turn, ratio) ||
            are_alike(after->turn, turn_at(finder, i, offset + 1), ratio));
}

/* A slanting zigzag may turn by right angles and still be a zigzag. */
static bool is_square(const corner_finder *finder, size_t i, long offset, double slack)
{
    const double turn = turn_at(finder, i, offset);
    if (!is_right_angle(turn, slack))
        return false;
    bool zigzags = !finder->sides->closed && finder->count > 3 &&
                   !is_on_axis(finder->sides->all.at[i].direction, 0.5);
    for (long k = -2; zigzags && k < 2; k++)
        zigzags = turn_at(finder, i, offset + k) * turn_at(finder, i, offset + k + 1) <= 0;
    return !zigzags;
}

/* Parallel to another side, or its mirror image. */
static bool has_match(const corner_finder *finder, size_t i)
{
    const side *own = at(finder, i, 0);
    for (size_t k = 0;
         finder->sides->closed && finder->count <= MOST_MATCHED_SIDES && k < finder->count; k++) {
        const side *other = at(finder, k, 0);
        if (k != i && (fabs(vec2_cross(own->direction, other->direction)) < DRAWN_SLACK ||
                       fabs(own->length - other->length) < DRAWN_SLACK / 2 * own->length ||
                       fabs(vec2_cross(own->direction, (vec2){other->direction.x,
                                                              -other->direction.y})) < DRAWN_SLACK))
            return true;
    }
    return false;
}

/* Whether the strand as a whole looks drawn with a ruler. */
static bool is_constructed(const corner_finder *finder, const survey *facts)
{
    double total = 0, designed = 0, longest = 0;
    for (size_t i = 0; i < finder->count; i++) {
        const side *each = at(finder, i, 0);
        total += each->length;
        longest = greater(longest, each->length);
        if (is_on_axis(each->direction, DRAWN_SLACK) || is_square(finder, i, 0, 2 * DRAWN_SLACK) ||
            is_square(finder, i, 1, 2 * DRAWN_SLACK) || has_match(finder, i) ||
            (finder->sides->closed && is_on_arc(finder, i, 0) && is_on_arc(finder, i, 1)))
            designed += each->length;
    }
    if (facts->is_gridded && finder->median < GRID_SHAPE_SIDE * facts->typical_edge)
        return false;
    return designed >= CONSTRUCTED_SHARE * total &&
           (finder->count <= MOST_MATCHED_SIDES || longest >= finder->least_side);
}

static bool is_sharp(const corner_finder *finder, size_t i, long offset)
{
    return fabs(turn_at(finder, i, offset)) >= LEAST_CORNER && !is_on_arc(finder, i, offset);
}

static void mark_constructed(const corner_finder *finder)
{
    for (size_t i = 0; i < finder->count; i++) {
        side *each = at(finder, i, 0);
        const side *before = at(finder, i, -1), *after = at(finder, i, 1);
        const bool sharp_start = is_sharp(finder, i, 0), sharp_end = is_sharp(finder, i, 1);
        each->starts_at_corner = sharp_start;
        each->is_straight = finder->count > 1 &&
                            (!before || sharp_start || each->length > 2 * before->length) &&
                            (!after || sharp_end || each->length > 2 * after->length);
    }
}

/* In a line that is not constructed, a right angle counts between long sides or next to another. */
static void mark_square_turns(const corner_finder *finder)
{
    for (size_t i = !finder->sides->closed; i < finder->count; i++) {
        side *before = at(finder, i, -1), *after = at(finder, i, 0);
        const double shorter = lesser(before->length, after->length);
        if (!is_square(finder, i, 0, SURVEYED_SLACK) || shorter < finder->least_side)
            continue;
        const bool is_exact = finder->count <= MOST_MATCHED_SIDES &&
                              is_square(finder, i, 0, DRAWN_SLACK) &&
                              is_on_axis(after->direction, DRAWN_SLACK);
        if (is_exact || shorter >= SQUARE_RATIO * finder->median ||
            is_square(finder, i, -1, SURVEYED_SLACK) || is_square(finder, i, 1, SURVEYED_SLACK))
            before->is_straight = after->is_straight = true;
    }
}

/* A surveyed line often steps aside a little, and goes on as it was. */
static void mark_jogs(const corner_finder *finder)
{
    for (size_t i = 0; finder->count > 2 && i < finder->count; i++) {
        side *before = at(finder, i, -1), *after = at(finder, i, 1);
        const side *jog = at(finder, i, 0);
        if (!before || !after || jog->length < finder->least_jog ||
            fabs(jog->turn) < LEAST_CORNER || fabs(jog->turn + after->turn) > SURVEYED_SLACK)
            continue;
        const double least = greater(JOG_RATIO * jog->length, finder->least_side);
        if (lesser(before->length, after->length) >= jog->length) {
            before->is_straight |= before->length >= least;
            after->is_straight |= after->length >= least;
        }
    }
}

/* The median length of the sides just before `first` and from `count` places after it. */
static double flank_length(const corner_finder *finder, size_t first, size_t count)
{
    double lengths[2 * FLANK_SIDES];
    size_t found = 0;
    for (long k = 0; k < FLANK_SIDES; k++) {
        const side *pair[] = {at(finder, first, -1 - k), at(finder, first, (long)count + k)};
        for (size_t i = 0; i < 2; i++)
            if (pair[i])
                lengths[found++] = pair[i]->length;
    }
    sort_items(lengths, found, sizeof *lengths, compare_numbers);
    return found >= FLANK_SIDES ? lengths[(found - 1) / 2] : INFINITY;
}

static bool is_long(const corner_finder *finder, const side *each)
{
    return each && each->length >= greater(LONG_RATIO * finder->median, finder->least_side);
}

/* A few long sides among short ones were surveyed. Many in a row are just a coarser line. */
static void mark_long_sides(const corner_finder *finder)
{
    for (size_t i = 0; i < finder->count; i++) {
        side *each = at(finder, i, 0);
        /* On a densely sampled curve many edges are in line too, but no turn ends them. */
        const bool has_turn =
            greater(fabs(turn_at(finder, i, 0)), fabs(turn_at(finder, i, 1))) > SURVEYED_SLACK;
        each->is_straight |= has_turn && each->edge_count >= EDGES_OF_RULED_LINE &&
                             each->length >= 2 * finder->least_side;
        if (!is_long(finder, each) || is_long(finder, at(finder, i, -1)))
            continue;
        size_t count = 1;
        while (count <= MOST_LONG_IN_A_ROW && is_long(finder, at(finder, i, (long)count)))
            count++;
        const double flank =
            count <= MOST_LONG_IN_A_ROW ? flank_length(finder, i, count) : INFINITY;
        for (size_t k = 0; k < count; k++) {
            each = at(finder, i, (long)k);
            if (!each->is_straight && each->length >= LONG_RATIO * flank)
                each->is_straight = each->is_only_long = true;
        }
    }
}

/* Whether the line runs calmly for a while on one side of the turn at side i. */
static bool is_calm(const corner_finder *finder, size_t i, bool forwards)
{
    const double most = lesser(fabs(turn_at(finder, i, 0)) / 4, MOST_CALM_TURN);
    double length = 0;
    for (long k = 0, edges = 0; k < 64; k++) {
        const side *each = at(finder, i, forwards ? k : -1 - k);
        if (!each)
            return edges > 1 && length >= finder->least_side;
        edges += each->edge_count;
        length += each->length;
        if (each->is_straight || (edges >= 3 && length >= finder->least_side))
            return true;
        if (fabs(turn_at(finder, i, forwards ? k + 1 : -1 - k)) > most)
            return false;
    }
    return true;
}

static void mark_turns(const corner_finder *finder)
{
    for (size_t i = !finder->sides->closed; i < finder->count; i++) {
        side *before = at(finder, i, -1), *after = at(finder, i, 0);
        const bool is_ruled = (before->is_straight && !before->is_only_long) ||
                              (after->is_straight && !after->is_only_long);
        const double turn = fabs(after->turn);
        if (before->is_straight || after->is_straight)
            after->starts_at_corner = turn >= (is_ruled ? LEAST_CORNER : LEAST_CORNER_AFTER_LONG);
        else
            after->starts_at_corner =
                turn >= LEAST_LONE_CORNER && is_calm(finder, i, false) && is_calm(finder, i, true);
    }
}

static void mark_pixels(const corner_finder *finder, double pixel)
{
    for (size_t i = !finder->sides->closed; i < finder->count; i++)
        at(finder, i, 0)->starts_at_corner =
            lesser(at(finder, i, -1)->length, at(finder, i, 0)->length) > PIXELS_OF_CORNER * pixel;
    for (size_t i = 0; i < finder->count; i++) {
        side *each = at(finder, i, 0);
        const side *after = at(finder, i, 1);
        const bool starts = each->starts_at_corner, ends = after && after->starts_at_corner;
        each->is_straight = (starts && (ends || !after)) || (ends && !at(finder, i, -1));
    }
}

static bool find_median(corner_finder *finder, number_list *lengths)
{
    const size_t most_samples = 255, stride = finder->count / most_samples + 1;
    lengths->count = 0;
    for (size_t i = 0; i < finder->count; i += stride)
        if (!ARRAY_PUSH(*lengths, finder->sides->all.at[i].length))
            return false;
    ARRAY_SORT(*lengths, compare_numbers);
    finder->median = lengths->at[(lengths->count - 1) / 2];
    return true;
}

static bool mark_by_intent(strand *line, const survey *facts, const smooth_settings *settings,
                           corner_scratch *scratch)
{
    corner_finder finder = {&scratch->sides, scratch->sides.all.count, 0,
                            settings->method->rule ? 0 : settings->tolerance,
                            facts->is_gridded ? GRID_MEANT_SIDE * facts->typical_edge : 0};
    if (!settings->method->rule)
        finder.least_side = greater(finder.least_side, DETAIL_RATIO * settings->tolerance);
    line->pixel = sides_pixel(finder.sides, 0);
    if (line->pixel == 0 && facts->pixel > 0)
        line->pixel = sides_pixel(finder.sides, facts->pixel);
    if (line->pixel > 0) {
        mark_pixels(&finder, line->pixel);
        return true;
    }
    if (!find_median(&finder, &scratch->lengths))
        return false;
    if (is_constructed(&finder, facts)) {
        mark_constructed(&finder);
        return true;
    }
    mark_square_turns(&finder);
    mark_jogs(&finder);
    mark_long_sides(&finder);
    mark_turns(&finder);
    return true;
}

static void set_flags(strand *line, const side_list *sides)
{
    for (size_t i = 0; i < sides->all.count; i++) {
        const side *each = &sides->all.at[i], *before = side_at(sides, i, -1);
        if (each->starts_at_corner || (each->is_straight && before && before->is_straight))
            line->flags[strand_wrap(line, each->first)] |= VERTEX_CORNER;
        for (size_t k = 0; each->is_straight && k < each->edge_count; k++)
            line->flags[strand_wrap(line, each->first + k)] |= EDGE_STRAIGHT;
    }
}

static double turn_between(const strand *line, size_t edge, vec2 arriving)
{
    return fabs(
        vec2_turn(arriving, vec2_sub(strand_vertex(line, edge + 1), strand_vertex(line, edge))));
}

/* Corners by the angle given, and where a line meets a fixed edge or a curve of the source. */
static void mark_by_angle(strand *line, const smooth_settings *settings)
{
    const bool has_angle = settings->corners == CORNERS_BY_ANGLE;
    const double least = has_angle ? settings->corner_angle : LEAST_CORNER;
    for (size_t i = !line->closed; i < line->edge_count; i++) {
        const size_t before = (i ? i : line->edge_count) - 1;
        if ((has_angle || ((line->flags[before] ^ line->flags[i]) & EDGE_FIXED)) &&
            turn_between(line, i, vec2_sub(line->points[i], line->points[before])) > least)
            line->flags[i] |= VERTEX_CORNER;
    }
    if (turn_between(line, 0, line->lead[0]) > least)
        line->lead[0] = (vec2){0, 0};
    if (turn_between(line, line->edge_count - 1, vec2_scale(line->lead[1], -1)) > least)
        line->lead[1] = (vec2){0, 0};
}

bool corners_mark(strand *line, const survey *facts, const smooth_settings *settings,
                  corner_scratch *scratch)
{
    mark_by_angle(line, settings);
    if (settings->corners != CORNERS_AUTO)
        return true;
    if (!sides_find(&scratch->sides, line) || !mark_by_intent(line, facts, settings, scratch))
        return false;
    set_flags(line, &scratch->sides);
    return true;
}

bool corners_survey(survey *facts, const strand_set *set, corner_scratch *scratch)
{
    size_t traced = 0, longest = 0;
    double pixel = 0;
    for (size_t i = 0; i < set->strands.count; i++) {
        const strand *line = &set->strands.at[i];
        bool may_be_traced = line->edge_count > 4;
        for (size_t k = 1; may_be_traced && k < line->edge_count; k++) {
            const double twice_turn =
                2 * turn_between(line, k, vec2_sub(line->points[k], line->points[k - 1]));
            may_be_traced = fabs(sin(twice_turn)) < 2 * SURVEYED_SLACK;
        }
        if (may_be_traced && !sides_find(&scratch->sides, line))
            return false;
        const double own = may_be_traced ? sides_pixel(&scratch->sides, 0) : 0;
        traced += own > 0 ? line->edge_count : 0;
        if (own > 0 &&
            (line->edge_count > longest || (line->edge_count == longest && own < pixel))) {
            longest = line->edge_count;
            pixel = own;
        }
    }
    facts->pixel = (double)traced >= TRACED_SHARE * (double)(set->points.count - set->strands.count)
                       ? pixel
                       : 0;
    return true;
}

void corner_scratch_free(corner_scratch *scratch)
{
    ARRAY_FREE(scratch->sides.all);
    ARRAY_FREE(scratch->lengths);
}
