/* Labels inside areas. The area is squeezed so that the label would be a unit circle, and the label
 * goes where it is then farthest from the outline.
 * GEOS's inscribed circle is one spot, and with no second choice crowded maps lose names. */
#include "map/label/block.h"
#include "map/label/peers.h"

/* In halves of the label: the clearance at which it is well inside, at which it overhangs a little,
 * and the least at which it still reads as the area's. Tuned by eye. */
static const double AMPLE = 1.1, FAIR = 0.75, SCANT = 0.4;
/* Among neighbours: the clearance at which a name keeps within the border, and the shares of its
 * size at which it is tried. */
static const double SNUG = 0.95, SMALLER = 0.85, SMALLEST = 0.72;
/* Clearance counts up and down only as if the label were this slender, so that a long name is not
 * drawn to a thin arm of a round area. */
static const double MOST_SLENDER = 2.5;
/* A name is turned only by this much or more, since less looks like a mistake, and only in an area
 * that is this many times as long as it is wide. */
static const double LEAST_SLANT = 12 * DEGREES, LEAST_ELONGATION = 1.7;
enum { ROWS_SCANNED = 21, SPOTS_IN_RUN = 5, SPOTS_WEIGHED = 60, MOST_LAYOUTS = 3 };

typedef struct {
    vec2 at;
    double clearance, merit;
} spot;

/* A way to set the name, and its best spots. They are the same at any size of letters. */
typedef struct {
    size_t rows;
    double angle;
    name_block block;
    bool is_searched;
    ARRAY(spot) spots;
} layout;

typedef struct {
    double share; /* of the style's size */
    double least_clearance;
    bool shuns_peers;
} attempt;

typedef struct {
    placer *job;
    layout layouts[MOST_LAYOUTS];
    size_t layout_count;
    point_list edges; /* pairs, turned so that the label is level */
    number_list crossings;
} area_search;

static bool turn_edges(area_search *search, const affine *to_label)
{
    const subject_list *list = &search->job->subjects;
    const subject *area = search->job->item;
    const contour *mainland = subject_mainland(list, area);
    const box extent = contour_box(&list->geometry, mainland);
    search->edges.count = 0;
    for (size_t i = 0; i < area->contour_count; i++) {
        const contour *ring = subject_contours(list, area) + i;
        const vec2 *p = contour_points(&list->geometry, ring);
        const bool counts = ring == mainland || (box_has(extent, p[0]) &&
                                                 contour_winding(&list->geometry, mainland, p[0]));
        for (size_t k = 1; counts && k < ring->count; k++)
            if (!ARRAY_PUSH(search->edges, affine_point(to_label, p[k - 1])) ||
                !ARRAY_PUSH(search->edges, affine_point(to_label, p[k])))
                return false;
    }
    return true;
}

/* Adds spots where the row is inside the area. Until they are weighed, their merit is the room
 * along the row. */
static bool scan_row(area_search *search, layout *way, double y)
{
    number_list *crossings = &search->crossings;
    crossings->count = 0;
    for (size_t i = 0; i < search->edges.count; i += 2) {
        const vec2 a = search->edges.at[i], b = search->edges.at[i + 1];
        if ((a.y > y) != (b.y > y) &&
            !ARRAY_PUSH(*crossings, a.x + (b.x - a.x) * (y - a.y) / (b.y - a.y)))
            return false;
    }
    ARRAY_SORT(*crossings, compare_numbers);
    for (size_t i = 0; i + 1 < crossings->count; i += 2) {
        const double from = crossings->at[i], to = crossings->at[i + 1];
        for (size_t k = 1; k <= SPOTS_IN_RUN; k++) {
            const double x = from + (to - from) * (double)k / (SPOTS_IN_RUN + 1);
            if (!ARRAY_PUSH(way->spots, (spot){{x, y}, 0, lesser(x - from, to - x)}))
                return false;
        }
    }
    return true;
}

static double clearance_at(const point_list *edges, vec2 at, vec2 half)
{
    const affine squeeze = affine_scale_and_move(1 / half.x, 1 / half.y, (vec2){0, 0});
    const vec2 centre = affine_point(&squeeze, at);
    double least = INFINITY;
    for (size_t i = 0; i < edges->count; i += 2)
        least = lesser(least,
                       segment_distance_squared(affine_point(&squeeze, edges->at[i]),
                                                affine_point(&squeeze, edges->at[i + 1]), centre));
    return sqrt(least);
}

static int compare_spots(const void *left, const void *right)
{
    const spot *a = left, *b = right;
    return a->merit != b->merit ? ORDER(b->merit, a->merit) : vec2_order(a->at, b->at);
}

static bool find_spots(area_search *search, layout *way)
{
    const box extent = box_around(search->edges.at, search->edges.count);
    const vec2 half = way->block.half, stout = {half.x, greater(half.y, half.x / MOST_SLENDER)};
    for (size_t i = 1; i <= ROWS_SCANNED; i++)
        if (!scan_row(search, way,
                      extent.low.y + box_size(extent).y * (double)i / (ROWS_SCANNED + 1)))
            return false;
    ARRAY_SORT(way->spots, compare_spots);
    way->spots.count = smaller_size(way->spots.count, SPOTS_WEIGHED);
    for (size_t i = 0; i < way->spots.count; i++) {
        spot *each = &way->spots.at[i];
        each->clearance = clearance_at(&search->edges, each->at, half);
        /* Of equal spots, such as a long rectangle has, the middle one is best. */
        each->merit =
            clearance_at(&search->edges, each->at, stout) *
            (1 - 0.1 * vec2_distance(each->at, box_centre(extent)) / box_longer_side(extent));
    }
    ARRAY_SORT(way->spots, compare_spots);
    return true;
}

