#include "support.h"

#include "formats/table/map_table.h"
#include "formats/table/table.h"

/* Each has the points 1,2 and 3,4.5. */
static const struct {
    const char *content, *columns, *warning;
} TABLES[] = {
    {"id,x,y\n7,1,2\n8,3,4.5", NULL, NULL},
    {"name,x,y\nA,1,2\n,3,4.5", NULL, NULL},
    {"Y (m);X (m)\n2;1\n4,5;3", NULL, NULL},
    {"id x [m] y [m]\n7 1 2\n8 3 4.5", NULL, NULL},
    {",x,y\n0,1,2\n1,3,4.5", NULL, NULL},
    {"x and y\n1 2\n3 4.5", NULL, NULL},
    {"Survey 2024\nid,x,y\n,m,m\n7,1,2\nid,x,y\n8,3,4.5 # end", NULL, NULL},
    {"id\tx\ty\n7\t\t1\t2\n8 3 4.5", NULL, NULL},
    {"place\tnote\tPOINT_X\tPOINT_Y\nOslo, Norway\t\t1\t2\nRoute #5\ta b\t3\t4,5", NULL, NULL},
    {"url,x,y\nhttp://a,1,2\n\"b,c\",3,4.5", NULL, NULL},
    {"x y note\n1 2 two words\n3 4.5 one", NULL, NULL},
    {"y,x,\n2,1#a\n\"\",\"\"\n4.5;3 //b", NULL, NULL},
    {"id,x,y\n1,2,\n3,4.5,", NULL, "input:1: the rows do not fit this header"},
    {"n,e\n1,2\n3,4.5", NULL, NULL},
    {"North,East\n1,2\n3,4.5", NULL, NULL},
    {"North East\n1 2\n3 4.5", NULL, NULL},
    {"GPSLatitude,GPSLongitude\n2,1\n4.5,3", NULL, NULL},
    {"gpsLat,gpsLon\n2,1\n4.5,3", NULL, NULL},
    {"StartLatitudeRef,StartLatitude,StartLongitude\nN,2,1\nN,4.5,3", NULL, NULL},
    {"GForceLat,GForceLong\n1,2\n3,4.5", NULL, NULL},
    {"isLat,isLong\n1,2\n3,4.5", NULL, NULL},
    {"ref_lat,ref_lon\n2,1\n4.5,3", NULL, NULL},
    {"lat_unit,unit_lat,unit_lon\ndeg,2,1\ndeg,4.5,3", NULL, NULL},
    {"latErr,lonErr,gps_lat,gps_lon,alt_accuracy\n9,9,2,1,9\n9,9,4.5,3,9", NULL,
     "\"alt_accuracy\" are left"},
    {"name,x,y\n\"a \"\"\n\nb\",1,2\nc,,\nd,3,4.5", NULL, "input:5: the row is left out"},
    {"x,y,size\n1,2,5\"\n3,4.5,6\"", NULL, NULL},
    {"x,y,note\n1,2,\"\n3,4.5,\"", NULL, NULL},
    {"1,2 # a,\"start\n3,4.5 # gap 5\"", NULL, NULL},
    {"\"Survey\n1 2 # 5\"\n3 4.5", NULL, NULL},
    {"x,y,note\n1,2,\"Pier 5\n1234 Town\"\n3,4.5,\"6, 7\"", NULL, NULL},
    {"\"Survey\n1 2\n3 4.5\n# gap 5\"", NULL, NULL},
    {"x,y,note\n1,2,\"Bus 12 or 14\n#transit\"\n3,4.5,\"Main Street\n90210\"", NULL, NULL},
    {"note,x,y\n\"\nBuilt 1990 to 1995\n\",1,2\nb,3,4.5", NULL, NULL},
    {"x,y,note\n1,2,\"Bus lines\n12, 14, 16\"\n3,4.5,b", NULL, "looks like a row"},
    {"x,y,note\n1,2,\"\n12, 14\n\"\n3,4.5,b", NULL, "looks like a row"},
    {"x,y,size\n1,2,7 # a,\"start\n3,4.5,5\"", NULL, "the column \"size\" is left out"},
    {"y vs x\n1 2\n3 4.5", NULL, NULL},
    {"t,x,y\n0,1,2\n1,3,4.5", NULL, "the column \"t\" is left out"},
    {"id,a,b\n7,1,2\n8,3,4.5", NULL, "the column \"id\" is left out"},
    {"A,4.3.2024,1,2\nB,5.3.2024,3,4.5", NULL, "the columns 1, 2 are left out"},
    {"t,T,v\n9,1,2\n9,3,4.5", "T,V", NULL},
    {"2 9 1\n4.5 9 3", "3,1", NULL},
    {"a,b,c\n2,x,1\n4.5,y,3", "c,1", NULL},
    {"x,y\n1,2\n#N/A,4\n3,4.5", NULL, "input:3: the row is left out, since it has \"#N/A\""},
    {"1;2\n4;#DIV/0!\n3;4.5", NULL, "input:2: the row is left out"},
    {"id,x,y\n6,,\n7,1,2\n8,3,4.5", NULL, "input:2: the row is left out"},
    {"name,x,y\nA,1,2\n# 5,0,0\nB,3,4.5", NULL, "input:3: \"# 5,0,0\" is taken as a comment"},
    {"name,x,y\n#1,1,2\nSum,3,4.5", NULL, NULL},
    {"#,x,y\n1,1,2\n2,3,4.5", NULL, NULL},
    {"name,x,y\nPier # 5,1,2\nB,3,4.5 # end", NULL, NULL},
    {"1,2\n\nerror,4\n\n3,4.5", NULL, "input:3: \"error,4\" is taken as a heading"}};

