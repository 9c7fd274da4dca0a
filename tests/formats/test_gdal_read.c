/* Reading through GDAL, and keeping it within bounds. */
#include "base/limits.h"
#include "formats/gdal/session.h"
#include "formats/geo/readers.h"
#include "formats/json/json.h"
#include "gis.h"

#include <archive.h>
#include <archive_entry.h>
#include <netinet/in.h>
#include <poll.h>
#include <stdio.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <unistd.h>
#include <zlib.h>

#define ONE_LINE FEATURES(FEATURE("'properties':{'a':1}", A_LINE))
#define PLACEMARK(name)                                                                            \
    "<Placemark><name>" name "</name><LineString><coordinates>1,2,3 4,5,6</coordinates>"           \
    "</LineString></Placemark>"

static const char *const FILES[] = {"a.gpkg", "a.fgb", "a.shp"};

START_TEST(geojson_keeps_its_ids_and_the_type_of_each_value)
{
    const atlas *map = gis_of(
        FEATURES(FEATURE("'id':'x','properties':{'a':1,'b':'2020-01-02'}", A_LINE) "," FEATURE(
            "'id':7,'properties':{'a':'one','c':null}",
            "null") "," FEATURE("'properties':{'id':true}", SHAPE("MultiPoint", "[[1,2,3]]"))));
    assert_has(gis_listing(map), "#\"x\" a=1 b='2020-01-02' line (0,0 1,1)\n"
                                 "#7 a='one' c=null none\n"
                                 "id=true multipoint (1,2z3)\n");
    ck_assert(map->inputs.at[0].crs == NO_INDEX && map->inputs.at[0].name == NO_INDEX);
    ck_assert(!map->inputs.at[0].has_schema && !map->inputs.at[0].lacks_crs);
}
END_TEST

START_TEST(a_sequence_of_geojson_is_read)
{
    assert_has(gis_listing(gis_of(FEATURE("'properties':{'a':1}", "null") "\n" FEATURE(
                   "'properties':{'a':2}", "null") "\n")),
               "a=1 none\na=2 none\n");
}
END_TEST

START_TEST(topojson_has_a_layer_for_each_object)
{
    const atlas *map = gis_of(
        "{'arcs':[[[0,0],[1,1]]],'type':'Topology','objects':{"
        "'a':{'type':'GeometryCollection','geometries':[{'type':'LineString','id':'06','arcs':[0],"
        "'properties':{'n':2}}]},"
        "'b':{'type':'GeometryCollection','geometries':[{'type':'LineString','arcs':[-1]}]}}}");
    assert_has(gis_listing(map), "#\"06\" n=2 line (0,0 1,1)\nline (1,1 0,0)\n");
    ck_assert_str_eq(atlas_name(map, map->inputs.at[map->features.at[1].input].name), "b");
}
END_TEST

START_TEST(topojson_keeps_null_geometries_heights_and_collections)
{
    const atlas *map = gis_of(
        "{'type':'Topology','transform':{'scale':[2,1],'translate':[10,0]},"
        "'arcs':[[[0,0,5],[1,1,6]],[[2,0,7],[-1,1,6]]],'objects':{'a':{'type':'GeometryCollection',"
        "'geometries':[{'type':null,'id':1},{'type':'LineString','arcs':[0,-2]},"
        "{'type':'GeometryCollection','geometries':[{'type':'Point','coordinates':[1,2,3]}]}]}}}");
    ck_assert_uint_eq(map->features.count, 3);
    ck_assert(map->features.at[0].form == FORM_NONE && map->features.at[2].member == MEMBER_FIRST);
    assert_has(gis_listing(map), "(10,0z5 12,1z6 14,0z7)");
    assert_has(gis_listing(map), "(12,2z3)");
    assert_refused(
        "{\"type\":\"Topology\",\"objects\":{\"a\":{\"type\":\"LineString\",\"arcs\":[0]}}}", "",
        BATTEN_ERROR_INPUT, "there is no such arc: 0");
}
END_TEST

#define TOPOLOGY(arcs, object) "{'type':'Topology','arcs':[" arcs "],'objects':{'a':" object "}}"
#define COLLECTION(members, list) "{'type':'GeometryCollection'," members "'geometries':" list "}"
#define TWO_ARCS "[[0,0],[1,0]],[[2,2],[3,3]]"
#define FIRST_ARC "{'type':'LineString','arcs':[0]}"

