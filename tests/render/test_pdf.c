#include "base/number.h"
#include "render/pdf/finish.h"
#include "render/pdf/press.h"
#include "render/press_maker.h"
#include "support.h"

#include <locale.h>
#include <unistd.h>
#include <zlib.h>

static const double INK_SLACK = 0.03; /* the test profile is a coarse table */
#define SQUARE(paint) SVG("<rect x='10' y='10' width='50' height='50' " paint "/>")

/* Adds the stream that starts at `at` if it is deflated, and returns how many bytes it took. */
static size_t add_inflated(const char *at, size_t count, text *out)
{
    static char bytes[1 << 22];
    uLongf size = sizeof bytes;
    uLong used = count;
    if (uncompress2((Bytef *)bytes, &size, (const Bytef *)at, &used) != Z_OK)
        return 0;
    text_append(out, bytes, size);
    return used;
}

/* The file with its streams unpacked and 1 for each zero byte. Valid until the next call. */
static const char *unpacked(const char *path)
{
    static text all;
    const slice file = load_bytes(path);
    text_clear(&all);
    for (size_t i = 0; i < file.length; i++) {
        text_add_char(&all, file.at[i]);
        if (i >= 7 && memcmp(file.at + i - 7, "\nstream\n", 8) == 0)
            i += add_inflated(file.at + i + 1, file.length - i - 1, &all);
    }
    for (size_t i = 0; i < all.count; i++)
        if (!all.at[i])
            all.at[i] = 1;
    return text_string(&all);
}

static const char *in_inks(const char *svg)
{
    ck_assert(save_press("press.icc", PRESS_SOUND));
    converted(svg, "out.pdf", "cmyk=press.icc");
    return unpacked("out.pdf");
}

/* Whether `before` is anywhere followed by about these inks. */
static bool has_inks(const char *pdf, const char *before, const double wanted[INK_COUNT])
{
    for (const char *at = strstr(pdf, before); at; at = strstr(at + 1, before)) {
        const char *next = at + strlen(before);
        size_t matched = 0;
        for (double ink; matched < INK_COUNT; matched++) {
            next = number_scan(skip_space(next), pdf + strlen(pdf), &ink);
            if (!next || fabs(ink - wanted[matched]) > INK_SLACK)
                break;
        }
        if (matched == INK_COUNT)
            return true;
    }
    return false;
}

/* Whether a stream that follows `key` has about these inks, a byte each, in the given row. */
static bool has_ink_bytes(const char *pdf, const char *key, size_t row,
                          const double wanted[INK_COUNT])
{
    for (const char *at = strstr(pdf, key); at; at = strstr(at + 1, key)) {
        const char *inks = strstr(at, "stream\n") + strlen("stream\n") + row * INK_COUNT;
        size_t matched = 0;
        while (matched < INK_COUNT &&
               fabs((unsigned char)inks[matched] / 255.0 - wanted[matched]) < INK_SLACK)
            matched++;
        if (matched == INK_COUNT)
            return true;
    }
    return false;
}

static void assert_no_rgb(const char *pdf)
{
    const char *signs[] = {"/DeviceRGB", " rg ", " rg\n", " RG ", " RG\n"};
    for (size_t i = 0; i < COUNT_OF(signs); i++)
        assert_lacks(pdf, signs[i]);
}

START_TEST(a_plain_pdf_is_cairos_own)
{
    converted(SQUARE(""), "out.pdf", "");
    const char *pdf = unpacked("out.pdf");
    assert_has(pdf, "%PDF-1.5\n");
    assert_lacks(pdf, "/ID");
    assert_lacks(pdf, "/TrimBox");
}
END_TEST

START_TEST(a_bleed_gives_boxes)
{
    const char *inputs[] = {
        SQUARE(""), "0 0\n1 1\n2 0\n",
        "<gpx><trk><trkseg><trkpt lat='1' lon='1'/><trkpt lat='2' lon='2'/></trkseg></trk></gpx>"};
    converted(inputs[_i], "out.pdf", "page=200x100mm bleed=4mm");
    const char *pdf = unpacked("out.pdf");
    assert_has(pdf, "%PDF-1.5\n");
    assert_has(pdf, "/TrimBox [ 28.3465 28.3465 595.2756 311.8110 ]");
    assert_has(pdf, "/BleedBox [ 17.0079 17.0079 606.6142 323.1496 ]");
    assert_lacks(pdf, "/OutputIntents");
}
END_TEST

START_TEST(greys_are_black_alone)
{
    const char *pdf = in_inks(SQUARE("fill='#333' stroke='black'"));
    assert_has(pdf, "0 0 0 0.8 k");
    assert_has(pdf, "0 0 0 1 K");
}
END_TEST

