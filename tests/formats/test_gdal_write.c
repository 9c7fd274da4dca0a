/* GeoPackage, Shapefile and FlatGeobuf, written and read back. */
#include "gis.h"

#include <glob.h>
#include <sys/stat.h>
#include <unistd.h>

#define BARE(geometry) FEATURE("'properties':{}", geometry)
#define ONE_LINE FEATURES(FEATURE("'properties':{'a':1}", A_LINE))
#define COLLECTION(list) "{'type':'GeometryCollection','geometries':[" list "]}"
#define HOLED "[[[0,0],[0,9],[9,0],[0,0]],[[1,1],[2,1],[1,2],[1,1]]]"

enum { GPKG, FGB, SHP };
static const char *const FILES[] = {"a.gpkg", "a.fgb", "a.shp"};

// clang-format off
static const char MIXED[] = FEATURES(
    BARE(SHAPE("Point", "[50,50]")) ","
    BARE("null") ","
    BARE(SHAPE("Polygon", HOLED)) ","
    BARE(SHAPE("MultiPolygon", "[" HOLED "]")) ","
    BARE(SHAPE("LineString", "[]")) ","
    BARE(COLLECTION(A_LINE "," SHAPE("Point", "[3,4]"))) ","
    BARE(SHAPE("MultiPoint", "[[-50,-50]]")));

static const char TYPED[] = FEATURES(
    FEATURE("'properties':{'i':1,'l':9007199254740993,'r':1,'b':true,'j':[1],'m':1}", A_LINE) ","
    FEATURE("'properties':{'i':null,'r':-1234567890.5,'m':'\xc3\xa9'}", A_LINE));
// clang-format on

static void assert_writes(const atlas *map, const char *path, const char *warning)
{
    const bool ok = gis_write(map, path);
    ck_assert_msg(ok, "%s", gis_said());
    if (*warning)
        assert_has(gis_said(), warning);
    else
        ck_assert_str_eq(gis_said(), "");
}

/* An empty `loss` is none. */
static void assert_loses(const atlas *map, const char *path, const char *loss)
{
    ck_assert(gis_write(map, path) == !*loss);
    assert_has(gis_said(), loss);
    ck_assert(gis_write_lossy(map, path));
    assert_has(gis_said(), loss);
}

static size_t count_files(const char *pattern)
{
    glob_t found = {0};
    glob(pattern, 0, NULL, &found);
    const size_t count = found.gl_pathc;
    globfree(&found);
    return count;
}

START_TEST(every_geometry_comes_back_in_order)
{
    static const char *const wanted[][2] = {
        {"", "#1 point (50,50)\n#2 none\n#3 area (0,0 0,9 9,0 0,0) hole(1,1 2,1 1,2 1,1)\n"
             "#4 multiarea (0,0 0,9 9,0 0,0) hole(1,1 2,1 1,2 1,1)\n#5 line\n"
             "#6 first line (0,0 1,1)\n#6 later point (3,4)\n#7 multipoint (-50,-50)\n"},
        {"2 features with no geometry",
         "point (50,50)\narea (0,0 0,9 9,0 0,0) hole(1,1 2,1 1,2 1,1)\n"
         "multiarea (0,0 0,9 9,0 0,0) hole(1,1 2,1 1,2 1,1)\n"
         "first line (0,0 1,1)\nlater point (3,4)\nmultipoint (-50,-50)\n"},
        {"here points, and not the 3 of other types",
         "FID=0 multipoint (50,50)\nFID=1 none\nFID=2 none\nFID=3 none\nFID=4 none\n"
         "FID=5 multipoint (3,4)\nFID=6 multipoint (-50,-50)\n"}};
    assert_loses(gis_of(MIXED), FILES[_i], wanted[_i][0]);
    ck_assert_str_eq(gis_listing(gis_load(FILES[_i])), wanted[_i][1]);
}
END_TEST

