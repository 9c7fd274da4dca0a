/* The smoother's promises keep polygons valid and apart. Only snapping, flattening and rounding can
 * spoil one. It is then smoothed again without snapping, and at last held as it is. But where
 * the source's borders already cross, that may part them further, and the better try is kept. */
#include "data/data_smooth.h"

#include "model/geos_shapes.h"

/* Each try costs a whole smoothing. After so many, no polygon is snapped, and then all are held. */
enum { MOST_TRIES_SNAPPING = 5, MOST_TRIES = 10 };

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

static bool may_change(const atlas *source, const feature *item)
{
    return item->form == FORM_AREA && item->contour_count &&
           source->geometry.contours.at[item->first_contour].treatment != TREAT_FIXED;
}

static bool is_valid(GEOSContextHandle_t geos, const atlas *all, const feature *item)
{
    GEOSGeometry *area = geos_area(
        geos, &all->geometry, all->geometry.contours.at + item->first_contour, item->contour_count);
    const bool holds = area && GEOSisValid_r(geos, area) == 1;
    GEOSGeom_destroy_r(geos, area);
    return holds;
}

/* A sliver whose vertex was moved across it is still valid, but lies over its neighbours. */
static bool is_turned_over(const paths *before, const paths *after, const feature *item)
{
    for (size_t i = item->first_contour; i < item->first_contour + item->contour_count; i++)
        if (contour_area(before, &before->contours.at[i]) *
                contour_area(after, &after->contours.at[i]) <
            0)
            return true;
    return false;
}

/* Sets `is_spoiled` for each polygon that was valid, and no longer is. */
static bool find_spoiled(const atlas *source, const atlas *result, bool *is_spoiled)
{
    GEOSContextHandle_t geos = GEOS_init_r();
    for (size_t i = 0; geos && i < source->features.count; i++) {
        const feature *item = &source->features.at[i];
        is_spoiled[i] = may_change(source, item) &&
                        (!is_valid(geos, result, item) ||
                         is_turned_over(&source->geometry, &result->geometry, item)) &&
                        is_valid(geos, source, item);
    }
    GEOS_finish_r(geos);
    return geos != NULL;
}

static void restrain(atlas *source, const feature *item, bool holds)
{
    contour *rings = source->geometry.contours.at + item->first_contour;
    for (size_t i = 0; i < item->contour_count; i++) {
        rings[i].refuses_snapping = true;
        rings[i].treatment = holds ? TREAT_FIXED : rings[i].treatment;
    }
}

/* Takes each spoiled polygon a step further. False if there was none. */
static bool restrain_spoiled(atlas *source, const bool *is_spoiled)
{
    bool has_any = false;
    for (size_t i = 0; i < source->features.count; i++) {
        const feature *item = &source->features.at[i];
        if (!is_spoiled[i] || !may_change(source, item))
            continue;
        has_any = true;
        restrain(source, item, source->geometry.contours.at[item->first_contour].refuses_snapping);
    }
    return has_any;
}

static void restrain_zone(atlas *source, const zone *part, bool holds)
{
    for (size_t i = 0; i < part->contours.count; i++) {
        const uint32_t index = part->contours.at[i];
        const feature *item = &source->features.at[source->geometry.contours.at[index].owner];
        if (index == item->first_contour && may_change(source, item))
            restrain(source, item, holds);
    }
}

static void note_restrained(data_smoother *work, const zone *part)
{
    const atlas *source = &work->features;
    for (size_t i = 0; i < part->contours.count; i++) {
        const contour *ring = &source->geometry.contours.at[part->contours.at[i]];
        if (ring->refuses_snapping &&
            part->contours.at[i] == source->features.at[ring->owner].first_contour)
            note_place(ring->treatment == TREAT_FIXED ? &work->found.held : &work->found.unsnapped,
                       contour_start(&source->geometry, ring));
    }
}

/* The guard has kept the polygons apart, unless they crossed already or something happened outside
 * its watch. In a tangle it promises nothing, and has said so. */
static bool may_overlap(const data_smoother *work, const smooth_stats *stats)
{
    return work->keeps_validity && !stats->unguarded.count &&
           (work->had.count || stats->snapped || work->found.cramped.count);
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
    work->kept.growth = INFINITY;
    bool ok = systems_unite(&work->features, &work->moves, work->log);
    for (uint32_t i = 0; ok && i < work->features.inputs.count; i++)
        ok = work->features.inputs.at[i].system != i || add_zones_of(work, i, reach);
    return ok && (work->planes = allocate(work->zones.count, sizeof *work->planes)) &&
           (!work->keeps_validity || overlaps_find(&work->features, &work->had));
}

bool data_make_planes(data_smoother *work)
{
    work->tries++;
    work->found = (data_findings){0};
    for (size_t i = 0; i < work->zones.count; i++) {
        if (work->tries > MOST_TRIES_SNAPPING)
            restrain_zone(&work->features, &work->zones.at[i], work->tries > MOST_TRIES);
        note_restrained(work, &work->zones.at[i]);
        if (!zone_make_plane(work, i))
            return false;
    }
    return true;
}

static bool judge_try(data_smoother *work, const smooth_stats *stats, atlas *result,
                      bool *is_spoiled, bool *needs_another)
{
    atlas *source = &work->features;
    if (work->keeps_validity && !find_spoiled(source, result, is_spoiled))
        return false;
    *needs_another = restrain_spoiled(source, is_spoiled);
    if (*needs_another)
        return true;
    overlap_growth growth = {0};
    if (may_overlap(work, stats) &&
        !overlaps_compare(source, &work->had, result, is_spoiled, &growth))
        return false;
    if (work->had.count && growth.area > work->kept.growth)
        return true;
    work->found.overlapping = growth.places;
    atlas_take_features(&work->kept.features, result);
    work->kept = (kept_try){work->kept.features, work->found, *stats, growth.area};
    *needs_another = restrain_spoiled(source, is_spoiled);
    return true;
}

bool data_settle(data_smoother *work, smooth_stats *stats, bool *needs_another)
{
    atlas result = {0};
    bool *is_spoiled = allocate(work->features.features.count, sizeof *is_spoiled);
    const bool ok = is_spoiled && collect(work, &result) &&
                    judge_try(work, stats, &result, is_spoiled, needs_another);
    free(is_spoiled);
    atlas_clear_features(&result);
    paths_free(&work->lines);
    vertex_values_free(&work->values);
    if (!ok || *needs_another)
        return ok;
    atlas_take_features(&work->features, &work->kept.features);
    work->found = work->kept.found;
    *stats = work->kept.stats;
    return systems_part(&work->features, &work->moves, work->log);
}

void data_smoother_free(data_smoother *work)
{
    for (size_t i = 0; work->planes && i < work->zones.count; i++) {
        paths_free(&work->planes[i].lines);
        free(work->planes[i].origins.at);
    }
    free(work->planes);
    zones_free(&work->zones);
    free(work->moves.at);
    free(work->had.at);
    paths_free(&work->lines);
    vertex_values_free(&work->values);
    atlas_clear_features(&work->kept.features);
    atlas_free(&work->features);
}