START_TEST(colours_go_through_the_profile)
{
    const char *pdf = in_inks(SQUARE("fill='#69c'"));
    ck_assert(has_inks(pdf, "\n", (double[]){0.6, 0.4, 0.2, 0}));
    assert_no_rgb(pdf);
    assert_has(pdf, "/DestOutputProfile");
    assert_has(pdf, "prtrCMYKLab ");
    assert_has(pdf, "/TrimBox [ 0 0 75 75 ]");
    assert_lacks(pdf, "GTS_PDFXVersion");
}
END_TEST

START_TEST(every_paint_is_converted)
{
    ck_assert(save_press("press.icc", PRESS_SOUND));
    convert(CASE("every-paint.svg"), "out.pdf", "cmyk=press.icc");
    const char *pdf = unpacked("out.pdf");
    assert_no_rgb(pdf);
    assert_lacks(pdf, "/ICCBased");
    assert_has(pdf, "/CS /DeviceGray"); /* the opacity of a gradient */
    const size_t half_way = 16;
    ck_assert(has_ink_bytes(pdf, "/FunctionType 0", half_way, (double[]){0, 0, 0, 0.5}));
    ck_assert(has_ink_bytes(pdf, "/FunctionType 0", half_way, (double[]){0.5, 0.5, 0.8, 0}));
}
END_TEST

START_TEST(a_gradient_from_black_to_a_colour_does_not_jump)
{
    const char *pdf =
        in_inks(SVG("<linearGradient id='g'><stop/><stop offset='1' stop-color='red'/>"
                    "</linearGradient><rect width='50' height='50' fill='url(#g)'/>"));
    ck_assert(has_ink_bytes(pdf, "/FunctionType 0", 0, (double[]){1, 1, 1, 0}));
}
END_TEST

START_TEST(a_grey_image_is_black_alone)
{
    const char *pdf = in_inks(SVG("<filter id='f'><feGaussianBlur stdDeviation='2'/></filter>"
                                  "<circle cx='50' cy='50' r='30' filter='url(#f)'/>"));
    assert_has(pdf, "/ColorSpace /DeviceGray");
    assert_lacks(pdf, "/ColorSpace /DeviceCMYK");
    assert_no_rgb(pdf);
}
END_TEST

START_TEST(a_blend_that_inverts_is_warned_of)
{
    in_inks(SQUARE("fill='red' style='mix-blend-mode:multiply'"));
    assert_lacks(said(), "blend mode");
    in_inks(SQUARE("fill='red' style='mix-blend-mode:difference'"));
    assert_has(said(), "out.pdf: the blend mode");
    in_inks(SQUARE("fill='red' style='mix-blend-mode:exclusion'"));
    assert_has(said(), "out.pdf: the blend mode");
}
END_TEST

START_TEST(a_decimal_comma_changes_nothing)
{
    const char *options = "cmyk=press.icc bleed=3mm";
    setenv("SOURCE_DATE_EPOCH", "1000000000", 1);
    ck_assert(save_press("press.icc", PRESS_SOUND));
    convert(CASE("every-paint.svg"), "point.pdf", options);
    const char *locales = getenv("BATTEN_TEST_LOCALES");
    if (locales)
        setenv("LOCPATH", locales, 1);
    ck_assert(setlocale(LC_ALL, COMMA_LOCALE));
    convert(CASE("every-paint.svg"), "comma.pdf", options);
    ck_assert(files_equal("point.pdf", "comma.pdf"));
}
END_TEST

START_TEST(a_finished_pdf_repeats)
{
    setenv("SOURCE_DATE_EPOCH", "1000000000", 1);
    in_inks(SQUARE("fill='#69c'"));
    sleep(1); /* qpdf's usual ID is made from the time */
    convert("input", "again.pdf", "cmyk=press.icc");
    ck_assert(files_equal("out.pdf", "again.pdf"));
}
END_TEST

START_TEST(an_unfit_profile_is_refused_before_the_input)
{
    const char *faults[][2] = {{"rgb.icc", "not CMYK"},
                               {"scanner.icc", "not an output profile"},
                               {"bare.icc", "no sound table"},
                               {"cut.icc", "cut off"},
                               {"words.icc", "not an ICC profile"},
                               {"empty.icc", "not an ICC profile"}};
    ck_assert(save_press("rgb.icc", PRESS_RGB));
    ck_assert(save_press("scanner.icc", PRESS_SCANNER));
    ck_assert(save_press("bare.icc", PRESS_WITHOUT_TABLES));
    ck_assert(save_press("cut.icc", PRESS_SOUND));
    ck_assert_int_eq(truncate("cut.icc", 5000), 0);
    save("words.icc", "cyan, magenta, yellow and black");
    save("empty.icc", "");
    for (size_t i = 0; i < COUNT_OF(faults); i++) {
        char option[32];
        format_into(option, sizeof option, "cmyk=%s", faults[i][0]);
        ck_assert_int_eq(run_job("missing.svg", "refused.pdf", option), BATTEN_ERROR_INPUT);
        assert_has(said(), faults[i][0]);
        assert_has(said(), faults[i][1]);
        ck_assert_int_ne(access("refused.pdf", F_OK), 0);
    }
}
END_TEST

