/* The border passes between the two sites of each edge of their Delaunay triangulation that joins
 * two grounds. Only those edges are needed, and each gives the next: the third corner of its
 * triangle is the first site that a circle through its ends meets as it swells forwards. */
#include "general/trace.h"

#include "general/course.h"
#include "general/tangles.h"

/* An empty circle this large is where everything was too small to stay. It gets a site of the
 * ground that was at its centre, and the borders are traced again, up to so many times. */
static const double VOID_RADIUS = 1.3;
enum { MOST_TRACES = 10 };
/* Where areas cross themselves, a border may run off along a clear piece of any length. After so
 * many voids, and more for each point and piece, it ends there, and its rings do not close. */
enum { MOST_VOIDS = 4096, MOST_VOIDS_PER_POINT = 4 };
/* So near to where lines crossed, they are traced again without fairing. */
static const double TANGLE_RANGE = 1.2;
/* Square details. */
static const double LEAST_ISLET = 0.65, LEAST_PATCH = 2;
/* Every border has two sites at least this near to each other. */
static const double SEED_RANGE = 1.4;

typedef struct {
    uint32_t left, right;
} site_pair;

/* What is known of a pair, which is listed under its lower site. It saves searching again. */
typedef struct {
    uint32_t higher, next; /* the next is plus one */
    uint32_t thirds[2];    /* with the lower site on the left, and on the right; or NO_INDEX */
    uint8_t passed;        /* the last trace that did */
} pair_notes;

typedef struct {
    uint32_t first_pair; /* plus one */
    uint8_t passed;
    bool is_idle; /* no border begins at it */
} site_notes;

typedef struct {
    site_map *sites;
    tracing *out;
    tangle_list tangles;
    course_care care_by_tangles;
    size_t most_sites;
    uint8_t trace; /* counted from 1 */
    ARRAY(site_notes) of_sites;
    ARRAY(pair_notes) of_pairs;
    uint32_t last_pair; /* that was passed */
    ARRAY(site_pair) waiting;
    course_step_list steps, back;
} tracer;

static const site *site_at(const tracer *work, size_t index)
{
    return &work->sites->sites.at[index];
}

/* `*is_new` is cleared if the pair was passed before. */
static bool pass(tracer *work, site_pair pair, bool *is_new)
{
    const uint32_t higher = pair.left > pair.right ? pair.left : pair.right;
    uint32_t *first = &work->of_sites.at[pair.left + pair.right - higher].first_pair, at = *first;
    while (at && work->of_pairs.at[at - 1].higher != higher)
        at = work->of_pairs.at[at - 1].next;
    if (!at) {
        if (!ARRAY_PUSH(work->of_pairs, (pair_notes){higher, *first, {NO_INDEX, NO_INDEX}, 0}))
            return false;
        at = *first = (uint32_t)work->of_pairs.count;
    }
    work->last_pair = at - 1;
    *is_new = work->of_pairs.at[at - 1].passed != work->trace;
    work->of_pairs.at[at - 1].passed = work->of_sites.at[pair.left].passed =
        work->of_sites.at[pair.right].passed = work->trace;
    return true;
}

static bool fill_void(tracer *work, vec2 centre, uint32_t either, uint32_t *added)
{
    const uint32_t ground = locator_ground(&work->sites->finder, centre);
    const index_list *near = &work->sites->near;
    if (!sites_near(work->sites, centre, 2 * VOID_RADIUS))
        return false;
    for (size_t i = 0; i < near->count; i++) {
        site_notes *each = &work->of_sites.at[near->at[i]];
        each->is_idle = false;
        for (uint32_t at = each->first_pair; at; at = work->of_pairs.at[at - 1].next)
            work->of_pairs.at[at - 1].thirds[0] = work->of_pairs.at[at - 1].thirds[1] = NO_INDEX;
    }
    *added = (uint32_t)work->sites->sites.count;
    return ARRAY_PUSH(work->of_sites, (site_notes){0}) &&
           sites_add(work->sites, (site){centre, ground == NO_INDEX ? either : ground, NO_INDEX,
                                         (float)WIDE_RADIUS, SITE_NARROW, false});
}

