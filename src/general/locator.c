#include "general/locator.h"

static size_t band_at(const locator *finder, double y)
{
    return (size_t)clamped((y - finder->south) / finder->band_height, 0,
                           (double)finder->starts.count - 3);
}

static bool add_edge(locator *finder, const border *each, vec2 a, vec2 b)
{
    return ARRAY_PUSH(finder->edges, (located_edge){a, b, {each->grounds[0], each->grounds[1]}});
}

static bool list_source(locator *finder, const shore_map *map, const border *each)
{
    for (size_t i = each->first; i + 1 < each->first + each->count; i++)
        if (!add_edge(finder, each, map->points.at[i], map->points.at[i + 1]))
            return false;
    return true;
}

/* The pieces of one edge count as one, or a level edge would crowd its band. */
static bool list_pieces(locator *finder, const shore_map *map, const border *each)
{
    for (size_t i = 0; !each->is_speck && i < each->piece_count; i++) {
        const piece *own = &map->pieces.at[each->first_piece + i];
        if (i && own->first_point == own[-1].first_point)
            ARRAY_LAST(finder->edges).b = own->b;
        else if (!add_edge(finder, each, own->a, own->b))
            return false;
    }
    return true;
}

/* Counts each edge in its bands, or once they are counted, enters it. */
static void enter_edges(locator *finder, bool counts)
{
    for (uint32_t i = 0; i < finder->edges.count; i++) {
        const located_edge *each = &finder->edges.at[i];
        const size_t last = band_at(finder, greater(each->a.y, each->b.y));
        for (size_t band = band_at(finder, lesser(each->a.y, each->b.y)); band <= last; band++) {
            if (counts)
                finder->starts.at[band + 2]++;
            else
                finder->entries.at[finder->starts.at[band + 1]++] = i;
        }
    }
}

bool locator_build(locator *finder, const shore_map *map, locator_kind kind)
{
    *finder = (locator){.area_count = map->layer->area_count, .west = INFINITY, .south = INFINITY};
    for (size_t i = 0; i < map->borders.count; i++)
        if (!(kind == LOCATE_BY_SOURCE ? list_source : list_pieces)(finder, map,
                                                                    &map->borders.at[i]))
            return false;
    double north = -INFINITY, rise = 0;
    for (size_t i = 0; i < finder->edges.count; i++) {
        const located_edge *each = &finder->edges.at[i];
        finder->south = lesser(finder->south, each->a.y);
        finder->west = lesser(finder->west, lesser(each->a.x, each->b.x));
        north = greater(north, each->a.y);
        rise += fabs(each->b.y - each->a.y);
    }
    /* Twice as high as the mean edge, so that few are in two; but no more bands than edges. */
    const double span = greater(north - finder->south, 1);
    finder->band_height = greater(2 * rise, span) / ((double)finder->edges.count + 1);
    if (!ARRAY_RESIZE(finder->starts, (size_t)(span / finder->band_height) + 3))
        return false;
    memset(finder->starts.at, 0, finder->starts.count * sizeof *finder->starts.at);
    enter_edges(finder, true);
    for (size_t i = 1; i < finder->starts.count; i++)
        finder->starts.at[i] += finder->starts.at[i - 1];
    if (!ARRAY_RESIZE(finder->entries, ARRAY_LAST(finder->starts)))
        return false;
    enter_edges(finder, false);
    return true;
}

uint32_t locator_ground(const locator *finder, vec2 place)
{
    /* Borders of areas that overlap may not close, and would give a ground with no end. */
    if (place.x < finder->west)
        return OUTSIDE;
    const size_t band = band_at(finder, place.y);
    int64_t depth = 0, sum = 0; /* of the areas around it, and of their grounds */
    for (size_t i = finder->starts.at[band]; i < finder->starts.at[band + 1]; i++) {
        const located_edge *each = &finder->edges.at[finder->entries.at[i]];
        const int64_t winding = edge_winding(each->a, each->b, place);
        depth += winding * ((each->grounds[0] != OUTSIDE) - (each->grounds[1] != OUTSIDE));
        sum += winding * ((int64_t)each->grounds[0] - each->grounds[1]);
    }
    return depth <= 0                                                   ? OUTSIDE
           : depth == 1 && sum > 0 && (size_t)sum <= finder->area_count ? (uint32_t)sum
                                                                        : NO_INDEX;
}

void locator_free(locator *finder)
{
    free(finder->edges.at);
    free(finder->starts.at);
    free(finder->entries.at);
}
