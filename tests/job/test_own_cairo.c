/* A whole job painted on the caller's cairo_t. */
#include "support.h"

#include <cairo-svg.h>

#ifdef __has_feature
#if __has_feature(address_sanitizer)
#define HAS_LEAK_CHECK 1
#include <sanitizer/lsan_interface.h>
#endif
#endif

static const uint32_t RED = 0xffff0000, BLUE = 0xff0000ff;
/* The upper half is red and the lower blue. Both reach past the page. */
static const char HALVES[] = SVG("<path d='M-50,-50H150V50H-50z' fill='red'/>"
                                 "<path d='M-50,50H150V150H-50z' fill='blue'/>");

static cairo_t *context_for(cairo_surface_t *surface)
{
    cairo_t *cr = cairo_create(surface);
    cairo_surface_destroy(surface);
    return cr;
}

static cairo_t *new_image(int width, int height)
{
    return context_for(cairo_image_surface_create(CAIRO_FORMAT_ARGB32, width, height));
}

static uint32_t pixel(cairo_t *cr, size_t x, size_t y)
{
    cairo_surface_t *image = cairo_get_target(cr);
    cairo_surface_flush(image);
    const uint32_t *pixels = (const void *)cairo_image_surface_get_data(image);
    return pixels[y * (size_t)cairo_image_surface_get_stride(image) / 4 + x];
}

static batten_job *job_on(cairo_t *cr, vec2 size, const char *options)
{
    batten_job *job = job_with(options);
    ck_assert_int_eq(batten_job_add_output_cairo(job, cr, size.x, size.y), BATTEN_OK);
    return job;
}

static void draw(cairo_t *cr, vec2 size, const char *path, const char *options)
{
    batten_job *job = job_on(cr, size, options);
    ck_assert_msg(!batten_job_add_input(job, path) && !batten_job_run(job), "%s",
                  batten_job_message(job));
    batten_job_free(job);
}

static const struct {
    const char *input, *options;
} DRAWINGS[] = {{EXAMPLE("us-states.svg"), "page=400x300pt"},
                {EXAMPLE("cyclades.osm"), "page=400x300pt"},
                {CASE("every-paint.svg"), "page=400x300pt"},
                {CASE("names.osm"), "page=400x300pt labels"}};

/* The box is tiny in user space, so that a recording at that size would show. */
START_TEST(it_looks_like_the_png)
{
    char options[64];
    format_into(options, sizeof options, "%s dpi=72", DRAWINGS[_i].options);
    convert(DRAWINGS[_i].input, "file.png", options);
    cairo_surface_t *image = cairo_image_surface_create(CAIRO_FORMAT_ARGB32, 400, 300);
    cairo_surface_set_device_scale(image, 50, 50);
    cairo_t *cr = context_for(image);
    cairo_scale(cr, 100, 100);
    draw(cr, (vec2){0.08, 0.06}, DRAWINGS[_i].input, DRAWINGS[_i].options);
    cairo_surface_write_to_png(image, "own.png");
    ck_assert_double_lt(picture_difference("file.png", "own.png"), 0.001);
    cairo_destroy(cr);
}
END_TEST

START_TEST(the_page_is_centred_and_cut_at_its_edges)
{
    save("in.svg", HALVES);
    cairo_t *cr = new_image(200, 100);
    draw(cr, (vec2){200, 100}, "in.svg", "");
    ck_assert(pixel(cr, 49, 10) == 0 && pixel(cr, 50, 10) == RED);
    ck_assert(pixel(cr, 149, 90) == BLUE && pixel(cr, 150, 90) == 0);
    cairo_destroy(cr);
}
END_TEST

START_TEST(the_callers_state_applies_and_is_kept)
{
    save("in.svg", HALVES);
    cairo_t *cr = new_image(100, 100);
    cairo_rectangle(cr, 0, 0, 100, 50);
    cairo_clip(cr);
    const cairo_matrix_t quarter_turn = {0, 1, -1, 0, 100, 0};
    cairo_set_matrix(cr, &quarter_turn);
    cairo_set_source_rgb(cr, 0, 1, 0);
    cairo_rectangle(cr, 0, 0, 100, 10);
    draw(cr, (vec2){100, 100}, "in.svg", "");
    ck_assert(pixel(cr, 25, 25) == BLUE && pixel(cr, 95, 25) == RED && pixel(cr, 25, 75) == 0);
    cairo_fill(cr);
    ck_assert(pixel(cr, 95, 25) == 0xff00ff00 && pixel(cr, 75, 25) == RED && !pixel(cr, 95, 75));
    cairo_destroy(cr);
}
END_TEST