static void keep_warning(void *kept, const char *message)
{
    text_add(kept, message);
}

START_TEST(columns_are_chosen_and_no_row_goes_in_silence)
{
    const double wanted[] = {1, 2, 3, 4.5};
    text warnings = {0};
    report log = {.on_warning = keep_warning, .warning_data = &warnings};
    table rows = {0};
    save("input", TABLES[_i].content);
    source *in = source_open("input", &log);
    in->columns = TABLES[_i].columns;
    ck_assert_msg(table_read(in, TABLE_FOR_DRAWING, &rows), "%s", log.message);
    ck_assert_uint_eq(rows.values.count, COUNT_OF(wanted));
    for (size_t i = 0; i < COUNT_OF(wanted); i++)
        ck_assert_double_eq(rows.values.at[i], wanted[i]);
    if (TABLES[_i].warning)
        assert_has(text_string(&warnings), TABLES[_i].warning);
    else
        ck_assert_str_eq(text_string(&warnings), "");
    table_free(&rows);
    source_close(in);
    text_free(&warnings);
}
END_TEST

START_TEST(columns_that_cannot_be_read_are_refused)
{
    const char *content = "id,x,y\n7,1,2\n8,3,4";
    assert_refused(content, "columns=x,z", BATTEN_ERROR_USAGE, "no header with all of x,z");
    assert_refused(content, "columns=1,4", BATTEN_ERROR_USAGE, "no row with numbers in 1,4");
    assert_refused(content, "columns=x", BATTEN_ERROR_USAGE, "takes 2 to 3");
    assert_refused(SVG(""), "columns=x,y", BATTEN_ERROR_USAGE, "only to tables");
    assert_refused("<gpx/>", "columns=x,y", BATTEN_ERROR_USAGE, "only to tables");
    assert_refused("id,x,y\n7,1,2\n8,3,5,4", "", BATTEN_ERROR_INPUT, "input:3: this row has 4");
    assert_refused("id,x,y\n7,1,2\n8,3x,4", "", BATTEN_ERROR_INPUT, "input:3: \"3x\" is not");
    /* These ditto marks must not make one row of two. */
    assert_refused("n,x,y\n\",1,2\n\",3,4", "", BATTEN_ERROR_INPUT, "input:2: ");
}
END_TEST

