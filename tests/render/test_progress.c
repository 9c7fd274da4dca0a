/* The progress of reading SVG and of writing. */
#include "render/pdf/parts.h"
#include "render/press_maker.h"
#include "support.h"

enum { TENTHS = 10 };

typedef struct {
    const char *stage;
    bool is_seen[TENTHS + 1];
    double last;
    size_t restarts;
    double cancels_past;
} watcher;

static int watch(void *context, const char *stage, double fraction)
{
    watcher *seen = context;
    ck_assert(fraction >= 0 && fraction <= 1);
    if (strcmp(stage, seen->stage) != 0)
        return 0;
    seen->is_seen[(size_t)(TENTHS * fraction)] = true;
    seen->restarts += fraction < seen->last;
    seen->last = fraction;
    return seen->cancels_past > 0 && fraction > seen->cancels_past;
}

static size_t count_tenths(const watcher *seen)
{
    size_t count = 0;
    for (size_t i = 0; i < TENTHS; i++)
        count += seen->is_seen[i];
    return count;
}

/* Enough points for a PDF of several parts. */
static void save_scribbles(const char *path)
{
    enum { LINES = 4000, POINTS = (FEWEST_PARTS + 1) * POINTS_PER_PART / LINES };
    uint64_t state = 1;
    text svg = {0};
    text_add(&svg, "<svg xmlns='http://www.w3.org/2000/svg' width='999' height='999'>");
    for (int line = 0; line < LINES; line++) {
        text_add(&svg, "<polyline fill='none' stroke='red' points='");
        const vec2 at = {15 * (line % 64), 15 * floor(line / 64.0)};
        for (int i = 0; i < POINTS; i++)
            text_printf(&svg, "%.2f,%.2f ", at.x + i / 4.0, at.y + 9 * random_share(&state));
        text_add(&svg, "'/>");
    }
    text_add(&svg, "</svg>");
    save(path, text_string(&svg));
    text_free(&svg);
}

static batten_status run_watched(const char *options, const char *output, watcher *seen)
{
    save_scribbles("in.svg");
    batten_job *job = job_with(options);
    batten_job_on_progress(job, watch, seen);
    batten_job_add_output(job, output);
    const batten_status status = batten_job_run(job);
    batten_job_free(job);
    return status;
}

#define AS_IT_IS "input=in.svg method=none plain threads=1 "

static const struct {
    const char *stage, *options, *output;
    size_t restarts;
} STAGES[] = {{"reading", AS_IT_IS, "out.svg", 1}, /* its head is read before its kind is known */
              {"writing", AS_IT_IS, "out.pdf", 0},
              {"writing", AS_IT_IS, "out.eps", 0},
              {"writing", "input=in.svg plain", "out.svg", 1}}; /* it is edited, then saved */

START_TEST(progress_moves_through_the_stage)
{
    watcher seen = {.stage = STAGES[_i].stage};
    ck_assert_int_eq(run_watched(STAGES[_i].options, STAGES[_i].output, &seen), BATTEN_OK);
    ck_assert_uint_ge(count_tenths(&seen), 8);
    ck_assert_uint_eq(seen.restarts, STAGES[_i].restarts);
}
END_TEST

START_TEST(progress_moves_while_inks_are_converted)
{
    watcher seen = {.stage = "writing"};
    ck_assert(save_press("press.icc", PRESS_SOUND));
    ck_assert_int_eq(run_watched(AS_IT_IS "cmyk=press.icc", "out.pdf", &seen), BATTEN_OK);
    ck_assert_uint_ge(count_tenths(&seen), 8);
    ck_assert_uint_eq(seen.restarts, 0);
}
END_TEST

START_TEST(a_large_pdf_can_be_cancelled)
{
    const double fractions[] = {0.5, 0.985}; /* while it is painted, and joined */
    watcher seen = {.stage = "writing", .cancels_past = fractions[_i]};
    ck_assert_int_eq(run_watched(AS_IT_IS "threads=3", "cancelled.pdf", &seen),
                     BATTEN_ERROR_CANCELLED);
    ck_assert_ptr_null(fopen("cancelled.pdf", "rb"));
}
END_TEST

START_TEST(progress_moves_through_samples)
{
    watcher seen = {.stage = "writing"};
    save("in.txt", "0 0 1\n1 2 3\n3 1 2\n4 4 0\n");
    batten_job *job = job_with("input=in.txt kind=bezier samples=50000");
    batten_job_on_progress(job, watch, &seen);
    batten_job_add_output(job, "out.txt");
    ck_assert_msg(batten_job_run_spline(job, "curve") == BATTEN_OK, "%s", batten_job_message(job));
    batten_job_free(job);
    ck_assert_uint_ge(count_tenths(&seen), 8);
}
END_TEST

void add_progress_tests(TCase *tests)
{
    tcase_add_loop_test(tests, progress_moves_through_the_stage, 0, COUNT_OF(STAGES));
    tcase_add_test(tests, progress_moves_while_inks_are_converted);
    tcase_add_loop_test(tests, a_large_pdf_can_be_cancelled, 0, 2);
    tcase_add_test(tests, progress_moves_through_samples);
}
