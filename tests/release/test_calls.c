/* The documented calls, where the answer is known. */
#include "support.h"

#include "batten-spline.h"

#include <cairo.h>
#include <math.h>

#define FOUR_POINTS SOURCE_DIR "/tests/release/1.0.0/points/four-points.txt"

static int is_at(const double point[3], double x, double y, double z)
{
    return fabs(point[0] - x) + fabs(point[1] - y) + fabs(point[2] - z) < 1e-9;
}

static void count_warning(void *count, const char *message)
{
    *(int *)count += *message != '\0';
}

static int cancel_at_writing(void *data, const char *stage, double fraction)
{
    (void)data;
    return strcmp(stage, "writing") == 0 && fraction >= 0;
}

static batten_job *job_for(const char *input, const char *output)
{
    batten_job *job = batten_job_new();
    ck_assert(job && !batten_job_add_input(job, input) && !batten_job_add_output(job, output));
    return job;
}

START_TEST(jobs_run_and_fail_with_their_status)
{
    int warnings = 0;
    batten_job *job = job_for(FOUR_POINTS, "client.svg");
    batten_job_on_warning(job, count_warning, &warnings);
    ck_assert(batten_job_set(job, "method", "no-such-method") == BATTEN_ERROR_USAGE);
    ck_assert(strstr(batten_job_message(job), "no-such-method") != NULL);
    ck_assert(batten_job_set(job, "stats", NULL) == BATTEN_OK && batten_job_run(job) == BATTEN_OK);
    ck_assert(strstr(batten_job_stats(job), "\"pieces_in\"") != NULL);
    ck_assert(warnings > 0); /* the third column is left out */
    batten_job_on_progress(job, cancel_at_writing, NULL);
    ck_assert(batten_job_run(job) == BATTEN_ERROR_CANCELLED);
    batten_job_free(job);

    job = job_for("missing.txt", "client.svg");
    ck_assert(batten_job_run(job) == BATTEN_ERROR_IO);
    batten_job_free(job);

    job = job_for(FOUR_POINTS, "client.csv");
    ck_assert(!batten_job_set(job, "kind", "bspline") && !batten_job_run_spline(job, "curve"));
    ck_assert(!batten_job_set(job, "degree", "4"));
    ck_assert(batten_job_run_spline(job, "curve") == BATTEN_ERROR_INPUT);
    batten_job_free(job);
}
END_TEST

START_TEST(an_array_is_smoothed)
{
    const double xy[] = {1, 2, 40, 30, 80, 4};
    batten_job *job = batten_job_new();
    batten_path *path = NULL;
    ck_assert(job && batten_smooth_points(job, xy, 3, 0, &path) == BATTEN_OK);
    const double *start = batten_path_points(path);
    const double *end = start + 6 * batten_path_curve_count(path);
    ck_assert(start[0] == 1 && start[1] == 2 && end[0] == 80 && end[1] == 4);

    cairo_surface_t *surface = cairo_image_surface_create(CAIRO_FORMAT_A8, 1, 1);
    cairo_t *cr = cairo_create(surface);
    double pen[3] = {0};
    batten_path_append_to_cairo(path, cr);
    cairo_get_current_point(cr, &pen[0], &pen[1]);
    ck_assert(is_at(pen, 80, 4, 0));
    cairo_destroy(cr);
    cairo_surface_destroy(surface);
    batten_path_free(path);
    batten_job_free(job);
}
END_TEST

/* The parabola y = x * x, from -1 to 1. */
START_TEST(a_curve_is_a_parabola)
{
    const double points[] = {-1, 1, 0, -1, 1, 1}, middle = 0.5;
    batten_curve_spec spec = BATTEN_CURVE_SPEC_INIT;
    spec.points = points;
    spec.count = 3;
    batten_curve *curve, *before, *after;
    batten_error error = {""};
    ck_assert(batten_curve_new(&spec, &curve, &error) != BATTEN_OK && *error.message);
    spec.kind = BATTEN_BEZIER;
    ck_assert(batten_curve_new(&spec, &curve, &error) == BATTEN_OK);

    double first, last, xyz[3], tangent[3], normal[3], binormal[3], curvature;
    batten_curve_domain(curve, &first, &last);
    ck_assert(first == 0 && last == 1);
    ck_assert(!batten_curve_evaluate(curve, &middle, 1, 0, xyz) && is_at(xyz, 0, 0, 0));
    ck_assert(!batten_curve_evaluate(curve, &middle, 1, 1, xyz) && is_at(xyz, 2, 0, 0));
    ck_assert(batten_curve_frame(curve, middle, tangent, normal, binormal, &curvature) ==
              BATTEN_FRAME_WHOLE);
    ck_assert(is_at(tangent, 1, 0, 0) && is_at(normal, 0, 1, 0) && is_at(binormal, 0, 0, 1));
    ck_assert(fabs(curvature - 2) < 1e-9);
    ck_assert(batten_curve_split(curve, middle, &before, &after, &error) == BATTEN_OK);
    ck_assert(batten_curve_joint(before, 1, after, 0, 1e-9) == BATTEN_C2);
    ck_assert(batten_curve_joint(before, 0, after, 1, 1e-9) == BATTEN_APART);
    batten_curve_free(before);
    batten_curve_free(after);
    batten_curve_free(curve);
}
END_TEST

START_TEST(the_bases_convert)
{
    double values[4];
    batten_bernstein(2, 0.5, values);
    ck_assert(is_at(values, 0.25, 0.5, 0.25));
    const double cube[] = {0, 0, 0, 1};
    ck_assert(!batten_cubic_convert(BATTEN_BASIS_POWER, BATTEN_BASIS_HERMITE, 1, cube, values));
    ck_assert(is_at(values + 1, 1, 0, 3));
}
END_TEST

/* A flat rectangle, 2 by 4, at the height 5. */
START_TEST(a_surface_is_flat)
{
    const double points[] = {0, 0, 5, 0, 4, 5, 2, 0, 5, 2, 4, 5};
    batten_surface_spec spec = BATTEN_SURFACE_SPEC_INIT;
    spec.points = points;
    spec.count[0] = spec.count[1] = 2;
    spec.degree[0] = spec.degree[1] = 1;
    batten_surface *surface;
    ck_assert(batten_surface_new(&spec, &surface, NULL) == BATTEN_OK);

    double first[2], last[2], point[3], along_u[3], along_v[3], normal[3];
    batten_surface_domain(surface, first, last);
    ck_assert(first[0] == 0 && first[1] == 0 && last[0] == 1 && last[1] == 1);
    batten_surface_evaluate(surface, 0.5, 0.25, point, along_u, along_v);
    ck_assert(is_at(point, 1, 1, 5) && is_at(along_u, 2, 0, 0) && is_at(along_v, 0, 4, 0));
    ck_assert(batten_surface_normal(surface, 0.5, 0.5, normal) && is_at(normal, 0, 0, 1));
    batten_surface_free(surface);
}
END_TEST

void add_release_calls_tests(TCase *tests)
{
    tcase_add_test(tests, jobs_run_and_fail_with_their_status);
    tcase_add_test(tests, an_array_is_smoothed);
    tcase_add_test(tests, a_curve_is_a_parabola);
    tcase_add_test(tests, the_bases_convert);
    tcase_add_test(tests, a_surface_is_flat);
}
