#include "gis.h"
#include "map/graticule.h"
#include "map/svg_layers.h"

/* Its frame is from 20 to 120 mm each way. */
#define ONE_DEGREE "page=140x140mm margin=20mm bbox=10,-0.5,11,0.5"
#define WORLD "page=200x130mm bbox=-180,-90,180,90"

typedef struct {
    svg_layer net, degrees, frame;
} drawn_grid;

/* `crs` may be NULL. */
static drawn_grid grid_over(const char *content, const char *options, const char *crs)
{
    save("in.osm", content);
    batten_job *job = job_with(options);
    const bool failed = batten_job_set(job, "grid", NULL) ||
                        (crs && batten_job_set(job, "projection", crs)) ||
                        batten_job_add_input(job, "in.osm") ||
                        batten_job_add_output(job, "out.svg") || batten_job_run(job);
    ck_assert_msg(!failed, "%s", batten_job_message(job));
    batten_job_free(job);
    return (drawn_grid){layer_read("out.svg", "Graticule"), layer_read("out.svg", "Degrees"),
                        layer_read("out.svg", "Frame")};
}

static drawn_grid grid_of(const char *options, const char *crs)
{
    return grid_over(RIVER_AT(10, 0), options, crs);
}

static void grid_free(drawn_grid *grid)
{
    layer_free(&grid->net);
    layer_free(&grid->degrees);
    layer_free(&grid->frame);
}

static size_t count_ends_near(const paths *all, vec2 point)
{
    size_t count = 0;
    for (size_t i = 0; i < all->contours.count; i++)
        count += (vec2_distance(contour_start(all, &all->contours.at[i]), point) < 0.1) +
                 (vec2_distance(contour_end(all, &all->contours.at[i]), point) < 0.1);
    return count;
}

