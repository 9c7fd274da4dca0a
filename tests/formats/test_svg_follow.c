#include "support.h"

#define CORNERS "22,31 47,13 80,24 91,56 69,87 37,79 11,60"
#define ISLAND "points='" CORNERS "'"
#define OUTLINE "<polygon " ISLAND " fill='none' stroke='black'/>"
#define IN_DEFS "<defs><polygon id='p' " ISLAND "/></defs>"
#define SHEET_WITH(attribute) "<rect width='100' height='100' " attribute "/>"

/* The path data of the first element that has `mark`. The caller frees it. */
static char *data_after(const char *out, const char *mark)
{
    assert_has(out, mark);
    const char *start = strstr(out, mark), *data = strstr(start, " d=\"");
    ck_assert_msg(data && data < strchr(start, '>'), "%s is no path in: %.900s", mark, out);
    data += strlen(" d=\"");
    return string_copy(data, strcspn(data, "\""));
}

static const char *const FOLLOWERS[] = {
    SVG("<style>.a{clip-path:url(#c)}</style>" IN_DEFS
        "<clipPath id='c'><use href='#p'/></clipPath>" SHEET_WITH("class='a'") OUTLINE),
    SVG("<mask id='m'><g><polygon id='p' fill='white' " ISLAND
        "/></g></mask>" SHEET_WITH("mask='url(#m)'") OUTLINE),
    SVG(IN_DEFS "<g transform='translate(-5)'><use href='#p' x='5'/></g>" OUTLINE),
    SVG("<clipPath id='c'><path id='p' d='M" CORNERS
        "'/></clipPath><image clip-path='url(#c)'/>" OUTLINE),
    SVG("<clipPath id='c' clipPathUnits='objectBoundingBox'><polygon id='p' "
        "transform='scale(.01)' " ISLAND "/></clipPath>" SHEET_WITH("clip-path='url(#c)'") OUTLINE),
    SVG(IN_DEFS "<use href='#p'/><use href='#p' x='200'/>" OUTLINE
                "<g transform='translate(200)'>" OUTLINE "</g>"),
    SVG("<path id='p' d='M" CORNERS "' fill='gold'/>" OUTLINE)};

START_TEST(what_repeats_an_outline_gets_its_curve)
{
    const char *out = converted(FOLLOWERS[_i], "out.svg", "");
    char *follower = data_after(out, "id=\"p\""), *outline = data_after(out, "stroke=\"black\"");
    assert_lacks(outline, "L");
    ck_assert_str_eq(follower, outline);
    ck_assert_str_eq(said(), "");
    free(follower);
    free(outline);
}
END_TEST

START_TEST(a_clip_follows_only_as_far_as_the_outline_goes)
{
    const char *out =
        converted(SVG("<clipPath id='c'><path id='p' d='M22,31 47,13 80,24 91,56 69,87Q50,90 "
                      "37,79L11,60Z'/></clipPath>" SHEET_WITH(
                          "clip-path='url(#c)'") "<polyline points='22,31 47,13 80,24 91,56' "
                                                 "fill='none' stroke='black'/>"),
                  "out.svg", "corners=none");
    char *follower = data_after(out, "id=\"p\""), *outline = data_after(out, "stroke=\"black\"");
    assert_lacks(outline, "L");
    assert_has(follower, outline);
    ck_assert_str_eq(follower + strlen(outline), "L69 87Q50 90 37 79L11 60L22 31Z");
    free(follower);
    free(outline);
}
END_TEST

static const char *const STRAYS[][3] = {
    {SVG("<symbol id='s' viewBox='0 0 100 100'><polygon id='p' " ISLAND
         "/></symbol><use href='#s'/>" OUTLINE),
     "", "part of a symbol"},
    {SVG(IN_DEFS "<use href='#p'/>" OUTLINE), "exclude=#p", "it is excluded"},
    {SVG(IN_DEFS "<use href='#p'/><use href='#p' x='3'/>" OUTLINE), "",
     "also drawn where it repeats none"},
    {SVG(IN_DEFS "<use href='#p'/><marker><use href='#p'/></marker>" OUTLINE), "",
     "also drawn where it repeats none"},
    {SVG("<clipPath id='c'><rect x='9' y='9' width='50' height='50'/></clipPath>"
         "<polygon clip-path='url(#c)' points='9,9 59,9 59,59 9,59'/>"),
     "corners=none", "only a path"},
    {SVG("<style>path{stroke:red}</style><path d='M" CORNERS "'/>" OUTLINE), "",
     "near 16.5,45.5, since its fill is not closed"},
    {SVG("<polygon id='a' transform='translate(200)' " ISLAND "/><use href='#a' x='-200'/>"
         "<polygon points='22,31 47,13 40,2 15,5'/>"),
     "corners=none", "smoothed where else it is drawn"}};

START_TEST(what_cannot_follow_is_named)
{
    const char *out = converted(STRAYS[_i][0], "out.svg", STRAYS[_i][1]);
    assert_lacks(out, "<path id=\"p\"");
    assert_has(said(), "repeats an outline and parts from it");
    assert_has(said(), STRAYS[_i][2]);
}
END_TEST

START_TEST(a_glyph_on_a_line_and_the_clip_of_a_frame_stay)
{
    const char *out = converted(
        SVG("<defs><polygon id='p' points='0,0 9,0 7,-8 3,-9'/></defs><use href='#p' x='20' "
            "y='50'/>"
            "<clipPath id='c'><rect x='1' y='1' width='98' height='98'/></clipPath><path "
            "d='M1,1H99V99H1Z'/>"
            "<polyline clip-path='url(#c)' fill='none' points='5,60 15,50 35,50 50,70 70,45'/>"),
        "out.svg", "");
    assert_has(out, "<polygon id=\"p\"");
    ck_assert_str_eq(said(), "");
}
END_TEST

START_TEST(copies_that_multiply_are_not_all_compared)
{
    text content = {0};
    text_add(&content, "<svg><defs><g id='g0'><use href='#g0'/></g>");
    for (int i = 1; i <= 40; i++)
        text_printf(&content, "<g id='g%d'><use href='#g%d'/><use href='#g%d'/></g>", i, i - 1,
                    i - 1);
    text_add(&content, "</defs><use href='#g40'/>" OUTLINE "</svg>");
    converted(content.at, "out.svg", "");
    assert_has(said(), "too many copies to compare");
    text_free(&content);
}
END_TEST

void add_svg_follow_tests(TCase *tests)
{
    tcase_add_loop_test(tests, what_repeats_an_outline_gets_its_curve, 0, COUNT_OF(FOLLOWERS));
    tcase_add_test(tests, a_clip_follows_only_as_far_as_the_outline_goes);
    tcase_add_loop_test(tests, what_cannot_follow_is_named, 0, COUNT_OF(STRAYS));
    tcase_add_test(tests, a_glyph_on_a_line_and_the_clip_of_a_frame_stay);
    tcase_add_test(tests, copies_that_multiply_are_not_all_compared);
}
