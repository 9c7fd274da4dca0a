#include "map/compose.h"

#include "map/ground/cut_area.h"
#include "map/ground/islets.h"
#include "map/ground/land.h"
#include "map/ground/slivers.h"
#include "map/project/date_line.h"
#include "map/style/look.h"
#include "model/clip.h"
#include "model/scene.h"

/* Fills are cut this many millimetres outside the frame, so that their edge is not seen. */
static const double FILL_OVERLAP = 0.05;

typedef enum { PASS_FILL, PASS_CASING, PASS_LINE, PASS_SYMBOL } pass;

typedef struct {
    uint32_t input;
    int level;
    double z_index, object_z_index;
    double size; /* larger areas are drawn first, so that they hide none */
    pass pass;
    uint32_t look, outline; /* a symbol's is among the unsmoothed */
} stroke_order;

typedef struct {
    const chart *work;
    const outline_set *set, *unsmoothed;
    const paths *smoothed;
    scene *page;
    ARRAY(stroke_order) order;
    bool *is_stroked; /* for each outline: its line went with its fill */
    paths rings;
    text name;
    islet_finder islets;
    place_list invented;
} composer;

static const feature *feature_of(const composer *job, const outline *item)
{
    return &job->work->map.features.at[item->feature];
}

static const contour *contours_of(const composer *job, const outline *item)
{
    return job->smoothed->contours.at + item->first_contour;
}

/* Ids are the feature's, such as "way-7", and a number where it has several marks. */
static bool name_mark(composer *job, mark *made, const outline *item, const char *part)
{
    const feature *source = item ? feature_of(job, item) : NULL;
    const size_t ids_before = job->page->ids.starts.count;
    for (int attempt = 0; attempt == 0 || made->id < ids_before; attempt++) {
        if (source)
            text_printf(&job->name, "%s-%lld%s%s", feature_noun(source), (long long)source->id,
                        *part ? "-" : "", part);
        else
            text_add(&job->name, part);
        if (attempt)
            text_printf(&job->name, "-%zu", job->page->marks.count + (size_t)attempt);
        made->id = job->name.failed ? NO_INDEX
                                    : names_add(&job->page->ids, slice_of(text_string(&job->name)));
        text_clear(&job->name);
        if (made->id == NO_INDEX)
            return false;
    }
    const char *title = source ? feature_value(&job->work->map, source, "name") : NULL;
    made->title = title ? names_add(&job->page->names, slice_of(title)) : NO_INDEX;
    return !title || made->title != NO_INDEX;
}

/* Makes the page's contours from `first` on a mark, if there are any. Its id is that of `item`,
 * which may be NULL, and then `part`. */
static bool add_mark(composer *job, size_t first, const paint *look, const char *layer,
                     const outline *item, const char *part)
{
    scene *page = job->page;
    const size_t count = page->marks.count;
    return scene_mark_since(page, first, look, layer, true) &&
           (page->marks.count == count || name_mark(job, &ARRAY_LAST(page->marks), item, part));
}

/* Appends the rings to the page, cut just outside the frame. */
static bool add_fill_contours(composer *job, const paths *from, const contour *rings, size_t count)
{
    const box frame = box_grown(job->work->frame, FILL_OVERLAP);
    paths *out = &job->page->geometry;
    for (size_t i = 0; i < count; i++) {
        const box extent = contour_box(from, &rings[i]);
        if (box_overlaps(frame, extent) &&
            !(box_holds(frame, extent) ? paths_copy_contour(out, from, &rings[i])
                                       : clip_by_pressing(out, from, &rings[i], frame)))
            return false;
    }
    return true;
}

/* Whether part of the outline is only where the globe was cut open, and so has no line. */
static bool meets_date_line(const composer *job, const outline *item)
{
    return (item->ring_count || item->is_coast) &&
           date_line_is_in(job->work, job->smoothed, contours_of(job, item), item->contour_count);
}

/* A gap between polygons is a sliver up to so many steps of their rounding, and that share of the
 * frame. Tuned: more closes straits, and less prints lakes along borders. */
static const double SLIVER_STEPS = 2, WIDEST_SLIVER = 0.01;
static const double UNSEEN_SLIVER = 0.05; /* millimetres */

/* Whether nothing comes between the land and the coastline, so that an island can be one path. */
static bool coast_comes_first(const composer *job)
{
    bool has_others = false;
    for (size_t i = 0; i < job->order.count; i++) {
        const bool is_coast = job->order.at[i].pass != PASS_SYMBOL &&
                              job->set->items.at[job->order.at[i].outline].is_coast;
        if (is_coast && (has_others || job->order.at[i].pass == PASS_CASING))
            return false;
        has_others |= !is_coast;
    }
    return true;
}

