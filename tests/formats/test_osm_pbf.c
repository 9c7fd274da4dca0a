/* Each PBF is held to the XML of the same data. The numbers are the format's field numbers. */
#include "base/limits.h"
#include "formats/pbf_writer.h"
#include "support.h"

#include <stdio.h>

#define DEGREE INT64_C(10000000) /* at the default granularity */
#define NODES                                                                                      \
    "<node id='1' lon='-0.1234567' lat='0'/><node id='-2' lon='1' lat='1.0000003'/>"               \
    "<node id='9007199254740993' lon='2' lat='-1'/>"
#define RIVER "<tag k='waterway' v='river'/>"
#define WAY "<way id='5'><nd ref='1'/><nd ref='-2'/><nd ref='9007199254740993'/>" RIVER "</way>"

#define IDS 1, -2, 9007199254740993
#define LONS -1234567, DEGREE, 2 * DEGREE
#define LATS 0, DEGREE + 3, -DEGREE

enum { WATERWAY = 1, RIVER_VALUE, TYPE, MULTIPOLYGON, NATURAL, WATER, SUBAREA, NOT_UTF8 };

static slice strings(void)
{
    return PART(1, pbf_string(1, ""), pbf_string(1, "waterway"), pbf_string(1, "river"),
                pbf_string(1, "type"), pbf_string(1, "multipolygon"), pbf_string(1, "natural"),
                pbf_string(1, "water"), pbf_string(1, "subarea"), pbf_string(1, "\xe9"));
}

static slice header_with(slice more)
{
    return pbf_framed("OSMHeader", PART(1, pbf_string(4, "OsmSchema-V0.6"), more));
}

static slice header(void)
{
    return header_with(pbf_string(4, "DenseNodes"));
}

static slice data_block(slice content)
{
    return pbf_framed("OSMData", pbf_deflated(content));
}

#define GROUP(...) data_block(JOINED(strings(), PART(2, __VA_ARGS__)))

static slice dense_nodes(void)
{
    return PART(2, DELTAS(1, IDS), DELTAS(8, LATS), DELTAS(9, LONS));
}

static slice plain_node(int64_t id, int64_t lon, int64_t lat)
{
    return PART(1, pbf_signed(1, id), pbf_signed(8, lat), pbf_signed(9, lon));
}

static slice river(int64_t id, slice more)
{
    return PART(3, pbf_integer(1, id), PACKED(2, WATERWAY), PACKED(3, RIVER_VALUE), more);
}

static slice way(void)
{
    return river(5, DELTAS(8, IDS));
}

static void save_input(slice file)
{
    save_bytes("map.pbf", file.at, file.length);
}

static void assert_reads_as(slice file, const char *xml)
{
    static const char *const outputs[][2] = {{"xml.svg", "pbf.svg"},
                                             {"xml.geojson", "pbf.geojson"}};
    save_input(file);
    for (size_t i = 0; i < COUNT_OF(outputs); i++) {
        converted(xml, outputs[i][0], "threads=1");
        convert("map.pbf", outputs[i][1], "threads=3");
        ck_assert_msg(files_equal(outputs[i][0], outputs[i][1]), "%.900s", load(outputs[i][1]));
    }
}

static void assert_fails(slice file, const char *words)
{
    save_input(file);
    ck_assert_int_eq(run_job("map.pbf", "out.svg", ""), BATTEN_ERROR_INPUT);
    assert_has(said(), words);
}

static void assert_second_block_fails(slice block, const char *words)
{
    char place[64];
    format_into(place, sizeof place, "map.pbf: the PBF block at byte %zu ", header().length);
    assert_fails(JOINED(header(), block), words);
    assert_has(said(), place);
}

START_TEST(dense_and_plain_nodes)
{
    assert_reads_as(JOINED(header(), GROUP(dense_nodes()), GROUP(way())),
                    "<osm>" NODES WAY "</osm>");
    assert_reads_as(JOINED(header(), GROUP(way()),
                           GROUP(plain_node(1, -1234567, 0), plain_node(-2, DEGREE, DEGREE + 3),
                                 plain_node(9007199254740993, 2 * DEGREE, -DEGREE))),
                    "<osm>" NODES WAY "</osm>");
}
END_TEST

