/* How a line was stored changes nothing: Cairo's grid, midpoints, and reaches. */
#include "gis.h"
#include "smooth/checker.h"

static const char *const METHODS[] = {"method=isosceles", "method=auto", "method=fit"};

static vec2 blob_vertex(int index)
{
    const double angle = PI * (index % 12) / 6, radius = 35 + 8 * sin(3 * angle + 1);
    return (vec2){50 + radius * cos(angle), 50 + radius * sin(angle)};
}

static paths smoothed_body(text *body, const char *options)
{
    text svg = {0};
    text_printf(&svg, SVG("%s"), text_string(body));
    save("in.svg", text_string(&svg));
    text_free(&svg);
    text_free(body);
    return smoothed("in.svg", options);
}

/* Cairo writes an outline in units of its own, with a matrix of six digits. */
START_TEST(an_outline_follows_a_fill_on_cairos_grid)
{
    const double steps = _i ? 250 : 256;
    text body = {0};
    for (int is_outline = 0; is_outline < 2; is_outline++) {
        text_printf(&body, "<polygon %s points='", is_outline ? "transform='scale(0.100001)'" : "");
        const double scale = is_outline ? 0.1000014 : 1, shift = _i ? 1.1e-5 : 0;
        for (int i = 0; i < 12; i++)
            text_printf(&body, "%f,%f ", (rint(blob_vertex(i).x * steps) / steps + shift) / scale,
                        (rint(blob_vertex(i).y * steps) / steps + shift) / scale);
        text_add(&body, "'/>");
    }
    paths all = smoothed_body(&body, "stats corners=none");
    assert_has(said(), _i ? "\"shared_arcs\": 0" : "\"shared_arcs\": 1");
    paths_free(&all);
}
END_TEST

/* Step 2 gives the vertices alone. */
static void add_blob(text *body, int start, int step)
{
    text_add(body, "<polygon points='");
    for (int i = start; i < start + 24; i += step) {
        const vec2 a = blob_vertex(i / 2), b = blob_vertex((i + 1) / 2);
        text_printf(body, "%.2f,%.2f ", (a.x + b.x) / 2, (a.y + b.y) / 2);
    }
    text_add(body, "'/>");
}

START_TEST(midpoints_change_nothing)
{
    text body = {0};
    add_blob(&body, 0, 2);
    paths plain = smoothed_body(&body, METHODS[_i / 2]);
    add_blob(&body, _i % 2, 1);
    paths halved = smoothed_body(&body, METHODS[_i / 2]);
    ck_assert_uint_eq(count_segments(&halved, 0, true), count_segments(&plain, 0, true));
    ck_assert_uint_eq(halved.points.count, plain.points.count);
    if (_i < 4) /* `fit` pays for the rounding of the midpoints from its tolerance */
        ck_assert(have_same_pieces(&plain, &halved));
    paths_free(&plain);
    paths_free(&halved);
}
END_TEST

START_TEST(a_midpoint_goes_from_all_lines_unless_one_ends_there)
{
    const vec2 middle = vec2_lerp(blob_vertex(0), blob_vertex(1), 0.5);
    text body = {0};
    add_blob(&body, 0, 1);
    add_blob(&body, 0, 2);
    text_printf(&body, "<path d='M%.2f,%.2f 99,70'/>", middle.x, middle.y);
    paths all = smoothed_body(&body, "corners=none");
    ck_assert_uint_eq(count_segments(&all, 0, false), 13);
    ck_assert_uint_eq(count_unshared(&all, 0, 2), 0);
    paths_free(&all);
}
END_TEST

START_TEST(a_midpoint_by_chance_stays)
{
    text body = {0};
    text_add(&body, "<polyline points='0,50 10,20 20,60 30,60 40,60 50,10 60,40 70,30 80,70'/>");
    paths all = smoothed_body(&body, "corners=none");
    ck_assert_uint_eq(count_segments(&all, 0, false), 8);
    paths_free(&all);
}
END_TEST

