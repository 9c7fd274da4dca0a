/* Crowded input: dense parallel lines, tangles and rest stops. */
#include "geometry/meet.h"
#include "smooth/checker.h"
#include "smooth/guard/bundles.h"
#include "smooth/guard/guard.h"
#include "smooth/survey/crowds.h"

static double figure(const char *name)
{
    const char *at = strstr(said(), name);
    ck_assert_msg(at, "no %s in: %s", name, said());
    return strtod(strchr(at, ':') + 1, NULL);
}

static void finish_svg(text *svg)
{
    text_add(svg, "'/></svg>");
    save("in.svg", text_string(svg));
    text_free(svg);
}

static vec2 random_step(uint64_t *seed, double size)
{
    const double x = random_share(seed) - 0.5;
    return vec2_scale((vec2){x, random_share(seed) - 0.5}, size);
}

START_TEST(a_dense_spiral_is_fitted_within_its_room)
{
    text svg = {0};
    text_add(&svg, "<svg><polyline fill='none' stroke='black' points='");
    for (int i = 0; i < 3000; i++)
        text_printf(&svg, "%.4f,%.4f ", (200 + i / 400.0) * cos(0.0617 * i),
                    (200 + i / 400.0) * sin(0.0617 * i));
    finish_svg(&svg);
    paths all = smoothed("in.svg", "method=fit tolerance=1 stats");
    ck_assert_double_eq(figure("unguarded"), 0);
    ck_assert_double_lt(figure("repairs"), 10);
    ck_assert_double_lt(figure("pieces_out"), 450);
    ck_assert_uint_eq(count_crossings(&all), 0);
    paths_free(&all);
}
END_TEST

/* Each capsule holds hundreds of lines. One line in the middle has a kink that its curve would
 * swing through the others. */
START_TEST(among_hundreds_of_close_waves_one_fault_is_found)
{
    text svg = {0};
    text_add(&svg, "<svg><path fill='none' stroke='black' d='");
    for (int line = 0; line < 700; line++) {
        for (int i = 0; i < 4; i++) {
            const double x = 30.0 * i, y = 0.004 * line + (i % 3 ? 5 : 0);
            text_printf(&svg, "%c%g,%g", i ? 'L' : 'M', x, y);
            if (_i && line == 350 && i == 1)
                text_printf(&svg, "L%g,%g", x + 15, y + 0.001);
        }
    }
    finish_svg(&svg);
    convert("in.svg", "out.svg", "stats corners=none curviness=0.3 snap=0");
    ck_assert_double_eq(figure("unguarded"), 0);
    ck_assert_int_eq(figure("repairs") > 0, _i);
}
END_TEST

START_TEST(what_a_bundle_clears_never_meets)
{
    uint64_t seed = 7;
    size_t cleared = 0, met = 0;
    for (int trial = 0; trial < 4000; trial++) {
        cubic own, others[2];
        const vec2 shift = vec2_add(random_step(&seed, 2), (vec2){trial % 3 * 30 - 30, 0});
        for (size_t i = 0; i < 4; i++) {
            own.p[i] = vec2_add((vec2){10.0 * (double)i, 0}, random_step(&seed, 8));
            for (size_t k = 0; k < 2; k++)
                others[k].p[i] = vec2_add(vec2_add(own.p[i], shift), random_step(&seed, 1));
        }
        const bundle one = bundle_of(&others[0], 0.01), other = bundle_of(&others[1], 0.01),
                     both = bundle_union(&one, &other);
        const bundle_probe probe = bundle_probe_of(&own, 0.01);
        const bool is_clear = bundle_is_clear(&both, &probe);
        cleared += is_clear && trial % 3 == 1;
        for (size_t k = 0; k < 2; k++) {
            const meeting found = cubics_meet(&own, &others[k], 0.015, NULL, 0);
            met += found.crossing_count > 0;
            ck_assert(!is_clear || !(found.crossing_count || found.is_close));
        }
    }
    ck_assert_uint_gt(cleared, 20);
    ck_assert_uint_gt(met, 500);
}
END_TEST

