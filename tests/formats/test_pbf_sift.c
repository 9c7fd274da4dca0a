/* A sifted PBF file is held to the XML of the same data, which is read whole. */
#include "formats/geo/readers.h"
#include "formats/osm/node_zones.h"
#include "formats/pbf_writer.h"
#include "map/chart_sieve.h"
#include "map/style/load.h"
#include "support.h"

#define WINDOW "bbox=4,4,5,5"

static const char *const STRINGS[] = {"",      "natural", "coastline", "water", "building",
                                      "yes",   "highway", "footway",   "type",  "multipolygon",
                                      "power", "place",   "town"};
enum {
    NATURAL = 1,
    COASTLINE,
    WATER,
    BUILDING,
    YES,
    HIGHWAY,
    FOOTWAY,
    TYPE,
    MULTIPOLYGON,
    POWER,
    PLACE,
    TOWN
};
enum { ISLANDS = 100, STEPS_PER_DEGREE = 10000000 };

typedef ARRAY(slice) slice_list;

/* A map of ten degrees square, in both encodings. */
static struct {
    text xml;
    slice_list nodes, ways, relations;
    int64_t last_node;
} made;

static void add_xml_tag(int key, int value)
{
    if (key)
        text_printf(&made.xml, "<tag k='%s' v='%s'/>", STRINGS[key], STRINGS[value]);
}

static slice pbf_tag(int key, int value)
{
    return key ? JOINED(PACKED(2, key), PACKED(3, value)) : slice_of("");
}

static int64_t tagged_node(double x, double y, int key, int value)
{
    const int64_t id = made.last_node += 1 + made.last_node % 3;
    text_printf(&made.xml, "<node id='%lld' lon='%.7f' lat='%.7f'>", (long long)id, x, y);
    add_xml_tag(key, value);
    text_add(&made.xml, "</node>");
    const slice own = PART(1, pbf_signed(1, id), pbf_tag(key, value),
                           pbf_signed(8, llround(y * STEPS_PER_DEGREE)),
                           pbf_signed(9, llround(x * STEPS_PER_DEGREE)));
    ck_assert(ARRAY_PUSH(made.nodes, own));
    return id;
}

static int64_t node(double x, double y)
{
    return tagged_node(x, y, 0, 0);
}

static int64_t add_way(int key, int value, const int64_t *nodes, size_t count)
{
    const int64_t id = (int64_t)made.ways.count + 1;
    text_printf(&made.xml, "<way id='%lld'>", (long long)id);
    for (size_t i = 0; i < count; i++)
        text_printf(&made.xml, "<nd ref='%lld'/>", (long long)nodes[i]);
    add_xml_tag(key, value);
    text_add(&made.xml, "</way>");
    const slice own =
        PART(3, pbf_integer(1, id), pbf_tag(key, value), pbf_packed(8, true, nodes, count));
    ck_assert(ARRAY_PUSH(made.ways, own));
    return id;
}

static int64_t line(int key, int value, int64_t from, int64_t to)
{
    return add_way(key, value, (int64_t[]){from, to}, 2);
}

static int64_t triangle(int key, int value, double x, double y, double size)
{
    const int64_t a = node(x, y), b = node(x + size, y), c = node(x, y + size);
    return add_way(key, value, (int64_t[]){a, b, c, a}, 4);
}

/* Each side is a way. Gives the first. */
static int64_t ring_of_ways(int key, int value, double x, double y, double size)
{
    const int64_t a = node(x, y), b = node(x + size, y), c = node(x, y + size);
    const int64_t first = line(key, value, a, b);
    line(key, value, b, c);
    line(key, value, c, a);
    return first;
}

static void multipolygon(int key, int value, int64_t first_way, size_t count)
{
    const int64_t id = (int64_t)made.relations.count + 1,
                  ways[] = {first_way, first_way + 1, first_way + 2};
    text_printf(&made.xml, "<relation id='%lld'>", (long long)id);
    for (size_t i = 0; i < count; i++)
        text_printf(&made.xml, "<member type='way' ref='%lld'/>", (long long)ways[i]);
    add_xml_tag(TYPE, MULTIPOLYGON);
    add_xml_tag(key, value);
    text_add(&made.xml, "</relation>");
    const slice own =
        PART(4, pbf_integer(1, id), pbf_tag(TYPE, MULTIPOLYGON), pbf_tag(key, value),
             pbf_packed(8, false, (int64_t[]){0, 0, 0}, count), pbf_packed(9, true, ways, count),
             pbf_packed(10, false, (int64_t[]){1, 1, 1}, count));
    ck_assert(ARRAY_PUSH(made.relations, own));
}

