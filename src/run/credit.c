#include "run/credit.h"

#include "base/number.h"
#include "map/grid.h"

static const double CREDIT_SIZE = 7, CREDIT_LINE = 1.4 * 7; /* points */
/* An SVG viewer's font may be this much wider than ours. */
static const double WIDTH_ALLOWANCE = 1.1;

/* Under the frame's right end, and under its degrees if there is room. Where there is no margin it
 * is just inside. In points. */
static vec2 right_end(const paper *sheet, box frame, bool has_degrees)
{
    const double lowest = sheet->trim.high.y - CREDIT_SIZE / 2, usual = frame.high.y + CREDIT_LINE,
                 under_degrees = usual + GRID_MARGIN * POINTS_PER_MM;
    if (usual > lowest)
        return vec2_sub(box_clamp(sheet->trim, frame.high), (vec2){CREDIT_SIZE, CREDIT_SIZE});
    return (vec2){lesser(frame.high.x, sheet->trim.high.x),
                  has_degrees && under_degrees <= lowest ? under_degrees : usual};
}

/* `room` gets the ems that it has to its left. */
static label full_size_credit(const run_context *run, const paper *sheet, const scene *page,
                              double *room)
{
    const affine from_page = affine_inverse(&page->to_page);
    const vec2 end = right_end(sheet, affine_box(&page->to_page, page->frame), run->options->grid);
    *room = (end.x - sheet->trim.low.x) / CREDIT_SIZE;
    return (label){
        .look = {.font.size = CREDIT_SIZE * scene_point(page), .ink = scene_margin_ink(page)},
        .at = affine_point(&from_page, end),
        .alignment = ALIGN_RIGHT};
}

static bool shrink_to_fit(const run_context *run, double room, label *placed)
{
    words_size ems;
    if (!typesetter_measure(run->setter, &(font_choice){.size = 1}, run->options->credit, &ems))
        return false;
    placed->look.font.size *= clamped(room / (WIDTH_ALLOWANCE * ems.advance + 1), 0, 1);
    return true;
}

/* Any font has Latin-1, which needs no shaping and is hardly ever wider than an em a letter. */
static bool needs_typesetting(const char *words, double room)
{
    size_t letters = 0;
    for (; *words; words = g_utf8_next_char(words))
        if (g_utf8_get_char(words) > 0xff || (double)++letters > room)
            return true;
    return false;
}

bool credit_find_box(const run_context *run, const paper *sheet, const scene *page, box *covered)
{
    *covered = EMPTY_BOX;
    if (!run->options->credit)
        return true;
    double room;
    label placed = full_size_credit(run, sheet, page, &room);
    words_size size;
    if (!shrink_to_fit(run, room, &placed) ||
        !typesetter_measure(run->setter, &placed.look.font, run->options->credit, &size))
        return false;
    *covered = label_box(&placed, size);
    return true;
}

bool credit_add(const run_context *run, const paper *sheet, scene *page)
{
    const char *words = run->options->credit;
    if (!words)
        return true;
    double room;
    label placed = full_size_credit(run, sheet, page, &room);
    /* Finding the fonts takes longer than drawing a small map, so the usual credit does not cause
     * it.
     */
    if (!run->setter->layout && !needs_typesetting(words, room))
        return scene_add_label(page, placed, words, "Credit");
    return shrink_to_fit(run, room, &placed) &&
           typesetter_add(run->setter, page, placed, words, "Credit");
}