/* With no listing, it is refused. */
static const struct {
    const char *json, *listing, *said;
} TOPOLOGIES[] = {
    {TOPOLOGY(TWO_ARCS, "{'type':'LineString','arcs':[0,1]}"), "(0,0 1,0 2,2 3,3)", NULL},
    {TOPOLOGY("", COLLECTION("", "[{'type':'Point','coordinates':[]},{'id':2}]")), "#2 none", NULL},
    {TOPOLOGY(TWO_ARCS, COLLECTION("'id':'X',", "[" FIRST_ARC "]")), "(0,0 1,0)", NULL},
    {TOPOLOGY(TWO_ARCS,
              COLLECTION("", "[" COLLECTION("", "[{'properties':{'k':1}}," FIRST_ARC "]") "]")),
     "(0,0 1,0)", "\"properties\" of a geometry"},
    {TOPOLOGY(TWO_ARCS, "{'arcs':[0]}"), NULL, "a geometry has no type"},
    {TOPOLOGY(TWO_ARCS, COLLECTION("", "7")), NULL, "lacks an array of geometries: 7"},
    {TOPOLOGY("7", FIRST_ARC), NULL, "an arc is not an array"},
    {TOPOLOGY("[[0,0,1],[1,0,'x']]", FIRST_ARC), NULL, "is not a number"}};

static bool read_topology(const char *json, atlas *map, report *log)
{
    save_json("a.topojson", json);
    source *in = source_open("a.topojson", log);
    const bool ok = in && atlas_add_input(map, "a.topojson") && read_topojson(in, map);
    source_close(in);
    return ok;
}

static void keep_warning(void *kept, const char *message)
{
    text_add(kept, message);
}

START_TEST(topojson_drops_nothing_in_silence)
{
    text warnings = {0};
    report log = {.on_warning = keep_warning, .warning_data = &warnings};
    atlas map = {0};
    const bool ok = read_topology(TOPOLOGIES[_i].json, &map, &log);
    ck_assert_msg(ok == (TOPOLOGIES[_i].listing != NULL), "%s", log.message);
    if (ok)
        assert_has(gis_listing(&map), TOPOLOGIES[_i].listing);
    if (ok && map.inputs.at->left_out != NO_INDEX)
        text_add(&warnings, atlas_name(&map, map.inputs.at->left_out));
    if (TOPOLOGIES[_i].said)
        assert_has(ok ? text_string(&warnings) : log.message, TOPOLOGIES[_i].said);
    else
        ck_assert_str_eq(text_string(&warnings), "");
    atlas_free(&map);
    text_free(&warnings);
}
END_TEST

START_TEST(topojson_keeps_measures)
{
    report log = {0};
    atlas map = {0};
    ck_assert(read_topology(TOPOLOGY("[[0,0,1,8],[1,0,2,9]]", FIRST_ARC), &map, &log));
    ck_assert_double_eq(vertex_value(&map.values, VALUE_MEASURE, 1), 9);
    atlas_free(&map);
}
END_TEST

START_TEST(a_mistyped_coordinate_of_kml_is_refused)
{
    static const char *const cases[][2] = {{"1, 2, 0 3,4,0\n", NULL},
                                           {"1,2\n3,4O.5 6,7", "a.kml:2: \"3,4O.5\" is not"},
                                           {"no,2 3,4", "\"no,2\" is not"},
                                           {"1 2 3 4", "\"1\" is not"},
                                           {"1,2, 3,4, 5,6", "no comma between positions"},
                                           {"1,2,0, 3,4,0", NULL}};
    char content[200];
    format_into(content, sizeof content,
                "<kml><Document><Placemark><LineString><coordinates>%s</coordinates></LineString>"
                "</Placemark></Document></kml>",
                cases[_i][0]);
    save("a.kml", content);
    atlas map = {0};
    ck_assert(gis_read("a.kml", &map) == !cases[_i][1]);
    if (cases[_i][1])
        assert_has(gis_said(), cases[_i][1]);
    else
        ck_assert_str_eq(gis_said(), "");
    atlas_free(&map);
}
END_TEST

