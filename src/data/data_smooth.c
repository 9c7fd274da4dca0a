/* The smoother's promises keep polygons valid and apart. Only snapping, flattening and rounding can
 * spoil one. It is then smoothed again without snapping, and at last held as it is. But where
 * the source's borders already cross, that may part them further, and the better try is kept. */
#include "data/data_smooth.h"

#include "data/overlaps.h"
#include "model/geos_shapes.h"

/* Each try costs a whole smoothing. After so many, no polygon is snapped, and then all are held. */
enum { MOST_TRIES_SNAPPING = 5, MOST_TRIES = 10 };

/* The best try so far in which all polygons are valid. */
typedef struct {
    data_smoother work; /* for its figures and places only */
    geo_output features;
    double growth; /* of overlaps; INFINITY if there is no such try */
} kept_try;

/* Puts the zones' lines back in the order of the features. */
static bool collect(const data_smoother *work, geo_output *result)
{
    const geo_output *source = work->source;
    uint32_t *made = allocate(source->geometry.contours.count, sizeof *made); /* plus one */
    bool ok = made != NULL;
    for (uint32_t i = 0; ok && i < work->lines.contours.count; i++)
        made[work->lines.contours.at[i].owner] = i + 1;
    geo_output_free(result);
    for (size_t i = 0; ok && i < source->features.count; i++) {
        const geo_feature *item = &source->features.at[i];
        for (size_t k = item->first_contour; ok && k < item->first_contour + item->contour_count;
             k++)
            ok = made[k] ? geo_output_copy_line(result, &work->lines, &work->values,
                                                &work->lines.contours.at[made[k] - 1])
                         : geo_output_copy_line(result, &source->geometry, &source->values,
                                                &source->geometry.contours.at[k]);
        ok = ok && ARRAY_PUSH(result->features, *item);
    }
    free(made);
    return ok;
}

static bool may_change(const geo_output *source, const geo_feature *item)
{
    return item->form == FORM_AREA && item->contour_count &&
           source->geometry.contours.at[item->first_contour].treatment != TREAT_FIXED;
}

static bool is_valid(GEOSContextHandle_t geos, const geo_output *all, const geo_feature *item)
{
    GEOSGeometry *area = geos_area(
        geos, &all->geometry, all->geometry.contours.at + item->first_contour, item->contour_count);
    const bool holds = area && GEOSisValid_r(geos, area) == 1;
    GEOSGeom_destroy_r(geos, area);
    return holds;
}

/* A sliver whose vertex was moved across it is still valid, but lies over its neighbours. */
static bool is_turned_over(const paths *before, const paths *after, const geo_feature *item)
{
    for (size_t i = item->first_contour; i < item->first_contour + item->contour_count; i++)
        if (contour_area(before, &before->contours.at[i]) *
                contour_area(after, &after->contours.at[i]) <
            0)
            return true;
    return false;
}

/* Sets `is_spoiled` for each polygon that was valid, and no longer is. */
static bool find_spoiled(const geo_output *source, const geo_output *result, bool *is_spoiled)
{
    GEOSContextHandle_t geos = GEOS_init_r();
    for (size_t i = 0; geos && i < source->features.count; i++) {
        const geo_feature *item = &source->features.at[i];
        is_spoiled[i] = may_change(source, item) &&
                        (!is_valid(geos, result, item) ||
                         is_turned_over(&source->geometry, &result->geometry, item)) &&
                        is_valid(geos, source, item);
    }
    GEOS_finish_r(geos);
    return geos != NULL;
}

static void restrain(geo_output *source, const geo_feature *item, bool holds)
{
    contour *rings = source->geometry.contours.at + item->first_contour;
    for (size_t i = 0; i < item->contour_count; i++) {
        rings[i].refuses_snapping = true;
        rings[i].treatment = holds ? TREAT_FIXED : rings[i].treatment;
    }
}

