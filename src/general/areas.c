/* The stages that generalize one layer of areas. */
#include "general/areas.h"

#include "general/trace.h"

bool areas_generalize(const area_layer *layer, paths *out, bool *overlaps, bool *has_overlaps)
{
    shore_map map = {.layer = layer, .overlaps = overlaps};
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