static void keep_warning(void *warnings, const char *message)
{
    text_add(warnings, message);
}

/* A page with one more object, which need not be one that this Cairo writes. qpdf finds the objects
 * without a table. */
static const char *finished(const char *dictionary, const char *bytes, const char *warning)
{
    text file = {0}, warnings = {0};
    report log = {.on_warning = keep_warning, .warning_data = &warnings};
    text_printf(&file,
                "%%PDF-1.5\n1 0 obj << /Type /Catalog /Pages 2 0 R >> endobj\n"
                "2 0 obj << /Type /Pages /Count 1 /Kids [3 0 R] >> endobj\n"
                "3 0 obj << /Type /Page /Parent 2 0 R /MediaBox [0 0 9 9] /Resources << /Font << "
                "/f << /Subtype /Type3 /CharProcs << /a 4 0 R >> >> >> /XObject << /x 5 0 R >> >> "
                ">> endobj\n"
                "4 0 obj << /Length 9 >>\nstream\n0 0 0 rg \nendstream endobj\n"
                "5 0 obj << %s /Length %zu >>\nstream\n%s\nendstream endobj\n"
                "trailer << /Root 1 0 R /Size 6 >>\n",
                dictionary, strlen(bytes), bytes);
    ck_assert(save_press("press.icc", PRESS_SOUND));
    const scene page = {0};
    const picture drawing = {.page = &page, .press = press_open("press.icc", &log)};
    sink out;
    ck_assert_msg(sink_open(&out, "out.pdf", &log) &&
                      finish_pdf(&(pdf_part){.file = file}, 1, &drawing, &out) &&
                      sink_finish(&out) && sink_commit(&out),
                  "%s", log.message);
    sink_close(&out);
    press_close(drawing.press);
    text_free(&file);
    if (warning)
        assert_has(text_string(&warnings), warning);
    else
        ck_assert_str_eq(text_string(&warnings), "");
    text_free(&warnings);
    return unpacked("out.pdf");
}

START_TEST(glyphs_are_converted)
{
    assert_has(finished("", "", NULL), "0 0 0 1 k");
}
END_TEST

START_TEST(only_operators_are_converted)
{
    assert_has(finished("/Subtype /Form",
                        "(\\) () 1 1 1 rg )Tj BI ID ( 1 1 1 rg \nEI\n1 1 1 /rg 0 0 0 RG[]0 d",
                        NULL),
               "(\\) () 1 1 1 rg )Tj BI ID ( 1 1 1 rg \nEI\n1 1 1 /rg 0 0 0 1 K[]0 d");
}
END_TEST

START_TEST(pixels_are_converted)
{
    const char *pdf = finished("/Subtype /Image /ColorSpace /DeviceRGB /BitsPerComponent 8",
                               "\x66\x99\xcc", NULL);
    ck_assert(has_ink_bytes(pdf, "/DeviceCMYK", 0, (double[]){0.6, 0.4, 0.2, 0}));
}
END_TEST

START_TEST(the_rest_is_tagged)
{
    const char *kinds[] = {
        "/Subtype /Image /ColorSpace /DeviceRGB /BitsPerComponent 8 /Filter /JPXDecode",
        "/ShadingType 7 /ColorSpace /DeviceRGB"};
    const char *pdf = finished(kinds[_i], "bytes", "is tagged as sRGB");
    assert_no_rgb(pdf);
    assert_has(pdf, "mntrRGB XYZ \x07\xd0"); /* dated 2000 */
}
END_TEST

/* Enough points for several parts. Each ring covers the page's centre, with an alpha that Cairo
 * names anew in each part. */
static void save_rings(const char *path)
{
    enum { RINGS = 40, POINTS = (FEWEST_PARTS + 1) * POINTS_PER_PART / RINGS };
    text svg = {0};
    text_add(&svg, "<svg xmlns='http://www.w3.org/2000/svg' width='100' height='100'>");
    for (int ring = 0; ring < RINGS; ring++) {
        text_printf(&svg, "<polygon fill='#%02x00ff' fill-opacity='0.%02d' points='", ring,
                    99 - ring);
        for (int i = 0; i < POINTS; i++)
            text_printf(&svg, "%.2f,%.2f ", 50 + (49 - ring) * cos(2 * PI * i / POINTS),
                        50 + (49 - ring) * sin(2 * PI * i / POINTS));
        text_add(&svg, "'/>");
    }
    text_add(&svg, "</svg>");
    save(path, text_string(&svg));
    text_free(&svg);
}

