#include "data/cut.h"

#include "data/carry.h"
#include "map/project/edge_turns.h"
#include "map/project/polar_ring.h"
#include "map/project/seam.h"

/* A degree has this many steps once a turn of the globe has been added and taken away. */
static const double STEPS_PER_DEGREE = 1e11;

/* Makes a feature's new contours, or returns with `*is_changed` clear to keep it as it is. */
typedef bool reshaper(void *context, const atlas *all, feature *item, paths *made,
                      bool *is_changed);

static double turned_distance(vec2 a, vec2 b, vec2 point)
{
    point.x += 360 * round((a.x - point.x) / 360);
    return segment_distance_squared(a, b, point);
}

/* Gives a new point the values of the nearest place on the feature. `*edge` is a guess, and is set.
 */
static bool carry_nearest(const atlas *all, const feature *item, size_t *edge, atlas *out,
                          size_t target)
{
    const vec2 *p = all->geometry.points.at, point = out->geometry.points.at[target];
    const contour *lines = all->geometry.contours.at + item->first_contour;
    double least = INFINITY;
    for (size_t near = *edge ? *edge - 1 : 0;
         least > 0 && near <= *edge + 2 && near < all->geometry.points.count; near++)
        if (near >= lines->first && turned_distance(p[near], p[near], point) < 1e-20) {
            *edge = near;
            return carry_between(&all->values, near, near, 0, &out->values, target);
        }
    size_t next = *edge = lines->first;
    for (size_t i = 0; i < item->contour_count; i++) {
        for (size_t k = lines[i].first; k + 1 < lines[i].first + lines[i].count; k++) {
            const double distance = turned_distance(p[k], p[k + 1], point);
            *edge = distance < least ? k : *edge;
            next = distance < least ? k + 1 : next;
            least = lesser(least, distance);
        }
    }
    const vec2 turned = {point.x + 360 * round((p[*edge].x - point.x) / 360), point.y};
    return carry_between(&all->values, *edge, next, segment_nearest(p[*edge], p[next], turned),
                         &out->values, target);
}

static bool add_reshaped(const atlas *all, const feature *item, const paths *made, atlas *out)
{
    const contour *lines = all->geometry.contours.at + item->first_contour,
                  *last = lines + item->contour_count - 1;
    bool has_values = false;
    for (value_kind kind = 0; kind < VALUE_KINDS; kind++)
        has_values |= vertex_values_have(&all->values, kind, lines->first,
                                         last->first + last->count - lines->first);
    size_t target = out->geometry.points.count, edge = lines->first;
    for (size_t i = 0; i < made->contours.count; i++)
        if (!paths_copy_contour(&out->geometry, made, &made->contours.at[i]))
            return false;
    for (; has_values && target < out->geometry.points.count; target++)
        if (!carry_nearest(all, item, &edge, out, target))
            return false;
    return true;
}

/* A feature of which nothing is left goes. */
static bool reshape_all(atlas *all, reshaper *reshape, void *context)
{
    atlas out = {0};
    paths made = {0};
    bool ok = true;
    for (size_t i = 0; ok && i < all->features.count; i++) {
        const feature *item = &all->features.at[i];
        feature own = *item;
        bool is_changed = false;
        paths_clear(&made);
        ok = !item->contour_count || reshape(context, all, &own, &made, &is_changed);
        own.first_contour = (uint32_t)out.geometry.contours.count;
        for (size_t k = 0; ok && !is_changed && k < item->contour_count; k++)
            ok = atlas_copy_line(&out, &all->geometry, &all->values,
                                 &all->geometry.contours.at[item->first_contour + k]);
        ok = ok && (!is_changed || add_reshaped(all, item, &made, &out)) &&
             ((is_changed && !made.contours.count) || atlas_add_shaped(&out, own));
    }
    if (ok)
        atlas_take_features(all, &out);
    atlas_clear_features(&out);
    paths_free(&made);
    return ok;
}

static bool copy_shape(const atlas *all, const feature *item, paths *shape)
{
    for (size_t i = 0; i < item->contour_count; i++)
        if (!paths_copy_contour(shape, &all->geometry,
                                &all->geometry.contours.at[item->first_contour + i]))
            return false;
    if (item->form == FORM_AREA)
        orient_rings(shape);
    return true;
}

/* The file's own contours have evidence of which way an edge goes. OSM's go the short way. */
static bool find_turns(const atlas *all, const feature *item, size_t index, int8_t *turns,
                       place_list *overruled)
{
    const contour *line = &all->geometry.contours.at[item->first_contour + index];
    const vec2 *p = contour_points(&all->geometry, line);
    const bool is_osm = feature_is_osm(item);
    if (!is_osm)
        edge_turns_find(all, line, turns, overruled);
    bool jumps = false;
    for (size_t i = 1; i < line->count; i++) {
        if (is_osm)
            turns[i] = (int8_t)round((p[i - 1].x - p[i].x) / 360);
        jumps |= turns[i] != 0;
    }
    return jumps;
}

