#include "support.h"

#include <stdlib.h>

#define SHAPES                                                                                     \
    "<g transform='rotate(8) scale(1.2 .8)' stroke='navy' stroke-width='3'><polygon "              \
    "points='20,10 60,14 70,50 30,40' fill='rgb(255,128,0)' fill-opacity='.5' "                    \
    "stroke-linejoin='round'/>"                                                                    \
    "<polyline points='10,90 30,60 50,95 80,55' style='fill:none;stroke-dasharray:6 "              \
    "2;stroke-linecap:square'/><rect x='60' y='5' width='20' height='12' rx='4' "                  \
    "stroke-dasharray='9'/>"                                                                       \
    "<circle cx='20' cy='50' r='7' stroke='none' opacity='.3'/><path d='M70 70h20v20h-20zm5 "      \
    "5h10v10h-10z' fill-rule='evenodd' stroke-width='1'/><line x2='90' y2='9' "                    \
    "display='none'/></g>"

START_TEST(our_painter_and_librsvg_agree)
{
    const char *options = _i ? "dpi=200 page=80x50mm margin=5mm background=wheat" : "dpi=400";
    converted(SVG(SHAPES), "ours.png", options);
    converted(SVG("<style/>" SHAPES), "theirs.png", options);
    ck_assert_double_lt(picture_difference("ours.png", "theirs.png"), 0.001);
    converted(SVG("<style/>"), "blank.png", options);
    ck_assert_double_gt(picture_difference("ours.png", "blank.png"), 0.05);
}
END_TEST

START_TEST(an_svg_put_on_paper_draws_the_same)
{
    converted(SVG(SHAPES), "direct.png", "page=80x50mm margin=5mm background=wheat construction");
    convert("input", "placed.svg", "page=80x50mm margin=5mm background=wheat construction");
    convert("placed.svg", "placed.png", "method=none");
    ck_assert_double_lt(picture_difference("direct.png", "placed.png"), 0.003);
}
END_TEST

START_TEST(a_png_has_its_resolution_and_straight_alpha)
{
    converted(SVG("<rect width='50' height='100' fill='#ff0000' opacity='0.2'/>"), "out.png",
              "dpi=254");
    ck_assert_mem_eq(load("out.png") + 37, "pHYs\0\0\x27\x10\0\0\x27\x10\1", 13);
    ck_assert_uint_eq(pixel_at("out.png", 0.2, 0.5), 0x33330000U);
    ck_assert_uint_eq(pixel_at("out.png", 0.8, 0.5), 0);
}
END_TEST

START_TEST(postscript_has_the_exact_page)
{
    const char *content =
        "<svg width='100.5pt' height='50.25pt'><polyline points='10,10 20,30 30,12'/></svg>";
    assert_has(converted(content, "out.eps", ""),
               "%%BoundingBox: 0 0 101 51\n%%HiResBoundingBox: 0 0 100.5000 50.2500\n");
    assert_has(converted(content, "out.ps", ""), "/PageSize [100.5000 50.2500]");
    assert_has(load("out.ps"), " c");
}
END_TEST

START_TEST(output_repeats_for_any_number_of_threads)
{
    const char *names[][2] = {{"a.pdf", "b.pdf"},
                              {"a.ps", "b.ps"},
                              {"a.png", "b.png"},
                              {"a.svg", "b.svg"},
                              {"a.geojson", "b.geojson"}};
    setenv("SOURCE_DATE_EPOCH", "86400", 1);
    convert(EXAMPLE("cyclades.osm"), names[_i][0], "threads=1");
    convert(EXAMPLE("cyclades.osm"), names[_i][1], "threads=5");
    ck_assert(files_equal(names[_i][0], names[_i][1]));
    if (_i == 1)
        assert_has(load("a.ps"), "%%CreationDate: 1970-01-02T00:00:00Z");
}
END_TEST

START_TEST(far_coordinates_do_not_overflow_cairo)
{
    converted(SVG("<polygon points='-1e9,-1e9 1e9,1e9 -1e9,1e9'/>"), "out.png", "method=none");
    ck_assert_uint_eq(pixel_at("out.png", 0.2, 0.8), 0xff000000U);
    ck_assert_uint_eq(pixel_at("out.png", 0.8, 0.2), 0);
}
END_TEST

START_TEST(the_construction_labels_each_vertex)
{
    convert(EXAMPLE("four-points.svg"), "out.svg", "construction");
    assert_has(load("out.svg"), ">P4</text>");
    assert_has(load("out.svg"), "fill-opacity=\"0.15\"");
    convert(EXAMPLE("four-points.svg"), "out.svg", "construction method=chord");
    assert_lacks(load("out.svg"), "fill-opacity");
}
END_TEST

START_TEST(an_unsized_page_holds_what_only_librsvg_draws)
{
    converted("<svg xmlns='http://www.w3.org/2000/svg'><rect id='r' x='10' y='20' width='50' "
              "height='50'/><use href='#r' x='50' fill='red'/></svg>",
              "out.png", "");
    ck_assert_uint_eq(pixel_at("out.png", 0.25, 0.5), 0xff000000U);
    ck_assert_uint_eq(pixel_at("out.png", 0.75, 0.5), 0xffff0000U);
}
END_TEST

void add_output_tests(TCase *tests)
{
    tcase_add_loop_test(tests, our_painter_and_librsvg_agree, 0, 2);
    tcase_add_test(tests, an_svg_put_on_paper_draws_the_same);
    tcase_add_test(tests, a_png_has_its_resolution_and_straight_alpha);
    tcase_add_test(tests, postscript_has_the_exact_page);
    tcase_add_loop_test(tests, output_repeats_for_any_number_of_threads, 0, 5);
    tcase_add_test(tests, far_coordinates_do_not_overflow_cairo);
    tcase_add_test(tests, the_construction_labels_each_vertex);
    tcase_add_test(tests, an_unsized_page_holds_what_only_librsvg_draws);
}