static bool add_land(composer *job)
{
    const bool may_stroke = coast_comes_first(job);
    paths land = {0};
    bool ok = job->set->has_land ||
              land_find(job->work, job->set, job->smoothed, 0, &land, &job->invented);
    for (size_t i = 0; ok && i < job->set->land_count; i++)
        ok = paths_copy_contour(&land, job->smoothed,
                                &job->smoothed->contours.at[job->set->first_land + i]);
    for (size_t i = 0, count; ok && i < land.contours.count; i += count) {
        const contour *outer = &land.contours.at[i];
        const outline *item = outer->owner == NO_INDEX ? NULL : &job->set->items.at[outer->owner];
        count = polygon_ring_count(&land, i, land.contours.count);
        paint look = item ? style_paint(chart_look(job->work, item->feature), job->work->metre)
                          : (paint){.fill = job->work->land};
        const bool is_whole = item && count == 1 && !meets_date_line(job, item) &&
                              box_holds(job->work->frame, contour_box(&land, outer)) &&
                              (may_stroke || !paint_strokes(&look));
        if (is_whole)
            job->is_stroked[outer->owner] = may_stroke;
        else
            look.stroke = (colour){0};
        const size_t first = job->page->geometry.contours.count;
        look.even_odd = false; /* the rings are oriented, and then land on land stays land */
        ok = add_fill_contours(job, &land, outer, count) &&
             add_mark(job, first, &look, "Land", item, is_whole ? "" : "land");
        if (ok && job->page->geometry.contours.count > first)
            ARRAY_LAST(job->page->marks).overlaps_none = true;
    }
    paths_free(&land);
    return ok;
}

static bool add_backdrop(composer *job, colour ink, const char *layer, const char *id)
{
    const size_t first = job->page->geometry.contours.count;
    return ink.alpha == 0 || (scene_add_box(job->page, box_grown(job->work->frame, FILL_OVERLAP)) &&
                              add_mark(job, first, &(paint){.fill = ink}, layer, NULL, id));
}

/* A line under the polygons, in their own colour, hides the sea in the gaps between them. */
static bool cover_slivers(composer *job)
{
    const chart *work = job->work;
    const double widest =
        lesser(SLIVER_STEPS * work->rounding_step * METRES_PER_DEGREE * work->metre,
               WIDEST_SLIVER * box_longer_side(work->frame));
    paths sides = {0};
    bool ok = widest < UNSEEN_SLIVER || slivers_find(work, job->set, job->smoothed, widest, &sides);
    for (size_t i = 0; ok && i < sides.contours.count; i++) {
        const outline *item = &job->set->items.at[sides.contours.at[i].owner];
        paint look = paint_line(style_paint(chart_look(work, item->feature), 1).fill, 2 * widest);
        const size_t first = job->page->geometry.contours.count;
        look.cap = CAP_BUTT;
        look.join = JOIN_ROUND;
        ok = look.stroke.alpha < 1 ||
             (clip_line(&job->page->geometry, &sides, &sides.contours.at[i], work->frame) &&
              add_mark(job, first, &look, "Land", item, "gap"));
    }
    paths_free(&sides);
    return ok;
}

static bool is_land_cover(const atlas *map, const feature *item)
{
    return feature_value(map, item, "landuse") || feature_value(map, item, "leisure") ||
           feature_value(map, item, "amenity");
}

/* Draws the sea and the land, once the features are in order and before any is drawn. With no
 * coast, all is land, unless the areas are what stands for it, as GeoJSON countries do. */
static bool add_ground(composer *job)
{
    const chart *work = job->work;
    bool has_coast = job->set->has_land, has_areas = false, has_osm = false;
    for (size_t i = 0; i < job->set->items.count; i++) {
        const outline *item = &job->set->items.at[i];
        has_coast |= item->is_coast;
        has_areas |= (item->ring_count || item->is_incomplete) &&
                     chart_look(work, item->feature)->z_index <= 0 &&
                     !is_land_cover(&work->map, feature_of(job, item)) &&
                     !feature_of(job, item)->counts_as_water;
    }
    for (size_t i = 0; i < work->map.inputs.count; i++)
        has_osm |= work->map.inputs.at[i].is_osm;
    const bool is_all_land =
        work->ground == GROUND_GUESSED ? has_osm || !has_areas : work->ground == GROUND_LAND;
    if (!has_coast && is_all_land && work->land.alpha > 0)
        return add_backdrop(job, work->land, "Land", "land");
    return add_backdrop(job, work->sea, "Sea", "sea") &&
           (!has_coast || work->land.alpha == 0 || add_land(job)) &&
           (work->sea.alpha == 0 || cover_slivers(job));
}