/* A scribble, and far from it a bend whose curve would cross `obstacle`. */
static void save_scribble(int count, const char *obstacle)
{
    uint64_t seed = 3;
    vec2 at = {0, 0};
    text svg = {0};
    text_printf(&svg, "<svg><path fill='none' stroke='black' d='M100,0 110,0 110,10 120,10%sM0,0",
                obstacle);
    for (int i = 0; i < count; i++) {
        at = vec2_add(vec2_scale(at, 0.9), random_step(&seed, 3));
        text_printf(&svg, " %.5f,%.5f", at.x, at.y);
    }
    finish_svg(&svg);
}

static const char *const OBSTACLES[] = {"M100,-0.1 110.1,-0.1 110.1,9.9",
                                        "M-50,-0.1 200,-0.1" /* through the scribble */};

START_TEST(a_tangle_stays_as_it_is_and_the_rest_is_guarded)
{
    save_scribble(2500, OBSTACLES[_i]);
    paths all = smoothed("in.svg", "stats corners=none");
    const char *hint = strstr(said(), "--allow-crossings");
    ck_assert(hint && !strstr(hint + 1, "--allow-crossings"));
    ck_assert_double_gt(figure("unguarded"), 2300);
    ck_assert_double_lt(figure("repairs"), 200);
    ck_assert_uint_gt(count_segments(&all, 2, true), 2300);
    paths source = read_drawing("in.svg");
    ck_assert_uint_le(count_crossings(&all), count_crossings(&source));
    paths_free(&source);
    all.contours.count = 2;
    ck_assert_uint_eq(count_crossings(&all), 0);
    paths_free(&all);
}
END_TEST

START_TEST(lines_that_cross_a_few_times_each_are_smoothed_and_guarded)
{
    uint64_t seed = 9;
    text svg = {0};
    text_add(&svg, "<svg><path fill='none' stroke='black' d='");
    for (int line = 0; line < 200; line++)
        for (int i = 0; i < 12; i++)
            text_printf(&svg, "%c%d,%.3f", i ? 'L' : 'M', 90 * i,
                        5 * line + 30 * sin(i) + 40 * random_share(&seed));
    finish_svg(&svg);
    paths source = read_drawing("in.svg"), all = smoothed("in.svg", "stats corners=none snap=0");
    ck_assert_double_eq(figure("unguarded"), 0);
    ck_assert_uint_gt(count_segments(&all, 100, false), 8);
    ck_assert_uint_le(count_crossings(&all), count_crossings(&source));
    paths_free(&source);
    paths_free(&all);
}
END_TEST

static bool repair_nothing(shaper *self, strand *line, const complaint *complaints, size_t count,
                           size_t worker)
{
    (void)self, (void)line, (void)complaints, (void)count, (void)worker;
    return true;
}

START_TEST(what_no_repair_mends_goes_back_to_its_source)
{
    save("in.svg", SVG("<path d='M0,0 10,0M0,1 10,1'/>"));
    paths source = read_drawing("in.svg");
    const smooth_settings settings = {.window = WHOLE_PLANE, .threads = 1};
    network net = {0};
    strand_set set = {0};
    ck_assert(network_build(&net, &source, NULL, &settings.grid) &&
              strands_build(&set, &net, false));
    for (size_t i = 0; i < 2; i++)
        ck_assert(strand_leave_as_is(&set.strands.at[i], &settings.grid));
    const piece_list *bowed = &set.strands.at[0].pieces;
    bowed->at[0] = (piece){.curve = {{{0, 0}, {3, 4}, {7, 4}, {10, 0}}}, .to = 1};
    smooth_stats stats = {0};
    ck_assert(guard_strands(&set, &source, &(shaper){.repair = repair_nothing}, &settings,
                            &(report){0}, &stats));
    ck_assert(bowed->at[0].is_line);
    ck_assert_uint_eq(stats.unguarded.count, 1);
    strands_free(&set);
    network_free(&net);
    paths_free(&source);
}
END_TEST