static slice block_of(slice objects)
{
    slice strings = slice_of("");
    for (size_t i = 0; i < COUNT_OF(STRINGS); i++)
        strings = JOINED(strings, pbf_string(1, STRINGS[i]));
    return pbf_framed("OSMData",
                      pbf_deflated(JOINED(pbf_bytes(1, strings), pbf_bytes(2, objects))));
}

static slice block_of_all(slice_list *objects)
{
    const slice block = block_of(pbf_joined(objects->at, objects->count));
    ARRAY_FREE(*objects);
    return block;
}

/* `more` are blocks that only the PBF has. */
static void save_both(slice more)
{
    const int64_t ten = 10000000000;
    const slice bounds =
        PART(1, pbf_signed(1, 0), pbf_signed(2, ten), pbf_signed(3, ten), pbf_signed(4, 0));
    const slice file =
        JOINED(pbf_framed("OSMHeader", pbf_bytes(1, bounds)), block_of_all(&made.nodes), more,
               block_of_all(&made.ways), block_of_all(&made.relations));
    save_bytes("map.pbf", file.at, file.length);
    const slice xml =
        JOINED(slice_of("<osm><bounds minlon='0' minlat='0' maxlon='10' maxlat='10'/>"),
               {made.xml.at, made.xml.count}, slice_of("</osm>"));
    save_bytes("map.osm", xml.at, xml.length);
    text_free(&made.xml);
}

/* They reach all four rims, and none is near the window. */
static void add_far_islands(void)
{
    for (int i = 0; i < ISLANDS; i++)
        triangle(NATURAL, COASTLINE, 0.2 + 0.095 * i, i % 2 ? 0.5 : 9.5, 0.05);
}

static void assert_same_picture(const char *options)
{
    char heard[MESSAGE_BYTES];
    convert("map.osm", "xml.svg", options);
    format_into(heard, sizeof heard, "%s", said());
    for (char *name = strstr(heard, "map.osm"); name; name = strstr(name, "map.osm"))
        memcpy(name + strlen("map."), (char[]){'p', 'b', 'f'}, 3);
    convert("map.pbf", "pbf.svg", options);
    ck_assert_str_eq(said(), heard);
    ck_assert(files_equal("xml.svg", "pbf.svg"));
}

static size_t points_read;

static size_t features_read(box bbox)
{
    report log = {0};
    chart work = {.log = &log};
    const chart_window window = {.bbox = bbox, .paper.margin = -1};
    const chart_sieve for_page = chart_sieve_of(&work, &window, true, false);
    source *in = source_open("map.pbf", &log);
    work.map.sieve = &for_page.base;
    ck_assert(in && sheet_load(&work.sheet, "chart", &log) && atlas_add_input(&work.map, "map") &&
              read_osm_pbf(in, &work.map));
    const size_t count = work.map.features.count;
    points_read = work.map.geometry.points.count;
    source_close(in);
    chart_free(&work);
    return count;
}

static size_t features_in_window(void)
{
    return features_read((box){{4, 4}, {5, 5}});
}

START_TEST(what_is_far_or_not_drawn_is_left_out)
{
    add_far_islands();
    ring_of_ways(NATURAL, COASTLINE, 2, 2, 6); /* no node of it is near */
    ring_of_ways(NATURAL, COASTLINE, 8, 7, 1);
    multipolygon(NATURAL, WATER, ring_of_ways(0, 0, 2.5, 2.5, 3.8), 3);
    multipolygon(NATURAL, WATER, ring_of_ways(0, 0, 2.1, 2.1, 0.1), 3);
    triangle(POWER, YES, 4.5, 4.5, 0.1);
    save_both(slice_of(""));
    assert_same_picture(WINDOW);
    ck_assert_uint_eq(features_in_window(), 64 + 3 + 4);
}
END_TEST

START_TEST(a_mainland_is_thinned_far_from_the_window)
{
    enum { FAR_NODES = 321 };
    add_far_islands();
    int64_t north[FAR_NODES];
    for (int i = 0; i < FAR_NODES; i++)
        north[i] = node(8 - 0.02 * i, 8 + 0.1 * sin(i));
    add_way(NATURAL, COASTLINE, north, FAR_NODES);
    add_way(NATURAL, COASTLINE, (int64_t[]){north[FAR_NODES - 1], node(4.5, 4.5), north[0]}, 3);
    triangle(NATURAL, COASTLINE, 5, 7, 0.1); /* on land, but out of sight */
    save_both(slice_of(""));
    convert("map.osm", "xml.png", WINDOW " dpi=20 method=none");
    assert_lacks(said(), "lies on land");
    convert("map.pbf", "pbf.png", WINDOW " dpi=20 method=none");
    ck_assert(files_equal("xml.png", "pbf.png"));
    ck_assert_uint_eq(features_in_window(), 64 + 2);
    ck_assert_uint_le(points_read, 64 * 4 + 21 + 3);
}
END_TEST