START_TEST(a_schema_is_inferred)
{
    static const char *const wanted[] = {"i=1 l=9007199254740993 r=1.0 b=true j=[1] m='1' ",
                                         "i=1 l=9007199254740993 r=1.0 b=true j='[1]' m='1' ",
                                         "i=1 l=9007199254740993 r=1.0 b=1 j='[1]' m='1' "};
    assert_loses(gis_of(TYPED), FILES[_i], "\"m\" has values of several types");
    const char *listing = gis_listing(gis_load(FILES[_i]));
    assert_has(listing, wanted[_i]);
    assert_has(listing, "i=null l=null r=-1234567890.5 b=null j=null m='\xc3\xa9' ");
}
END_TEST

START_TEST(a_declared_schema_is_kept)
{
    enum { STRING = 4, BINARY = 8, DATE = 9, DATE_TIME = 11 }; /* GDAL's */
    static const int types[] = {STRING, BINARY, DATE, DATE_TIME};
    static const char *const warnings[] = {"", "plain dates", "times of day"};
    atlas *map = gis_of(FEATURES(
        FEATURE("'properties':{'s':'x','b':'00FF','d':'2020-01-02','t':'2020-01-02T03:04:05.250Z'}",
                A_LINE)));
    for (size_t i = 0; i < COUNT_OF(types); i++)
        ck_assert(ARRAY_PUSH(map->fields,
                             (layer_field){map->tags.at[i].key, types[i], .width = i ? 0 : 12}));
    map->inputs.at[0].has_schema = true;
    map->inputs.at[0].field_count = COUNT_OF(types);
    assert_writes(map, FILES[_i], warnings[_i]);
    map = gis_load(FILES[_i]);
    assert_has(gis_listing(map), "s='x' b='00FF' d='2020-01-02' t='2020-01-02T03:04:05.250Z'");
    ck_assert_int_eq(map->fields.at[0].width, 12);
    for (size_t i = 0; _i == GPKG && i < COUNT_OF(types); i++)
        ck_assert_int_eq(map->fields.at[i].type, types[i]);
}
END_TEST

START_TEST(ids_are_keys_where_they_can_be_and_else_a_field)
{
    static const char *const cases[][4] = {
        {"0", "70", "", "#0 none\n#70 none\n"},
        {"9", "3", "field \"id\"", "#1 id=9 none\n#2 id=3 none\n"},
        {"'a\\'b'", "'c'", "field \"id\"", "#1 id='a\"b' none\n"}};
    char json[256];
    format_into(json, sizeof json,
                FEATURES(FEATURE("'id':%s", "null") "," FEATURE("'id':%s", "null")), cases[_i][0],
                cases[_i][1]);
    assert_writes(gis_of(json), "a.gpkg", cases[_i][2]);
    assert_has(gis_listing(gis_load("a.gpkg")), cases[_i][3]);
    assert_writes(gis_load("a.gpkg"), "a.shp", "ids are in the field \"fid\"");
}
END_TEST

START_TEST(names_that_clash_or_are_too_long_are_changed_with_a_warning)
{
    const atlas *map = gis_of(FEATURES(
        FEATURE("'properties':{'fid':'x','geom':1,'n':2,'N':3,'a_very_long_name':1e-20}", A_LINE)));
    assert_writes(map, "a.shp", "a_very_lon'");
    assert_has(gis_listing(gis_load("a.shp")), "a_very_lon=1e-20");
    map = gis_load("in.json");
    assert_writes(map, "a.gpkg", "the field is \"N_2\"");
    assert_has(gis_listing(gis_load("a.gpkg")), "fid='x' geom=1 n=2 N_2=3 a_very_long_name=1e-20");
}
END_TEST