START_TEST(a_small_scribble_is_guarded_in_full)
{
    save_scribble(300, OBSTACLES[0]);
    convert("in.svg", "out.svg", "stats corners=none");
    ck_assert_double_eq(figure("unguarded"), 0);
}
END_TEST

START_TEST(a_woven_hatching_is_no_tangle)
{
    text svg = {0};
    text_add(&svg, "<svg><path fill='none' stroke='black' d='");
    for (int line = 0; line < 120; line++) {
        for (int i = 0; i <= 20; i++) {
            const double along = 3.01 * i, across = line % 60 + 0.5 + 0.2 * sin(i);
            text_printf(&svg, "%c%g,%g", i ? 'L' : 'M', line < 60 ? along : across,
                        line < 60 ? across : along);
        }
    }
    finish_svg(&svg);
    convert("in.svg", "out.svg", "stats corners=none");
    ck_assert_double_eq(figure("unguarded"), 0);
}
END_TEST

/* East at a metre and a half a second, with a stop of a few metres across from second 200 to 1,800.
 * Its six decimals make many fixes agree. */
static void save_walk(void)
{
    uint64_t seed = 5;
    vec2 drift = {0, 0};
    text gpx = {0};
    text_add(&gpx, "<gpx><trk><trkseg>");
    for (int i = 0; i < 2000; i++) {
        const bool rests = i >= 200 && i < 1800;
        drift = vec2_add(vec2_scale(drift, 0.8), random_step(&seed, rests ? 2.5 : 0.1));
        const double east = 1.5 * (i < 200 ? i : rests ? 200 : i - 1600);
        text_printf(&gpx, "<trkpt lon='%.6f' lat='%.6f'><ele>%d</ele></trkpt>",
                    (east + drift.x) / 111319, drift.y / 110574, i);
    }
    text_add(&gpx, "</trkseg></trk></gpx>");
    save("in.gpx", text_string(&gpx));
    text_free(&gpx);
}

START_TEST(a_rest_stop_becomes_a_calm_line)
{
    const char *options[] = {"method=fit stats", "method=auto stats",
                             "method=fit tolerance=8m stats"};
    save_walk();
    convert("in.gpx", "out.svg", options[_i]);
    ck_assert_double_lt(figure("pieces_out"), _i == 1 ? 420 : _i ? 6 : 30);
    ck_assert_double_eq(figure("unguarded"), 0);
    const double reported = figure("largest_distance");
    convert("in.gpx", "source.svg", "method=none simplify=0");
    paths source = read_drawing("source.svg"), all = read_drawing("out.svg");
    const double measured = largest_distance(&source, &all);
    ck_assert_double_lt(measured, 3.7); /* 8 m, in mm */
    ck_assert_double_eq_tol(reported, measured, 0.01 * measured);
    paths_free(&source);
    paths_free(&all);
}
END_TEST

START_TEST(a_given_tolerance_holds_at_a_rest_stop)
{
    save_walk();
    convert("in.gpx", "source.svg", "method=none");
    convert("in.gpx", "out.svg", _i ? "method=fit tolerance=2.6mm" : "method=fit tolerance=0.7mm");
    paths source = read_drawing("source.svg"), all = read_drawing("out.svg");
    ck_assert_double_le(largest_distance(&source, &all), _i ? 2.6 : 0.7);
    paths_free(&source);
    paths_free(&all);
}
END_TEST

/* The stop is on a low hill. Calming the one and levelling the other are each within the tolerance,
 * but not both. The widest stop is too wide to be calmed. */
