/* The stages that generalize one layer of areas. */
#include "general/areas.h"

#include "general/trace.h"

/* Details. The origin moves towards the areas in such steps, which move no grid. Far from it the
 * sites' jitter would be rounded away. */
static const double ORIGIN_STEP = 1 << 20;

static vec2 near_origin(const area_layer *layer)
{
    const contour *ring = &layer->rings->contours.at[layer->areas[0].first_contour];
    const double step = ORIGIN_STEP * layer->detail;
    const vec2 away = vec2_sub(contour_points(layer->rings, ring)[0], layer->origin);
    return vec2_step(layer->origin, (vec2){rint(away.x / step), rint(away.y / step)}, step);
}

bool areas_generalize(const area_layer *layer, paths *out, bool *overlaps, bool *has_overlaps)
{
    area_layer moved = *layer;
    moved.origin = near_origin(layer);
    shore_map map = {.layer = &moved, .overlaps = overlaps};
    site_map sites = {.map = &map};
    side_disc *discs = NULL;
    tracing traced = {0};
    *has_overlaps = false;
    bool ok = borders_find(&map) && pieces_cut(&map) &&
              (sites.discs = discs = widths_measure(&map)) && widths_judge(&map, discs) &&
              locator_build(&sites.finder, &map, LOCATE_BY_PIECES);
    if (ok)
        frame_confirm(&sites, &map);
    ok = ok && sites_place(&sites, has_overlaps) &&
         (*has_overlaps || (trace_borders(&sites, &traced) && rings_close(&map, &traced, out)));
    free(traced.points.at);
    free(traced.lines.at);
    site_map_free(&sites);
    free(discs);
    shore_map_free(&map);
    return ok;
}
