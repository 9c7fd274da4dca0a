/* A track stays true in time, and keeps its readings. */
#include "base/date.h"
#include "formats/geo/readers.h"
#include "gis.h"

enum { FIXES = 1500 };
static const double METRES = 111319.49; /* in a degree, on the equator */

/* A fix a second, by someone who walks, runs, pauses and turns straight back. The heart rate is the
 * fix's number. */
static void save_outing(uint64_t seed)
{
    text gpx = {0};
    text_add(&gpx, "<gpx xmlns:t='x'><trk><trkseg>\n");
    vec2 place = {0, 0};
    double heading = 0, speed = 1;
    for (int i = 0; i < FIXES; i++) {
        if (random_share(&seed) < 0.01) {
            const double choice = random_share(&seed);
            speed = choice < 0.3 ? 0 : 6 * choice;
            heading += choice > 0.8 ? 180 * DEGREES : 0;
        }
        heading += 0.1 * (random_share(&seed) - 0.5);
        place = vec2_step(place, (vec2){cos(heading), sin(heading)}, speed);
        text_printf(&gpx, "<trkpt lon='%.7f' lat='%.7f'><ele>%.1f</ele><time>",
                    (place.x + 2 * random_share(&seed)) / METRES,
                    (place.y + 2 * random_share(&seed)) / METRES, 100 + random_share(&seed));
        text_add_date(&gpx, 1e9 + i);
        text_printf(&gpx, "</time><extensions><t:hr>%d</t:hr></extensions></trkpt>\n", i);
    }
    text_add(&gpx, "</trkseg></trk></gpx>");
    save("in.gpx", gpx.at);
    text_free(&gpx);
}

static atlas read_track(const char *path)
{
    report log = {0};
    atlas map = {0};
    source *in = source_open(path, &log);
    ck_assert_msg(in && atlas_add_input(&map, path) && read_gpx(in, &map), "%s", log.message);
    source_close(in);
    return map;
}

static double time_of(const atlas *track, size_t point)
{
    return vertex_value(&track->values, VALUE_TIME, point) - 1e9;
}

START_TEST(a_track_is_where_it_was_at_each_time)
{
    static const char *const options[] = {"method=fit tolerance=15m", "method=auto tolerance=15m",
                                          "method=isosceles tolerance=15m",
                                          "method=bspline tolerance=15m"};
    save_outing((uint64_t)_i + 1);
    convert("in.gpx", "out.gpx", options[_i % 4]);
    atlas before = read_track("in.gpx"), after = read_track("out.gpx");
    const point_list *points = &after.geometry.points;
    for (size_t i = 0, k = 0; i < FIXES; i++) {
        while (k + 2 < points->count && time_of(&after, k + 1) < (double)i)
            k++;
        const double t =
            ((double)i - time_of(&after, k)) / (time_of(&after, k + 1) - time_of(&after, k));
        ck_assert_double_le(METRES * vec2_distance(vec2_lerp(points->at[k], points->at[k + 1], t),
                                                   before.geometry.points.at[i]),
                            30);
    }
    const char *rate = load("out.gpx");
    for (size_t k = 0; k < points->count; k++) {
        ck_assert(k == 0 || time_of(&after, k) > time_of(&after, k - 1));
        rate = strstr(rate, "<t:hr>") + strlen("<t:hr>");
        ck_assert_double_eq_tol(strtod(rate, NULL), time_of(&after, k), 0.502);
    }
    if (_i % 4 == 0)
        ck_assert_uint_lt(points->count, FIXES / 4);
    atlas_free(&before);
    atlas_free(&after);
}
END_TEST

#define NAMED(lon, lat, name) "<rtept lon='" lon "' lat='" lat "'><name>" name "</name></rtept>"

START_TEST(named_points_stay_in_place_and_name_no_others)
{
    const char *out =
        converted("<gpx><rte>" NAMED("10", "50", "A") NAMED("10.01", "50.0004", "B")
                      NAMED("10.02", "50.0001", "C") NAMED("10.03", "50.006", "D") "</rte></gpx>",
                  _i ? "out.geojson" : "out.gpx", "method=fit tolerance=200m");
    assert_has(out, _i ? "[10.01,50.0004]" : NAMED("10.01", "50.0004", "B"));
    assert_has(out, _i ? "[10.02,50.0001]" : NAMED("10.02", "50.0001", "C"));
    const char *name = _i ? "\"C\"" : ">C<";
    assert_lacks(strstr(out, name) + 1, name);
}
END_TEST

START_TEST(times_and_readings_outlast_geojson)
{
    save_outing(1);
    convert("in.gpx", "plain.geojson", "method=none");
    convert("plain.geojson", "fitted.geojson", "method=fit tolerance=15m");
    convert("fitted.geojson", "out.gpx", "method=none");
    atlas track = read_track("out.gpx");
    const size_t count = track.geometry.points.count;
    ck_assert_uint_lt(count, FIXES / 4);
    ck_assert_double_eq(time_of(&track, count - 1), FIXES - 1);
    const char *rate = load("out.gpx");
    for (size_t k = 0; k < count; k++) {
        rate = strstr(rate, "<gpxtpx:hr>");
        ck_assert_ptr_nonnull(rate);
        rate += strlen("<gpxtpx:hr>");
        ck_assert_double_eq_tol(strtod(rate, NULL), time_of(&track, k), 0.502);
    }
    atlas_free(&track);
}
END_TEST

void add_tracks_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_track_is_where_it_was_at_each_time, 0, 16);
    tcase_add_loop_test(tests, named_points_stay_in_place_and_name_no_others, 0, 2);
    tcase_add_test(tests, times_and_readings_outlast_geojson);
}