/* It is NO_INDEX if no more voids may be filled. */
static bool find_third(tracer *work, site_pair pair, uint32_t *third)
{
    const vec2 a = site_at(work, pair.left)->point, b = site_at(work, pair.right)->point;
    const vec2 to_middle = vec2_scale(vec2_sub(b, a), 0.5), middle = vec2_add(a, to_middle),
               forwards = vec2_perp(vec2_towards(a, b));
    const double half = vec2_distance(a, b) / 2,
                 farthest = sqrt(greater(VOID_RADIUS * VOID_RADIUS - half * half, 0.01));
    index_list *near = &work->sites->near;
    double range = half + 0.35, least = farthest; /* how far forwards the circle's centre is */
    *third = NO_INDEX;
    for (bool is_sure = false; !is_sure;) {
        if (!point_grid_near(&work->sites->grid, middle, range + GRID_SLACK, near))
            return false;
        for (size_t i = 0; i < near->count; i++) {
            const site *each = site_at(work, near->at[i]);
            /* Far from the origin the middle is rounded, and two pairs would disagree. */
            const vec2 offset = vec2_sub(vec2_sub(each->point, a), to_middle);
            const double ahead = 2 * vec2_dot(offset, forwards),
                         power = vec2_dot(offset, offset) - half * half;
            if (ahead > 0 && power < least * ahead && each->kind != SITE_GONE &&
                near->at[i] != pair.left && near->at[i] != pair.right) {
                least = power / ahead;
                *third = near->at[i];
            }
        }
        const double needed = least + sqrt(least * least + half * half);
        is_sure = needed <= range;
        range = needed;
    }
    return *third != NO_INDEX || work->sites->sites.count >= work->most_sites ||
           fill_void(work, vec2_step(middle, forwards, farthest), site_at(work, pair.left)->ground,
                     third);
}

/* The piece that two sites mirror each other in, or NO_INDEX. */
static uint32_t mirror_of(const tracer *work, site_pair pair)
{
    const uint32_t side = site_at(work, pair.left)->side;
    return side != NO_INDEX && site_at(work, pair.right)->side == (side ^ 1) ? side : NO_INDEX;
}

static course_care care_at(const tracer *work, vec2 place)
{
    const tangle_list *tangles = &work->tangles;
    for (size_t i = tangles_from(tangles, place.x - TANGLE_RANGE);
         i < tangles->count && tangles->at[i].x < place.x + TANGLE_RANGE; i++)
        if (vec2_distance(tangles->at[i], place) < TANGLE_RANGE)
            return work->care_by_tangles;
    return COURSE_FAIR;
}

static course_step step_at(const tracer *work, site_pair pair)
{
    const shore_map *map = work->sites->map;
    const site *left = site_at(work, pair.left), *right = site_at(work, pair.right);
    const vec2 middle = vec2_lerp(left->point, right->point, 0.5);
    const uint32_t side = mirror_of(work, pair);
    const course_care care = care_at(work, middle);
    const site *outer = is_outside_frame(map, left) ? left : right;
    if (care != COURSE_PLAIN && is_across_frame(map, outer, (outer == left ? right : left)->point))
        return (course_step){piece_middle(&map->pieces.at[outer->side / 2]), outer->side / 2, false,
                             false};
    if (care != COURSE_FAIR && (side == NO_INDEX || !is_port(map, side / 2)))
        return (course_step){middle, NO_INDEX, true, true};
    return (course_step){middle, side == NO_INDEX ? NO_INDEX : side / 2,
                         left->side == NO_INDEX || right->side == NO_INDEX,
                         left->is_anchor || right->is_anchor};
}