/* Equilateral, and pointing up the page. */
static bool add_triangle(paths *out, vec2 centre, double side)
{
    const double radius = side / sqrt(3);
    return paths_begin(out, NULL, (vec2){centre.x, centre.y - radius}) &&
           paths_line_to(out, (vec2){centre.x + side / 2, centre.y + radius / 2}) &&
           paths_line_to(out, (vec2){centre.x - side / 2, centre.y + radius / 2}) &&
           paths_close(out);
}

/* Appends a ring that is `size` wide to the page's geometry. */
static bool add_symbol(scene *page, symbol_shape shape, vec2 centre, double size)
{
    return shape == SYMBOL_TRIANGLE ? add_triangle(&page->geometry, centre, size)
           : shape == SYMBOL_SQUARE
               ? scene_add_box(page, box_grown((box){centre, centre}, size / 2))
               : scene_add_disc(page, centre, size / 2);
}

static box extent_of(const composer *job, const outline *item)
{
    box extent = EMPTY_BOX;
    for (size_t i = 0; i < item->contour_count; i++)
        extent = box_union(extent, contour_box(job->smoothed, &contours_of(job, item)[i]));
    return extent;
}

static int compare_order(const void *left, const void *right)
{
    const stroke_order *a = left, *b = right;
    const int orders[] = {ORDER(a->input, b->input),
                          ORDER(a->z_index, b->z_index),
                          ORDER(a->level, b->level),
                          ORDER(a->pass, b->pass),
                          ORDER(a->object_z_index, b->object_z_index),
                          ORDER(b->size, a->size),
                          ORDER(a->look, b->look)};
    for (size_t i = 0; i < COUNT_OF(orders); i++)
        if (orders[i])
            return orders[i];
    return ORDER(a->outline, b->outline);
}

/* Water that is known by its class goes over the land, whichever file came first. The rough outline
 * of a named sea must not hide the coast. */
static uint32_t input_of(const composer *job, const outline *item)
{
    const atlas *map = &job->work->map;
    const feature *source = feature_of(job, item);
    if (feature_is_part_of_sea(map, source))
        return 0;
    return source->counts_as_water && !map->inputs.at[source->input].is_water
               ? (uint32_t)map->inputs.count - 1
               : source->input;
}

static bool add_step(composer *job, const outline *item, uint32_t index, pass which, double size)
{
    const style *look = chart_look(job->work, item->feature);
    return ARRAY_PUSH(job->order, (stroke_order){.input = input_of(job, item),
                                                 .z_index = look->z_index,
                                                 .level = look->level,
                                                 .pass = which,
                                                 .object_z_index = look->object_z_index,
                                                 .size = size,
                                                 .look = job->work->look_of.at[item->feature],
                                                 .outline = index});
}

static bool put_in_order(composer *job)
{
    for (uint32_t i = 0; i < job->set->items.count; i++) {
        const outline *item = &job->set->items.at[i];
        const style *look = chart_look(job->work, item->feature);
        const paint line = style_paint(look, job->work->metre),
                    casing = style_casing(look, job->work->metre);
        /* The coast says where an island's land is, so no edge is invented for one. */
        const bool is_closed = item->is_incomplete
                                   ? !feature_value(&job->work->map, feature_of(job, item), "place")
                                   : item->ring_count > 0;
        const bool passes[] = {paint_fills(&line) && is_closed, paint_strokes(&casing),
                               paint_strokes(&line)};
        const vec2 size = passes[PASS_FILL] ? box_size(extent_of(job, item)) : (vec2){0, 0};
        for (pass each = PASS_FILL; each <= PASS_LINE; each++)
            if (passes[each] &&
                !add_step(job, item, i, each, each == PASS_FILL ? size.x * size.y : 0))
                return false;
    }
    for (uint32_t i = 0; i < job->unsmoothed->items.count; i++) {
        const outline *item = &job->unsmoothed->items.at[i];
        if (chart_draws(job->work, item->feature) && !add_step(job, item, i, PASS_SYMBOL, 0))
            return false;
    }
    ARRAY_SORT(job->order, compare_order);
    return true;
}

static bool add_line(composer *job, const outline *item, paint look, const char *layer,
                     const char *part)
{
    const size_t first = job->page->geometry.contours.count;
    look.fill = (colour){0};
    const bool is_opened = meets_date_line(job, item);
    paths_clear(&job->rings);
    if (is_opened && !date_line_leave_out(job->work, job->smoothed, contours_of(job, item),
                                          item->contour_count, &job->rings))
        return false;
    const paths *from = is_opened ? &job->rings : job->smoothed;
    const contour *lines = is_opened ? from->contours.at : contours_of(job, item);
    for (size_t i = 0; i < (is_opened ? from->contours.count : item->contour_count); i++)
        if (!clip_line(&job->page->geometry, from, &lines[i],
                       box_grown(job->work->frame, look.width / 2)))
            return false;
    return add_mark(job, first, &look, layer, item, part);
}

