#include "smooth/survey/rests.h"

#include "geometry/capsule_tree.h"

/* A stretch stands still if it gets less than this share of its length from its start, and crosses
 * itself this often. A hairpin road does the first, and a loop of a path crosses once. */
static const double MOST_PROGRESS = 0.3;
enum { STRETCH = 16, LEAST_CROSSINGS = 2 };
/* A stop has so many stretches that stand still, and never more than so many in a row that do not.
 */
enum { LEAST_STILL = 3, MOST_RESTLESS = 6 };

/* Of its radius: half the edge that is left of a stop, along which its time can pass. */
static const double HALF_EDGE = 0.03;

typedef struct {
    size_t first, after; /* points of the source */
    vec2 centre;
    double radius;
    uint32_t line; /* the contour */
    bool crosses;
} rest_stop;

typedef ARRAY(rest_stop) rest_stop_list;

/* The guard takes the calmed lines for the source, so it cannot see what calming breaks. Junctions
 * and crossings are therefore checked here. */

/* So many edges either side of a crossing are searched for an old one. Tuned: fewer keep more knots
 * that a track passes twice, and more cost time. */
enum { EDGES_ASKED = 64 };

typedef struct {
    vec2 place;
    size_t point;
    uint32_t line;
} track_vertex;

typedef ARRAY(track_vertex) track_vertex_list;

static int compare_vertices(const void *a, const void *b)
{
    return vec2_order(((const track_vertex *)a)->place, ((const track_vertex *)b)->place);
}

