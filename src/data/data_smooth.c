#include "data/data_smooth.h"

#include "geometry/capsule_tree.h"

/* Puts the zones' lines back in the order of the features. */
static bool collect(const data_smoother *work, atlas *result)
{
    const atlas *source = &work->features;
    uint32_t *made = allocate(source->geometry.contours.count, sizeof *made); /* plus one */
    bool ok = made != NULL;
    for (uint32_t i = 0; ok && i < work->lines.contours.count; i++)
        made[work->lines.contours.at[i].owner] = i + 1;
    for (size_t i = 0; ok && i < source->features.count; i++) {
        const feature *item = &source->features.at[i];
        for (size_t k = item->first_contour; ok && k < item->first_contour + item->contour_count;
             k++)
            ok = made[k] ? atlas_copy_line(result, &work->lines, &work->values,
                                           &work->lines.contours.at[made[k] - 1])
                         : atlas_copy_line(result, &source->geometry, &source->values,
                                           &source->geometry.contours.at[k]);
        ok = ok && ARRAY_PUSH(result->features, *item);
    }
    free(made);
    return ok;
}

static bool add_zones_of(data_smoother *work, uint32_t system, zone_reach reach)
{
    const atlas *all = &work->features;
    bool has_lines = false;
    for (size_t i = 0; i < all->features.count; i++)
        has_lines |=
            all->features.at[i].system == system && feature_has_lines(&all->features.at[i]);
    if (!has_lines)
        return true;
    const size_t first = work->zones.count;
    crs_change to_earth;
    const bool ok = crs_ground_open(&to_earth, all, &all->inputs.at[system], work->log) &&
                    zones_find(all, system, &to_earth, reach, &work->zones);
    crs_change_close(&to_earth);
    for (size_t i = first; i < work->zones.count; i++)
        work->zones.at[i].is_geographic = all->inputs.at[system].is_in_degrees;
    return ok;
}

bool data_find_zones(data_smoother *work, zone_reach reach)
{
    bool ok = true;
    for (uint32_t i = 0; ok && i < work->features.inputs.count; i++)
        ok = work->features.inputs.at[i].system != i || add_zones_of(work, i, reach);
    return ok && (work->planes = allocate(work->zones.count, sizeof *work->planes));
}

typedef struct {
    data_smoother *work;
    vec2 point;
} point_search;

static bool add_to_plane(void *context, const capsule_item *item)
{
    const point_search *search = context;
    zone_plane *plane = &search->work->planes[item->owner];
    return ARRAY_PUSH(plane->points, affine_point(&plane->to_metres, search->point));
}

/* A curve stays well within its line's own size of it. */
static bool index_zones(const data_smoother *work, uint32_t system, capsule_tree *tree)
{
    const atlas *all = &work->features;
    const contour *lines = all->geometry.contours.at;
    for (uint32_t i = 0; i < work->zones.count; i++) {
        const index_list *own = &work->zones.at[i].contours;
        if (all->features.at[lines[own->at[0]].owner].system != system)
            continue;
        box extent = EMPTY_BOX;
        for (size_t k = 0; k < own->count; k++)
            extent = box_union(extent, contour_box(&all->geometry, &lines[own->at[k]]));
        const vec2 centre = box_centre(extent);
        if (!ARRAY_PUSH(tree->items,
                        (capsule_item){{centre, centre, vec2_length(box_size(extent))}, i, 0, 0}))
            return false;
    }
    return capsule_tree_build(tree);
}

/* Gives each plane of the system the points that its lines might pass over. */
static bool share_out_points(data_smoother *work, uint32_t system)
{
    capsule_tree zones = {0};
    point_list points = {0};
    bool ok =
        index_zones(work, system, &zones) &&
        (!zones.items.count || systems_list_points(&work->features, system, &points, work->log));
    for (size_t i = 0; ok && i < points.count; i++)
        ok = capsule_tree_search(&zones, &(capsule){points.at[i], points.at[i], 0}, add_to_plane,
                                 &(point_search){work, points.at[i]});
    capsule_tree_free(&zones);
    free(points.at);
    return ok;
}

bool data_make_planes(data_smoother *work)
{
    const atlas *all = &work->features;
    bool ok = true;
    for (size_t i = 0; ok && i < work->zones.count; i++)
        ok = zone_make_plane(work, i);
    for (uint32_t i = 0; ok && i < all->inputs.count; i++)
        ok = all->inputs.at[i].system != i || share_out_points(work, i);
    return ok;
}

bool data_settle(data_smoother *work)
{
    atlas result = {0};
    const bool ok = collect(work, &result);
    if (ok)
        atlas_take_features(&work->features, &result);
    atlas_clear_features(&result);
    paths_free(&work->lines);
    vertex_values_free(&work->values);
    return ok && systems_part(&work->features, &work->moves, work->log);
}

void data_smoother_free(data_smoother *work)
{
    for (size_t i = 0; work->planes && i < work->zones.count; i++) {
        paths_free(&work->planes[i].lines);
        free(work->planes[i].origins.at);
        free(work->planes[i].points.at);
    }
    free(work->planes);
    zones_free(&work->zones);
    free(work->moves.at);
    paths_free(&work->lines);
    vertex_values_free(&work->values);
    atlas_free(&work->features);
}