START_TEST(a_name_has_only_the_parts_that_it_needs)
{
    static const struct {
        graticule_line line;
        const char *name;
    } cases[] = {{{false, 0}, "0°"},
                 {{false, -37 * 3600 - 1800}, "37°30′S"},
                 {{true, 7 * 3600 + 5}, "7°00′05″E"},
                 {{true, -180 * 3600}, "180°"},
                 {{true, 190 * 3600}, "170°W"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const degrees_name name = graticule_line_name(&cases[i].line);
        ck_assert_str_eq(name.chars, cases[i].name);
    }
}
END_TEST

START_TEST(lines_ticks_and_names_are_at_their_degrees)
{
    drawn_grid grid = grid_of(ONE_DEGREE, NULL);
    assert_near(layer_box(&grid.frame).low, 20, 20, 0.01);
    assert_near(layer_box(&grid.frame).high, 120, 120, 0.01);
    const vec2 ends[] = {{70, 20}, {70, 120}, {20, 70}, {120, 70}};
    for (size_t i = 0; i < COUNT_OF(ends); i++) {
        ck_assert_uint_eq(count_ends_near(&grid.net.lines, ends[i]), 1);
        ck_assert_uint_eq(count_ends_near(&grid.degrees.lines, ends[i]), 1);
    }
    ck_assert_uint_eq(layer_count(&grid.degrees, "10°30′E"), 2);
    ck_assert_double_eq_tol(layer_find(&grid.degrees, "10°30′E").at.x, 70, 0.01);
    ck_assert_double_eq_tol(layer_find(&grid.degrees, "0°10′N").at.y, 54.2, 0.2);
    for (size_t i = 0; i < grid.degrees.texts.count; i++) {
        ck_assert(!box_has(layer_box(&grid.frame), grid.degrees.texts.at[i].at));
        ck_assert(!grid.degrees.texts.at[i].is_turned);
    }
    grid_free(&grid);
}
END_TEST

START_TEST(the_step_follows_the_scale)
{
    const char *scales[] = {"scale=1:500", "scale=1:25000", "scale=1:1000000", "scale=1:50000000"};
    drawn_grid grid = grid_of(scales[_i], NULL);
    ck_assert_uint_ge(grid.net.lines.contours.count, 5);
    ck_assert_uint_le(grid.net.lines.contours.count, 18);
    grid_free(&grid);
}
END_TEST

START_TEST(names_turn_in_a_narrow_margin)
{
    drawn_grid grid = grid_of("page=110x110mm margin=5mm bbox=10,-0.5,11,0.5", NULL);
    ck_assert(layer_find(&grid.degrees, "0°10′N").is_turned);
    ck_assert(!layer_find(&grid.degrees, "10°30′E").is_turned);
    grid_free(&grid);
}
END_TEST

START_TEST(with_no_margin_names_are_inside_and_there_is_no_frame)
{
    drawn_grid grid = grid_of("page=100x100mm margin=0 bbox=10,-0.5,11,0.5", NULL);
    const layer_text name = layer_find(&grid.degrees, "0°10′N");
    ck_assert(name.has_halo && box_has((box){{0, 0}, {100, 100}}, name.at));
    ck_assert_uint_eq(grid.frame.lines.contours.count, 0);
    grid_free(&grid);
}
END_TEST

START_TEST(longitudes_go_on_past_the_date_line)
{
    drawn_grid grid = grid_over(RIVER_AT(170, 0), "page=140x140mm bbox=150,-20,-150,20", NULL);
    ck_assert_double_eq_tol(layer_find(&grid.degrees, "180°").at.x, 70, 0.01);
    ck_assert_double_eq_tol(layer_find(&grid.degrees, "170°W").at.x, 90, 0.01);
    grid_free(&grid);
}
END_TEST

START_TEST(round_a_pole_parallels_are_circles)
{
    drawn_grid grid =
        grid_over(RIVER_AT(0, -70), "page=140x140mm bbox=-180,-90,180,-60", "EPSG:3031");
    const paths *all = &grid.net.lines;
    const vec2 pole = box_centre(layer_box(&grid.frame));
    ck_assert_uint_eq(count_ends_near(all, pole), 4);
    const contour *line = NULL;
    for (size_t i = 0; i < all->contours.count; i++)
        if (count_segments(all, i, true) > 72)
            line = &all->contours.at[i];
    ck_assert_ptr_nonnull(line);
    const vec2 *p = contour_points(all, line);
    for (size_t i = 1; i < line->count; i++)
        ck_assert_double_eq_tol(vec2_distance(vec2_lerp(p[i - 1], p[i], 0.5), pole),
                                vec2_distance(p[0], pole), 0.05);
    ck_assert(layer_find(&grid.degrees, "80°S").has_halo);
    grid_free(&grid);
}
END_TEST

START_TEST(no_line_leaps_a_seam)
{
    /* This one has two lobes in the north and four in the south. */
    drawn_grid grid = grid_of(WORLD, "+proj=igh");
    const paths *all = &grid.net.lines;
    size_t level = 0;
    for (size_t i = 0; i < all->contours.count; i++) {
        const vec2 size = box_size(contour_box(all, &all->contours.at[i]));
        level += size.y < 0.01 && size.x > 5;
    }
    ck_assert_uint_eq(level, 2 + 2 + 1 + 4 + 4);
    grid_free(&grid);
}
END_TEST

START_TEST(meridians_that_meet_are_named_on_the_map)
{
    drawn_grid grid = grid_of(WORLD, _i ? "+proj=igh" : "+proj=moll");
    ck_assert(layer_find(&grid.degrees, "60°W").has_halo);
    ck_assert(!layer_find(&grid.degrees, "60°N").has_halo);
    grid_free(&grid);
}
END_TEST

START_TEST(a_world_in_plain_degrees_has_both_its_ends)
{
    drawn_grid grid = grid_of(WORLD, "EPSG:4326");
    ck_assert_uint_eq(layer_count(&grid.degrees, "180°"), 4);
    ck_assert_uint_eq(layer_count(&grid.degrees, "60°W"), 2);
    grid_free(&grid);
}
END_TEST

START_TEST(crowded_names_thin_out_evenly)
{
    drawn_grid grid = grid_of("page=160x110mm bbox=-180,-90,180,90", "+proj=robin");
    const char *kept[] = {"120°W", "60°W", "60°E", "120°E"};
    for (size_t i = 0; i < COUNT_OF(kept); i++)
        ck_assert_uint_eq(layer_count(&grid.degrees, kept[i]), 2);
    ck_assert_uint_eq(layer_count(&grid.degrees, "150°W"), 0);
    grid_free(&grid);
}
END_TEST

START_TEST(a_globe_has_its_horizon)
{
    drawn_grid grid =
        grid_of("page=160x160mm scale=1:100000000", "+proj=ortho +lon_0=10 +R=6371000");
    const paths *all = &grid.net.lines;
    const contour *rim = &ARRAY_LAST(all->contours);
    assert_near(box_size(contour_box(all, rim)), 127.42, 127.42, 0.5);
    grid_free(&grid);
}
END_TEST

START_TEST(a_plane_with_no_place_on_earth_is_refused)
{
    atlas *map =
        gis_of(FEATURES(FEATURE("'properties':{}", SHAPE("LineString", "[[0,0],[900,900]]"))));
    map->inputs.at->lacks_crs = true;
    ck_assert_msg(gis_write(map, "plane.shp"), "%s", gis_said());
    ck_assert_int_eq(run_job("plane.shp", "out.svg", "grid"), BATTEN_ERROR_USAGE);
    assert_has(said(), "--grid: plane.shp has no longitudes");
}
END_TEST

START_TEST(a_small_window_at_the_edge_of_the_world_has_its_last_meridian)
{
    drawn_grid grid =
        grid_over("<osm><way id='1'><nd lon='179.998' lat='10'/><nd lon='179.9999' lat='10.001'/>"
                  "<tag k='waterway' v='river'/></way></osm>",
                  "scale=1:2000", "+proj=eqearth");
    ck_assert_uint_ge(layer_count(&grid.degrees, "180°"), 1);
    ck_assert_uint_lt(grid.net.lines.contours.count, 40);
    grid_free(&grid);
}
END_TEST

void add_grid_tests(TCase *tests)
{
    tcase_add_test(tests, a_small_window_at_the_edge_of_the_world_has_its_last_meridian);
    tcase_add_test(tests, a_name_has_only_the_parts_that_it_needs);
    tcase_add_test(tests, lines_ticks_and_names_are_at_their_degrees);
    tcase_add_loop_test(tests, the_step_follows_the_scale, 0, 4);
    tcase_add_test(tests, names_turn_in_a_narrow_margin);
    tcase_add_test(tests, with_no_margin_names_are_inside_and_there_is_no_frame);
    tcase_add_test(tests, longitudes_go_on_past_the_date_line);
    tcase_add_test(tests, round_a_pole_parallels_are_circles);
    tcase_add_test(tests, no_line_leaps_a_seam);
    tcase_add_loop_test(tests, meridians_that_meet_are_named_on_the_map, 0, 2);
    tcase_add_test(tests, a_world_in_plain_degrees_has_both_its_ends);
    tcase_add_test(tests, crowded_names_thin_out_evenly);
    tcase_add_test(tests, a_globe_has_its_horizon);
    tcase_add_test(tests, a_plane_with_no_place_on_earth_is_refused);
}
