#include "render/specimen.h"

#include <zlib.h>

static const uint32_t INK = 0xff000000, HALO = 0xffff0000, PAPER = 0xffffffff;

/* Adds what can be inflated of the stream that starts `bytes`. */
static void add_inflated(text *out, slice bytes)
{
    static unsigned char plain[1 << 18];
    uLongf length = sizeof plain;
    if (uncompress(plain, &length, (const Bytef *)bytes.at, bytes.length) == Z_OK &&
        !memchr(plain, 0, length))
        text_append(out, (const char *)plain, length);
}

/* A PDF's content and its maps to Unicode. The caller frees them. */
static text pdf_streams(const char *path)
{
    static const char start[] = "stream\n";
    const size_t skip = strlen(start);
    const slice file = load_bytes(path);
    text streams = {0};
    for (size_t i = skip; i < file.length; i++)
        if (memcmp(file.at + i - skip, start, skip) == 0)
            add_inflated(&streams, (slice){file.at + i, file.length - i});
    return streams;
}

static size_t count_of(const char *haystack, const char *needle)
{
    size_t count = 0;
    for (const char *at = strstr(haystack, needle); at; at = strstr(at + 1, needle))
        count++;
    return count;
}

START_TEST(a_halo_surrounds_the_ink)
{
    /* The stem of this I is 1 mm wide. */
    specimen *sheet = specimen_new();
    specimen_add(sheet, (label){HALOED_LOOK, {50, 50}, 0, ALIGN_CENTRE}, "I");
    specimen_write(sheet, "out.png", 1);
    ck_assert_uint_eq(pixel_at("out.png", 0.5, 0.46), INK);
    ck_assert_uint_eq(pixel_at("out.png", 0.513, 0.46), HALO);
    ck_assert_uint_eq(pixel_at("out.png", 0.517, 0.46), PAPER);
    specimen_free(sheet);
}
END_TEST

START_TEST(words_cross_the_bands_of_an_image_whole)
{
    specimen *sheet = specimen_new();
    lettering look = HALOED_LOOK;
    look.font.size = 120;
    specimen_add(sheet, (label){look, {50, 95}, 0, ALIGN_CENTRE}, "I");
    specimen_write(sheet, "out.png", 4);
    for (int y = 10; y < 95; y += 7)
        ck_assert_uint_eq(pixel_at("out.png", 0.5, y / 100.0), INK);
    specimen_free(sheet);
}
END_TEST

START_TEST(a_pdf_has_the_words_once_as_text)
{
    specimen *sheet = specimen_new();
    specimen_add(sheet, (label){HALOED_LOOK, {10, 50}}, "Vaduz");
    specimen_write(sheet, "out.pdf", 1);
    text streams = pdf_streams("out.pdf");
    ck_assert_uint_eq(count_of(text_string(&streams), "aduz"), 1);
    text_free(&streams);
    specimen_free(sheet);
}
END_TEST

START_TEST(a_pdf_knows_the_letters_behind_joined_forms)
{
    specimen *sheet = specimen_new();
    specimen_add(sheet, (label){PLAIN_LOOK, {10, 50}}, "\u0628\u0628");
    specimen_write(sheet, "out.pdf", 1);
    text streams = pdf_streams("out.pdf");
    ck_assert_uint_eq(count_of(text_string(&streams), "<0628>"), 2);
    text_free(&streams);
    specimen_free(sheet);
}
END_TEST

START_TEST(a_pdf_keeps_a_curved_word_in_one_piece)
{
    specimen *sheet = specimen_new();
    specimen_add_arched(sheet, PLAIN_LOOK, 20, "Inn");
    specimen_write(sheet, "out.pdf", 1);
    text streams = pdf_streams("out.pdf");
    assert_has(text_string(&streams), "/ActualText <feff0049006e006e>");
    text_free(&streams);
    specimen_free(sheet);
}
END_TEST

START_TEST(postscript_has_text_and_no_bitmap)
{
    specimen *sheet = specimen_new();
    specimen_add(sheet, (label){HALOED_LOOK, {10, 50}}, "Inn");
    specimen_write(sheet, "out.ps", 1);
    assert_has(load("out.ps"), "(Inn)");
    assert_lacks(load("out.ps"), "Fallback Image");
    specimen_free(sheet);
}
END_TEST

START_TEST(an_svg_names_the_font_and_copies_the_words_for_a_halo)
{
    specimen *sheet = specimen_new();
    label placed = {HALOED_LOOK, {10, 50}, 30 * DEGREES};
    placed.look.font = (font_choice){"It's, DejaVu Sans", 10, WEIGHT_BOLD, true};
    specimen_add(sheet, placed, "A & B");
    specimen_write(sheet, "out.svg", 1);
    const char *out = load("out.svg");
    assert_has(out, "\"'Its', 'DejaVu Sans', sans-serif\" font-size=\"10\" font-weight=\"700\" "
                    "font-style=\"italic\"");
    assert_has(out, "rotate(30 10 50)");
    assert_has(out, "<use xlink:href=\"#label-1\"");
    ck_assert_uint_eq(count_of(out, ">A &amp; B</text>"), 1);
    specimen_free(sheet);
}
END_TEST

START_TEST(an_svg_has_curved_words_on_a_path)
{
    specimen *sheet = specimen_new();
    specimen_add_arched(sheet, PLAIN_LOOK, 20, "Inn");
    specimen_write(sheet, "out.svg", 1);
    assert_has(load("out.svg"),
               "><textPath xlink:href=\"#baseline-1\" startOffset=\"50%\">Inn</textPath></text>");
    assert_has(load("out.svg"), "<path id=\"baseline-1\"");
    specimen_free(sheet);
}
END_TEST

START_TEST(an_svg_looks_like_the_image)
{
    specimen *sheet = specimen_new();
    specimen_add_arched(sheet, HALOED_LOOK, 30, "Meander");
    specimen_add(sheet, (label){HALOED_LOOK, {90, 20}, 0.2, ALIGN_RIGHT},
                 "Mill Hill"); /* unkerned */
    specimen_write(sheet, "ours.png", 1);
    specimen_write(sheet, "out.svg", 1);
    convert("out.svg", "theirs.png", "method=none dpi=254");
    ck_assert_double_lt(picture_difference("ours.png", "theirs.png"), 0.005);
    specimen_free(sheet);
}
END_TEST

void add_lettering_tests(TCase *tests)
{
    tcase_add_test(tests, a_halo_surrounds_the_ink);
    tcase_add_test(tests, words_cross_the_bands_of_an_image_whole);
    tcase_add_test(tests, a_pdf_has_the_words_once_as_text);
    tcase_add_test(tests, a_pdf_knows_the_letters_behind_joined_forms);
    tcase_add_test(tests, a_pdf_keeps_a_curved_word_in_one_piece);
    tcase_add_test(tests, postscript_has_text_and_no_bitmap);
    tcase_add_test(tests, an_svg_names_the_font_and_copies_the_words_for_a_halo);
    tcase_add_test(tests, an_svg_has_curved_words_on_a_path);
    tcase_add_test(tests, an_svg_looks_like_the_image);
}