/* Each of its three borders must find the same point. */
static course_step junction_at(const tracer *work, site_pair pair, uint32_t third)
{
    const uint32_t low = (uint32_t)smaller_size(smaller_size(pair.left, pair.right), third),
                   high = (uint32_t)larger_size(larger_size(pair.left, pair.right), third);
    const site *corners[] = {site_at(work, low),
                             site_at(work, pair.left + pair.right + third - low - high),
                             site_at(work, high)};
    return course_junction(work->sites->map, corners, care_at(work, corners[0]->point));
}

/* Adds the steps after `start` up to a junction or a port, or round to itself, and sets `*is_loop`.
 */
static bool walk(tracer *work, site_pair start, course_step_list *steps, bool *is_loop)
{
    const uint32_t left = site_at(work, start.left)->ground,
                   right = site_at(work, start.right)->ground;
    for (site_pair pair = start;;) {
        uint32_t third = work->of_pairs.at[work->last_pair].thirds[pair.left > pair.right];
        bool is_new;
        if (third == NO_INDEX && !find_third(work, pair, &third))
            return false;
        if (third == NO_INDEX)
            return true;
        work->of_pairs.at[work->last_pair].thirds[pair.left > pair.right] = third;
        const uint32_t ground = site_at(work, third)->ground;
        if (ground != left && ground != right)
            return ARRAY_PUSH(*steps, junction_at(work, pair, third)) &&
                   ARRAY_PUSH(work->waiting, (site_pair){pair.left, third}) &&
                   ARRAY_PUSH(work->waiting, (site_pair){third, pair.right});
        *(ground == left ? &pair.left : &pair.right) = third;
        if (!ARRAY_PUSH(*steps, step_at(work, pair)) || !pass(work, pair, &is_new))
            return false;
        *is_loop = pair.left == start.left && pair.right == start.right;
        const uint32_t mirror = mirror_of(work, pair);
        if (!is_new || (mirror != NO_INDEX && is_port(work->sites->map, mirror / 2)))
            return true;
    }
}

/* A loop round what is left of something larger, and too small to be read. */
static bool is_crumb(const shore_map *map, const course_step_list *steps, const uint32_t grounds[2])
{
    double area = 0;
    for (size_t i = 1; i < steps->count; i++) {
        if (steps->at[i].is_pinned)
            return false;
        area += side_of(steps->at[0].point, steps->at[i - 1].point, steps->at[i].point) / 2;
    }
    const uint32_t inside = grounds[area < 0], outside = grounds[area >= 0];
    return !(inside != OUTSIDE && map->layer->areas[inside - 1].is_named) &&
           fabs(area) <
               (is_water(map, outside) && !is_water(map, inside) ? LEAST_ISLET : LEAST_PATCH);
}

static bool follow(tracer *work, site_pair start, bool is_from_port)
{
    bool is_new, is_loop = false;
    if (!pass(work, start, &is_new))
        return false;
    if (!is_new)
        return true;
    work->steps.count = work->back.count = 0;
    if (!ARRAY_PUSH(work->steps, step_at(work, start)) ||
        !walk(work, start, &work->steps, &is_loop) ||
        (!is_loop && !is_from_port &&
         !(pass(work, start, &is_new) &&
           walk(work, (site_pair){start.right, start.left}, &work->back, &is_loop))))
        return false;
    for (size_t i = 0; 2 * i + 1 < work->back.count; i++) {
        const course_step first = work->back.at[i];
        work->back.at[i] = work->back.at[work->back.count - 1 - i];
        work->back.at[work->back.count - 1 - i] = first;
    }
    const uint32_t grounds[] = {site_at(work, start.left)->ground,
                                site_at(work, start.right)->ground};
    return ARRAY_APPEND(work->back, work->steps) &&
           ((is_loop && is_crumb(work->sites->map, &work->back, grounds)) ||
            course_add(work->sites->map, &work->back, is_loop, grounds, work->out));
}

static bool follow_waiting(tracer *work)
{
    while (work->waiting.count)
        if (!follow(work, work->waiting.at[--work->waiting.count], false))
            return false;
    return true;
}