START_TEST(numbers_of_kml_that_run_together_are_said)
{
    save("a.kml", "<kml><Document><Placemark><LineString><coordinates>1,2,3,4,5,6</coordinates>"
                  "</LineString></Placemark></Document></kml>");
    assert_has(gis_listing(gis_load("a.kml")), "(1,2z3 4,5z6)");
    assert_has(gis_said(), "a.kml:1: 6 numbers run together");
}
END_TEST

START_TEST(foreign_coordinates_in_kml_are_not_judged)
{
    save("a.kml", "<kml xmlns:m='urn:x'><Document><Placemark><ExtendedData><m:Point>"
                  "<m:coordinates>2N 1E</m:coordinates></m:Point></ExtendedData>"
                  "<LineString><coordinates>1,2,3 4,5,6</coordinates></LineString>"
                  "<m:place><m:coordinates>2N 1E</m:coordinates></m:place>"
                  "</Placemark></Document></kml>");
    assert_has(gis_listing(gis_load("a.kml")), "(1,2z3 4,5z6)");
}
END_TEST

START_TEST(a_plane_with_no_system_is_not_written_as_degrees)
{
    save_json("in.json", SHAPE("LineString", "[[0,0],[1,1]]"));
    convert("in.json", "a.shp", "");
    ck_assert_int_eq(unlink("a.prj"), 0);
    convert("a.shp", "a.gpkg", "");
    ck_assert(!gis_load("a.gpkg")->inputs.at->says_cartesian);
    ck_assert(gis_write(gis_of(SHAPE("LineString", "[[0,0],[1000,1000]]")), "b.shp"));
    ck_assert_int_eq(unlink("b.prj"), 0);
    convert("b.shp", "b.gpkg", "");
    ck_assert(gis_load("b.gpkg")->inputs.at->says_cartesian);
    ck_assert_int_eq(run_job("b.gpkg", "b.geojson", ""), BATTEN_ERROR_INPUT);
    assert_has(said(), "will take its numbers for degrees");
}
END_TEST

START_TEST(kml_is_read_in_its_encoding_without_made_up_fields)
{
    save("a.kml", "<?xml version='1.0' encoding='ISO-8859-1'?><kml><Document>"
                  "<Folder><name>f</name>" PLACEMARK("\xe9") "</Folder></Document></kml>");
    const atlas *map = gis_load("a.kml");
    assert_has(gis_listing(map), "ame='\xc3\xa9' ");
    assert_has(gis_listing(map), "line (1,2z3 4,5z6)\n");
    assert_lacks(gis_listing(map), "tessellate");
    ck_assert_uint_eq(map->inputs.at[0].crs, NO_INDEX);
}
END_TEST

START_TEST(one_file_may_be_packed_and_piped)
{
    ck_assert(gis_write(gis_of(ONE_LINE), FILES[_i]));
    const slice bytes = load_bytes(FILES[_i]);
    gzFile packed = gzopen("packed", "wb");
    ck_assert(gzwrite(packed, bytes.at, (unsigned)bytes.length) > 0 && gzclose(packed) == Z_OK);
    ck_assert(freopen("packed", "rb", stdin));
    atlas map = {0};
    const bool is_one_file = !strstr(FILES[_i], ".shp");
    ck_assert(gis_read("-", &map) == is_one_file);
    assert_has(is_one_file ? gis_listing(&map) : gis_said(),
               is_one_file ? "a=1 line (0,0 1,1)" : "several files");
    atlas_free(&map);
}
END_TEST

START_TEST(a_file_that_is_cut_off_is_refused)
{
    ck_assert(gis_write(gis_of(ONE_LINE), FILES[_i]));
    const size_t length = load_bytes(FILES[_i]).length;
    ck_assert_int_eq(truncate(FILES[_i], (off_t)(_i ? length - 20 : length / 2)), 0);
    atlas map = {0};
    ck_assert(!gis_read(FILES[_i], &map));
    assert_has(gis_said(), "cannot be read as");
    assert_lacks(gis_said(), "vsimem");
    atlas_free(&map);
}
END_TEST