START_TEST(a_rest_stop_and_a_bend_share_one_tolerance)
{
    const double radii[] = {0.4, 0.6, 1.3}, radius = radii[_i / 2];
    for (int tenths = 5; tenths < 20; tenths += 2) {
        uint64_t seed = 3;
        text list = {0};
        text_add(&list, "-100 99\n100 99\n\n"); /* so that y is not stretched to suit the page */
        for (int x = -100; x <= 100; x += 5) {
            const double y = tenths / 10.0 * exp(-x * x / 100.0);
            text_printf(&list, "%d %.6f\n", x, y);
            for (int i = 0; x == 0 && i < 160; i++) {
                const double angle = 2 * PI * random_share(&seed);
                text_printf(&list, "%.6f %.6f\n", radius * cos(angle), y + radius * sin(angle));
            }
        }
        save("in.txt", text_string(&list));
        text_free(&list);
        paths source = smoothed("in.txt", "method=none"),
              all = smoothed("in.txt", _i % 2 ? "method=auto tolerance=1 simplify=1"
                                              : "method=fit tolerance=1");
        ck_assert_double_le(largest_distance(&source, &all), 1.001);
        ck_assert(radius > 1 || all.points.count < 100);
        paths_free(&source);
        paths_free(&all);
    }
}
END_TEST

START_TEST(a_given_tolerance_holds_at_a_rest_stop_in_data)
{
    char options[64];
    format_into(options, sizeof options, "method=fit tolerance=%dm stats", _i);
    convert(EXAMPLE("walk.gpx"), "out.gpx", options);
    ck_assert_double_le(figure("largest_distance"), _i);
}
END_TEST

/* The height is the second, so it tells which fix each point of the result stands for. */
START_TEST(heights_keep_their_places_round_a_rest_stop)
{
    save_walk();
    convert("in.gpx", "out.gpx", "method=fit");
    size_t count = 0;
    for (const char *at = load("out.gpx"); (at = strstr(at, "lon='")) != NULL; at++) {
        const char *height = strstr(at, "<ele>");
        const double walked = strtod(at + 5, NULL) * 111319 / 1.5;
        if (height && fabs(walked - 200) > 8)
            ck_assert_double_eq_tol(strtod(height + 5, NULL), walked < 200 ? walked : walked + 1600,
                                    3);
        count++;
    }
    ck_assert(count >= 4 && count < 100);
}
END_TEST

static void add_knot(text *list, vec2 centre)
{
    uint64_t seed = 9;
    for (int i = 0; i < 96; i++) {
        const vec2 fix = i == 48 ? centre : vec2_add(centre, random_step(&seed, 0.2));
        text_printf(list, "%.4f %.4f\n", fix.x, fix.y);
    }
}

/* A point list that goes east, and rests on both sides of a detour round the origin. */
static paths smoothed_detour(const char *other_line)
{
    text list = {0};
    text_add(&list, "-8 0\n-5 0\n");
    add_knot(&list, (vec2){-1, 0});
    text_add(&list, "-0.7 0.7\n0 1\n0.7 0.7\n");
    add_knot(&list, (vec2){1, 0});
    text_printf(&list, "5 0\n8 0\n\n%s", other_line);
    save("in.txt", text_string(&list));
    text_free(&list);
    return smoothed("in.txt", "method=fit tolerance=3");
}

START_TEST(a_rest_stop_in_a_point_list_is_calmed)
{
    paths all = smoothed_detour("");
    ck_assert_uint_eq(count_crossings(&all), 0);
    ck_assert_uint_le(all.points.count, 10);
    paths_free(&all);
}
END_TEST

START_TEST(a_rest_stop_is_not_calmed_through_a_post)
{
    paths all = smoothed_detour("0 -0.3\n0 0.3\n");
    ck_assert_double_lt(contour_box(&all, &all.contours.at[0]).low.y, -0.3); /* y is down */
    paths_free(&all);
}
END_TEST