/* Each feature is a list of the blob's vertices, in hexadecimal. */
static const paths *smoothed_features(const char *features, const char *options)
{
    text json = {0};
    text_add(&json, "{'type':'FeatureCollection','features':[");
    for (const char *at = features; *at; at += *at == ' ') {
        text_printf(&json, "%s{'type':'Feature','geometry':{'type':'LineString','coordinates':[",
                    at == features ? "" : ",");
        for (const char *first = at; *at && *at != ' '; at++) {
            const vec2 point = blob_vertex(*at < 'a' ? *at - '0' : *at - 'a' + 10);
            text_printf(&json, "%s[%.6f,%.6f]", at == first ? "" : ",", point.x / 1000,
                        point.y / 1000);
        }
        text_add(&json, "]}}");
    }
    text_add(&json, "]}");
    save_json("in.json", text_string(&json));
    text_free(&json);
    convert("in.json", "out.geojson", options);
    return &gis_load("out.geojson")->geometry;
}

/* Out of order, either way round, of mixed lengths, in a ring, and with a line that ends at a
 * joint. */
static const char *const RIVERS[] = {"01 12 23 34 45 56 67 78", "45 21 78 32 01 65 34 67",
                                     "543 01 321 78 65 67", "12 01 23 43 45 56 76 78 89 9a ab 0b",
                                     "01 12 32 34 45 56 67 78 b4"};

START_TEST(reaches_flow_and_stay_apart)
{
    const char *river = RIVERS[_i / 3];
    const paths *all = smoothed_features(river, METHODS[_i % 3]);
    size_t index = 0;
    for (const char *at = river; *at; index++) {
        const size_t length = strcspn(at, " ");
        ck_assert_uint_lt(index, all->contours.count);
        const contour *line = &all->contours.at[index];
        const vec2 ends[] = {contour_start(all, line), contour_end(all, line)};
        for (size_t k = 0; k < 2; k++) {
            const char digit = at[k * (length - 1)];
            const vec2 wanted = blob_vertex(digit < 'a' ? digit - '0' : digit - 'a' + 10);
            assert_near(ends[k], wanted.x / 1000, wanted.y / 1000, 1e-6);
        }
        at += length + (at[length] == ' ');
    }
    ck_assert_uint_eq(index, all->contours.count);
    /* Curves are written with more vertices than the source had. */
    ck_assert_uint_gt(all->points.count, strlen(river) + 1 - index + 4);
    ck_assert_uint_eq(count_crossings(all), 0);
}
END_TEST

START_TEST(reaches_make_the_line_that_one_feature_would)
{
    const paths *all = smoothed_features("012345678", "");
    point_list whole = {0};
    ck_assert(ARRAY_APPEND(whole, all->points) && whole.at);
    all = smoothed_features("01 12 23 34 45 56 67 78", "");
    ck_assert_uint_eq(all->points.count, whole.count + 7);
    for (size_t i = 0, k = 0; i < all->points.count; i++) {
        k += i && !vec2_equal(all->points.at[i], all->points.at[i - 1]);
        assert_near(all->points.at[i], whole.at[k].x, whole.at[k].y, 1e-9);
    }
    free(whole.at);
}
END_TEST

START_TEST(the_chords_of_lopsided_curves_turn_gently)
{
    const paths *all = smoothed_features("12478b", "corners=none");
    for (size_t i = 1; i + 1 < all->points.count; i++)
        ck_assert_double_lt(fabs(joint_turn(all, 0, i)), 20 * DEGREES);
}
END_TEST

START_TEST(two_lone_edges_and_a_mesh_stay_straight)
{
    const paths *all = smoothed_features(_i ? "02 24 46 60 04 26" : "01 12", "");
    ck_assert_uint_eq(all->points.count, 2 * all->contours.count);
}
END_TEST

void add_storage_tests(TCase *tests)
{
    tcase_add_loop_test(tests, an_outline_follows_a_fill_on_cairos_grid, 0, 2);
    tcase_add_loop_test(tests, midpoints_change_nothing, 0, 6);
    tcase_add_test(tests, a_midpoint_goes_from_all_lines_unless_one_ends_there);
    tcase_add_test(tests, a_midpoint_by_chance_stays);
    tcase_add_loop_test(tests, reaches_flow_and_stay_apart, 0, 15);
    tcase_add_test(tests, reaches_make_the_line_that_one_feature_would);
    tcase_add_test(tests, the_chords_of_lopsided_curves_turn_gently);
    tcase_add_loop_test(tests, two_lone_edges_and_a_mesh_stay_straight, 0, 2);
}