START_TEST(a_geopackage_may_ask_for_a_write_ahead_log)
{
    ck_assert(gis_write(gis_of(ONE_LINE), "a.gpkg"));
    FILE *file = fopen("a.gpkg", "r+b");
    ck_assert(file && fseek(file, 18, SEEK_SET) == 0 && fputs("\2\2", file) >= 0 && !fclose(file));
    assert_has(gis_listing(gis_load("a.gpkg")), "a=1 line");
    ck_assert_str_eq(gis_said(), "");
}
END_TEST

START_TEST(text_in_no_stated_encoding_is_latin_1_but_not_as_data)
{
    atlas *map = gis_of(ONE_LINE);
    map->tags.at[0] = (tag){map->tags.at[0].key, names_add(&map->names, slice_of("\xe9")), false};
    ck_assert(gis_write(map, "a.fgb"));
    assert_has(gis_listing(gis_load("a.fgb")), "a='\xc3\xa9'");
    ck_assert_int_ne(run_job("a.fgb", "a.geojson", ""), BATTEN_OK);
    assert_has(said(), "not UTF-8");
}
END_TEST

START_TEST(a_shapefile_may_lack_its_index_and_have_a_bad_prj_or_a_code_page)
{
    ck_assert(gis_write(
        gis_of(FEATURES(FEATURE("'properties':{'n':5221366315540807681,'s':'\xc3\xa9'}", A_LINE))),
        "a.shp"));
    ck_assert_int_eq(unlink("a.shx"), 0);
    save("a.cpg", "ANSI 1250");
    assert_has(gis_listing(gis_load("a.shp")), "n=5221366315540807681 s='\xc4\x82\xc2\xa9'");
    ck_assert_int_ne(access("a.shx", F_OK), 0);
    save("a.prj", "PROJCS[");
    ck_assert_int_eq(run_job("a.shp", "a.geojson", ""), BATTEN_ERROR_INPUT);
    convert("a.shp", "a.geojson", "crs=EPSG:4326");
}
END_TEST

static void save_zip(const char *const *parts, size_t count)
{
    struct archive *zip = archive_write_new();
    archive_write_set_format_zip(zip);
    archive_write_open_filename(zip, "a.zip");
    for (size_t i = 0; i < count; i++) {
        const slice bytes = load_bytes(parts[i]);
        struct archive_entry *entry = archive_entry_new();
        archive_entry_set_pathname(entry, parts[i]);
        archive_entry_set_filetype(entry, AE_IFREG);
        archive_write_header(zip, entry);
        archive_write_data(zip, bytes.at, bytes.length);
        archive_entry_free(entry);
    }
    archive_write_free(zip);
}

START_TEST(a_shapefile_may_be_zipped)
{
    static const char *const parts[] = {"a.dbf", "a.shp", "a.prj"};
    ck_assert(gis_write(gis_of(ONE_LINE), "a.shp"));
    save_zip(parts, COUNT_OF(parts));
    ck_assert_str_eq(gis_listing(gis_load("a.zip")), "a=1 line (0,0 1,1)\n");
}
END_TEST

START_TEST(an_archive_that_grows_past_the_limit_is_refused)
{
    static const char *const parts[] = {"a.shp", "a.dbf"};
    ck_assert(gis_write(gis_of(ONE_LINE), "a.shp"));
    ck_assert_int_eq(truncate("a.dbf", (off_t)2 * LIMIT_UNPACKED_FREELY), 0);
    save_zip(parts, COUNT_OF(parts));
    ck_assert_int_eq(run_job("a.zip", "a.geojson", ""), BATTEN_ERROR_INPUT);
    assert_has(said(), "unpacks to over 200 times its size");
}
END_TEST

START_TEST(readings_follow_an_edit_of_a_geopackage)
{
    ck_assert(gis_write(gis_of(FEATURE("'properties':{'heartRates':[1,2,3],'other':[1,2,3]}",
                                       SHAPE("LineString", "[[0,0],[1,0],[5,0]]"))),
                        "a.gpkg"));
    convert("a.gpkg", "cut.gpkg", "method=none bbox=0.75,-1,9,1");
    assert_has(gis_listing(gis_load("cut.gpkg")), "heartRates=[2,2,3] other=[1,2,3]");
}
END_TEST

