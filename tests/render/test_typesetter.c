#include "render/specimen.h"

#define BEH "\xd8\xa8"          /* an Arabic letter that joins on both sides */
#define ALEF "\xd7\x90"         /* the first two */
#define BET "\xd7\x91"          /* of Hebrew */
#define UNASSIGNED "\U000c0000" /* so no font has it */

static uint32_t shape_in(const specimen *sheet, const label *placed, size_t cluster)
{
    const galley *set = &sheet->page.type;
    return set->glyphs.at[set->clusters.at[placed->first_cluster + cluster].first_glyph].shape;
}

START_TEST(words_measure_as_the_font_says)
{
    /* DejaVu Sans has 2048 units to the em. */
    specimen *sheet = specimen_new();
    const words_size size = specimen_measure(sheet, TEST_FONT(2048), "Hp");
    ck_assert_double_eq_tol(size.advance, 1540 + 1300, 1);
    ck_assert_double_eq_tol(size.ascent, 1493, 1);
    ck_assert_double_eq_tol(size.descent, 426, 1);
    ck_assert(size.is_whole);
    ck_assert_double_eq_tol(specimen_measure(sheet, TEST_FONT(2.048), "Hp").advance, 2.84, 1e-3);
    font_choice bold = TEST_FONT(2048);
    bold.weight = WEIGHT_BOLD;
    ck_assert_double_eq_tol(specimen_measure(sheet, bold, "H").advance, 1714, 1);
    specimen_free(sheet);
}
END_TEST

START_TEST(a_label_stays_in_its_box)
{
    specimen *sheet = specimen_new();
    const label wanted = {HALOED_LOOK, {50, 50}, _i * 0.7, (label_alignment)(_i % 3)};
    const box promised = label_box(&wanted, specimen_measure(sheet, wanted.look.font, "HHpH"));
    const box covered = specimen_add(sheet, wanted, "HHpH")->extent;
    ck_assert(box_holds(box_grown(promised, 1e-9), covered));
    ck_assert(box_holds(box_grown(covered, 3), promised));
    specimen_free(sheet);
}
END_TEST

START_TEST(arabic_letters_join)
{
    specimen *sheet = specimen_new();
    const label *word = specimen_add(sheet, (label){PLAIN_LOOK}, BEH BEH BEH);
    ck_assert(word->is_right_to_left);
    ck_assert_uint_eq(word->cluster_count, 3);
    for (size_t i = 0; i < 3; i++)
        ck_assert_uint_ne(shape_in(sheet, word, i), shape_in(sheet, word, (i + 1) % 3));
    ck_assert_str_eq(text_string(&sheet->warnings), "");
    specimen_free(sheet);
}
END_TEST

START_TEST(each_script_runs_its_own_way)
{
    specimen *sheet = specimen_new();
    ck_assert(!specimen_add(sheet, (label){PLAIN_LOOK}, "ab " ALEF BET " cd")->is_right_to_left);
    ck_assert_str_eq(text_string(&sheet->page.type.chars), "ab " BET ALEF " cd");
    specimen_free(sheet);
}
END_TEST

START_TEST(marks_stay_with_their_letter)
{
    /* Clusters do not depend on whether a font has the script. */
    const char *syllables[] = {"x\u0301", "\u0915\u093f", "\u0915\u0940\u0902", BEH "\u064e"};
    specimen *sheet = specimen_new();
    ck_assert_uint_eq(specimen_add(sheet, (label){PLAIN_LOOK}, syllables[_i])->cluster_count, 1);
    ck_assert_uint_eq(sheet->page.type.chars.count, strlen(syllables[_i]));
    specimen_free(sheet);
}
END_TEST