START_TEST(a_spline_takes_its_weight_last)
{
    const double wanted[] = {1, 2, 0.5};
    report log = {0};
    table rows = {0};
    save("input", "id,w,name,y,x\n7,0.5,A,2,1");
    source *in = source_open("input", &log);
    ck_assert(table_read(in, TABLE_FOR_SPLINE, &rows));
    ck_assert_uint_eq(rows.values.count, COUNT_OF(wanted));
    for (size_t i = 0; i < COUNT_OF(wanted); i++)
        ck_assert_double_eq(rows.values.at[i], wanted[i]);
    table_free(&rows);
    source_close(in);
}
END_TEST

static atlas read_by_columns(const char *content, bool is_crs_given, const char *columns)
{
    report log = {0};
    atlas map = {0};
    save("input", content);
    source *in = source_open("input", &log);
    in->is_crs_given = is_crs_given;
    in->columns = columns;
    ck_assert_msg(atlas_add_input(&map, "input") && read_map_table(in, &map), "%s", log.message);
    source_close(in);
    return map;
}

static atlas read_as_map(const char *content, bool is_crs_given)
{
    return read_by_columns(content, is_crs_given, NULL);
}

START_TEST(a_table_of_fixes_keeps_heights_times_and_names)
{
    atlas map = read_as_map("name,lat,lon,ele,time,speed,lap\n"
                            "\"Jo\u2019s \"\"A\"\"\",60,10,5,1970-01-01T00:01:00Z,1,1\n"
                            "\"Jo\u2019s \"\"A\"\"\",61,11,,1970-01-01T00:02:00Z,2,1\n\n"
                            "B,62,12,7,,3,2\nB,63,13,8,,4,2\n",
                            false);
    ck_assert_uint_eq(map.features.count, 2);
    assert_near(map.geometry.points.at[0], 10, 60, 0);
    ck_assert_double_eq(vertex_value(&map.values, VALUE_HEIGHT, 0), 5);
    ck_assert_double_nan(vertex_value(&map.values, VALUE_HEIGHT, 1));
    ck_assert_double_eq(vertex_value(&map.values, VALUE_TIME, 1), 120);
    ck_assert(feature_is(&map, &map.features.at[0], "name", "Jo\u2019s \"A\""));
    ck_assert(feature_is(&map, &map.features.at[1], "lap", "2") && ARRAY_LAST(map.tags).is_json);
    ck_assert(!map.inputs.at[0].lacks_crs);
    atlas_free(&map);
}
END_TEST

START_TEST(text_in_cells_is_kept_as_it_is)
{
    atlas map = read_as_map("years,lat,lon,place\n1990\u201395,60,\u201310,Pier # 5\n", false);
    assert_near(map.geometry.points.at[0], -10, 60, 0);
    ck_assert_str_eq(feature_value(&map, map.features.at, "years"), "1990\u201395");
    ck_assert_str_eq(feature_value(&map, map.features.at, "place"), "Pier # 5");
    atlas_free(&map);
}
END_TEST

START_TEST(a_column_that_names_lines_parts_them)
{
    atlas map = read_as_map("track,id,lat,lon\nA,1,0,0\nA,2,0,1\nB,3,5,0\nB,4,5,1\n", false);
    ck_assert_uint_eq(map.features.count, 2);
    ck_assert(feature_is(&map, &map.features.at[1], "track", "B"));
    atlas_free(&map);
}
END_TEST

#define TWO_ROUNDS                                                                                 \
    "1,0,8\n2,7,4\n3,7,-4\n4,0,-8\n5,-7,-4\n6,-7,4\n1,0,9\n2,7,5\n3,7,-3\n4,0,-7\n5,-7,-3\n6,-7,5"