/* ogr2ogr makes such a table of a Shapefile. */
START_TEST(an_edit_keeps_a_type_that_the_rows_already_belie)
{
    ck_assert(
        gis_write(gis_of(SHAPE("MultiLineString", "[[[0,0],[2,0]],[[0,1],[2,1]]]")), "a.gpkg"));
    gdal_session editor;
    report log = {0};
    ck_assert(gdal_begin(&editor, "", "", &log));
    GDALDatasetH file =
        GDAL(GDALOpenEx)("a.gpkg", GDAL_OF_VECTOR | GDAL_OF_UPDATE, NULL, NULL, NULL);
    GDAL(GDALDatasetExecuteSQL)
    (file, "UPDATE gpkg_geometry_columns SET geometry_type_name = 'LINESTRING'", NULL, NULL);
    GDAL(GDALClose)(file);
    gdal_end(&editor);
    convert("a.gpkg", "cut.gpkg", "method=none bbox=-1,-1,1,2");
    ck_assert_uint_eq(gis_load("cut.gpkg")->inputs.at->geometry_type, wkbLineString);
}
END_TEST

START_TEST(a_window_deletes_and_cuts_the_rows_of_a_geopackage)
{
    const atlas *map =
        gis_of(FEATURES(FEATURE("'id':3", SHAPE("LineString", "[[8,8],[9,9]]")) "," FEATURE(
            "'id':7", SHAPE("LineString", "[[1,1],[1,5],[2,5],[2,1]]"))));
    ck_assert(gis_write(map, "whole.gpkg"));
    convert("whole.gpkg", "cut.gpkg", "method=none bbox=0,0,3,3");
    map = gis_load("cut.gpkg");
    ck_assert_str_eq(gis_listing(map), "#7 multiline (1,1 1,3) (2,3 2,1)\n");
    ck_assert_str_eq(gis_said(), "");
    ck_assert_uint_eq(map->inputs.at->geometry_type, wkbUnknown);
}
END_TEST

START_TEST(a_path_is_only_a_path)
{
    ck_assert_int_eq(mkdir("GPKG:x", 0700), 0);
    ck_assert(gis_write(gis_of(ONE_LINE), "GPKG:x/a.shp"));
    assert_has(gis_listing(gis_load("GPKG:x/a.shp")), "a=1 line");
    ck_assert(!gis_write(gis_of(ONE_LINE), "/vsimem/a.gpkg"));
}
END_TEST

START_TEST(links_are_not_followed)
{
    static const char *const patterns[][2] = {
        {"<kml><Document>" PLACEMARK("a") "<NetworkLink><Link><href>",
         "</href></Link></NetworkLink></Document></kml>"},
        {"{'type':'FeatureCollection','crs':{'type':'link','properties':{'href':'",
         "'}},'features':[]}"},
        {"{'type':'FeatureCollection','crs':{'type':'name','properties':{'name':'/vsicurl/",
         "'}},'features':[]}"}};
    struct sockaddr_in address = {.sin_family = AF_INET, .sin_addr = {htonl(INADDR_LOOPBACK)}};
    socklen_t size = sizeof address;
    const int server = socket(AF_INET, SOCK_STREAM, 0);
    ck_assert(bind(server, (struct sockaddr *)&address, size) == 0 && listen(server, 8) == 0 &&
              getsockname(server, (struct sockaddr *)&address, &size) == 0);
    setenv("no_proxy", "*", true);
    setenv("GDAL_HTTP_TIMEOUT", "1", true);
    char content[512];
    format_into(content, sizeof content, "%shttp://127.0.0.1:%d/a%s", patterns[_i][0],
                ntohs(address.sin_port), patterns[_i][1]);
    save_json("linked", content);
    atlas map = {.is_for_data = true};
    gis_read("linked", &map);
    ck_assert_int_eq(poll(&(struct pollfd){.fd = server, .events = POLLIN}, 1, 0), 0);
    if (_i == 0)
        assert_has(gis_said(), "<NetworkLink>");
    close(server);
    atlas_free(&map);
}
END_TEST