START_TEST(a_missing_character_is_named_only_if_it_is_drawn)
{
    specimen *sheet = specimen_new();
    ck_assert(!specimen_measure(sheet, TEST_FONT(1), "a" UNASSIGNED).is_whole);
    ck_assert_str_eq(text_string(&sheet->warnings), "");
    specimen_add(sheet, (label){PLAIN_LOOK}, "a" UNASSIGNED);
    assert_has(text_string(&sheet->warnings), "U+C0000 of \"a");
    specimen_free(sheet);
}
END_TEST

START_TEST(any_bytes_become_one_printable_line)
{
    specimen *sheet = specimen_new();
    const label *placed = specimen_add(sheet, (label){PLAIN_LOOK},
                                       "a\nb\xff"
                                       "c\xef\xbf\xbf\xe2\x80\xa8\xe2\x80");
    ck_assert_str_eq(names_get(&sheet->page.names, placed->words), "a b\ufffdc\ufffd \ufffd\ufffd");
    ck_assert(typesetter_add(&sheet->setter, &sheet->page, (label){PLAIN_LOOK}, "", "Names"));
    ck_assert_uint_eq(sheet->page.labels.count, 1);
    specimen_free(sheet);
}
END_TEST

START_TEST(letters_stand_on_their_curve)
{
    specimen *sheet = specimen_new();
    const vec2 centre = {50, 80};
    ck_assert(specimen_add_arched(sheet, PLAIN_LOOK, 30, "Meander")->is_curved);
    const galley *set = &sheet->page.type;
    vec2 end = set->clusters.at[0].start;
    for (size_t i = 0; i < set->clusters.count; i++) {
        const glyph_cluster *each = &set->clusters.at[i];
        ck_assert_double_lt(vec2_distance(each->start, end), 0.1);
        end = vec2_step(each->start, each->direction, 10 * each->advance);
        const vec2 outward = vec2_towards(centre, vec2_lerp(each->start, end, 0.5));
        ck_assert_double_eq_tol(vec2_distance(each->start, centre), 30, 0.05);
        ck_assert_double_eq_tol(vec2_dot(each->direction, outward), 0, 1e-3);
    }
    ck_assert_double_eq_tol(set->clusters.at[0].start.x + end.x, 100, 0.1);
    specimen_free(sheet);
}
END_TEST

START_TEST(words_on_a_slight_bend_are_straight)
{
    specimen *sheet = specimen_new();
    const label *placed = specimen_add_arched(sheet, PLAIN_LOOK, 2000, "Canal");
    ck_assert(!placed->is_curved);
    assert_near(placed->at, 50, 50, 0.1);
    specimen_free(sheet);
}
END_TEST

START_TEST(words_run_straight_on_past_a_short_line)
{
    specimen *sheet = specimen_new();
    paths line = {0};
    ck_assert(paths_begin(&line, NULL, (vec2){50, 50}) &&
              paths_line_to(&line, (vec2){50 + _i, 50}) &&
              typesetter_add_along(&sheet->setter, &sheet->page, &PLAIN_LOOK, &line,
                                   line.contours.at, "HHHH", "Names"));
    assert_near(box_size(sheet->page.labels.at[0].extent), 28.1, 7.3, 0.1);
    paths_free(&line);
    specimen_free(sheet);
}
END_TEST

void add_typesetter_tests(TCase *tests)
{
    tcase_add_test(tests, words_measure_as_the_font_says);
    tcase_add_test(tests, a_missing_character_is_named_only_if_it_is_drawn);
    tcase_add_test(tests, any_bytes_become_one_printable_line);
    tcase_add_test(tests, arabic_letters_join);
    tcase_add_test(tests, each_script_runs_its_own_way);
    tcase_add_loop_test(tests, marks_stay_with_their_letter, 0, 4);
    tcase_add_loop_test(tests, a_label_stays_in_its_box, 0, 3);
    tcase_add_test(tests, letters_stand_on_their_curve);
    tcase_add_test(tests, words_on_a_slight_bend_are_straight);
    tcase_add_loop_test(tests, words_run_straight_on_past_a_short_line, 0, 2);
}