/* Takes each spoiled polygon a step further. False if there was none. */
static bool restrain_spoiled(geo_output *source, const bool *is_spoiled)
{
    bool has_any = false;
    for (size_t i = 0; i < source->features.count; i++) {
        const geo_feature *item = &source->features.at[i];
        if (!is_spoiled[i] || !may_change(source, item))
            continue;
        has_any = true;
        restrain(source, item, source->geometry.contours.at[item->first_contour].refuses_snapping);
    }
    return has_any;
}

static void restrain_zone(geo_output *source, const zone *part, bool holds)
{
    for (size_t i = 0; i < part->contours.count; i++) {
        const uint32_t index = part->contours.at[i];
        const geo_feature *item = &source->features.at[source->geometry.contours.at[index].owner];
        if (index == item->first_contour && may_change(source, item))
            restrain(source, item, holds);
    }
}

static void note_restrained(data_smoother *work, const zone *part)
{
    const geo_output *source = work->source;
    for (size_t i = 0; i < part->contours.count; i++) {
        const contour *ring = &source->geometry.contours.at[part->contours.at[i]];
        if (ring->refuses_snapping &&
            part->contours.at[i] == source->features.at[ring->owner].first_contour)
            note_place(ring->treatment == TREAT_FIXED ? &work->held : &work->unsnapped,
                       contour_start(&source->geometry, ring));
    }
}

/* The guard has kept the polygons apart, unless they crossed already or something happened outside
 * its watch. In a tangle it promises nothing, and has said so. */
static bool may_overlap(const data_smoother *work, const data_smoother *before, bool crossed)
{
    return work->keeps_validity && work->stats.unguarded.count == before->stats.unguarded.count &&
           (crossed || work->stats.snapped > before->stats.snapped ||
            work->cramped.count > before->cramped.count);
}

/* Starts afresh from the figures that `work` had `before`. */
static bool try_smoothing(data_smoother *work, const data_smoother *before, const zone_list *zones,
                          geo_output *result)
{
    *work = *before;
    bool ok = true;
    for (size_t i = 0; ok && i < zones->count; i++) {
        ok = zone_smooth(work, &zones->at[i]);
        note_restrained(work, &zones->at[i]);
    }
    ok = ok && collect(work, result);
    paths_free(&work->lines);
    vertex_values_free(&work->values);
    work->lines = (paths){0};
    return ok;
}

static void keep_try(kept_try *kept, const data_smoother *work, geo_output *result,
                     const overlap_growth *growth)
{
    geo_output_free(&kept->features);
    *kept = (kept_try){*work, *result, growth->area};
    *result = (geo_output){.map = result->map};
    place_list *grown = &kept->work.overlapping;
    const size_t listed = smaller_size(growth->places.count, MOST_LISTED_PLACES);
    for (size_t i = 0; i < listed; i++)
        note_place(grown, growth->places.first[i]);
    grown->count += growth->places.count - listed;
}

bool data_smooth(data_smoother *work, geo_output *source, const zone_list *zones,
                 geo_output *result)
{
    const data_smoother before = *work;
    kept_try kept = {.work = before, .growth = INFINITY};
    crossing_pairs had = {0};
    bool *is_spoiled = allocate(source->features.count, sizeof *is_spoiled);
    bool ok = is_spoiled && (!work->keeps_validity || overlaps_find(source, &had));
    for (int tries = 1; ok; tries++) {
        for (size_t i = 0; tries > MOST_TRIES_SNAPPING && i < zones->count; i++)
            restrain_zone(source, &zones->at[i], tries > MOST_TRIES);
        ok = try_smoothing(work, &before, zones, result) &&
             (!work->keeps_validity || find_spoiled(source, result, is_spoiled));
        if (ok && restrain_spoiled(source, is_spoiled))
            continue;
        overlap_growth growth = {0};
        ok = ok && (!may_overlap(work, &before, had.count > 0) ||
                    overlaps_compare(source, &had, result, is_spoiled, &growth));
        if (!ok || (had.count && growth.area > kept.growth))
            break;
        keep_try(&kept, work, result, &growth);
        if (!restrain_spoiled(source, is_spoiled))
            break;
    }
    geo_output_free(result);
    *result = kept.features;
    *work = kept.work;
    free(had.at);
    free(is_spoiled);
    return ok;
}
