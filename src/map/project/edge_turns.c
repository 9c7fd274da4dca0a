/* RFC 7946 makes every edge straight in degrees, but many files jump across the 180th meridian
 * instead of being cut there. So a very wide edge takes the short way round, unless it is in a
 * polygon that is sound when read straight, and whose holes or else winding agree with only that
 * reading. */
#include "map/project/edge_turns.h"

/* In degrees. A polygon should never jump, so its edge must be wider than a line's to be suspect.
 * One along the whole of a world map's side is not. */
static const double WIDE_IN_LINE = 180, WIDE_IN_POLYGON = 270, WHOLE_SIDE = 359.999;
/* These keep the time linear. */
enum { MOST_EDGES_TESTED = 16, NEIGHBOURS_EACH_WAY = 16 };

typedef struct {
    const vec2 *p;
    size_t count;
    double wide; /* a wider edge takes the short way */
} ring_reading;

static ring_reading reading_of(const atlas *map, const contour *line, double wide)
{
    return (ring_reading){contour_points(&map->geometry, line), line->count, wide};
}

static int turn_at(const ring_reading *ring, size_t end)
{
    const double step = ring->p[end].x - ring->p[end - 1].x;
    return fabs(step) <= ring->wide || fabs(step) > WHOLE_SIDE ? 0 : step < 0 ? 1 : -1;
}

static double eastward_step(const ring_reading *ring, size_t end)
{
    return ring->p[end].x - ring->p[end - 1].x + 360 * turn_at(ring, end);
}

static bool jumps(const ring_reading *ring)
{
    for (size_t i = 1; i < ring->count; i++)
        if (turn_at(ring, i))
            return true;
    return false;
}

/* The latitude of the pole that the ring holds, if it goes round one. */
static double nearer_pole(const ring_reading *ring)
{
    double latitudes = 0;
    for (size_t i = 1; i < ring->count; i++)
        latitudes += ring->p[i].y;
    return copysign(90, latitudes);
}

static bool is_anticlockwise(const ring_reading *ring)
{
    const double pole = nearer_pole(ring);
    double area = 0;
    for (size_t i = 1; i < ring->count; i++)
        area += eastward_step(ring, i) * (pole - (ring->p[i - 1].y + ring->p[i].y) / 2);
    return area > 0;
}

/* Counts the edges on the meridian from the place to the pole that is outside. */
static bool holds(const ring_reading *ring, vec2 place)
{
    const double pole = nearer_pole(ring);
    bool is_inside = false;
    for (size_t i = 1; i < ring->count; i++) {
        const vec2 from = ring->p[i - 1], to = ring->p[i];
        const double step = eastward_step(ring, i), ahead = place.x - (step > 0 ? from : to).x,
                     from_west = ahead - 360 * floor(ahead / 360);
        if (from_west >= fabs(step))
            continue;
        const double along = step > 0 ? from_west / step : 1 + from_west / step;
        is_inside ^= (vec2_lerp(from, to, along).y - place.y) * pole < 0;
    }
    return is_inside;
}

static bool crosses_itself_if_straight(const ring_reading *ring)
{
    for (size_t i = 1, tested = 0; i < ring->count && tested < MOST_EDGES_TESTED; i++) {
        if (!turn_at(ring, i))
            continue;
        tested++;
        for (size_t k = 1; k < ring->count; k++)
            if (segments_cross_inside(ring->p[i - 1], ring->p[i], ring->p[k - 1], ring->p[k]))
                return true;
    }
    return false;
}

/* The RFC winds outer rings anticlockwise. Files made from Shapefiles or for D3 do the opposite,
 * which the polygons nearby show. */
static bool input_winds_anticlockwise(const atlas *map, const contour *outer)
{
    const contour *all = map->geometry.contours.at;
    const size_t index = (size_t)(outer - all),
                 end = smaller_size(index + NEIGHBOURS_EACH_WAY + 1, map->geometry.contours.count);
    int votes = 0;
    for (size_t i = index - smaller_size(index, NEIGHBOURS_EACH_WAY); i < end; i++) {
        const feature *item = &map->features.at[all[i].owner];
        const ring_reading ring = reading_of(map, &all[i], WIDE_IN_POLYGON);
        if (item->input == map->features.at[outer->owner].input && item->form == FORM_AREA &&
            !all[i].is_hole && !jumps(&ring))
            votes += is_anticlockwise(&ring) ? 1 : -1;
    }
    return votes >= 0;
}

static bool outer_is_straight(const atlas *map, const contour *outer)
{
    const ring_reading straight = reading_of(map, outer, INFINITY),
                       short_way = reading_of(map, outer, WIDE_IN_POLYGON);
    if (!jumps(&short_way))
        return true;
    if (crosses_itself_if_straight(&short_way))
        return false;
    const contour *next = outer + 1;
    if (next <= &ARRAY_LAST(map->geometry.contours) && next->is_hole &&
        next->owner == outer->owner) {
        const vec2 place = contour_start(&map->geometry, next);
        if (holds(&straight, place) != holds(&short_way, place))
            return holds(&straight, place);
    }
    const bool usual = input_winds_anticlockwise(map, outer);
    return is_anticlockwise(&straight) == usual && is_anticlockwise(&short_way) != usual;
}

/* A hole is read as its outer ring is, if it then fits. */
static bool ring_is_straight(const atlas *map, const contour *ring)
{
    const paths *all = &map->geometry;
    const contour *first = &all->contours.at[map->features.at[ring->owner].first_contour],
                  *outer = ring;
    while (outer > first && outer->is_hole)
        outer--;
    return box_holds(contour_box(all, outer), contour_box(all, ring)) &&
           outer_is_straight(map, outer);
}

void edge_turns_find(const atlas *map, const contour *line, int8_t *turns, place_list *overruled)
{
    const feature *item = &map->features.at[line->owner];
    const bool is_polygon = item->form == FORM_AREA;
    const ring_reading ring = reading_of(map, line, is_polygon ? WIDE_IN_POLYGON : WIDE_IN_LINE);
    memset(turns, 0, line->count * sizeof *turns);
    if (!jumps(&ring) || (is_polygon && ring_is_straight(map, line)))
        return;
    bool needs_note = item->origin == ORIGIN_GEOJSON;
    for (size_t i = 1; i < line->count; i++) {
        turns[i] = (int8_t)turn_at(&ring, i);
        if (turns[i] && needs_note) {
            note_place(overruled, ring.p[i - 1]);
            needs_note = false;
        }
    }
}

void edge_turns_warn(report *log, const char *input, const place_list *overruled)
{
    warn_of_places(log, &(place_namer){.input = input},
                   "an edge is taken the short way, across the 180th meridian, where RFC 7946 "
                   "would go the long way round",
                   overruled);
}