/* An area that the frame does not cut is filled and stroked as one path. */
static bool add_area(composer *job, uint32_t index, paint look, const char *layer)
{
    const outline *item = &job->set->items.at[index];
    const size_t first = job->page->geometry.contours.count;
    const bool has_line = paint_strokes(&look);
    job->is_stroked[index] =
        !item->is_incomplete && chart_look(job->work, item->feature)->casing_width.value == 0 &&
        !meets_date_line(job, item) &&
        box_holds(box_grown(job->work->frame, FILL_OVERLAP), extent_of(job, item));
    if (!job->is_stroked[index])
        look.stroke = (colour){0};
    paths *rings = &job->rings;
    paths_clear(rings);
    bool ok = !item->is_incomplete ||
              cut_area_close(job->work, job->set, item, job->smoothed, rings, &job->invented);
    for (size_t i = 0; ok && !item->is_incomplete && i < item->ring_count; i++)
        ok = paths_copy_contour(rings, job->smoothed, &contours_of(job, item)[i]);
    return ok &&
           (!feature_is_water(&job->work->map, feature_of(job, item)) ||
            islets_add(&job->islets, item, rings)) &&
           add_fill_contours(job, rings, rings->contours.at, rings->contours.count) &&
           add_mark(job, first, &look, layer, item,
                    has_line && !job->is_stroked[index] ? "fill" : "");
}

static bool add_symbols(composer *job, const outline *item, const char *layer)
{
    const chart *work = job->work;
    const style *look = chart_look(work, item->feature);
    const paths *points = &job->unsmoothed->geometry;
    const paint ink = style_symbol(look, work->metre);
    const double size = style_millimetres(look->symbol.size, work->metre);
    const size_t first = job->page->geometry.contours.count;
    for (size_t i = item->first_contour; i < item->first_contour + item->contour_count; i++) {
        const vec2 centre = contour_start(points, &points->contours.at[i]);
        if (box_has(box_grown(work->frame, size + ink.width), centre) &&
            !add_symbol(job->page, look->symbol.shape, centre, size))
            return false;
    }
    return add_mark(job, first, &ink, layer, item, "");
}

static bool take_step(composer *job, const stroke_order *step, const char *layer)
{
    if (step->pass == PASS_SYMBOL)
        return add_symbols(job, &job->unsmoothed->items.at[step->outline], layer);
    const paint ink = (step->pass == PASS_CASING ? style_casing : style_paint)(
        &job->work->looks.at[step->look], job->work->metre);
    if (step->pass == PASS_FILL)
        return add_area(job, step->outline, ink, layer);
    return job->is_stroked[step->outline] ||
           add_line(job, &job->set->items.at[step->outline], ink, layer,
                    step->pass == PASS_CASING ? "casing" : "");
}

/* The style's own name, or else one from the z-index. */
static void name_layer(const composer *job, const stroke_order *step, char *name, size_t size)
{
    const chart *work = job->work;
    const style *look = &work->looks.at[step->look];
    int used = look->layer_name != NO_INDEX
                   ? format_into(name, size, "%s", names_get(&work->sheet.names, look->layer_name))
                   : format_into(name, size, "z-index %g", look->z_index);
    if (work->map.inputs.count > 1 && (size_t)used < size)
        used += format_into(name + used, size - (size_t)used, " (input %u)", step->input + 1);
    for (size_t length = smaller_size((size_t)used, size - 1); !is_utf8((slice){name, length});)
        name[--length] = '\0'; /* cut in mid-character */
}

static bool add_features(composer *job)
{
    char layer[200] = "";
    for (size_t i = 0; i < job->order.count; i++) {
        const stroke_order *step = &job->order.at[i];
        if (i == 0 || step->look != step[-1].look || step->input != step[-1].input)
            name_layer(job, step, layer, sizeof layer);
        if (!take_step(job, step, layer))
            return false;
    }
    return true;
}

bool compose_map(const chart *work, const outline_set *set, const paths *smoothed,
                 const outline_set *unsmoothed, scene *page)
{
    composer job = {work,
                    set,
                    unsmoothed,
                    smoothed,
                    page,
                    .is_stroked = allocate(set->items.count, sizeof(bool)),
                    .islets = {.work = work, .set = set, .smoothed = smoothed},
                    .invented = set->invented};
    const bool ok = job.is_stroked && paths_reserve_like(&page->geometry, smoothed) &&
                    put_in_order(&job) && add_ground(&job) && add_features(&job);
    if (ok)
        warn_of_invented_edges(work, &job.invented);
    islets_free(&job.islets);
    free(job.order.at);
    free(job.is_stroked);
    paths_free(&job.rings);
    text_free(&job.name);
    return ok;
}