START_TEST(fields_of_one_name_both_stay_and_a_missing_dbf_is_said)
{
    ck_assert(
        gis_write(gis_of(FEATURES(FEATURE("'properties':{'aa':1,'ab':2}", A_LINE))), "a.shp"));
    const slice table = load_bytes("a.dbf");
    const size_t second_name = 64;
    ((char *)table.at)[second_name + 1] = 'a';
    save_bytes("a.dbf", table.at, table.length);
    assert_has(gis_listing(gis_load("a.shp")), "aa=1 aa_2=2");
    ck_assert_int_eq(unlink("a.dbf"), 0);
    gis_load("a.shp");
    assert_has(gis_said(), "its .dbf is missing");
}
END_TEST

START_TEST(kml_keeps_ids_names_holes_and_times)
{
    save("a.kml",
         "<kml xmlns:gx='http://www.google.com/kml/ext/2.2'><Document><Placemark id='a'>"
         "<name>own</name><ExtendedData><Data name='name'><value>x</value></Data>"
         "<Data name='\xc3\xa4'><value>y</value></Data></ExtendedData><Polygon><outerBoundaryIs>"
         "<LinearRing><coordinates>0,0 9,0 0,9 0,0</coordinates></LinearRing></outerBoundaryIs>"
         "<innerBoundaryIs><LinearRing><coordinates>1,1 2,1 1,2 1,1</coordinates></LinearRing>"
         "<LinearRing><coordinates>3,3 4,3 3,4 3,3</coordinates></LinearRing></innerBoundaryIs>"
         "</Polygon></Placemark><Placemark><gx:Track><when>2020-01-01T10:00:00Z</when>"
         "<gx:coord>1 2 3</gx:coord></gx:Track></Placemark></Document></kml>");
    const char *listing = gis_listing(gis_load("a.kml"));
    assert_has(listing, "#\"a\" kml:name='own' name='x' \xc3\xa4='y' ");
    assert_has(listing, "hole(1,1 2,1 1,2 1,1) hole(3,3 4,3 3,4 3,3)");
    assert_has(listing, "coordTimes=[\"2020-01-01T10:00:00Z\"]");
}
END_TEST

START_TEST(kml_keeps_what_gdal_skips_or_fills_up)
{
    const char *out = converted(
        "<kml xmlns:atom='http://www.w3.org/2005/Atom'><Document><description>CC0</description>"
        "<Folder><name>F</name><description>f</description><Placemark><address>A</address>"
        "<atom:link rel='app' href='h'/><atom:author><atom:name>B</atom:name></atom:author>"
        "<TimeStamp><when>2020-05</when></TimeStamp><Point><coordinates>1,2</coordinates></Point>"
        "</Placemark></Folder></Document></kml>",
        "out.geojson", "");
    assert_has(out, "\"metadata\":{\"description\":\"CC0\",\"description_2_F\":\"f\"}");
    assert_has(
        out, "{\"address\":\"A\",\"link_href\":\"h\",\"author\":\"B\",\"timestamp\":\"2020-05\"}");
}
END_TEST

START_TEST(each_kind_of_loss_in_kml_is_listed)
{
    converted("<kml><Document><NetworkLink/><NetworkLink/>\n<PhotoOverlay/>" PLACEMARK(
                  "a") "</Document></kml>",
              "out.geojson", "lossy");
    assert_has(said(), "has <NetworkLink> on line 1, <PhotoOverlay> on line 2, which");
}
END_TEST

START_TEST(a_linked_geopackage_is_edited_whole_with_its_latest_changes)
{
    static const char *const edits[] = {
        "PRAGMA journal_mode=WAL", "ALTER TABLE \"in\" ADD COLUMN late TEXT NOT NULL DEFAULT 'x'",
        "UPDATE gpkg_contents SET description='mine'", "CREATE TABLE side AS SELECT 'aside' AS a"};
    ck_assert(gis_write(gis_of(ONE_LINE), "a.gpkg") && symlink("a.gpkg", "link.gpkg") == 0);
    gdal_session editor;
    report log = {0};
    ck_assert(gdal_begin(&editor, "", "", &log));
    GDALDatasetH file =
        GDAL(GDALOpenEx)("a.gpkg", GDAL_OF_VECTOR | GDAL_OF_UPDATE, NULL, NULL, NULL);
    for (size_t i = 0; i < COUNT_OF(edits); i++)
        GDAL(GDALDatasetReleaseResultSet)
    (file, GDAL(GDALDatasetExecuteSQL)(file, edits[i], NULL, NULL));
    convert("link.gpkg", "edited.gpkg", "");
    GDAL(GDALClose)(file);
    gdal_end(&editor);
    assert_has(gis_listing(gis_load("edited.gpkg")), "a=1 late='x'");
    ck_assert_int_ne(run_job("edited.gpkg", "a.geojson", ""), BATTEN_OK);
    assert_has(said(), "side table \"side\"");
}
END_TEST

