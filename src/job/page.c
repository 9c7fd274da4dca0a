#include "job/page.h"

#include "base/limits.h"
#include "job/credit.h"
#include "job/lengths.h"
#include "map/grid.h"
#include "map/scale_bar.h"
#include "render/construction.h"

bool page_fit(const job_run *run, const char *name, scene *page, paper *sheet)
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
    page->page = sheet->sheet;
    page->to_page =
        affine_scale_and_move(scale, scale, vec2_step(placed.low, page->frame.low, -scale));
    page->background = given->background;
    page->bleed_box = box_grown(sheet->trim, sheet->bleed);
    page->trim_box = sheet->trim;
    page->title = given->title;
    return true;
}

bool page_add_grid_and_scale(const job_run *run, const chart *map, scene *page, box_list *taken)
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

bool page_add_furniture(const job_run *run, const paper *sheet, scene *page)
{
    return paper_add_crop_marks(sheet, page) && credit_add(run, sheet, page);
}

bool page_finish(const job_run *run, const paper *sheet, const paths *before, const paths *after,
                 scene *page)
{
    const options *given = run->options;
    return (!given->construction ||
            construction_add(page, before, after, given->method == method_named("isosceles"))) &&
           page_add_furniture(run, sheet, page);
}