/* The surface is finished after the job is gone. */
START_TEST(a_vector_surface_gets_curves)
{
#ifdef HAS_LEAK_CHECK
    __lsan_disable(); /* Cairo 1.16 never frees a recording that is painted on an SVG surface */
#endif
    cairo_t *cr = context_for(cairo_svg_surface_create("own.svg", 400, 300));
    draw(cr, (vec2){400, 300}, DRAWINGS[_i].input, DRAWINGS[_i].options);
    cairo_destroy(cr);
#ifdef HAS_LEAK_CHECK
    __lsan_enable();
#endif
    assert_has(load("own.svg"), " C ");
    assert_lacks(load("own.svg"), "<image");
    if (strstr(DRAWINGS[_i].options, "labels"))
        assert_has(load("own.svg"), "glyph");
}
END_TEST

START_TEST(a_failed_run_paints_nothing)
{
    save("in.svg", HALVES);
    cairo_t *cr = new_image(10, 10);
    batten_job *job = job_on(cr, (vec2){10, 10}, "input=in.svg dpi=1e6");
    ck_assert(!batten_job_add_output(job, "huge.png") && batten_job_run(job));
    ck_assert_uint_eq(pixel(cr, 5, 2), 0);
    batten_job_free(job);
    cairo_destroy(cr);
}
END_TEST

START_TEST(the_job_holds_a_reference)
{
    cairo_t *cr = new_image(10, 10);
    batten_job *job = job_on(cr, (vec2){10, 10}, "");
    ck_assert_uint_eq(cairo_get_reference_count(cr), 2);
    batten_job_clear_outputs(job);
    ck_assert_uint_eq(cairo_get_reference_count(cr), 1);
    batten_job_free(job);
    cairo_destroy(cr);
}
END_TEST

START_TEST(what_cannot_be_painted_is_refused)
{
    save("in.svg", HALVES);
    cairo_t *cr = new_image(10, 10);
    batten_job *job = job_on(cr, (vec2){1e7, 1e7}, "input=in.svg");
    ck_assert_int_eq(batten_job_add_output_cairo(job, NULL, 1, 1), BATTEN_ERROR_USAGE);
    ck_assert_int_eq(batten_job_add_output_cairo(job, cr, 0, 1), BATTEN_ERROR_USAGE);
    ck_assert_int_eq(batten_job_add_output_cairo(job, cr, 1, INFINITY), BATTEN_ERROR_USAGE);
    ck_assert_int_eq(batten_job_run(job), BATTEN_ERROR_USAGE);
    assert_has(batten_job_message(job), "outside the limits");
    ck_assert_int_eq(cairo_status(cr), CAIRO_STATUS_SUCCESS);
    cairo_restore(cr); /* with nothing saved */
    ck_assert_int_eq(batten_job_run(job), BATTEN_ERROR_USAGE);
    assert_has(batten_job_message(job), "already in error");
    batten_job_free(job);
    cairo_destroy(cr);
}
END_TEST

void add_own_cairo_tests(TCase *tests)
{
    for (int i = 0; i < (int)COUNT_OF(DRAWINGS); i++) {
        tcase_add_loop_test(tests, it_looks_like_the_png, i, i + 1);
        if (!strstr(DRAWINGS[i].input, "every-paint")) /* its effects are bitmaps */
            tcase_add_loop_test(tests, a_vector_surface_gets_curves, i, i + 1);
    }
    tcase_add_test(tests, the_page_is_centred_and_cut_at_its_edges);
    tcase_add_test(tests, the_callers_state_applies_and_is_kept);
    tcase_add_test(tests, a_failed_run_paints_nothing);
    tcase_add_test(tests, the_job_holds_a_reference);
    tcase_add_test(tests, what_cannot_be_painted_is_refused);
}