/* One bank of a narrow, winding channel, from far beyond the window to past the bounds. */
static void lay_bank(int64_t *nodes, int count, double offset, bool is_inward)
{
    for (int i = 0; i < count; i++) {
        const double y = lesser(6.5 + 3.499 * i / (count - 2), 9.999);
        nodes[is_inward ? count - 1 - i : i] =
            node(7 + offset + 0.15 * sin(14 * y), i + 1 < count ? y : 10.1);
    }
    add_way(NATURAL, COASTLINE, nodes, (size_t)count);
}

START_TEST(thinned_banks_do_not_swap_at_the_bounds)
{
    enum { WEST = 306, EAST = 337 };
    int64_t west[WEST], east[EAST];
    for (int i = 0; i < ISLANDS; i++)
        triangle(NATURAL, COASTLINE, 0.2 + 0.095 * i, 0.5, 0.05);
    lay_bank(west, WEST, -0.01, false);
    lay_bank(east, EAST, 0.01, true);
    add_way(NATURAL, COASTLINE, (int64_t[]){node(-0.1, 4.5), node(4.5, 4.6), node(6, 4.4), west[0]},
            4);
    add_way(NATURAL, COASTLINE, (int64_t[]){east[EAST - 1], node(7.5, 4.5), node(10.1, 4.5)}, 3);
    save_both(slice_of(""));
    convert("map.pbf", "pbf.png", WINDOW " dpi=20 method=none");
    ck_assert_str_eq(said(), "");
    features_in_window();
    ck_assert_uint_lt(points_read, WEST + EAST);
}
END_TEST

START_TEST(water_needs_no_tags)
{
    add_far_islands();
    triangle(0, 0, 4.4, 4.4, 0.3);
    save_both(slice_of(""));
    save("land.osm", "<osm><way id='1'><nd lon='4.1' lat='4.1'/><nd lon='4.2' lat='4.3'/>"
                     "<tag k='waterway' v='river'/></way></osm>");
    convert("land.osm", "xml.svg", WINDOW " water=map.osm");
    convert("land.osm", "pbf.svg", WINDOW " water=map.pbf");
    ck_assert(files_equal("xml.svg", "pbf.svg"));
}
END_TEST

START_TEST(an_empty_window_is_still_sea)
{
    add_far_islands();
    save_both(slice_of(""));
    assert_same_picture(WINDOW);
    assert_has(load("pbf.svg"), "id=\"sea\"");
}
END_TEST

START_TEST(roads_that_are_not_drawn_are_still_evidence)
{
    add_far_islands();
    const int64_t south = node(4.5, 0), north = node(4.6, 10);
    line(NATURAL, COASTLINE, south, north);
    for (int i = 0; i < 16; i++) {
        const int64_t west = node(5, 1 + 0.5 * i), east = node(9.9, 1 + 0.5 * i);
        line(HIGHWAY, FOOTWAY, west, east);
    }
    save_both(slice_of(""));
    assert_same_picture(WINDOW);
    assert_has(said(), "is reversed");
    ck_assert_uint_eq(features_in_window(), ISLANDS + 1);
}
END_TEST

START_TEST(a_broken_coast_keeps_all_islands)
{
    add_far_islands();
    const int64_t south = node(4.5, 3), north = node(4.6, 7);
    line(NATURAL, COASTLINE, south, north);
    save_both(slice_of(""));
    assert_same_picture(WINDOW);
    ck_assert_uint_eq(features_in_window(), ISLANDS + 1);
}
END_TEST

START_TEST(data_that_do_not_fill_their_bounds_are_kept)
{
    for (int i = 0; i < ISLANDS; i++)
        triangle(NATURAL, COASTLINE, 0.2 + 0.095 * i, 4.5, 0.05);
    save_both(slice_of(""));
    ck_assert_uint_eq(features_in_window(), ISLANDS);
}
END_TEST

START_TEST(nodes_old_relations_and_warnings_are_as_in_the_whole)
{
    save("s.mapcss", "way[natural] { width: 1 } area[natural=water] { fill-color: blue }"
                     "node[place] { symbol-size: 2mm }");
    add_far_islands();
    tagged_node(4.2, 4.2, PLACE, TOWN);
    multipolygon(0, 0, triangle(NATURAL, WATER, 4.5, 4.5, 0.2), 1);
    line(POWER, YES, node(9, 9), 99999);
    save_both(slice_of(""));
    assert_same_picture(WINDOW " style=s.mapcss");
    assert_has(said(), "1 missing node");
    assert_has(load("pbf.svg"), "id=\"node-");
    assert_has(load("pbf.svg"), "id=\"relation-1");
}
END_TEST