/* With the number of vertices in each line. A row on its own has two. */
static const struct {
    const char *content, *counts, *columns;
} TRACKS[] = {
    {"track,lat,lon\nA,0,0\nA,0,1\nA,0,2\nB,9,9\nC,5,0\nC,5,1", "3 2 2 "},
    {"track,lat,lon\nA,0,0\nB,9,0\nA,0,1\nB,9,1\nA,0,2", "3 2 "},
    {"MMSI,lat,lon\n1,0,0\n1,0,1\n2,5,0\n2,5,1", "2 2 "},
    {"deviceId,lat,lon\n1,0,0\n2,9,0\n2,9,1\n1,0,1\n2,9,2", "2 3 "},
    {"track,lat,lon\nA,0,0\nA,0,1\nB,9,0\nB,9,1\nA,0,2\nA,0,3\nB,9,2\nB,9,3", "4 4 "},
    {"track,segment,lat,lon\nA,1,0,0\nA,1,0,1\nA,2,9,0\nA,2,9,1\nB,1,0,2\nB,1,0,3", "2 2 2 "},
    /* Vehicles that share routes, and one vehicle's trips */
    {"vehicle,route,lat,lon\n1,A,0,0\n2,A,5,0\n3,B,50,0\n4,B,55,0\n1,A,0,1\n2,A,5,1\n3,B,50,1\n"
     "4,B,55,1",
     "2 2 2 2 "},
    {"route,vehicle,lat,lon\nA,1,0,0\nB,3,50,0\nA,2,5,0\nB,3,50,1\nA,1,0,1\nB,3,50,2\nA,2,5,1",
     "2 3 2 "},
    {"trip,vehicle,lat,lon\na,1,0,0\nb,2,9,0\na,1,0,1\nb,2,9,1\nc,1,0,2\nb,2,9,2\nc,1,0,3",
     "2 3 2 "},
    /* A flight's number that names no line, and two vehicles that change their route */
    {"track,flight,lat,lon\nA,1,0,0\nB,2,9,0\nA,3,0,1\nB,4,9,1", "2 2 "},
    {"route,vehicle,lat,lon\nA,1,0,0\nA,2,9,0\nA,1,0,1\nA,2,9,1\nB,1,0,2\nB,2,9,2\nB,1,0,3\nB,2,9,"
     "3",
     "2 2 2 2 "},
    /* Twice round six stops, and six vessels that lie so */
    {"stop_id,lat,lon\n" TWO_ROUNDS, "12 ", "line=none"},
    {"stop_id,lat,lon\n" TWO_ROUNDS, "2 2 2 2 2 2 ", "line=stop_id"},
    {"mmsi,lat,lon\n" TWO_ROUNDS, "2 2 2 2 2 2 "},
    /* A heading, stops on the way out and back, a few names of places, and numbers of points */
    {"track,lat,lon\n90,0,0\n91,0,1\n90,0,2\n91,0,3\n90,0,4", "5 ", "lon,lat,line=none"},
    {"name,lat,lon\nA,0,0\nB,0,1\nC,0,2\nB,0,1\nA,0,0", "5 "},
    {"name,lat,lon\n,0,0\n,0,1\n,0,2\n,0,3\nHut,0,4", "5 "},
    {"shape_id,shape_pt,lat,lon\nA,1,0,0\nA,2,0,9\nB,1,1,0\nB,2,1,9\nB,3,1,20", "2 3 "}};

START_TEST(a_named_column_decides_the_lines)
{
    atlas map = read_by_columns(TRACKS[_i].content, false, TRACKS[_i].columns);
    text counts = {0};
    for (size_t i = 0; i < map.geometry.contours.count; i++)
        text_printf(&counts, "%u ", map.geometry.contours.at[i].count);
    ck_assert_str_eq(counts.at, TRACKS[_i].counts);
    text_free(&counts);
    atlas_free(&map);
}
END_TEST

