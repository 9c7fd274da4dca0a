/* Each vertex of the source, a fix, is matched with a place on the result. Some fixes are anchors,
 * which are written at their places with their own values. Between two anchors the line runs at an
 * even pace, so there are as many as it takes to keep the other fixes' times and heights. */
#include "data/carry.h"

#include "geometry/douglas_peucker.h"

/* In tolerances: how far a track may be from where its source was at the same time. The promise is
 * two, and the rest is left for rounding. */
static const double MOST_LAG = 1.9;
/* In tolerances: a match that is farther off is sought behind the last one too. */
static const double MOST_GAP = 1.5;
/* Of the range of a line's heights or measures. Tuned: more loses a track's ascent, and less keeps
 * a vertex for each fix. */
static const double PROFILE_SHARE = 0.005;
/* Metres by which a logger's heights flicker on level ground. */
static const double HEIGHT_NOISE = 2;
/* Of the usual edge: a place this near to a vertex of the result needs no other. */
static const double SAME_PLACE = 1e-3;
/* Seconds between two new vertices, at least, so that times rise when written in milliseconds. */
static const double TICK = 0.002;
/* Snapping may have added vertices, which puts a share a little off. */
enum { JOINTS_SEARCHED = 16 };

typedef struct {
    vec2 point;
    double position, length; /* along the source */
    double along, gap;       /* of its match: along the result, and from `point` */
    double values[VALUE_TIME + 1];
    bool is_anchor;
} fix;

typedef struct {
    const valued_line *line;
    const result_vertex *result;
    number_list alongs; /* of the result's vertices */
    index_list joints;
    ARRAY(fix) fixes;
    double reach; /* the tolerance, or what stands in for one */
    double slack[VALUE_MEASURE + 1];
    carried_vertex_list *out;
} carrier;

double value_between(double a, double b, double t)
{
    if (t == 0 || t == 1 || a == b)
        return t == 1 ? b : a;
    if (isnan(a + b))
        return NAN;
    /* Four digits of the change are enough, and both sides of a border then agree. */
    const double steps = pow(10, ceil(-log10(fabs(b - a))) + 4);
    return clamped(rint((a + t * (b - a)) * steps) / steps, lesser(a, b), greater(a, b));
}

bool carry_between(const vertex_values *from, size_t first, size_t second, double t,
                   vertex_values *out, size_t target)
{
    for (value_kind kind = 0; kind < VALUE_KINDS; kind++) {
        const double a = vertex_value(from, kind, first), b = vertex_value(from, kind, second);
        const bool is_rounded = kind <= VALUE_MEASURE || t == 0 || t == 1;
        if (!vertex_value_set(out, kind, target,
                              is_rounded ? value_between(a, b, t) : a + t * (b - a)))
            return false;
    }
    return true;
}

bool line_has_values(const valued_line *line)
{
    for (value_kind kind = 0; kind < VALUE_KINDS; kind++)
        if (vertex_values_have(line->values, kind, line->first_value, line->count))
            return true;
    return false;
}

/* On a ring, positions go on for a second lap. */
static bool add_fix(carrier *work, double position)
{
    const valued_line *line = work->line;
    const size_t vertex = line->is_ring ? (size_t)position % (line->count - 1) : (size_t)position,
                 next = smaller_size(vertex + 1, line->count - 1), first = line->first_value;
    const double t = position - floor(position);
    fix made = {.point = vec2_lerp(line->points[vertex], line->points[next], t),
                .position = position};
    for (value_kind kind = 0; kind <= VALUE_TIME; kind++)
        made.values[kind] = value_between(vertex_value(line->values, kind, first + vertex),
                                          vertex_value(line->values, kind, first + next), t);
    made.is_anchor = vertex_value(line->values, VALUE_NAMED, first + vertex) == 1;
    if (work->fixes.count)
        made.length = ARRAY_LAST(work->fixes).length +
                      vec2_distance(ARRAY_LAST(work->fixes).point, made.point);
    return ARRAY_PUSH(work->fixes, made);
}

