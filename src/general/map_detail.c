#include "general/map_detail.h"

#include "general/coast_lines.h"
#include "general/roles.h"
#include "map/frame.h"
#include "map/ground/land.h"
#include "map/style/look.h"

/* Millimetres: the least gap that a reader sees between two fine lines. */
static const double PRINTABLE_DETAIL = 0.3;
/* Details: what is farther from the frame has no say in what it shows. */
static const double MARGIN = 24;
/* The detail in the plane is rounded to so many steps for each doubling. Then sheets whose scales
 * differ by a trifle get the same lines. */
static const double STEPS_PER_OCTAVE = 64;

typedef struct {
    outline_set *set;
    const chart *work;
    box near;                    /* the frame and its margin */
    bool has_ground;             /* that is not made of the areas */
    ARRAY(general_shape) shapes; /* the land's polygons, and then the outlines but the coast */
    size_t land_count;
} page_shapes;

static bool has_coast(const outline_set *set)
{
    return set->items.count && ARRAY_LAST(set->items).is_coast;
}

double map_usual_detail(const outline_set *set, const chart *work)
{
    double width = 0;
    for (size_t i = 0; i < set->items.count; i++) {
        const outline *item = &set->items.at[i];
        if (has_coast(set) ? !item->is_coast : !item->ring_count)
            continue;
        const paint line = style_paint(chart_look(work, item->feature), work->metre);
        width = greater(width, paint_strokes(&line) ? line.width : 0);
    }
    return greater(PRINTABLE_DETAIL, 2 * width);
}

/* The polygon is among the set's contours, and is used there unless it must be cut. */
static bool add_polygon(page_shapes *all, size_t first, size_t count)
{
    paths *lines = &all->set->geometry;
    const contour outer = lines->contours.at[first];
    const box extent = contour_box(lines, &outer);
    if (!box_overlaps(all->near, extent))
        return true;
    if (!box_holds(all->near, extent)) {
        const size_t first_cut = lines->contours.count;
        if (!clip_polygons(lines, lines, &lines->contours.at[first], count, all->near))
            return false;
        first = first_cut;
        count = lines->contours.count - first_cut;
        if (!count)
            return true;
        lines->contours.at[first].owner = outer.owner;
    }
    return ARRAY_PUSH(all->shapes,
                      (general_shape){(uint32_t)first, (uint32_t)count, ROLE_LAND, false});
}

/* Where the land is not painted, nothing is said of the faults that finding it meets. */
static bool add_land(page_shapes *all, double margin, place_list *invented)
{
    report unheard = {0};
    chart work = *all->work;
    paths *lines = &all->set->geometry;
    const size_t first = lines->contours.count;
    work.log = work.land.alpha > 0 ? work.log : &unheard;
    bool ok = land_find(&work, all->set, lines, margin, lines, invented);
    const size_t after = lines->contours.count;
    for (size_t i = first, count; ok && i < after; i += count) {
        count = polygon_ring_count(lines, i, after);
        ok = add_polygon(all, i, count);
    }
    all->land_count = all->shapes.count;
    return ok;
}

/* A track is kept, since its narrowest bend is the way to a summit and back. */
static shape_role role_on_page(const page_shapes *all, const outline *item)
{
    const paths *lines = &all->set->geometry;
    const atlas *map = &all->work->map;
    const feature *source = &map->features.at[item->feature];
    bool is_near = false;
    for (size_t i = 0; !is_near && i < item->contour_count; i++)
        is_near = box_overlaps(all->near,
                               contour_box(lines, &lines->contours.at[item->first_contour + i]));
    const bool is_free = is_near && source->origin != ORIGIN_GPX &&
                         lines->contours.at[item->first_contour].treatment != TREAT_FIXED;
    const shape_role role =
        feature_role(map, source, item->ring_count && !item->is_incomplete, is_free);
    return role == ROLE_LAND && all->has_ground ? ROLE_PATCH : role;
}