static size_t first_at(const track_vertex_list *sorted, vec2 place)
{
    size_t low = 0, high = sorted->count;
    while (low < high) {
        const size_t middle = low + (high - low) / 2;
        if (vec2_order(sorted->at[middle].place, place) < 0)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

static bool list_vertices(const paths *source, const rest_stop_list *stops, track_vertex_list *out)
{
    for (size_t i = 0; i < stops->count; i++) {
        const uint32_t number = stops->at[i].line;
        const contour *line = &source->contours.at[number];
        if (i > 0 && stops->at[i - 1].line == number)
            continue;
        for (size_t k = line->first; k < line->first + line->count; k++)
            if (!ARRAY_PUSH(*out, (track_vertex){source->points.at[k], k, number}))
                return false;
    }
    ARRAY_SORT(*out, compare_vertices);
    return true;
}

static void mark_shared(const paths *source, uint32_t number, const track_vertex_list *tracks,
                        bool *is_junction)
{
    const contour *line = &source->contours.at[number];
    const vec2 *p = contour_points(source, line);
    for (size_t i = 0; i < line->count; i++) {
        const bool is_fix = line->provenance == PROVENANCE_TRAVEL && i > 0 && i + 1 < line->count;
        if (is_fix || is_junction[line->first + i])
            continue;
        const size_t first = first_at(tracks, p[i]);
        bool is_shared = false;
        size_t after = first;
        for (; after < tracks->count && vec2_equal(tracks->at[after].place, p[i]); after++)
            is_shared |= tracks->at[after].line != number;
        for (size_t k = first; is_shared && k < after; k++)
            is_junction[tracks->at[k].point] = true;
        while (i + 2 < line->count && vec2_equal(p[i], p[i + 1]))
            i++;
    }
}

/* Marks the points of lines with stops that another line shares. Where two logged tracks agree on a
 * fix along their way, that is chance, and is not marked. */
static bool rest_junctions_mark(const paths *source, const rest_stop_list *stops, bool *is_junction)
{
    track_vertex_list tracks = {0};
    const bool ok = list_vertices(source, stops, &tracks);
    for (uint32_t i = 0; ok && i < source->contours.count; i++)
        mark_shared(source, i, &tracks, is_junction);
    free(tracks.at);
    return ok;
}

typedef struct {
    const paths *source;
    const vec2 *calmed;
    rest_stop_list *stops;
    const contour *line;
    size_t edge; /* by its first point */
} crossing_search;

static bool owns_edge(const rest_stop *stop, size_t edge)
{
    return edge + 1 >= stop->first && edge < stop->after;
}

static bool crossed_before(const crossing_search *search, const rest_stop *stop)
{
    const vec2 *p = search->source->points.at;
    const size_t start = search->line->first, end = start + search->line->count - 1;
    for (size_t step = 0; step < 2 * (size_t)EDGES_ASKED; step++) {
        /* The nearest come first. One before the start wraps round, and so is past the end. */
        const size_t edge = step % 2 ? search->edge - (step + 1) / 2 : search->edge + step / 2;
        if (edge < start || edge >= end || owns_edge(stop, edge))
            continue;
        for (size_t own = stop->first - 1; own < stop->after; own++)
            if (segments_cross(p[edge], p[edge + 1], p[own], p[own + 1]))
                return true;
    }
    return false;
}

static bool check_edge(void *context, const capsule_item *item)
{
    const crossing_search *search = context;
    const vec2 *p = search->calmed + search->edge;
    rest_stop *stop = &search->stops->at[item->owner];
    const bool are_joined = vec2_equal(p[1], item->shape.a) || vec2_equal(p[0], item->shape.b);
    if (!stop->crosses && !are_joined && !owns_edge(stop, search->edge) &&
        segments_cross(p[0], p[1], item->shape.a, item->shape.b))
        stop->crosses = !crossed_before(search, stop);
    return true;
}

static bool index_stops(capsule_tree *tree, const vec2 *calmed, const rest_stop_list *stops)
{
    for (uint32_t i = 0; i < stops->count; i++) {
        const rest_stop *stop = &stops->at[i];
        const size_t edges[] = {stop->first - 1, stop->first, stop->after - 1};
        for (size_t k = 0; k < COUNT_OF(edges); k++)
            if (!ARRAY_PUSH(tree->items,
                            (capsule_item){{calmed[edges[k]], calmed[edges[k] + 1], 0}, i, 0, 0}))
                return false;
    }
    return capsule_tree_build(tree);
}

/* Sets `crosses` for each stop whose edges in `calmed` cross a line that its knot did not. */
static bool rest_crossings_mark(const paths *source, const vec2 *calmed, rest_stop_list *stops)
{
    capsule_tree tree = {0};
    const bool ok = index_stops(&tree, calmed, stops);
    for (size_t i = 0; ok && i < source->contours.count; i++) {
        const contour *line = &source->contours.at[i];
        for (size_t k = line->first; k + 1 < line->first + line->count; k++)
            if (!vec2_equal(calmed[k], calmed[k + 1]))
                capsule_tree_search(&tree, &(capsule){calmed[k], calmed[k + 1], 0}, check_edge,
                                    &(crossing_search){source, calmed, stops, line, k});
    }
    capsule_tree_free(&tree);
    return ok;
}

static double length_of(const vec2 *p, size_t count)
{
    double length = 0;
    for (size_t i = 1; i < count; i++)
        length += vec2_distance(p[i - 1], p[i]);
    return length;
}

static bool stands_still(const vec2 *p)
{
    const double length = length_of(p, STRETCH + 1);
    if (length == 0)
        return true;
    size_t crossings = 0;
    for (size_t i = 2; i < STRETCH && vec2_distance(p[0], p[STRETCH]) < MOST_PROGRESS * length; i++)
        for (size_t k = 0; k + 1 < i; k++)
            crossings += segments_cross(p[i], p[i + 1], p[k], p[k + 1]) != 0;
    return crossings >= LEAST_CROSSINGS;
}

static double farthest_from(vec2 centre, const vec2 *p, size_t first, size_t after)
{
    double squared = 0;
    for (size_t i = first; i < after; i++)
        squared = greater(squared, vec2_distance_squared(centre, p[i]));
    return sqrt(squared);
}

/* The longest stop that begins with the stretch at `first`, and ends before vertex `end`. It is
 * empty if there is none. */
static rest_stop find_stop(const vec2 *p, size_t first, size_t end, double reach)
{
    rest_stop found = {.first = first, .after = first};
    vec2 centre = p[first];
    size_t still = 0, knots = 0;
    for (size_t at = first;
         at + STRETCH <= end && at <= found.after + (still ? (size_t)MOST_RESTLESS * STRETCH : 0);
         at += STRETCH) {
        const bool is_still = stands_still(p + at);
        if (!is_still && !still)
            break;
        for (size_t i = at; i < at + STRETCH; i++)
            centre = vec2_lerp(centre, p[i], 1 / (double)(i - first + 1));
        if (farthest_from(centre, p, at, at + STRETCH) > reach)
            break;
        /* A logger that repeats one fix prolongs a stop, but draws no knot. */
        knots += is_still && length_of(p + at, STRETCH + 1) > 0;
        still += is_still;
        if (is_still)
            found = (rest_stop){.first = first, .after = at + STRETCH, .centre = centre};
    }
    /* The centre has drifted since the first stretches were measured. */
    while (found.first < found.after &&
           farthest_from(found.centre, p, found.first, found.after) > reach)
        found.first += smaller_size(larger_size(STRETCH, (found.after - found.first) / 8),
                                    found.after - found.first);
    found.first = still < LEAST_STILL || !knots ? found.after : found.first;
    return found;
}

static bool may_be_track(const paths *source, const contour *line)
{
    if (line->closed || line->treatment != TREAT_SMOOTH || line->count < LEAST_STILL * STRETCH ||
        (line->provenance != PROVENANCE_TRAVEL && line->provenance != PROVENANCE_UNKNOWN))
        return false;
    for (size_t i = 0; i < line->count; i++)
        if (source->kinds.at[line->first + i] != POINT_ANCHOR)
            return false;
    return true;
}

/* Whether the edge from vertex `from` to the centre crosses the track between `first` and `last`.
 */
static bool crosses_track(const vec2 *p, size_t from, vec2 centre, size_t first, size_t last)
{
    for (size_t i = first; i < last; i++)
        if (i != from && i + 1 != from && segments_cross(p[from], centre, p[i], p[i + 1]))
            return true;
    return false;
}

/* Takes in the vertices beside the stop that are no farther out than its own, and a last wiggle
 * that the way to its centre would cross. Vertices `start` and `end` stay outside. */
static void widen_stop(const vec2 *p, size_t start, size_t end, double reach, rest_stop *stop)
{
    const vec2 centre = stop->centre;
    const double own = farthest_from(centre, p, stop->first, stop->after);
    for (size_t at = stop->first - 1; at > start; stop->first = at--) {
        const size_t first = at - smaller_size(at - start, STRETCH);
        if (vec2_distance(p[at], centre) > (crosses_track(p, at, centre, first, at) ? reach : own))
            break;
    }
    for (size_t at = stop->after; at < end; stop->after = ++at) {
        const size_t last = smaller_size(at + STRETCH, end);
        if (vec2_distance(p[at], centre) > (crosses_track(p, at, centre, at, last) ? reach : own))
            break;
    }
    stop->radius = farthest_from(centre, p, stop->first, stop->after);
}

/* Adds the stops between two points of a line, which stay where they are. */
static bool add_stops_between(const vec2 *p, uint32_t line, size_t start, size_t end, double reach,
                              rest_stop_list *stops)
{
    for (size_t at = start + 1, free_from = at; at < end;) {
        rest_stop stop = find_stop(p, at, end, reach / (1 + HALF_EDGE));
        if (stop.first == stop.after) {
            at = larger_size(at + STRETCH, stop.after);
            continue;
        }
        stop.line = line;
        widen_stop(p, free_from - 1, end, reach / (1 + HALF_EDGE), &stop);
        if (!ARRAY_PUSH(*stops, stop))
            return false;
        at = free_from = stop.after;
    }
    return true;
}

/* `is_junction` may be NULL. */
static bool find_stops(const paths *source, double reach, const bool *is_junction,
                       rest_stop_list *stops)
{
    stops->count = 0;
    for (uint32_t i = 0; i < source->contours.count; i++) {
        const contour *line = &source->contours.at[i];
        if (!may_be_track(source, line))
            continue;
        const size_t last = line->first + line->count - 1;
        for (size_t start = line->first, end = start + 1; end <= last; end++) {
            if (end < last && !(is_junction && is_junction[end]))
                continue;
            if (!add_stops_between(source->points.at, i, start, end, reach, stops))
                return false;
            start = end;
        }
    }
    return true;
}

static bool spare_junctions(const paths *source, double reach, rest_stop_list *stops)
{
    bool *is_junction = allocate(source->points.count, sizeof *is_junction);
    const bool ok = is_junction && rest_junctions_mark(source, stops, is_junction) &&
                    find_stops(source, reach, is_junction, stops);
    free(is_junction);
    return ok;
}

static void move_vertices(const paths *source, const rest_stop_list *stops, vec2 *calm)
{
    const vec2 *p = source->points.at;
    memcpy(calm, p, source->points.count * sizeof *p);
    for (size_t i = 0; i < stops->count; i++) {
        const rest_stop *stop = &stops->at[i];
        const vec2 half =
            vec2_scale(vec2_towards(p[stop->first - 1], p[stop->after]), HALF_EDGE * stop->radius);
        for (size_t k = stop->first; k < stop->after; k++)
            calm[k] = vec2_step(stop->centre, half, k == stop->first ? -1 : 1);
    }
}

/* A knot that comes back may be in the way of another stop, so they are all asked again. */
static bool calm_harmless_stops(const paths *source, rest_stop_list *stops, vec2 *calm)
{
    size_t before;
    do {
        before = stops->count;
        move_vertices(source, stops, calm);
        if (!rest_crossings_mark(source, calm, stops))
            return false;
        stops->count = 0;
        for (size_t i = 0; i < before; i++)
            if (!stops->at[i].crosses)
                stops->at[stops->count++] = stops->at[i];
    } while (stops->count && stops->count < before);
    return true;
}

static bool mark_stops(calmed_source *calmed, const rest_stop_list *stops)
{
    calmed->known = allocate(calmed->lines.points.count, sizeof *calmed->known);
    for (size_t i = 0; calmed->known && i < stops->count; i++) {
        const rest_stop *stop = &stops->at[i];
        calmed->known[stop->first - 1] |= EDGE_OF_REST;
        calmed->known[stop->first] = calmed->known[stop->first + 1] =
            EDGE_OF_REST | (calmed->pins ? VERTEX_PINNED : 0);
        calmed->moved = greater(calmed->moved, (1 + HALF_EDGE) * stop->radius);
    }
    return calmed->known != NULL;
}

bool rests_calm(calmed_source *calmed, const paths *source, double reach, bool pins)
{
    *calmed = (calmed_source){.lines = {.kinds = source->kinds, .contours = source->contours},
                              .pins = pins};
    rest_stop_list stops = {0};
    bool ok = reach <= 0 || find_stops(source, reach, NULL, &stops);
    if (ok && stops.count && source->contours.count > 1)
        ok = spare_junctions(source, reach, &stops);
    if (ok && stops.count)
        ok = ARRAY_APPEND(calmed->lines.points, source->points) &&
             calm_harmless_stops(source, &stops, calmed->lines.points.at);
    ok = ok && (!stops.count || mark_stops(calmed, &stops));
    free(stops.at);
    return ok;
}

/* The shares grow along the line, so one walk serves them all. */
static void restore_line(const vec2 *is, const vec2 *was, size_t count, double *shares,
                         size_t share_count)
{
    const double calm_length = length_of(is, count), full_length = length_of(was, count);
    double calm = 0, full = 0, calm_step = 0, full_step = 0;
    for (size_t i = 0, edge = 0; calm_length > 0 && i < share_count; i++) {
        const double wanted = shares[i] * calm_length;
        while (edge + 1 < count && (calm_step == 0 || calm + calm_step < wanted)) {
            calm += calm_step;
            full += full_step;
            calm_step = vec2_distance(is[edge], is[edge + 1]);
            full_step = 0;
            do { /* an edge stands for the ones that vanished after it too */
                full_step += vec2_distance(was[edge], was[edge + 1]);
                edge++;
            } while (edge + 1 < count && vec2_equal(is[edge], is[edge + 1]));
        }
        shares[i] = clamped((full + (wanted - calm) / calm_step * full_step) / full_length, 0, 1);
    }
}

void rests_restore_shares(const calmed_source *calmed, const paths *source, const paths *result,
                          double *shares)
{
    for (size_t i = 0; calmed->known && i < source->contours.count; i++) {
        const contour *line = &source->contours.at[i], *made = &result->contours.at[i];
        if (may_be_track(source, line))
            restore_line(contour_points(&calmed->lines, line), contour_points(source, line),
                         line->count, shares + made->first, made->count);
    }
}

void rests_free(calmed_source *calmed)
{
    free(calmed->lines.points.at);
    free(calmed->known);
}