static bool try_spots(placer *job, const layout *way, attempt terms)
{
    const affine to_page = turned_frame((vec2){0, 0}, way->angle);
    const name_block block = block_scaled(&way->block, terms.share);
    const box letters = {vec2_scale(block.half, -1), block.half};
    const double full_size = job->look.font.size;
    bool ok = true;
    job->look.font.size *= terms.share;
    for (size_t i = 0; ok && !job->is_placed && i < way->spots.count; i++) {
        if (way->spots.at[i].clearance < terms.least_clearance * terms.share)
            continue;
        const block_site site = {affine_point(&to_page, way->spots.at[i].at), way->angle,
                                 ALIGN_CENTRE};
        const affine to_site = turned_frame(site.centre, site.angle);
        ok = block_cover(&block, job, site);
        if (ok && footprint_is_free(job) &&
            !(terms.shuns_peers && peer_is_under(job, &to_site, letters)))
            ok = block_place(&block, job, site);
    }
    job->look.font.size = full_size;
    return ok;
}

static bool try_layout(area_search *search, layout *way, attempt terms)
{
    placer *job = search->job;
    if (!way->block.rows && !block_make(&way->block, job, way->rows))
        return false;
    if (vec2_length(box_size(job->item->extent)) <
        2 * terms.least_clearance * terms.share * way->block.half.x)
        return true;
    const affine to_label = turned_frame((vec2){0, 0}, -way->angle);
    if (!way->is_searched && !(turn_edges(search, &to_label) && find_spots(search, way)))
        return false;
    way->is_searched = true;
    return try_spots(job, way, terms);
}

static bool try_inside(area_search *search, attempt terms)
{
    bool ok = true;
    for (size_t i = 0; ok && !search->job->is_placed && i < search->layout_count; i++)
        ok = try_layout(search, &search->layouts[i], terms);
    return ok;
}

/* The direction of the ring's long axis, from -90 to 90 degrees, or 0 if a name should stay level.
 */
static double slant_of(const paths *all, const contour *ring)
{
    const vec2 *p = contour_points(all, ring), middle = box_centre(contour_box(all, ring));
    vec2 doubled = {0, 0}; /* the second moments, as a vector at twice the angle */
    double spread = 0;
    for (size_t i = 1; i < ring->count; i++) {
        const vec2 edge = vec2_sub(p[i], p[i - 1]);
        for (size_t k = 0; k < 3; k++) { /* Simpson's rule */
            const vec2 d = vec2_sub(vec2_step(p[i - 1], edge, (double)k / 2), middle);
            const double weight = vec2_length(edge) * (k == 1 ? 4 : 1);
            doubled = vec2_step(doubled, (vec2){d.x * d.x - d.y * d.y, 2 * d.x * d.y}, weight);
            spread += vec2_dot(d, d) * weight;
        }
    }
    const double angle = atan2(doubled.y, doubled.x) / 2, excess = vec2_length(doubled);
    const bool is_long = spread + excess > LEAST_ELONGATION * LEAST_ELONGATION * (spread - excess);
    return is_long && fabs(angle) >= LEAST_SLANT ? angle : 0;
}

static void list_layouts(area_search *search, double slant)
{
    const size_t rows = block_best_rows(search->job);
    search->layouts[search->layout_count++] = (layout){.rows = rows};
    if (rows < MOST_ROWS)
        search->layouts[search->layout_count++] = (layout){.rows = rows + 1};
    if (slant != 0)
        search->layouts[search->layout_count++] = (layout){.rows = 1, .angle = slant};
}

/* A name that would hide a small area goes beside it. So does that of a full island, since the sea
 * has room. */
static bool try_beside(placer *job, box extent, double most_lengths)
{
    const bool is_large = box_longer_side(extent) >= most_lengths * job->size.advance;
    return job->is_placed || (is_large && !job->item->is_island) || place_around(job, extent);
}

static bool place_alone(area_search *search, box extent)
{
    return try_inside(search, (attempt){1, FAIR, false}) && try_beside(search->job, extent, 2) &&
           try_inside(search, (attempt){1, SCANT, true});
}

/* It shrinks before it leaves its area, and is left out before it stands on another. */
static bool place_among_peers(area_search *search, box extent)
{
    const attempt attempts[] = {{1, SNUG, false},        {1, FAIR, true},
                                {SMALLER, SNUG, false},  {SMALLER, FAIR, true},
                                {SMALLEST, SNUG, false}, {SMALLEST, FAIR, false},
                                {SMALLER, SCANT, true},  {SMALLEST, SCANT, true}};
    for (size_t i = 0; i < COUNT_OF(attempts); i++)
        if (!try_inside(search, attempts[i]))
            return false;
    return try_beside(search->job, extent, 1);
}

bool place_inside(placer *job)
{
    area_search search = {.job = job};
    const contour *mainland = subject_mainland(&job->subjects, job->item);
    const box extent = contour_box(&job->subjects.geometry, mainland);
    list_layouts(&search, slant_of(&job->subjects.geometry, mainland));
    bool ok = try_inside(&search, (attempt){1, AMPLE, false});
    if (ok && !job->is_placed)
        ok = peer_is_adjacent(job) ? place_among_peers(&search, extent)
                                   : place_alone(&search, extent);
    for (size_t i = 0; i < search.layout_count; i++) {
        block_free(&search.layouts[i].block);
        free(search.layouts[i].spots.at);
    }
    free(search.edges.at);
    free(search.crossings.at);
    return ok;
}