START_TEST(a_column_that_may_name_lines_is_asked_about)
{
    assert_refused("id,lat,lon\n" TWO_ROUNDS, "", BATTEN_ERROR_INPUT, "--columns line=1");
    assert_refused("track,lat,lon\n90,0,0\n90,0,1\n91,0,2", "", BATTEN_ERROR_INPUT, "line=none");
    assert_refused("lat,lon\n0,0\n1,1", "columns=line=bus", BATTEN_ERROR_USAGE, "no such column");
    assert_refused("a,x,y\nA,0,0\nA,1,1", "columns=line=a", BATTEN_ERROR_USAGE,
                   "not read as a map");
}
END_TEST

START_TEST(hemispheres_are_applied_or_refused)
{
    const char *unnamed = "lat,a,lon\n1,S,2\n3,N,4";
    assert_has(converted("lat,N/S,lon,E/W\n1,S,2,W\n3,N,4,E", "out.geojson", "method=none"),
               "[[-2,-1],[4,3]]");
    assert_has(converted("lat_ref,lat,lon\nSouth,-1,2\nSouth,3,4", "out.geojson", "method=none"),
               "[[2,-1],[4,-3]]");
    assert_refused(unnamed, "", BATTEN_ERROR_INPUT, "--columns ns=2");
    assert_has(converted(unnamed, "out.geojson", "method=none columns=ns=a"), "[[2,-1],[4,3]]");
    assert_has(converted(unnamed, "out.geojson", "method=none columns=ns=none"), "[[2,1],[4,3]]");
    assert_refused("lat,NS,lon\n1,S,2\n-3,N,4", "", BATTEN_ERROR_INPUT, "input:3: \"N\" is not");
    assert_refused("lat,NS,lon\n1,S,2\n3,,4", "", BATTEN_ERROR_INPUT, "input:3: \"\" is not");
    assert_refused("lat,lon,hemisphere\n1,2,SW\n3,4,SW", "", BATTEN_ERROR_INPUT, "column 3 may");
}
END_TEST

START_TEST(time_that_runs_both_ways_is_said)
{
    converted("who,time,lat,lon\nA,2020-05-01,0,0\nA,2020-05-02,0,1\nB,2020-05-01,5,0", "out.gpx",
              "");
    assert_has(said(), "input:4: the time runs backwards");
}
END_TEST

START_TEST(a_date_and_a_time_of_day_are_one_time)
{
    const char *tables[] = {
        "date,time,lat,lon\n1970-01-01,1:00:00,0,0\n1970-01-02,10:00:30,0,1",
        "UTC time,lat,lon,date,ele\n01:00,0,0,1970-01-02,1\n10:00:30,0,1,1970-01-02,1",
        "date,lat,lon,time_local\n1970-01-01,0,0,1:00:00\n1970-01-02,0,1,10:00:30",
        "FixTime,FixDate,lat,lon\n1:00:00,1970-01-01,0,0\n10:00:30,1970-01-02,0,1",
        "day,lat,lon,stamp\n1970-01-01,0,0,1970-01-01T01:00Z\n1970-01-02,0,1,1970-01-02T10:00:30Z"};
    atlas map = read_as_map(tables[_i], false);
    ck_assert_double_eq(vertex_value(&map.values, VALUE_TIME, 1), 86400 + 36030);
    atlas_free(&map);
}
END_TEST

START_TEST(an_offset_or_a_duration_is_no_time_of_day)
{
    const char *tables[] = {
        "date,lat,lon,utc_offset\n1970-01-01,0,0,+01:00\n1970-01-02,0,1,+01:00",
        "date,lat,lon,rest_time\n1970-01-01,0,0,5:45:10\n1970-01-02,0,1,6:10:00",
        "date,moving_time,lat,lon\n1970-01-01,5:45:10,0,0\n1970-01-02,6:10:00,0,1",
        "date,lat,lon,time\n1970-01-01,0,0,tide: low\n1970-01-02,0,1,tide: high"};
    atlas map = read_as_map(tables[_i], false);
    ck_assert_double_eq(vertex_value(&map.values, VALUE_TIME, 1), 86400);
    atlas_free(&map);
}
END_TEST

