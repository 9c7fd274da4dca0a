#include "general/widths.h"

#include "base/parallel.h"
#include "general/point_grid.h"

/* A bump this low on the next two pieces is roughness, and stops no disc. */
static const double ROUGHNESS = 0.1;
/* Half the longest piece that is not clear. */
static const double HALF_PIECE = 0.55;
/* Borders that are nearer lie on each other. */
static const double COINCIDENT = 1e-6;
enum { PIECES_PER_TASK = 2048 };

typedef struct {
    const shore_map *map;
    side_disc *discs;
    point_grid grid;
    index_list near[MOST_THREADS];
} measurer;

/* Of the disc that touches the origin from above and passes through the point. */
static double radius_through(vec2 point, double least_height)
{
    return point.y > least_height ? vec2_dot(point, point) / (2 * point.y) : INFINITY;
}

/* The same for the first disc that touches the segment. */
static double radius_touching(vec2 a, vec2 b, double least_height)
{
    const double ends = lesser(radius_through(a, least_height), radius_through(b, least_height));
    if (least_height > 0 || ends == INFINITY)
        return ends;
    const vec2 along = vec2_sub(b, a);
    const double length = vec2_length(along), offset = vec2_cross(a, along);
    /* The segment's normal towards the origin is (-along.y, along.x) / length, or its opposite. */
    const double radius = fabs(offset) / (length - (offset > 0 ? along.x : -along.x));
    const double foot = vec2_dot(vec2_sub((vec2){0, radius}, a), along);
    return foot > 0 && foot < length * length ? lesser(radius, ends) : ends;
}

/* Chords of two shores that nearly touch may cross. So how far the other is to the left is found
 * from the source's own edges: negative for the right, and NAN if it is neither. */
static double true_offset(const shore_map *map, const piece *own, const piece *other, vec2 along)
{
    const vec2 *p = map->points.at;
    const size_t edge = (own->first_point + own->last_point - 1) / 2;
    const vec2 from = own->last_point == own->first_point + 1
                          ? piece_middle(own)
                          : vec2_lerp(p[edge], p[edge + 1], 0.5);
    double nearest = NAN;
    for (size_t i = other->first_point; i < other->last_point; i++) {
        const vec2 a = vec2_sub(p[i], from), b = vec2_sub(p[i + 1], from);
        const double start = vec2_dot(a, along), end = vec2_dot(b, along);
        if ((start < 0) == (end < 0))
            continue;
        const double offset = vec2_cross(along, vec2_lerp(a, b, start / (start - end)));
        nearest = fabs(offset) >= fabs(nearest) ? nearest : offset;
    }
    return nearest;
}

static void stop_disc(side_disc *disc, double radius, size_t touch)
{
    if (radius < disc->radius || (radius == disc->radius && touch < disc->touch))
        *disc = (side_disc){.radius = (float)radius, .touch = (uint32_t)touch};
}

static void try_piece(const measurer *work, size_t index, size_t other_index, vec2 middle,
                      vec2 along)
{
    const shore_map *map = work->map;
    const piece *own = &map->pieces.at[index], *other = &map->pieces.at[other_index];
    const vec2 from = vec2_sub(other->a, middle), to = vec2_sub(other->b, middle);
    const vec2 a = {vec2_dot(from, along), vec2_cross(along, from)},
               b = {vec2_dot(to, along), vec2_cross(along, to)};
    side_disc *discs = work->discs + 2 * index;
    const bool is_next = own->border == other->border && other_index + 2 - index <= 4;
    if (!is_next && a.x > b.x && (a.x < 0) != (b.x < 0) &&
        lesser(fabs(a.y), fabs(b.y)) < own->stray + other->stray + fabs(a.y - b.y)) {
        const double offset = true_offset(map, own, other, along);
        if (!isnan(offset)) {
            /* Borders that lie on each other have their outsides between them. */
            const bool is_right = offset < COINCIDENT;
            stop_disc(&discs[is_right], fabs(offset) / 2, 2 * other_index + is_right);
            return;
        }
    }
    for (size_t side = 0; side < 2; side++) {
        const double up = side ? -1 : 1, radius = discs[side].radius;
        const vec2 p = {a.x, up * a.y}, q = {b.x, up * b.y};
        if (vec2_distance_squared(vec2_lerp(p, q, 0.5), (vec2){0, radius}) >
            (radius + HALF_PIECE) * (radius + HALF_PIECE))
            continue;
        const double found =
            radius_touching(p, q, is_next && own->kind == EDGE_FINE ? ROUGHNESS : 0);
        if (found <= radius)
            stop_disc(&discs[side], found,
                      2 * other_index + (side_of(a, b, (vec2){0, up * found}) < 0));
    }
}

static bool measure_piece(measurer *work, size_t index, index_list *near)
{
    const shore_map *map = work->map;
    const piece *own = &map->pieces.at[index];
    const border *line = &map->borders.at[own->border];
    const vec2 middle = piece_middle(own), along = vec2_towards(own->a, own->b);
    work->discs[2 * index] = work->discs[2 * index + 1] =
        (side_disc){.radius = (float)LARGEST_RADIUS, .touch = NO_INDEX};
    near->count = 0;
    if (!own->is_clear && !line->is_speck &&
        !point_grid_near(&work->grid, middle, 2 * DETAIL_RADIUS + HALF_PIECE, near))
        return false;
    for (size_t i = 0; i < near->count; i++)
        if (near->at[i] != index)
            try_piece(work, index, near->at[i], middle, along);
    /* A speck is measured as if it were alone. */
    for (size_t i = line->first_piece; line->is_speck && i < line->first_piece + line->piece_count;
         i++)
        if (i != index)
            try_piece(work, index, i, middle, along);
    return true;
}

static bool measure_some(void *context, size_t task, size_t worker)
{
    measurer *work = context;
    const size_t first = task * PIECES_PER_TASK,
                 end = smaller_size(first + PIECES_PER_TASK, work->map->pieces.count);
    index_list near = work->near[worker]; /* a copy, so that threads do not share a cache line */
    bool ok = true;
    for (size_t i = first; ok && i < end; i++)
        ok = measure_piece(work, i, &near);
    work->near[worker] = near;
    return ok;
}

side_disc *widths_measure(const shore_map *map)
{
    measurer work = {.map = map, .discs = allocate(2 * map->pieces.count, sizeof *work.discs)};
    bool ok = work.discs != NULL;
    for (uint32_t i = 0; ok && i < map->pieces.count; i++) {
        const piece *each = &map->pieces.at[i];
        ok = each->is_clear || map->borders.at[each->border].is_speck ||
             point_grid_add(&work.grid, piece_middle(each), i);
    }
    ok = ok && parallel_for(map->layer->threads, map->pieces.count / PIECES_PER_TASK + 1,
                            measure_some, &work);
    for (size_t i = 0; i < MOST_THREADS; i++)
        free(work.near[i].at);
    point_grid_free(&work.grid);
    if (ok)
        return work.discs;
    free(work.discs);
    return NULL;
}