START_TEST(a_junction_in_a_rest_stop_stays)
{
    paths all = smoothed_detour("1 0\n1 -5\n");
    const contour *track = &all.contours.at[0];
    bool is_joined = false;
    for (size_t i = 0; i < track->count; i++)
        is_joined |= vec2_equal(contour_points(&all, track)[i], (vec2){1, 0});
    ck_assert(is_joined);
    assert_near(contour_start(&all, &all.contours.at[1]), 1, 0, 0);
    paths_free(&all);
}
END_TEST

/* The jitter is as large on the way as at a stop, so the way in and out wiggles round each knot. */
START_TEST(each_stop_of_a_shaky_walk_is_calmed)
{
    enum { STOPS = 150 };
    uint64_t seed = 4;
    vec2 at = {0, 0}, error = {0, 0};
    text list = {0};
    for (int i = 0; i < 300 * STOPS + 100; i++) {
        at = vec2_add(at, i % 300 < 100 ? (vec2){1, 1} : (vec2){0, 0});
        error = vec2_add(vec2_scale(error, 0.6), random_step(&seed, 5.5));
        text_printf(&list, "%.1f %.1f\n", at.x + error.x, at.y + error.y);
    }
    save("in.txt", text_string(&list));
    text_free(&list);
    convert("in.txt", "out.svg", "method=fit tolerance=30 stats");
    ck_assert_double_lt(figure("pieces_out"), 20);
}
END_TEST

START_TEST(rings_too_tight_to_fit_need_no_repairs)
{
    text svg = {0};
    text_add(&svg, "<svg><path fill='none' stroke='black' d='");
    for (int ring = 0; ring < 40; ring++) {
        for (int i = 0; i < 50; i++) {
            const double angle = 7.2 * DEGREES * i,
                         radius = (60 + 0.04 * ring) * (1 + 0.15 * sin(5 * angle));
            text_printf(&svg, "%c%.4f,%.4f", i ? 'L' : 'M', radius * cos(angle),
                        radius * sin(angle));
        }
        text_add(&svg, "z");
    }
    finish_svg(&svg);
    paths source = read_drawing("in.svg"), all = smoothed("in.svg", "method=fit tolerance=1 stats");
    ck_assert_double_eq(figure("repairs"), 0);
    ck_assert_double_eq(figure("unguarded"), 0);
    ck_assert_uint_eq(count_kinks(&all, 20), 0);
    ck_assert_double_le(largest_distance(&source, &all), 1);
    paths_free(&source);
    paths_free(&all);
}
END_TEST

START_TEST(a_tight_line_with_a_rest_stop_is_still_fitted)
{
    vec2 points[] = {{0, 0}, {10, 5}, {20, 5}, {30, 0}};
    flag_set flags[] = {0, _i ? EDGE_OF_REST : 0, 0, 0};
    float spacing[] = {0.01F, 0.01F, 0.01F};
    const diagnosis found = {0};
    strand line = {.points = points,
                   .flags = flags,
                   .spacing = spacing,
                   .edge_count = 3,
                   .found = &found,
                   .fit_tolerance = 1};
    strand_set set = {.strands = {.at = &line, .count = 1}, .spacing = spacing};
    ck_assert_uint_eq(crowds_give_up_fitting(&set), _i ? 0 : 1);
    ck_assert_double_eq(line.fit_tolerance, _i ? 1 : 0);
}
END_TEST

/* One line has every other vertex of another. Following it takes 0.4 of the tolerance, and calming
 * the stop about 0.65, so then the two meet halfway. */