START_TEST(a_system_that_agrees_may_be_given)
{
    assert_has(converted("lat,lon\n60,10\n61,12", "out.geojson", "method=none crs=EPSG:4326"),
               "[[10,60],[12,61]]");
}
END_TEST

START_TEST(heights_in_feet_become_metres_and_gaps_are_filled)
{
    const char *out = converted("lat,lon,alt (ft),speed\n0,0,1000,1\n0,1,,2\n0,2,2000,3", "out.gpx",
                                "method=none");
    assert_has(out, "<ele>304.8</ele>");
    assert_has(out, "<ele>457.2</ele>");
    assert_has(said(), "from feet to metres");
    assert_has(out, "speed>3</");
    save("plain.csv", "X,Y\n9,49\n10,50");
    ck_assert_int_eq(run_job("plain.csv", "out.gpx", ""), BATTEN_ERROR_USAGE);
    assert_has(said(), "--crs");
}
END_TEST

START_TEST(a_coordinate_system_makes_any_table_a_map)
{
    const char *tables[] = {"500000 6600000\n500100 6600200",
                            "lon,lat,northing,easting\n9,60,6600000,500000\n9,61,6600200,500100",
                            "N,E\n6600000,500000\n6600200,500100",
                            "North East\n6600000 500000\n6600200 500100",
                            "North East Trail\n500000 6600000 1\n500100 6600200 2"};
    atlas map = read_as_map(tables[_i], true);
    assert_near(map.geometry.points.at[1], 500100, 6600200, 0);
    ck_assert(map.inputs.at[0].lacks_crs);
    atlas_free(&map);
}
END_TEST

START_TEST(longitude_and_latitude_make_a_map_or_a_layer)
{
    assert_has(converted("lat,lon\n60,10\n61,12", "out.geojson", "method=none"),
               "[[10,60],[12,61]]");
    save("first.csv", "lon;lat\n10;61\n12;60");
    convert("input", "out.geojson", "method=none input=first.csv");
    assert_has(load("out.geojson"), "[[10,61],[12,60]]");
    assert_has(load("out.geojson"), "[[10,60],[12,61]]");
    assert_refused("1 2\n3 4", "input=first.csv", BATTEN_ERROR_USAGE, "cannot be a layer");
    converted("lat,lon\n600,100\n610,120", "out.svg", "");
    assert_has(said(), "input:2: 100,600 is not a longitude and latitude");
}
END_TEST

void add_columns_tests(TCase *tests)
{
    tcase_add_loop_test(tests, columns_are_chosen_and_no_row_goes_in_silence, 0, COUNT_OF(TABLES));
    tcase_add_test(tests, columns_that_cannot_be_read_are_refused);
    tcase_add_test(tests, a_spline_takes_its_weight_last);
    tcase_add_test(tests, a_table_of_fixes_keeps_heights_times_and_names);
    tcase_add_test(tests, text_in_cells_is_kept_as_it_is);
    tcase_add_test(tests, a_column_that_names_lines_parts_them);
    tcase_add_loop_test(tests, a_named_column_decides_the_lines, 0, COUNT_OF(TRACKS));
    tcase_add_test(tests, a_column_that_may_name_lines_is_asked_about);
    tcase_add_test(tests, hemispheres_are_applied_or_refused);
    tcase_add_test(tests, time_that_runs_both_ways_is_said);
    tcase_add_loop_test(tests, a_date_and_a_time_of_day_are_one_time, 0, 5);
    tcase_add_loop_test(tests, an_offset_or_a_duration_is_no_time_of_day, 0, 4);
    tcase_add_test(tests, a_system_that_agrees_may_be_given);
    tcase_add_test(tests, heights_in_feet_become_metres_and_gaps_are_filled);
    tcase_add_loop_test(tests, a_coordinate_system_makes_any_table_a_map, 0, 5);
    tcase_add_test(tests, longitude_and_latitude_make_a_map_or_a_layer);
}