START_TEST(nodes_keep_the_tags_that_the_style_asks_for)
{
    save("s.mapcss", "node[natural=water] { symbol-size: 2mm }");
    save_input(
        JOINED(header(), GROUP(way()),
               GROUP(PART(2, DELTAS(1, IDS), DELTAS(8, LATS), DELTAS(9, LONS),
                          PACKED(10, WATERWAY, WATER, 0, TYPE, WATER, NATURAL, WATER, 0, 0))),
               GROUP(PART(1, pbf_signed(1, 7), pbf_signed(8, 0), pbf_signed(9, 0),
                          PACKED(2, NATURAL), PACKED(3, WATER)))));
    convert("map.pbf", "out.svg", "style=s.mapcss");
    const char *out = load("out.svg");
    assert_has(out, "node--2");
    assert_has(out, "node-7");
    assert_lacks(out, "node-1");
}
END_TEST

START_TEST(pbf_from_standard_input)
{
    save_input(JOINED(header(), GROUP(dense_nodes()), GROUP(way())));
    ck_assert_ptr_nonnull(freopen("map.pbf", "rb", stdin));
    convert("-", "out.geojson", "");
    assert_has(load("out.geojson"), "way/5");
}
END_TEST

START_TEST(columns_may_be_split_or_unpacked_among_unknown_fields)
{
    const slice fixed = slice_of("\x7d"
                                 "four");
    const slice nodes = JOINED(DELTAS(8, 1), fixed, pbf_signed(8, -3), pbf_string(99, "x"),
                               DELTAS(8, 9007199254740995));
    assert_reads_as(JOINED(header(), GROUP(dense_nodes()), GROUP(river(5, nodes))),
                    "<osm>" NODES WAY "</osm>");
}
END_TEST

START_TEST(granularity_and_offsets)
{
    const slice nodes = PART(2, DELTAS(1, 1, 2), DELTAS(8, 0, 1000), DELTAS(9, -500, 1));
    const slice block = JOINED(PART(2, nodes), strings(), pbf_integer(17, 1000000),
                               pbf_integer(19, -3000000000), pbf_integer(20, 7000000100));
    assert_reads_as(JOINED(header(), data_block(block), GROUP(river(5, DELTAS(8, 1, 2)))),
                    "<osm><node id='1' lon='6.5000001' lat='-3'/><node id='2' lon='7.0010001' "
                    "lat='-2'/><way id='5'><nd ref='1'/><nd ref='2'/>" RIVER "</way></osm>");
}
END_TEST

START_TEST(the_header_gives_the_bounds)
{
    const slice bounds = PART(1, pbf_signed(1, -1000000000), pbf_signed(2, 1500000099),
                              pbf_signed(3, 4000000000), pbf_signed(4, -2000000000));
    assert_reads_as(JOINED(header_with(bounds), GROUP(dense_nodes()), GROUP(way())),
                    "<osm><bounds minlon='-1' minlat='-2' maxlon='1.5' maxlat='4'/>" NODES WAY
                    "</osm>");
}
END_TEST

START_TEST(locations_on_ways_with_one_unknown)
{
    const slice first = JOINED(DELTAS(8, IDS), DELTAS(9, LATS), DELTAS(10, LONS));
    const slice second = JOINED(DELTAS(8, 6, 7, 8), DELTAS(9, INT32_MAX, 0, DEGREE),
                                DELTAS(10, INT32_MAX, 3 * DEGREE, 4 * DEGREE));
    assert_reads_as(JOINED(header_with(pbf_string(5, "LocationsOnWays")), GROUP(river(5, first)),
                           GROUP(river(6, second))),
                    "<osm>" NODES WAY "<way id='6'><nd ref='6'/><nd lon='3' lat='0'/><nd lon='4' "
                    "lat='1'/>" RIVER "</way></osm>");
    assert_has(said(), "1 missing node split 1 way");
}
END_TEST

START_TEST(of_a_history_the_newest_version_counts)
{
    const slice nodes = PART(
        2, DELTAS(1, 1, 1, 2, 3, 3), PART(5, PACKED(1, 2, 1, 1, 1, 2), PACKED(6, 1, 1, 1, 1, 0)),
        DELTAS(8, DEGREE, 0, 0, 0, 999 * DEGREE), DELTAS(9, DEGREE, 0, 0, DEGREE, 0));
    const slice older = PART(4, pbf_integer(1, 1)), newer = PART(4, pbf_integer(1, 2)),
                unknown = PART(4, pbf_integer(1, -1)),
                deleted = PART(4, pbf_integer(1, 2), pbf_integer(6, 0));
    assert_reads_as(JOINED(header_with(pbf_string(4, "HistoricalInformation")), GROUP(nodes),
                           GROUP(river(5, JOINED(unknown, DELTAS(8, 2, 1))),
                                 river(5, JOINED(newer, DELTAS(8, 1, 2, 3))),
                                 river(5, JOINED(older, DELTAS(8, 2, 1))),
                                 river(6, JOINED(older, DELTAS(8, 1, 2)))),
                           GROUP(PART(3, pbf_integer(1, 6), deleted))),
                    "<osm><node id='1' lon='1' lat='1'/><node id='2' lon='0' lat='0'/><way "
                    "id='5'><nd ref='1'/><nd ref='2'/><nd ref='3'/>" RIVER "</way></osm>");
}
END_TEST