START_TEST(a_rest_stop_leaves_less_room_to_follow_a_line)
{
    uint64_t seed = 9;
    text list = {0};
    for (int i = 0; i <= 8; i++)
        text_printf(&list, "%d %g\n", 10 * i, 50 + 0.4 * (i % 2));
    text_add(&list, "\n0 50\n20 50\n40 50\n60 50\n80 50\n\n-20 0\n-10 0\n");
    for (int i = 0; _i && i < 96; i++) {
        const vec2 fix = random_step(&seed, 0.9);
        text_printf(&list, "%.4f %.4f\n", fix.x, fix.y);
    }
    text_add(&list, "10 0\n20 0\n");
    save("in.txt", text_string(&list));
    text_free(&list);
    paths all = smoothed("in.txt", "method=fit tolerance=1");
    const box followed = contour_box(&all, &all.contours.at[1]);
    ck_assert_int_eq(followed.high.y - followed.low.y < 0.3, _i);
    paths_free(&all);
}
END_TEST

START_TEST(tight_rings_of_curves_are_still_refitted)
{
    text svg = {0};
    text_add(&svg, "<svg><path fill='none' stroke='black' d='");
    for (int ring = 0; ring < 20; ring++) {
        for (int i = 0; i <= 100; i++) {
            const double angle = 3.6 * DEGREES * (i % 100), size = 60 + 0.02 * ring;
            const vec2 out = {cos(angle), sin(angle)},
                       at = vec2_scale(out, size * (1 + 0.15 * sin(5 * angle))),
                       speed = vec2_step((vec2){-at.y, at.x}, out, size * 0.75 * cos(5 * angle)),
                       handle = vec2_step(at, speed, (i ? -1.2 : 1.2) * DEGREES);
            if (i == 0)
                text_printf(&svg, "M%.5f,%.5fC%.5f,%.5f", at.x, at.y, handle.x, handle.y);
            else
                text_printf(&svg, "%c%.5f,%.5f %.5f,%.5f", i > 1 ? 'S' : ' ', handle.x, handle.y,
                            at.x, at.y);
        }
        text_add(&svg, "z");
    }
    finish_svg(&svg);
    convert("in.svg", "out.svg", "method=fit tolerance=2 refit stats");
    ck_assert_double_lt(figure("pieces_out"), 0.8 * figure("pieces_in"));
}
END_TEST

/* The second pair is so close and uneven that chords which ignore each other touch. */
START_TEST(close_tracks_far_from_a_tangle_do_not_cross)
{
    const double unevenness = _i ? 0.11 : 0.07, gap = _i ? 0.1 : 0.5;
    uint64_t seed = 1;
    text gpx = {0};
    text_add(&gpx, "<gpx>");
    for (int track = 0; track < 3; track++) {
        text_add(&gpx, "<trk><trkseg>");
        for (int i = track; i < (track < 2 ? 11 : 2500); i++) {
            const double angle = 2.7 - 0.25 * i + unevenness * sin(2 * i);
            const vec2 at = track < 2
                                ? vec2_scale((vec2){cos(angle), -sin(angle)}, 1000 - gap * track)
                                : vec2_add((vec2){5000, 0}, random_step(&seed, 300));
            text_printf(&gpx, "<trkpt lon='%.9f' lat='%.9f'/>", 1e-5 * at.x, 1e-5 * at.y);
        }
        text_add(&gpx, "</trkseg></trk>");
    }
    text_add(&gpx, "</gpx>");
    save("in.gpx", text_string(&gpx));
    text_free(&gpx);
    convert("in.gpx", "out.gpx", "corners=none snap=0 stats");
    ck_assert_double_gt(figure("unguarded"), 2000);
    paths tracks = {0};
    const char *at = strstr(load("out.gpx"), "<trkseg");
    for (int track = 0; track < 2; track++) {
        const char *end = strstr(at + 1, "<trkseg");
        for (size_t i = 0; (at = strstr(at + 1, "<trkpt")) < end; i++) {
            const vec2 point = {1e5 * strtod(strstr(at, "lon=") + 5, NULL),
                                1e5 * strtod(strstr(at, "lat=") + 5, NULL)};
            ck_assert(i ? paths_line_to(&tracks, point)
                        : paths_begin(&tracks, &(contour){0}, point));
        }
        at = end;
    }
    ck_assert_uint_gt(tracks.points.count, 21);
    ck_assert_uint_eq(count_crossings(&tracks), 0);
    const size_t second = tracks.contours.at[1].first;
    for (size_t i = 0; i < second; i++)
        for (size_t k = second; k < tracks.points.count; k++)
            ck_assert(!vec2_equal(tracks.points.at[i], tracks.points.at[k]));
    paths_free(&tracks);
}
END_TEST