static size_t count_of(const char *pdf, const char *words)
{
    size_t count = 0;
    const size_t length = strlen(words);
    for (; *pdf; pdf++)
        count += *pdf == *words && strncmp(pdf, words, length) == 0;
    return count;
}

#define RING_OPTIONS "method=none allow-crossings background=red credit=Rings title=Rings "

START_TEST(a_large_drawing_is_painted_in_parts)
{
    setenv("SOURCE_DATE_EPOCH", "0", 1);
    save_rings("in.svg");
    convert("in.svg", "one.pdf", RING_OPTIONS "threads=1");
    convert("in.svg", "three.pdf", RING_OPTIONS "threads=3");
    ck_assert(files_equal("one.pdf", "three.pdf"));
    const char *pdf = unpacked("three.pdf");
    assert_has(pdf, "/Part1 Do\n/Part2 Do\n/Part3 Do\n/Part4 Do\n");
    ck_assert_uint_eq(count_of(pdf, "/Subtype /Form"), 4);
    ck_assert_uint_eq(count_of(pdf, " 0 1 rg"), 40);
    ck_assert_uint_eq(count_of(pdf, "1 0 0 rg"), 1); /* the background */
    ck_assert_uint_eq(count_of(pdf, "\nBT\n"), 1);   /* the credit */
    assert_has(pdf, "/ca 0.99");
    assert_has(pdf, "/Title (Rings)");
    assert_lacks(pdf, "/TrimBox");
}
END_TEST

START_TEST(every_part_is_converted)
{
    save_rings("in.svg");
    ck_assert(save_press("press.icc", PRESS_SOUND));
    convert("in.svg", "out.pdf", RING_OPTIONS "cmyk=press.icc bleed=1mm");
    const char *pdf = unpacked("out.pdf");
    assert_has(pdf, "/Part4 Do");
    assert_has(pdf, "/BleedBox");
    assert_no_rgb(pdf);
}
END_TEST

#define TINY_ARCH(size, pen)                                                                       \
    "<svg xmlns='http://www.w3.org/2000/svg' width='" size "' height='" size "'>"                  \
    "<path fill='none' stroke='red' " pen " d='M5,5 c.2,.03 .4,.03 .6,0 c.2,.03 .4,.03 .6,0 "      \
    "c.2,.03 .4,.03 .6,0'/></svg>"

START_TEST(a_curve_that_no_one_can_see_is_a_line)
{
    const struct {
        const char *svg, *options;
        size_t curves;
    } cases[] = {
        {TINY_ARCH("3000", "stroke-linejoin='round' stroke-linecap='round'"), "", 0},
        {TINY_ARCH("3000", "stroke-linejoin='round'"), "", 2},
        {TINY_ARCH("3000", "stroke-linecap='round'"), "", 3},
        {TINY_ARCH("30", "stroke-linejoin='round' stroke-linecap='round'"), "", 3},
        {TINY_ARCH("3000", "stroke-linejoin='round' stroke-linecap='round'"), "tolerance=0.01", 3}};
    converted(cases[_i].svg, "out.pdf", cases[_i].options);
    const char *pdf = unpacked("out.pdf");
    ck_assert_uint_eq(count_of(pdf, " c ") + count_of(pdf, " c\n"), cases[_i].curves);
}
END_TEST

void add_pdf_tests(TCase *tests)
{
    tcase_add_test(tests, a_plain_pdf_is_cairos_own);
    tcase_add_loop_test(tests, a_curve_that_no_one_can_see_is_a_line, 0, 5);
    tcase_add_loop_test(tests, a_bleed_gives_boxes, 0, 3);
    tcase_add_test(tests, a_large_drawing_is_painted_in_parts);
    tcase_add_test(tests, every_part_is_converted);
    tcase_add_test(tests, greys_are_black_alone);
    tcase_add_test(tests, colours_go_through_the_profile);
    tcase_add_test(tests, every_paint_is_converted);
    tcase_add_test(tests, a_gradient_from_black_to_a_colour_does_not_jump);
    tcase_add_test(tests, a_grey_image_is_black_alone);
    tcase_add_test(tests, a_blend_that_inverts_is_warned_of);
    add_loop_test_unless(missing_comma_locale(), tests, a_decimal_comma_changes_nothing, 0, 1);
    tcase_add_test(tests, a_finished_pdf_repeats);
    tcase_add_test(tests, an_unfit_profile_is_refused_before_the_input);
    tcase_add_test(tests, glyphs_are_converted);
    tcase_add_test(tests, only_operators_are_converted);
    tcase_add_test(tests, pixels_are_converted);
    tcase_add_loop_test(tests, the_rest_is_tagged, 0, 2);
}