static slice lake(int64_t id)
{
    return PART(4, pbf_integer(1, id), PACKED(2, TYPE, NATURAL), PACKED(3, MULTIPOLYGON, WATER),
                PACKED(8, 0, 0, SUBAREA), DELTAS(9, 5, id, 9), PACKED(10, 0, 1, 2));
}

START_TEST(relations_in_several_blocks)
{
#define LAKE(id)                                                                                   \
    "<relation id='" id "'><member type='way' ref='" id "'/><tag k='type' v='multipolygon'/>"      \
    "<tag k='natural' v='water'/></relation>"
    assert_reads_as(
        JOINED(header(), GROUP(dense_nodes(), plain_node(3, 0, 2 * DEGREE)),
               GROUP(way(), PART(3, pbf_integer(1, 8), DELTAS(8, IDS, 1)),
                     PART(3, pbf_integer(1, 9), DELTAS(8, 1, -2, 3, 1))),
               GROUP(lake(8)), GROUP(lake(9))),
        "<osm>" NODES "<node id='3' lon='0' lat='2'/>" WAY
        "<way id='8'><nd ref='1'/><nd ref='-2'/><nd ref='9007199254740993'/><nd ref='1'/></way>"
        "<way id='9'><nd ref='1'/><nd ref='-2'/><nd ref='3'/><nd ref='1'/></way>" LAKE("8")
            LAKE("9") "</osm>");
}
END_TEST

START_TEST(many_blocks_keep_their_order)
{
    slice file = JOINED(header(), GROUP(dense_nodes()), GROUP(way()));
    for (int64_t i = 40; i >= 0; i--)
        file = JOINED(file, GROUP(plain_node(1, -1234567, i * DEGREE)));
    assert_reads_as(file, "<osm>" NODES WAY "</osm>");
}
END_TEST

START_TEST(a_block_of_unknown_type_is_a_warning)
{
    assert_reads_as(
        JOINED(header(), pbf_framed("Index", slice_of("?")), GROUP(dense_nodes()), GROUP(way())),
        "<osm>" NODES WAY "</osm>");
    assert_has(said(), "unknown type \"Index\"");
}
END_TEST

START_TEST(what_cannot_be_read_is_named)
{
    assert_fails(header_with(pbf_string(4, "Curves")), "requires the feature \"Curves\"");
    assert_fails(GROUP(way()), "at byte 0 is not the OSMHeader");
    assert_fails(header_with(PART(1, pbf_signed(1, 0))), "at byte 0 is damaged");
    assert_second_block_fails(pbf_framed("OSMData", pbf_string(6, "x")), "packed with LZ4");
    assert_second_block_fails(pbf_framed("OSMData", pbf_string(7, "x")), "packed with zstd");
    assert_second_block_fails(pbf_framed("OSMData", pbf_string(9, "x")), "in an unknown way");
}
END_TEST

START_TEST(a_cut_anywhere_in_a_block_is_found)
{
    const slice block = GROUP(way());
    for (size_t length = 1; length < block.length; length++)
        assert_second_block_fails((slice){block.at, length}, "was the download cut off?");
}
END_TEST

START_TEST(damaged_packing_is_found)
{
    const slice blob = pbf_deflated(strings());
    assert_second_block_fails(pbf_framed("OSMData", JOINED({blob.at, blob.length - 1}, {"?", 1})),
                              "zlib data cannot be unpacked");
    for (int64_t size = 0; size < 999; size += 500)
        assert_second_block_fails(pbf_framed("OSMData", JOINED(blob, pbf_integer(2, size))),
                                  "does not unpack to the size");
    assert_second_block_fails(pbf_framed("OSMData", pbf_string(3, "x")), "cannot be found");
    assert_second_block_fails((slice){"\0\0\0\0", 4}, "lacks a type or a size");
}
END_TEST