/* The position at which a ring's result starts. */
static double ring_start(const carrier *work)
{
    const valued_line *line = work->line;
    const vec2 *p = line->points;
    double whole = 0, passed = 0, start = 0;
    for (size_t i = 1; i < line->count; i++)
        whole += vec2_distance(p[i - 1], p[i]);
    const double wanted = whole * (work->result->share - floor(work->result->share));
    for (size_t i = 0; i + 1 < line->count; i++) {
        const double edge = vec2_distance(p[i], p[i + 1]);
        if (vec2_equal(p[i], work->result->point))
            return (double)i;
        if (passed <= wanted && wanted < passed + edge)
            start = (double)i + (wanted - passed) / edge;
        passed += edge;
    }
    return start;
}

static bool list_fixes(carrier *work)
{
    const double start = work->line->is_ring ? ring_start(work) : 0,
                 end = start + (double)(work->line->count - 1);
    bool ok = add_fix(work, start);
    for (size_t i = (size_t)start + 1; ok && (double)i < end; i++)
        ok = add_fix(work, (double)i);
    return ok && (end == start || add_fix(work, end));
}

static bool measure_result(carrier *work, size_t count)
{
    const result_vertex *result = work->result;
    double along = 0;
    for (uint32_t i = 0; i < count; i++) {
        along += i ? vec2_distance(result[i - 1].point, result[i].point) : 0;
        if (!ARRAY_PUSH(work->alongs, along) ||
            (result[i].is_joint && !ARRAY_PUSH(work->joints, i)))
            return false;
    }
    return true;
}

static double joint_share(const carrier *work, size_t joint)
{
    return work->result[work->joints.at[joint]].share -
           (work->line->is_ring ? work->result->share : 0);
}

/* Improves the match with the pieces between two joints, from the place `least` on. */
static void seek_match(const carrier *work, size_t from, size_t to, double least, fix *each)
{
    const double *alongs = work->alongs.at, near = SAME_PLACE * work->line->usual_edge;
    for (size_t i = work->joints.at[from]; i < work->joints.at[to]; i++) {
        const vec2 a = work->result[i].point, b = work->result[i + 1].point;
        const double edge = alongs[i + 1] - alongs[i];
        if (alongs[i + 1] < least || edge == 0)
            continue;
        const double t = greater(segment_nearest(a, b, each->point), (least - alongs[i]) / edge),
                     gap = vec2_distance(vec2_lerp(a, b, t), each->point);
        if (gap < each->gap) {
            each->gap = gap;
            each->along = t * edge < near         ? alongs[i]
                          : (1 - t) * edge < near ? alongs[i + 1]
                                                  : alongs[i] + t * edge;
        }
    }
}

/* The fix belongs to the piece that starts at `joint`. */
static void match_fix(const carrier *work, size_t joint, double share, fix *each)
{
    const double least = each[-1].along;
    const size_t last = work->joints.count - 1, from = joint - smaller_size(joint, JOINTS_SEARCHED),
                 to = smaller_size(joint + JOINTS_SEARCHED, last);
    double nearest_share = INFINITY;
    each->along = least;
    each->gap = INFINITY;
    for (size_t i = from; i <= to; i++) {
        const uint32_t vertex = work->joints.at[i];
        if (vec2_equal(work->result[vertex].point, each->point) &&
            work->alongs.at[vertex] >= least &&
            fabs(joint_share(work, i) - share) < nearest_share) {
            nearest_share = fabs(joint_share(work, i) - share);
            each->along = work->alongs.at[vertex];
            each->gap = 0;
        }
    }
    if (each->gap > 0)
        seek_match(work, joint, smaller_size(joint + 1, last), least, each);
    if (each->gap > MOST_GAP * work->reach)
        seek_match(work, joint, smaller_size(joint + 1, last), 0, each);
    if (each->gap > MOST_GAP * work->reach)
        seek_match(work, from, to, 0, each);
}

/* Returns the largest gap. */
static double match_fixes(carrier *work)
{
    fix *fixes = work->fixes.at;
    const size_t last = work->fixes.count - 1;
    double largest = 0;
    for (size_t i = 1, joint = 0; i < last; i++) {
        const double share = fixes[last].length > 0 ? fixes[i].length / fixes[last].length : 0;
        while (joint + 2 < work->joints.count && joint_share(work, joint + 1) < share)
            joint++;
        match_fix(work, joint, share, &fixes[i]);
        largest = greater(largest, fixes[i].gap);
    }
    fixes[last].along = ARRAY_LAST(work->alongs);
    return largest;
}