START_TEST(a_style_that_draws_nothing_gets_the_whole_file)
{
    triangle(POWER, YES, 4.5, 4.5, 0.1);
    save_both(pbf_framed("Other", slice_of("x")));
    convert("map.pbf", "pbf.svg", WINDOW);
    assert_has(said(), "drawn alike");
    assert_has(said(), "unknown type");
    assert_lacks(strstr(said(), "unknown type") + 1, "unknown type");
}
END_TEST

START_TEST(an_unsorted_file_is_read_whole)
{
    add_far_islands();
    save_both(block_of(PART(1, pbf_signed(1, -1), pbf_signed(8, 0), pbf_signed(9, 0))));
    ck_assert_uint_eq(features_in_window(), ISLANDS);
}
END_TEST

static int note_progress(void *last, const char *stage, double fraction)
{
    double *reached = last;
    const bool is_joining = strcmp(stage, "joining") == 0;
    if (is_joining || strcmp(stage, "reading") == 0) {
        ck_assert(is_joining || fraction >= reached[0]);
        reached[is_joining] = fraction;
    }
    return 0;
}

START_TEST(a_large_file_is_sifted_with_no_window)
{
    enum { NODES = 1100000 };
    int64_t *ids = allocate(NODES, sizeof *ids), *places = allocate(NODES, sizeof *places);
    for (size_t i = 0; i < NODES; i++)
        ids[i] = NODES + (int64_t)i;
    add_far_islands();
    triangle(BUILDING, YES, 4.5, 4.5, 0.1); /* drawn only at higher zooms */
    save_both(block_of(PART(2, pbf_packed(1, true, ids, NODES), pbf_packed(8, true, places, NODES),
                            pbf_packed(9, true, places, NODES))));
    free(ids);
    free(places);
    assert_same_picture("");
    ck_assert_uint_eq(features_read(EMPTY_BOX), ISLANDS);

    double reached[2] = {0, 0};
    batten_job *job = job_with("");
    batten_job_on_progress(job, note_progress, reached);
    batten_job_add_input(job, "map.pbf");
    batten_job_add_output(job, "out.svg");
    ck_assert_int_eq(batten_job_run(job), BATTEN_OK);
    ck_assert(reached[0] > 0.999 && reached[1] > 0);
    batten_job_free(job);
}
END_TEST

START_TEST(each_node_is_found_in_its_zone)
{
    enum { IDS = 4000 };
    static uint64_t numbers[IDS]; /* plus one */
    node_zones all = {0};
    uint64_t state = 1;
    ck_assert(node_zones_add(&all, INT64_MIN, 0));
    for (int id = 0; id < IDS; id++) {
        if (random_share(&state) < 0.4)
            continue;
        ck_assert(node_zones_admit(&all, id) && node_zones_add(&all, id, (unsigned)id / 9));
        ck_assert(!node_zones_admit(&all, id));
        numbers[id] = node_zones_count(&all);
    }
    zone_cursor cursor = {0};
    for (int i = 0; i < 3 * IDS; i++) {
        const int id = i < IDS ? i : (int)(random_share(&state) * IDS);
        ck_assert(node_zones_find(&all, id, &cursor) == (numbers[id] > 0));
        ck_assert(
            !numbers[id] ||
            (cursor.run.zone == (unsigned)id / 9 &&
             cursor.run.first_number + (uint64_t)(id - cursor.run.first_id) + 1 == numbers[id]));
    }
    node_zones_free(&all);
}
END_TEST

void add_pbf_sift_tests(TCase *tests)
{
    tcase_add_test(tests, what_is_far_or_not_drawn_is_left_out);
    tcase_add_test(tests, a_mainland_is_thinned_far_from_the_window);
    tcase_add_test(tests, thinned_banks_do_not_swap_at_the_bounds);
    tcase_add_test(tests, water_needs_no_tags);
    tcase_add_test(tests, an_empty_window_is_still_sea);
    tcase_add_test(tests, roads_that_are_not_drawn_are_still_evidence);
    tcase_add_test(tests, a_broken_coast_keeps_all_islands);
    tcase_add_test(tests, data_that_do_not_fill_their_bounds_are_kept);
    tcase_add_test(tests, nodes_old_relations_and_warnings_are_as_in_the_whole);
    tcase_add_test(tests, a_style_that_draws_nothing_gets_the_whole_file);
    tcase_add_test(tests, an_unsorted_file_is_read_whole);
    tcase_add_test(tests, a_large_file_is_sifted_with_no_window);
    tcase_add_test(tests, each_node_is_found_in_its_zone);
}
