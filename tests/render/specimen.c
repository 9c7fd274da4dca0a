#include "render/specimen.h"

#include "base/number.h"
#include "formats/format.h"

static void note(void *warnings, const char *message)
{
    text_printf(warnings, "%s\n", message);
}

specimen *specimen_new(void)
{
    specimen *sheet = allocate(1, sizeof *sheet);
    ck_assert_ptr_nonnull(sheet);
    const vec2 size = {100 * POINTS_PER_MM, 100 * POINTS_PER_MM};
    sheet->log.on_warning = note;
    sheet->log.warning_data = &sheet->warnings;
    sheet->setter = (typesetter){.log = &sheet->log};
    sheet->page =
        (scene){.page = size,
                .to_page = affine_scale_and_move(POINTS_PER_MM, POINTS_PER_MM, (vec2){0, 0}),
                .frame = {{0, 0}, {100, 100}},
                .background = WHITE,
                .bleed_box = {{0, 0}, size}};
    return sheet;
}

void specimen_free(specimen *sheet)
{
    scene_free(&sheet->page);
    typesetter_free(&sheet->setter);
    text_free(&sheet->warnings);
    free(sheet);
}

const label *specimen_add(specimen *sheet, label placed, const char *words)
{
    const size_t before = sheet->page.labels.count;
    ck_assert(typesetter_add(&sheet->setter, &sheet->page, placed, words, "Names"));
    ck_assert_uint_eq(sheet->page.labels.count, before + 1);
    return &ARRAY_LAST(sheet->page.labels);
}

const label *specimen_add_arched(specimen *sheet, lettering look, double radius, const char *words)
{
    enum { STEPS = 720 };
    const vec2 centre = {50, 50 + radius};
    paths arch = {0};
    ck_assert(paths_begin(&arch, NULL, (vec2){50 - radius, centre.y}));
    for (int i = 1; i <= STEPS; i++) {
        const double angle = PI * i / STEPS;
        ck_assert(paths_line_to(&arch, vec2_step(centre, (vec2){cos(angle), sin(angle)}, -radius)));
    }
    ck_assert(typesetter_add_along(&sheet->setter, &sheet->page, &look, &arch, arch.contours.at,
                                   words, "Names"));
    paths_free(&arch);
    return &ARRAY_LAST(sheet->page.labels);
}

words_size specimen_measure(specimen *sheet, font_choice font, const char *words)
{
    words_size size;
    ck_assert(typesetter_measure(&sheet->setter, &font, words, &size));
    return size;
}

void specimen_write(specimen *sheet, const char *path, size_t threads)
{
    const picture drawing = {.page = &sheet->page, .dpi = 254, .threads = threads};
    sink out;
    const bool ok = sink_open(&out, path, &sheet->log) &&
                    format_of_path(path)->write(&drawing, &out) && sink_finish(&out) &&
                    sink_commit(&out);
    sink_close(&out);
    ck_assert_msg(ok, "%s", sheet->log.message);
}