START_TEST(heights_and_measures_are_kept_and_none_is_made_up)
{
    atlas *map = gis_of(FEATURES(BARE(SHAPE("LineString", "[[0,0,5],[1,1,6]]"))));
    ck_assert(atlas_set_value(map, VALUE_MEASURE, 7));
    assert_writes(map, FILES[_i], "");
    assert_has(gis_listing(gis_load(FILES[_i])), "line (0,0z5 1,1z6m7)\n");
    map->values.of[VALUE_HEIGHT].at[0] = NAN;
    assert_writes(map, FILES[_i], "");
    assert_has(gis_listing(gis_load(FILES[_i])), "line (0,0z6 1,1z6m7)\n");
    assert_loses(
        gis_of(FEATURES(BARE(SHAPE("MultiLineString", "[[[0,0,5],[1,1,6]]]")) "," BARE(A_LINE))),
        FILES[_i], _i == GPKG ? "" : "lacks heights");
    assert_has(gis_listing(gis_load(FILES[_i])), "line (0,0z5 1,1z6)\n");
}
END_TEST

START_TEST(the_system_comes_back)
{
    atlas *map = gis_of(ONE_LINE);
    assert_writes(map, FILES[_i], "");
    map = gis_load(FILES[_i]);
    ck_assert(map->inputs.at[0].crs == NO_INDEX && !map->inputs.at[0].lacks_crs);
    map->inputs.at[0].crs = names_add(&map->names, slice_of("urn:ogc:def:crs:EPSG::3035"));
    assert_writes(map, FILES[_i], "");
    map = gis_load(FILES[_i]);
    assert_has(atlas_name(map, map->inputs.at[0].crs), "PROJCRS[");
    ck_assert_str_eq(atlas_name(map, map->inputs.at[0].crs_urn), "urn:ogc:def:crs:EPSG::3035");
    map->inputs.at[0].crs = NO_INDEX;
    map->inputs.at[0].lacks_crs = true;
    assert_writes(map, FILES[_i], "");
    ck_assert(gis_load(FILES[_i])->inputs.at[0].lacks_crs);
}
END_TEST

START_TEST(each_input_is_a_layer_or_all_are_merged)
{
    atlas *map = gis_of(ONE_LINE);
    save_json("none.json", FEATURES(""));
    ck_assert(gis_read("none.json", map) && gis_read("in.json", map));
    assert_writes(map, FILES[_i], "");
    map = gis_load(FILES[_i]);
    ck_assert_uint_eq(map->features.count, 2);
    ck_assert_uint_eq(map->inputs.count, _i == GPKG ? 3 : 1);
    if (_i == GPKG)
        ck_assert_str_eq(atlas_name(map, map->inputs.at[map->features.at[1].input].name), "in_2");
    unlink(FILES[_i]);
    assert_writes(gis_load("none.json"), FILES[_i], "");
    ck_assert_uint_eq(gis_load(FILES[_i])->features.count, 0);
}
END_TEST

START_TEST(a_table_without_geometry_stays_one)
{
    atlas *map = gis_of(FEATURES(FEATURE("'properties':{'a':1}", "null")));
    enum { NO_GEOMETRY = 100 }; /* GDAL's */
    map->inputs.at[0].has_schema = true;
    map->inputs.at[0].geometry_type = NO_GEOMETRY;
    assert_loses(map, FILES[_i], _i == FGB ? "1 feature with no geometry" : "");
    map = gis_load(FILES[_i]);
    assert_has(gis_listing(map), _i == FGB ? "" : "a=1 none\n");
    ck_assert(_i != GPKG || map->inputs.at[0].geometry_type == NO_GEOMETRY);
}
END_TEST

START_TEST(output_repeats_under_a_fixed_date)
{
    setenv("SOURCE_DATE_EPOCH", "86400", true);
    const atlas *map = gis_of(ONE_LINE);
    assert_writes(map, "a.gpkg", "");
    assert_writes(map, "b.gpkg", "");
    ck_assert(files_equal("a.gpkg", "b.gpkg"));
    const slice bytes = load_bytes("a.gpkg");
    ck_assert(memmem(bytes.at, bytes.length, "1970-01-02T", strlen("1970-01-02T")));
    assert_writes(map, "a.shp", "");
    ck_assert_mem_eq(load_bytes("a.dbf").at + 1, "\x46\1\2", 3);
}
END_TEST