/* A fix that the result passes through keeps its values. Of several in one place, those between the
 * first and the last are needed only if nothing is to be dropped. */
static void anchor_exact_fixes(carrier *work)
{
    fix *fixes = work->fixes.at;
    const size_t last = work->fixes.count - 1;
    for (size_t i = 1; i < last; i++) {
        const bool is_within_stop =
            fixes[i - 1].length == fixes[i + 1].length && work->line->tolerance < INFINITY;
        fixes[i].is_anchor |= (fixes[i].gap == 0 && !is_within_stop) || fixes[last].length == 0;
    }
    fixes[0].is_anchor = fixes[last].is_anchor = true;
}

/* The highest and the lowest, and where the values begin or end. */
static void anchor_extremes(carrier *work, value_kind kind)
{
    fix *fixes = work->fixes.at, *low = NULL, *high = NULL;
    for (size_t i = 0; i < work->fixes.count; i++) {
        const double value = fixes[i].values[kind];
        if (isnan(value))
            continue;
        fixes[i].is_anchor |= (i && isnan(fixes[i - 1].values[kind])) ||
                              (i + 1 < work->fixes.count && isnan(fixes[i + 1].values[kind]));
        low = !low || value < low->values[kind] ? &fixes[i] : low;
        high = !high || value > high->values[kind] ? &fixes[i] : high;
    }
    if (!low || kind == VALUE_TIME)
        return;
    low->is_anchor = high->is_anchor = true;
    work->slack[kind] = PROFILE_SHARE * (high->values[kind] - low->values[kind]);
    if (kind == VALUE_HEIGHT && !isnan(high->values[VALUE_TIME]))
        work->slack[kind] = greater(work->slack[kind], HEIGHT_NOISE);
}

static bool is_timed(const fix *from, const fix *to)
{
    return to->values[VALUE_TIME] > from->values[VALUE_TIME];
}

static double progress_of(const fix *each, bool by_time)
{
    return by_time ? each->values[VALUE_TIME] : each->length;
}

/* The worst of the fix's place at its time, its height and its measure, each over what is allowed.
 */
static double fix_miss(const void *context, size_t first, size_t last, size_t index)
{
    const carrier *work = context;
    const fix *from = &work->fixes.at[first], *to = &work->fixes.at[last],
              *own = &work->fixes.at[index];
    const bool by_time = is_timed(from, to);
    const double start = progress_of(from, by_time), whole = progress_of(to, by_time) - start,
                 t = whole > 0 ? (progress_of(own, by_time) - start) / whole
                               : (double)(index - first) / (double)(last - first);
    double most = fabs(from->along + t * (to->along - from->along) - own->along) /
                  (MOST_LAG * work->reach - own->gap);
    for (value_kind kind = VALUE_HEIGHT; kind <= VALUE_MEASURE; kind++) {
        const double even = from->values[kind] + t * (to->values[kind] - from->values[kind]);
        if (work->slack[kind] > 0 && !isnan(even + own->values[kind]))
            most = greater(most, fabs(own->values[kind] - even) / work->slack[kind]);
    }
    return most;
}

static bool make_anchor(void *context, size_t index)
{
    ((carrier *)context)->fixes.at[index].is_anchor = true;
    return true;
}

static void choose_anchors(carrier *work)
{
    anchor_exact_fixes(work);
    for (value_kind kind = 0; kind <= VALUE_TIME; kind++)
        anchor_extremes(work, kind);
    for (size_t from = 0, to = 1; to < work->fixes.count; to++) {
        if (work->fixes.at[to].is_anchor) {
            douglas_peucker(fix_miss, make_anchor, work, (simplification){from, to, 1, false});
            from = to;
        }
    }
}