START_TEST(a_geopackage_reads_no_other_file)
{
    static const char *const edits[] = {
        "PRAGMA writable_schema=ON",
        "INSERT INTO sqlite_master VALUES ('table', 'linked', 'linked', 0, 'CREATE VIRTUAL TABLE "
        "linked USING VirtualText(private.csv, UTF-8, 1, POINT, DOUBLEQUOTE, '','')')",
        "INSERT INTO gpkg_contents (table_name, data_type) VALUES ('linked', 'attributes')"};
    save("private.csv", "word\nxyzzy\n");
    ck_assert(gis_write(gis_of(ONE_LINE), "linking.gpkg"));
    gdal_session editor;
    report log = {0};
    ck_assert(gdal_begin(&editor, "", "", &log));
    GDALDatasetH file =
        GDAL(GDALOpenEx)("linking.gpkg", GDAL_OF_VECTOR | GDAL_OF_UPDATE, NULL, NULL, NULL);
    for (size_t i = 0; i < COUNT_OF(edits); i++)
        GDAL(GDALDatasetReleaseResultSet)
    (file, GDAL(GDALDatasetExecuteSQL)(file, edits[i], NULL, NULL));
    GDAL(GDALClose)(file);
    gdal_end(&editor);
    ck_assert_int_eq(run_job("linking.gpkg", "leak.geojson", ""), BATTEN_ERROR_INPUT);
    assert_has(said(), "VirtualText");
}
END_TEST

START_TEST(arcs_become_lines_within_a_millimetre)
{
    gdal_session gdal;
    report log = {0};
    ck_assert(gdal_begin(&gdal, "", "", &log));
    GDALDatasetH file =
        GDAL(GDALCreate)(gdal_driver(&gdal, "GPKG"), "arc.gpkg", 0, 0, 0, GDT_Unknown, NULL);
    OGRLayerH layer = GDAL(GDALDatasetCreateLayer)(file, "arc", NULL, wkbCircularString, NULL);
    OGRFeatureH row = GDAL(OGR_F_Create)(GDAL(OGR_L_GetLayerDefn)(layer));
    OGRGeometryH arc = GDAL(OGR_G_CreateGeometry)(wkbCircularString);
    for (int i = 0; i < 3; i++)
        GDAL(OGR_G_AddPointZM)(arc, i, i % 2, 0, 0);
    GDAL(OGR_F_SetGeometryDirectly)(row, arc);
    ck_assert_int_eq(GDAL(OGR_L_CreateFeature)(layer, row), OGRERR_NONE);
    GDAL(OGR_F_Destroy)(row);
    GDAL(GDALClose)(file);
    gdal_end(&gdal);
    const atlas *map = gis_load("arc.gpkg");
    const vec2 *p = map->geometry.points.at;
    for (size_t i = 1; i < map->geometry.points.count; i++)
        assert_near(vec2_lerp(p[i - 1], p[i], 0.5), 1, 0, 1);
    for (size_t i = 1; i < map->geometry.points.count; i++)
        ck_assert(vec2_distance(vec2_lerp(p[i - 1], p[i], 0.5), (vec2){1, 0}) > 0.999);
    ck_assert(map->geometry.points.count > 20 && map->features.at[0].form == FORM_LINES);
    ck_assert(map->inputs.at[0].lacks_crs);
}
END_TEST