START_TEST(a_geopackage_keeps_its_other_layers)
{
    save_json("wells.json", FEATURES(BARE(SHAPE("Point", "[3,4]"))));
    ck_assert(gis_write(gis_load("wells.json"), "project.gpkg"));
    ck_assert(gis_write_lossy(gis_of(TYPED), "project.gpkg"));
    assert_writes(gis_of(ONE_LINE), "project.gpkg", "");
    ck_assert_str_eq(gis_listing(gis_load("project.gpkg")),
                     "#1 point (3,4)\n#1 a=1 line (0,0 1,1)\n");
    save("project.gpkg-wal", "edits");
    ck_assert(!gis_write(gis_of(TYPED), "project.gpkg"));
    assert_has(gis_said(), "unsaved edits");
    ck_assert_str_eq(load("project.gpkg-wal"), "edits");
}
END_TEST

START_TEST(stale_files_do_not_survive)
{
    static const char *const stale[] = {"old.prj", "old.qix", "old.DBF", "old.gpkg-wal"};
    for (size_t i = 0; i < COUNT_OF(stale); i++)
        save(stale[i], "earlier");
    atlas *map = gis_of(ONE_LINE);
    map->inputs.at[0].lacks_crs = true;
    assert_writes(map, "old.shp", "");
    assert_writes(map, "old.gpkg", "");
    ck_assert_uint_eq(count_files("old.*"), 5);
    ck_assert_uint_eq(count_files(".batten*"), 0);
}
END_TEST

START_TEST(a_shapefile_is_replaced_whole_or_not_at_all)
{
    static const char *const earlier[] = {"kept.shp", "kept.dbf", "kept.qpj"};
    for (size_t i = 0; i < COUNT_OF(earlier); i++)
        save(earlier[i], "earlier");
    ck_assert_int_eq(mkdir("kept.qix", 0700), 0);
    ck_assert(!gis_write(gis_of(ONE_LINE), "kept.shp"));
    assert_has(gis_said(), "kept.qix");
    for (size_t i = 0; i < COUNT_OF(earlier); i++)
        ck_assert_str_eq(load(earlier[i]), "earlier");
    ck_assert_uint_eq(count_files("kept.*"), 4);
    ck_assert_uint_eq(count_files(".batten*"), 0);
}
END_TEST

START_TEST(a_shapefile_that_cannot_be_written_is_refused_before_the_work)
{
    ck_assert_int_eq(run_job("absent.osm", "-", "format=shp"), BATTEN_ERROR_USAGE);
    assert_has(said(), "ends in .shp");
    ck_assert_int_eq(mkdir("early.dbf", 0700), 0);
    ck_assert_int_eq(run_job("absent.osm", "early.shp", ""), BATTEN_ERROR_IO);
    assert_has(said(), "early.dbf");
}
END_TEST

START_TEST(no_value_is_rounded_or_cut_in_silence)
{
    atlas *map = gis_of(FEATURES(FEATURE("'properties':{'n':9007199254740993,'s':'a'}",
                                         A_LINE) "," FEATURE("'properties':{'n':1.5}", A_LINE)));
    map->tags.at[1].value = names_add(&map->names, (slice){"a\0b", 3});
    assert_loses(map, "a.gpkg", "U+0000");
    assert_has(gis_listing(gis_load("a.gpkg")), "n='9007199254740993' s='a\uFFFDb'");
}
END_TEST

START_TEST(a_shapefile_is_not_written_through_a_link)
{
    ck_assert(gis_write(gis_of(ONE_LINE), "a.shp") && gis_write(gis_of(ONE_LINE), "b.shp"));
    ck_assert_int_eq(symlink("a.shp", "link.shp"), 0);
    ck_assert(!gis_write(gis_of(TYPED), "link.shp"));
    assert_has(gis_said(), "through a link");
    ck_assert(files_equal("a.shp", "b.shp"));
}
END_TEST