/* The last vertex of the result that is not past that place. */
static size_t vertex_before(const carrier *work, double along)
{
    size_t low = 0;
    for (size_t high = work->alongs.count; high - low > 1;) {
        const size_t middle = (low + high) / 2;
        *(work->alongs.at[middle] <= along ? &low : &high) = middle;
    }
    return low;
}

static bool add_vertex(const carrier *work, vec2 point, size_t vertex, double position)
{
    const double lap = (double)(work->line->count - 1);
    return ARRAY_PUSH(*work->out,
                      (carried_vertex){point, (uint32_t)vertex,
                                       work->line->is_ring ? fmod(position, lap) : position});
}

static bool add_anchor(const carrier *work, const fix *anchor)
{
    const size_t vertex = vertex_before(work, anchor->along);
    const double *alongs = work->alongs.at + vertex;
    const result_vertex *edge = work->result + vertex;
    if (alongs[0] == anchor->along)
        return add_vertex(work, edge->point, vertex, anchor->position);
    return add_vertex(work,
                      vec2_lerp(edge[0].point, edge[1].point,
                                (anchor->along - alongs[0]) / (alongs[1] - alongs[0])),
                      NO_INDEX, anchor->position);
}

/* Adds the result's vertices between two anchors. The track may have gone back along its result. */
static bool add_stretch(const carrier *work, const fix *from, const fix *to)
{
    const bool by_time = is_timed(from, to), backwards = to->along < from->along;
    const size_t low = vertex_before(work, lesser(from->along, to->along)) + 1,
                 high = vertex_before(work, greater(from->along, to->along));
    const double start = progress_of(from, by_time), end = progress_of(to, by_time),
                 tick = by_time && high >= low
                            ? lesser(TICK, (end - start) / (double)(high - low + 2))
                            : 0;
    const fix *passed = from;
    double wanted = start;
    for (size_t i = low; i <= high; i++) {
        const size_t vertex = backwards ? high - (i - low) : i;
        const double t = (work->alongs.at[vertex] - from->along) / (to->along - from->along);
        if (t <= 0 || t >= 1)
            continue;
        wanted =
            clamped(start + t * (end - start), wanted + tick, end - tick * (double)(high - i + 1));
        while (passed + 1 < to && progress_of(passed + 1, by_time) <= wanted)
            passed++;
        const double step = progress_of(passed + 1, by_time) - progress_of(passed, by_time),
                     part = step > 0 ? clamped((wanted - progress_of(passed, by_time)) / step, 0, 1)
                                     : 0.5;
        if (!add_vertex(work, work->result[vertex].point, vertex,
                        passed->position + part * (passed[1].position - passed->position)))
            return false;
    }
    return true;
}

/* A shared ring takes only the anchors that its result has a vertex for, once each. */
static bool is_written(const carrier *work, const fix *last, const fix *each)
{
    return each->is_anchor &&
           (!work->line->is_shared || each == &ARRAY_LAST(work->fixes) ||
            (each->along > last->along && each->along < ARRAY_LAST(work->alongs) &&
             work->alongs.at[vertex_before(work, each->along)] == each->along));
}

bool carry_line(const valued_line *line, const result_vertex_list *result, carried_vertex_list *out)
{
    carrier work = {.line = line,
                    .result = result->at,
                    .reach = line->tolerance < INFINITY ? line->tolerance : line->usual_edge,
                    .out = out};
    out->count = 0;
    bool ok = measure_result(&work, result->count) && list_fixes(&work);
    if (ok) {
        /* With no tolerance from the user, calming a rest stop may have moved the line by more. */
        const double largest_gap = match_fixes(&work);
        if (largest_gap > MOST_GAP * work.reach && largest_gap < INFINITY) {
            work.reach = 2 * largest_gap;
            match_fixes(&work);
        }
        choose_anchors(&work);
        ok = add_anchor(&work, work.fixes.at);
    }
    for (size_t i = 1, last = 0; ok && i < work.fixes.count; i++) {
        const fix *from = &work.fixes.at[last], *to = &work.fixes.at[i];
        if (is_written(&work, from, to)) {
            ok = add_stretch(&work, from, to) && add_anchor(&work, to);
            last = i;
        }
    }
    free(work.alongs.at);
    free(work.joints.at);
    free(work.fixes.at);
    return ok;
}