static bool follow_ports(tracer *work)
{
    const shore_map *map = work->sites->map;
    const uint32_t *site_of = work->sites->site_of.at;
    for (size_t side = 0; side < map->places.count; side++)
        if (map->pieces.at[side / 2].kind != EDGE_FINE && !map->pieces.at[side / 2].is_clear &&
            map->pieces.at[side_after(map, side, -1) / 2].is_clear &&
            !follow(work, (site_pair){site_of[side], site_of[side ^ 1]}, true))
            return false;
    return follow_waiting(work);
}

/* Two sites are neighbours if no other is in the circle that has them at its ends. */
static bool follow_nearest(tracer *work, uint32_t index)
{
    const site *own = site_at(work, index);
    const index_list *near = &work->sites->near;
    uint32_t nearest = NO_INDEX;
    double least = INFINITY;
    if (!sites_near(work->sites, own->point, SEED_RANGE))
        return false;
    for (size_t i = 0; i < near->count; i++) {
        const site *each = site_at(work, near->at[i]);
        if (each->ground != own->ground && vec2_distance_squared(each->point, own->point) < least) {
            least = vec2_distance_squared(each->point, own->point);
            nearest = near->at[i];
        }
    }
    for (size_t i = 0; nearest != NO_INDEX && i < near->count; i++) {
        const vec2 point = site_at(work, near->at[i])->point;
        if (vec2_dot(vec2_sub(point, own->point), vec2_sub(point, site_at(work, nearest)->point)) <
            0)
            return true;
    }
    return nearest == NO_INDEX ||
           (follow(work, (site_pair){index, nearest}, false) && follow_waiting(work));
}

static bool trace_once(tracer *work)
{
    const site_map *sites = work->sites;
    tracing *out = work->out;
    out->points.count = out->lines.count = 0;
    bool ok = course_add_clear(sites->map, out) && follow_ports(work);
    /* Only a site in a narrow place may be beside two borders. */
    for (uint32_t i = 0; ok && i < sites->sites.count; i++) {
        const site *each = &sites->sites.at[i];
        const site_notes notes = work->of_sites.at[i];
        if (each->kind != SITE_GONE && !notes.is_idle &&
            (notes.passed != work->trace || (each->side == NO_INDEX && each->kind > SITE_WIDE))) {
            const size_t line_count = out->lines.count;
            ok = follow_nearest(work, i);
            work->of_sites.at[i].is_idle = line_count == out->lines.count;
        }
    }
    return ok;
}

bool trace_borders(site_map *sites, tracing *out)
{
    const size_t count = sites->sites.count;
    tracer work = {sites, out, .care_by_tangles = COURSE_FRAMED,
                   .most_sites =
                       count + MOST_VOIDS +
                       MOST_VOIDS_PER_POINT * (sites->map->points.count + sites->map->pieces.count),
                   .of_sites = {allocate(count, sizeof(site_notes)), count, count}};
    bool ok = work.of_sites.at && ARRAY_RESERVE(work.of_pairs, count), is_settled = false;
    for (work.trace = 1; ok && !is_settled && work.trace <= MOST_TRACES; work.trace++) {
        const size_t site_count = sites->sites.count, tangle_count = work.tangles.count;
        bool is_tangled = false;
        ok = trace_once(&work) &&
             (sites->sites.count > site_count || tangles_find(out, &work.tangles, &is_tangled));
        const bool is_stuck = is_tangled && work.tangles.count == tangle_count;
        is_settled = sites->sites.count == site_count &&
                     (!is_tangled || (is_stuck && work.care_by_tangles == COURSE_PLAIN));
        work.care_by_tangles = is_stuck ? COURSE_PLAIN : work.care_by_tangles;
    }
    free(work.tangles.at);
    free(work.of_sites.at);
    free(work.of_pairs.at);
    free(work.waiting.at);
    free(work.steps.at);
    free(work.back.at);
    return ok;
}