START_TEST(a_shapefile_with_some_islands_becomes_a_layer_of_one_type)
{
    enum { MULTIPOLYGON = 6 }; /* GDAL's */
    ck_assert(gis_write(
        gis_of(FEATURES(BARE(SHAPE("Polygon", HOLED)) "," BARE(SHAPE(
            "MultiPolygon", "[[[[20,0],[20,1],[21,0],[20,0]]],[[[30,0],[30,1],[31,0],[30,0]]]]")))),
        "in.shp"));
    convert("in.shp", FILES[_i], "method=none");
    const atlas *map = gis_load(FILES[_i]);
    ck_assert_uint_eq(map->inputs.at->geometry_type, MULTIPOLYGON);
    assert_has(gis_listing(map), "multiarea (0,0 0,9 9,0 0,0) hole(1,1 2,1 1,2 1,1)");
}
END_TEST

START_TEST(a_shapefile_does_not_part_readings_from_their_vertices)
{
    save_json("in.json", FEATURE("'properties':{'heartRates':[1,2,3,1]}",
                                 SHAPE("Polygon", "[[[0,0],[1,0],[0,1],[0,0]]]")));
    ck_assert_int_eq(run_job("in.json", "a.shp", "method=none"), BATTEN_ERROR_INPUT);
    assert_has(said(), "turns a ring of feature 1 round");
    save_json("in.json", FEATURE("'properties':{'heartRates':[1,2,3,1]}",
                                 SHAPE("Polygon", "[[[0,0],[0,1],[1,0],[0,0]]]")));
    convert("in.json", "a.shp", "method=none");
}
END_TEST

START_TEST(a_list_that_is_too_long_is_left_out_whole)
{
    char json[512];
    format_into(json, sizeof json, FEATURE("'properties':{'a':['%0300d']}", A_LINE), 0);
    assert_loses(gis_of(json), "a.shp", "over 254 bytes");
    assert_has(gis_listing(gis_load("a.shp")), "a=null");
}
END_TEST

void add_gdal_write_tests(TCase *tests)
{
    const int formats = COUNT_OF(FILES);
    tcase_add_loop_test(tests, every_geometry_comes_back_in_order, 0, formats);
    tcase_add_loop_test(tests, a_schema_is_inferred, 0, formats);
    tcase_add_loop_test(tests, a_declared_schema_is_kept, 0, formats);
    tcase_add_loop_test(tests, ids_are_keys_where_they_can_be_and_else_a_field, 0, 3);
    tcase_add_test(tests, names_that_clash_or_are_too_long_are_changed_with_a_warning);
    tcase_add_loop_test(tests, heights_and_measures_are_kept_and_none_is_made_up, 0, formats);
    tcase_add_loop_test(tests, the_system_comes_back, 0, formats);
    tcase_add_loop_test(tests, each_input_is_a_layer_or_all_are_merged, 0, formats);
    tcase_add_loop_test(tests, a_table_without_geometry_stays_one, 0, formats);
    tcase_add_test(tests, output_repeats_under_a_fixed_date);
    tcase_add_test(tests, no_value_is_rounded_or_cut_in_silence);
    tcase_add_test(tests, a_shapefile_is_not_written_through_a_link);
    tcase_add_test(tests, a_geopackage_keeps_its_other_layers);
    tcase_add_loop_test(tests, a_shapefile_with_some_islands_becomes_a_layer_of_one_type, 0, SHP);
    tcase_add_test(tests, a_shapefile_does_not_part_readings_from_their_vertices);
    tcase_add_test(tests, a_list_that_is_too_long_is_left_out_whole);
    tcase_add_test(tests, stale_files_do_not_survive);
    tcase_add_test(tests, a_shapefile_is_replaced_whole_or_not_at_all);
    tcase_add_test(tests, a_shapefile_that_cannot_be_written_is_refused_before_the_work);
}