START_TEST(damaged_objects_are_found)
{
    const slice id = pbf_integer(1, 1);
    const struct {
        slice object;
        const char *words;
    } faults[] = {
        {slice_of("\x1a\x7f"), "fields are malformed"},
        {pbf_integer(3, 1), "fields are malformed"},
        {river(5, pbf_string(8, "\x80")), "fields are malformed"},
        {PART(1, id), "a node has no place"},
        {PART(3, DELTAS(8, 1)), "has no id"},
        {plain_node(1, 0, 91 * DEGREE), "off the earth"},
        {PART(2, DELTAS(1, 1, 2), DELTAS(8, 0), DELTAS(9, 0, 0)), "ids and places differ"},
        {PART(2, DELTAS(1, 1), DELTAS(8, 0), DELTAS(9, 0, 0)), "ids and places differ"},
        {PART(3, id, PACKED(2, 1)), "keys and values differ"},
        {PART(3, id, PACKED(2, 1), PACKED(3, NOT_UTF8 + 1)), "not among its strings"},
        {PART(3, id, PACKED(2, 1), PACKED(3, NOT_UTF8)), "not valid UTF-8"},
        {PART(3, id, DELTAS(8, 1, 2), DELTAS(9, 0), DELTAS(10, 0)), "nodes and places differ"},
        {PART(4, id, DELTAS(9, 1), PACKED(10, 1)), "types and roles differ"},
        {PART(4, id, PACKED(8, 99), DELTAS(9, 1), PACKED(10, 1)), "not among its strings"},
        {PART(4, id, PACKED(8, 0), DELTAS(9, 1), PACKED(10, 3)), "no node, way or relation"}};
    for (size_t i = 0; i < COUNT_OF(faults); i++)
        assert_second_block_fails(JOINED(GROUP(faults[i].object), GROUP(PART(1, PACKED(2, 0)))),
                                  faults[i].words);
    assert_second_block_fails(data_block(pbf_integer(17, 0)), "granularity");
}
END_TEST

START_TEST(sizes_are_held_to_their_limits)
{
    const slice huge = JOINED(pbf_string(1, "OSMData"), pbf_integer(3, LIMIT_PBF_BLOCK_BYTES + 1));
    const char length[4] = {0, 0, 0, (char)huge.length};
    assert_second_block_fails((slice){"\0\1\0\1", 4}, "limit is 65536");
    assert_second_block_fails(JOINED({length, sizeof length}, huge), "its size as 33554433");
    assert_second_block_fails(pbf_framed("OSMData", JOINED(pbf_integer(2, -1), pbf_string(3, "x"))),
                              "its unpacked size as");

    static char filler[1 << 20];
    memset(filler, 'a', sizeof filler);
    assert_second_block_fails(
        data_block(JOINED(PART(1, pbf_string(1, ""), pbf_string(1, "name"),
                               pbf_bytes(1, (slice){filler, LIMIT_PBF_TAG_BYTES + 1})),
                          PART(2, way()))),
        "tag longer than the limit");
    const slice hollow = data_block(pbf_bytes(99, (slice){filler, sizeof filler}));
    slice file = header();
    for (int i = 0; i < 40; i++)
        file = JOINED(file, hollow);
    assert_fails(file, "over 200 times its size");
}
END_TEST

void add_osm_pbf_tests(TCase *tests)
{
    tcase_add_test(tests, dense_and_plain_nodes);
    tcase_add_test(tests, nodes_keep_the_tags_that_the_style_asks_for);
    tcase_add_test(tests, pbf_from_standard_input);
    tcase_add_test(tests, columns_may_be_split_or_unpacked_among_unknown_fields);
    tcase_add_test(tests, granularity_and_offsets);
    tcase_add_test(tests, the_header_gives_the_bounds);
    tcase_add_test(tests, locations_on_ways_with_one_unknown);
    tcase_add_test(tests, of_a_history_the_newest_version_counts);
    tcase_add_test(tests, relations_in_several_blocks);
    tcase_add_test(tests, many_blocks_keep_their_order);
    tcase_add_test(tests, a_block_of_unknown_type_is_a_warning);
    tcase_add_test(tests, what_cannot_be_read_is_named);
    tcase_add_test(tests, a_cut_anywhere_in_a_block_is_found);
    tcase_add_test(tests, damaged_packing_is_found);
    tcase_add_test(tests, damaged_objects_are_found);
    tcase_add_test(tests, sizes_are_held_to_their_limits);
}