/* Nothing of OSM is kept for its name, since there every pond and wood may have one. */
static bool add_outlines(page_shapes *all)
{
    const atlas *map = &all->work->map;
    for (uint32_t i = 0; i < all->set->items.count && !all->set->items.at[i].is_coast; i++) {
        const outline *item = &all->set->items.at[i];
        const shape_role role = role_on_page(all, item);
        const feature *source = &map->features.at[item->feature];
        const bool is_named = !feature_is_osm(source) && feature_name(map, source);
        if (!ARRAY_PUSH(all->shapes,
                        (general_shape){item->first_contour, item->contour_count, role, is_named}))
            return false;
    }
    return true;
}

/* The contours from `first` on are those of the shapes that are not land. */
static bool take_outlines(const page_shapes *all, const paths *lines, size_t first,
                          outline_set *made)
{
    for (size_t i = first; i < lines->contours.count; i++) {
        contour line = lines->contours.at[i];
        if (i == first || line.owner != lines->contours.at[i - 1].owner) {
            outline item = all->set->items.at[line.owner - all->land_count];
            item.first_contour = (uint32_t)made->geometry.contours.count;
            item.contour_count = 0;
            if (!ARRAY_PUSH(made->items, item))
                return false;
        }
        outline *item = &ARRAY_LAST(made->items);
        const bool is_area = item->ring_count > 0;
        item->ring_count = (item->contour_count ? item->ring_count : 0) + (is_area && line.closed);
        item->contour_count++;
        line.owner = (uint32_t)made->items.count - 1;
        if (!paths_copy_contour(&made->geometry, lines, &line))
            return false;
    }
    return true;
}

static bool take_cuts(const paths *before, size_t count, paths *out)
{
    for (size_t i = 0; i < count; i++)
        if (before->contours.at[i].owner == NO_INDEX &&
            !paths_copy_contour(out, before, &before->contours.at[i]))
            return false;
    return true;
}

bool map_generalize(outline_set *set, const chart *work, double detail, size_t threads)
{
    const double stretch = affine_stretch(&work->from_plane);
    detail = stretch * exp2(rint(STEPS_PER_OCTAVE * log2(detail / stretch)) / STEPS_PER_OCTAVE);
    const size_t own_count = set->geometry.contours.count;
    page_shapes all = {set, work, box_grown(work->frame, MARGIN * detail),
                       .has_ground = has_coast(set) || work->ground == GROUND_LAND};
    outline_set made = {
        .has_land = has_coast(set), .inside_points = set->inside_points, .points = set->points};
    paths lines = {0};
    bool ok =
        (!made.has_land || add_land(&all, MARGIN / 4 * detail, &made.invented)) &&
        add_outlines(&all) &&
        generalize(&(general_drawing){&set->geometry, all.shapes.at, all.shapes.count, &set->points,
                                      detail, affine_point(&work->from_plane, (vec2){0, 0}),
                                      threads, work->log},
                   &lines);
    size_t land_rings = 0;
    while (land_rings < lines.contours.count &&
           lines.contours.at[land_rings].owner < all.land_count)
        land_rings++;
    ok = ok && take_outlines(&all, &lines, land_rings, &made);
    for (size_t i = 0; i < land_rings; i++)
        lines.contours.at[i].owner =
            set->geometry.contours.at[all.shapes.at[lines.contours.at[i].owner].first_contour]
                .owner;
    ok = ok &&
         (!made.has_land || coast_lines_add(&(new_land){set, &lines, land_rings,
                                                        box_grown(work->frame, 2 * detail), detail},
                                            &made)) &&
         take_cuts(&set->geometry, own_count, &made.geometry);
    if (work->land.alpha == 0)
        made.invented.count = 0;
    paths_free(&set->geometry);
    free(set->items.at);
    *set = made;
    paths_free(&lines);
    free(all.shapes.at);
    return ok;
}
