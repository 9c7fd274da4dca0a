#include "map/svg_layers.h"
#include "render/specimen.h"
#include "run/credit.h"

#define SMALL_MAP "page=100x100mm scale=1:10000 "
#define HEBREW "\u05d0\u05d1"

static layer_text credit_of(const char *options)
{
    converted(RIVER_AT(0, 0), "out.svg", options);
    svg_layer layer = layer_read("out.svg", "Credit");
    ck_assert_uint_eq(layer.texts.count, 1);
    const layer_text credit = layer.texts.at[0];
    layer_free(&layer);
    return credit;
}

START_TEST(a_latin_credit_loads_no_font)
{
    specimen *sheet = specimen_new();
    const options given = {.credit = "© OpenStreetMap contributors"};
    const run_context run = {.options = &given, .log = &sheet->log, .setter = &sheet->setter};
    ck_assert(credit_add(&run, &(paper){.trim = sheet->page.bleed_box}, &sheet->page));
    ck_assert_uint_eq(sheet->page.labels.count, 1);
    ck_assert(!sheet->setter.layout && !sheet->setter.store.faces.count);
    specimen_free(sheet);
}
END_TEST

START_TEST(a_credit_ends_under_the_frame)
{
    /* One is plain and one typeset, and both are nearly solid ink. */
    char options[200];
    format_into(options, sizeof options, SMALL_MAP "dpi=100 credit=%s",
                _i ? "\u0416\u0416\u0416" : "WWW");
    converted(RIVER_AT(0, 0), "out.png", options);
    uint32_t before = 0, after = 0;
    for (int i = 1; i < 40; i++) {
        before |= pixel_at("out.png", 0.9 - i * 0.001, 0.925);
        after |= pixel_at("out.png", 0.905 + i * 0.001, 0.925);
    }
    ck_assert(before && !after);
}
END_TEST

START_TEST(a_credit_from_right_to_left_is_shaped)
{
    assert_near(credit_of(SMALL_MAP "credit=" HEBREW).at, 90, 93.46, 0.01);
    assert_has(load("out.svg"), "direction=\"rtl\">" HEBREW);
}
END_TEST

START_TEST(a_long_credit_shrinks)
{
    const double usual = credit_of(SMALL_MAP "credit=W").size;
    const double shrunk =
        credit_of(SMALL_MAP "credit=WWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWW").size;
    ck_assert_double_eq_tol(usual, 2.47, 0.01);
    ck_assert_double_eq_tol(shrunk, 1.7, 0.25);
}
END_TEST

START_TEST(a_credit_goes_under_the_degrees)
{
    ck_assert_double_gt(credit_of(SMALL_MAP "grid credit=me").at.y, 97);
}
END_TEST

START_TEST(a_credit_is_light_on_a_dark_page)
{
    credit_of(SMALL_MAP "background=navy credit=me");
    assert_has(load("out.svg"), "fill=\"#e6e6e6\" text-anchor=\"end\">me<");
}
END_TEST

void add_credit_tests(TCase *tests)
{
    tcase_add_test(tests, a_latin_credit_loads_no_font);
    tcase_add_loop_test(tests, a_credit_ends_under_the_frame, 0, 2);
    tcase_add_test(tests, a_credit_from_right_to_left_is_shaped);
    tcase_add_test(tests, a_long_credit_shrinks);
    tcase_add_test(tests, a_credit_goes_under_the_degrees);
    tcase_add_test(tests, a_credit_is_light_on_a_dark_page);
}