START_TEST(tracks_that_weave_get_few_vertices)
{
    enum { TRACKS = 30, FIXES = 100 };
    uint64_t seed = 2;
    text gpx = {0};
    text_add(&gpx, "<gpx>");
    for (int track = 0; track < TRACKS; track++) {
        text_add(&gpx, "<trk><trkseg>");
        for (int i = 0; i < FIXES; i++) {
            const vec2 error = random_step(&seed, 2e-5);
            text_printf(&gpx, "<trkpt lon='%.8f' lat='%.8f'/>", 1e-4 * i + error.x, error.y);
        }
        text_add(&gpx, "</trkseg></trk>");
    }
    text_add(&gpx, "</gpx>");
    save("in.gpx", text_string(&gpx));
    text_free(&gpx);
    convert("in.gpx", "out.gpx", _i ? "allow-crossings" : "");
    size_t count = 0;
    for (const char *at = load("out.gpx"); (at = strstr(at, "<trkpt")) != NULL; at++)
        count++;
    ck_assert_uint_ge(count, (size_t)TRACKS * FIXES);
    ck_assert_uint_lt(count, (size_t)4 * TRACKS * FIXES);
}
END_TEST

void add_crowds_tests(TCase *tests)
{
    tcase_add_test(tests, a_dense_spiral_is_fitted_within_its_room);
    tcase_add_loop_test(tests, among_hundreds_of_close_waves_one_fault_is_found, 0, 2);
    tcase_add_test(tests, what_a_bundle_clears_never_meets);
    tcase_add_loop_test(tests, a_tangle_stays_as_it_is_and_the_rest_is_guarded, 0, 2);
    tcase_add_test(tests, lines_that_cross_a_few_times_each_are_smoothed_and_guarded);
    tcase_add_test(tests, what_no_repair_mends_goes_back_to_its_source);
    tcase_add_test(tests, a_small_scribble_is_guarded_in_full);
    tcase_add_test(tests, a_woven_hatching_is_no_tangle);
    tcase_add_loop_test(tests, a_rest_stop_becomes_a_calm_line, 0, 3);
    tcase_add_loop_test(tests, a_given_tolerance_holds_at_a_rest_stop, 0, 2);
    tcase_add_loop_test(tests, a_given_tolerance_holds_at_a_rest_stop_in_data, 8, 16);
    tcase_add_loop_test(tests, a_rest_stop_and_a_bend_share_one_tolerance, 0, 6);
    tcase_add_test(tests, a_rest_stop_in_a_point_list_is_calmed);
    tcase_add_test(tests, a_rest_stop_is_not_calmed_through_a_post);
    tcase_add_test(tests, a_junction_in_a_rest_stop_stays);
    tcase_add_test(tests, each_stop_of_a_shaky_walk_is_calmed);
    tcase_add_test(tests, rings_too_tight_to_fit_need_no_repairs);
    tcase_add_test(tests, tight_rings_of_curves_are_still_refitted);
    tcase_add_loop_test(tests, close_tracks_far_from_a_tangle_do_not_cross, 0, 2);
    tcase_add_loop_test(tests, a_tight_line_with_a_rest_stop_is_still_fitted, 0, 2);
    tcase_add_loop_test(tests, a_rest_stop_leaves_less_room_to_follow_a_line, 0, 2);
    tcase_add_loop_test(tests, tracks_that_weave_get_few_vertices, 0, 2);
    tcase_add_test(tests, heights_keep_their_places_round_a_rest_stop);
}