/* Each later line goes to the same turn of the globe as the first. */
static bool add_unwrapped(paths *made, const paths *all, const contour *line, const int8_t *turns,
                          bool is_area)
{
    int sum = 0;
    for (size_t i = 1; i < line->count; i++)
        sum += turns[i];
    if (line->closed && sum != 0)
        return add_unrolled(made, &(polar_ring){all, line, turns, 0}, is_area);
    const size_t first = made->points.count;
    if (!paths_copy_contour(made, all, line))
        return false;
    vec2 *p = made->points.at + first;
    double shift =
        first ? round((box_centre(contour_box(made, made->contours.at)).x - p->x) / 360) : 0;
    for (size_t i = 0; i < line->count; i++) {
        shift += i ? turns[i] : 0;
        p[i].x += 360 * shift;
    }
    return true;
}

static bool may_jump(const atlas *all, const feature *item)
{
    if (!feature_has_lines(item) || !all->inputs.at[item->system].is_in_degrees)
        return false;
    box extent = EMPTY_BOX;
    for (size_t i = item->first_contour; i < item->first_contour + item->contour_count; i++)
        extent = box_union(extent, contour_box(&all->geometry, &all->geometry.contours.at[i]));
    return box_size(extent).x > 180;
}

static bool unwrap(void *overruled, const atlas *all, feature *item, paths *made, bool *is_changed)
{
    if (!may_jump(all, item))
        return true;
    bool ok = true;
    for (size_t i = 0; ok && i < item->contour_count; i++) {
        const contour *line = &all->geometry.contours.at[item->first_contour + i];
        int8_t *turns = allocate(line->count + 1, sizeof *turns);
        *is_changed |= turns && find_turns(all, item, i, turns, overruled);
        ok = turns && add_unwrapped(made, &all->geometry, line, turns, item->form == FORM_AREA);
        free(turns);
    }
    item->is_unwrapped = *is_changed;
    return ok;
}

static bool wrap(void *context, const atlas *all, feature *item, paths *made, bool *is_changed)
{
    (void)context;
    paths shape = {0};
    *is_changed = item->is_unwrapped;
    const bool ok = !*is_changed || (copy_shape(all, item, &shape) &&
                                     add_wrapped(made, &shape, item->form == FORM_AREA,
                                                 (box){{-180, -100}, {180, 100}}));
    for (size_t i = 0; i < made->points.count; i++)
        made->points.at[i].x = rint(made->points.at[i].x * STEPS_PER_DEGREE) / STEPS_PER_DEGREE;
    *is_changed &= made->contours.count > 0; /* a shape with no inside would vanish */
    paths_free(&shape);
    return ok;
}

typedef struct {
    box window;
    int turns; /* each way */
    uint32_t system;
} clipping;

static bool clip(void *context, const atlas *all, feature *item, paths *made, bool *is_changed)
{
    const clipping *by = context;
    if (item->system != by->system)
        return true;
    paths shape = {0};
    bool ok = copy_shape(all, item, &shape);
    const box extent = box_around(shape.points.at, shape.points.count);
    *is_changed = !box_holds(by->window, extent);
    for (int turn = -by->turns; ok && *is_changed && turn <= by->turns; turn++) {
        const vec2 shift = {360.0 * turn, 0};
        const box frame = {vec2_add(by->window.low, shift), vec2_add(by->window.high, shift)};
        for (size_t i = 0; ok && item->form == FORM_POINTS && i < shape.points.count; i++)
            ok = !box_has(frame, shape.points.at[i]) || paths_begin(made, NULL, shape.points.at[i]);
        ok = ok && (item->form == FORM_POINTS || !box_overlaps(frame, extent) ||
                    add_clipped(made, &shape, item->form == FORM_AREA, frame));
    }
    paths_free(&shape);
    return ok;
}

bool data_unwrap(atlas *all, place_list *overruled)
{
    bool has_any = false;
    for (size_t i = 0; !has_any && i < all->features.count; i++)
        has_any = may_jump(all, &all->features.at[i]);
    return !has_any || reshape_all(all, unwrap, overruled);
}

bool data_wrap(atlas *all)
{
    bool has_any = false;
    for (size_t i = 0; i < all->features.count; i++)
        has_any |= all->features.at[i].is_unwrapped;
    return !has_any || reshape_all(all, wrap, NULL);
}

bool data_clip(atlas *all, uint32_t system, box window)
{
    const bool repeats = all->inputs.at[system].is_in_degrees;
    const bool goes_round = repeats && box_size(window).x >= 360;
    clipping by = {goes_round ? (box){{-1000, window.low.y}, {1000, window.high.y}} : window,
                   repeats && !goes_round, system};
    return reshape_all(all, clip, &by);
}
