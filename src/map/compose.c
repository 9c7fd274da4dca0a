#include "map/compose.h"

#include "map/compose_ground.h"
#include "map/ground/cut_area.h"
#include "map/project/date_line.h"
#include "map/symbol.h"
#include "model/clip.h"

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
    const bool is_opened = composer_meets_date_line(job, item);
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
    return composer_add_mark(job, first, &look, layer, item, part);
}

/* An area that the frame does not cut is filled and stroked as one path. */
static bool add_area(composer *job, uint32_t index, paint look, const char *layer)
{
    const outline *item = &job->set->items.at[index];
    const size_t first = job->page->geometry.contours.count;
    const bool has_line = paint_strokes(&look);
    job->is_stroked[index] =
        !item->is_incomplete && chart_look(job->work, item->feature)->casing_width.value == 0 &&
        !composer_meets_date_line(job, item) &&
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
           composer_add_fill_contours(job, rings, rings->contours.at, rings->contours.count) &&
           composer_add_mark(job, first, &look, layer, item,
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
            !symbol_add(job->page, look->symbol.shape, centre, size))
            return false;
    }
    return composer_add_mark(job, first, &ink, layer, item, "");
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
                    .islets = {.work = work, .set = set, .smoothed = smoothed}};
    const bool ok = job.is_stroked && paths_reserve_like(&page->geometry, smoothed) &&
                    put_in_order(&job) && compose_ground(&job) && add_features(&job);
    if (ok)
        warn_of_invented_edges(work, &job.invented);
    islets_free(&job.islets);
    free(job.order.at);
    free(job.is_stroked);
    paths_free(&job.rings);
    text_free(&job.name);
    return ok;
}