START_TEST(a_hosts_settings_and_last_error_are_left_alone)
{
    gdal_session host;
    report log = {0};
    ck_assert(gdal_begin(&host, "", "", &log));
    gdal_end(&host);
    GDAL(CPLSetThreadLocalConfigOption)("GDAL_PAM_ENABLED", "YES");
    GDAL(CPLErrorSetState)(CE_Warning, CPLE_AppDefined, "the host's");
    ck_assert(gis_write(gis_of(ONE_LINE), "a.gpkg"));
    ck_assert_str_eq(GDAL(CPLGetLastErrorMsg)(), "the host's");
    char **options = GDAL(CPLGetThreadLocalConfigOptions)();
    ck_assert_str_eq(options[0], "GDAL_PAM_ENABLED=YES");
    ck_assert_ptr_null(options[1]);
    GDAL(CSLDestroy)(options);
}
END_TEST

START_TEST(json_text_is_checked)
{
    static const char *const bad[] = {"", "01", "1.", "[1,]", "{\"a\"}", "\"\\x\"", "[1 2]", "\"a"};
    for (size_t i = 0; i < COUNT_OF(bad); i++)
        ck_assert_msg(!json_is_valid(slice_of(bad[i])), "%s", bad[i]);
    const char *good = " {\"a\": {\"id\":1}, \"id\" : [-0.5e+3, \"\\u00e9]\", null, {}]} ";
    ck_assert(json_is_valid(slice_of(good)));
}
END_TEST

void add_gdal_read_tests(TCase *tests)
{
    tcase_add_test(tests, geojson_keeps_its_ids_and_the_type_of_each_value);
    tcase_add_test(tests, a_sequence_of_geojson_is_read);
    tcase_add_test(tests, topojson_has_a_layer_for_each_object);
    tcase_add_test(tests, topojson_keeps_null_geometries_heights_and_collections);
    tcase_add_loop_test(tests, topojson_drops_nothing_in_silence, 0, COUNT_OF(TOPOLOGIES));
    tcase_add_test(tests, topojson_keeps_measures);
    tcase_add_loop_test(tests, a_mistyped_coordinate_of_kml_is_refused, 0, 6);
    tcase_add_test(tests, numbers_of_kml_that_run_together_are_said);
    tcase_add_test(tests, foreign_coordinates_in_kml_are_not_judged);
    tcase_add_test(tests, a_plane_with_no_system_is_not_written_as_degrees);
    tcase_add_test(tests, kml_is_read_in_its_encoding_without_made_up_fields);
    tcase_add_loop_test(tests, one_file_may_be_packed_and_piped, 0, COUNT_OF(FILES));
    tcase_add_loop_test(tests, a_file_that_is_cut_off_is_refused, 0, COUNT_OF(FILES));
    tcase_add_test(tests, a_geopackage_may_ask_for_a_write_ahead_log);
    tcase_add_test(tests, text_in_no_stated_encoding_is_latin_1_but_not_as_data);
    tcase_add_test(tests, a_shapefile_may_lack_its_index_and_have_a_bad_prj_or_a_code_page);
    tcase_add_test(tests, a_shapefile_may_be_zipped);
    tcase_add_test(tests, a_window_deletes_and_cuts_the_rows_of_a_geopackage);
    tcase_add_test(tests, an_archive_that_grows_past_the_limit_is_refused);
    tcase_add_test(tests, readings_follow_an_edit_of_a_geopackage);
    tcase_add_test(tests, an_edit_keeps_a_type_that_the_rows_already_belie);
    tcase_add_test(tests, kml_keeps_what_gdal_skips_or_fills_up);
    tcase_add_test(tests, each_kind_of_loss_in_kml_is_listed);
    tcase_add_test(tests, a_path_is_only_a_path);
    tcase_add_loop_test(tests, links_are_not_followed, 0, 3);
    tcase_add_test(tests, fields_of_one_name_both_stay_and_a_missing_dbf_is_said);
    tcase_add_test(tests, kml_keeps_ids_names_holes_and_times);
    tcase_add_test(tests, a_linked_geopackage_is_edited_whole_with_its_latest_changes);
    tcase_add_test(tests, a_geopackage_reads_no_other_file);
    tcase_add_test(tests, arcs_become_lines_within_a_millimetre);
    tcase_add_test(tests, a_hosts_settings_and_last_error_are_left_alone);
    tcase_add_test(tests, json_text_is_checked);
}
