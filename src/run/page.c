#include "run/page.h"

#include "base/limits.h"
#include "map/grid.h"
#include "map/scale_bar.h"
#include "render/construction.h"
#include "run/credit.h"
#include "run/lengths.h"

void page_open(const run_context *run, const paper *sheet, affine to_page, box frame, scene *page)
{
    page->page = sheet->sheet;
    page->to_page = to_page;
    page->frame = frame;
    page->background = run->options->background;
    page->bleed_box = box_grown(sheet->trim, sheet->bleed);
    page->trim_box = sheet->trim;
    page->title = run->options->title;
    page->is_compact = run->options->compact;
}

bool page_fit(const run_context *run, const char *name, scene *page, paper *sheet)
{
    const options *given = run->options;
    const vec2 shape = box_size(page->frame);
    paper_options wanted;
    if (!(lesser(shape.x, shape.y) > 1 / LIMIT_COORDINATE &&
          box_longer_side(page->frame) < LIMIT_COORDINATE * LIMIT_COORDINATE))
        return report_bad_input(
            run->log, name, 0,
            "the drawing measures %g by %g, which is too small or too large to draw", shape.x,
            shape.y);
    if (!lengths_paper(given, 0, &wanted, run->log) ||
        !paper_choose(&wanted, shape, sheet, run->log))
        return false;
    const box placed = paper_fit(sheet, shape);
    const double scale = box_size(placed).x / shape.x;
    page_open(run, sheet,
              affine_scale_and_move(scale, scale, vec2_step(placed.low, page->frame.low, -scale)),
              page->frame, page);
    return true;
}

bool page_add_grid_and_scale(const run_context *run, const chart *map, scene *page, box_list *taken)
{
    const options *given = run->options;
    if (!given->grid && !given->scale_bar && !given->labels)
        return true;
    graticule net = {0};
    box credit;
    const bool ok = credit_find_box(run, &map->paper, page, &credit) &&
                    (box_is_empty(credit) || ARRAY_PUSH(*taken, credit)) &&
                    (!given->grid || grid_add_lines(map, &net, page)) &&
                    (!given->scale_bar || scale_bar_add(map, run->setter, page, taken)) &&
                    (!given->grid || grid_add_degrees(map, &net, run->setter, page, taken));
    graticule_free(&net);
    return ok;
}

bool page_add_furniture(const run_context *run, const paper *sheet, scene *page)
{
    return paper_add_crop_marks(sheet, page) && credit_add(run, sheet, page);
}

bool page_finish(subject *self)
{
    const options *given = self->run->options;
    const line_batch *drawn = &self->batches.at[0];
    return (!given->construction || construction_add(&self->page, drawn->lines, &drawn->result,
                                                     given->method == method_named("isosceles"))) &&
           page_add_furniture(self->run, &self->sheet, &self->page);
}
