/* Each JSON file is held to the XML of the same data. Here ' stands for ". */
#include "support.h"

#define RIVER "<tag k='waterway' v='river'/>"
#define RIVER_JSON "'tags':{'waterway':'river'}"
#define POINTS "{'lat':0,'lon':0},{'lon':1,'lat':1}"
#define NDS "<nd lon='0' lat='0'/><nd lon='1' lat='1'/>"
#define WAY_JSON "{'type':'way','id':5,'geometry':[" POINTS "]," RIVER_JSON "}"

static const char *quoted(const char *json)
{
    static char copy[2048];
    format_into(copy, sizeof copy, "%s", json);
    for (char *at = copy; (at = strchr(at, '\'')) != NULL;)
        *at = '"';
    return copy;
}

static const char *const TWINS[][2] = {
    /* The API, and Overpass's "out body". */
    {"{'version':'0.6','bounds':{'minlat':-1,'minlon':-2,'maxlat':3,'maxlon':4},'elements':["
     "{'type':'node','id':1,'lat':0,'lon':0,'tags':{'a':'b'}},{'type':'node','id':3},"
     "{'type':'node','id':9007199254740993,'lat':1,'lon':2},"
     "{'type':'way','id':5,'nodes':[1,9007199254740993,3]," RIVER_JSON "}]}",
     "<osm><bounds minlat='-1' minlon='-2' maxlat='3' maxlon='4'/><node id='1' lon='0' lat='0'/>"
     "<node id='9007199254740993' lon='2' lat='1'/><way id='5'><nd ref='1'/><nd "
     "ref='9007199254740993'/><nd ref='3'/>" RIVER "</way></osm>"},
    /* "out geom" with gaps. An element's bounds and centre are not the file's. */
    {"{'elements':[{" RIVER_JSON ",'geometry':[" POINTS
     ",null,{'lat':0,'lon':2},{'lat':1,'lon':3}],"
     "'bounds':{'minlat':0,'minlon':0,'maxlat':9,'maxlon':9},'center':{'lat':7,'lon':7},"
     "'nodes':[1,2,3,4,5],'id':5,'type':'way'}],'osm3s':{'type':'x'}}",
     "<osm><way id='5'>" NDS "<nd ref='3'/><nd lon='2' lat='0'/><nd lon='3' lat='1'/>" RIVER
     "</way></osm>"},
    /* Members with their own geometry, or without. */
    {"{'elements':[" WAY_JSON ",{'members':[{'type':'node','ref':5,'role':'','lat':5,'lon':5},"
     "{'geometry':[{'lat':1,'lon':1},{'lat':0,'lon':2},{'lat':0,'lon':0}],'role':'outer','ref':6,"
     "'type':'way'},{'type':'way','ref':5},{'type':'relation','ref':7,'role':'subarea'}],"
     "'tags':{'type':'multipolygon','natural':'water','name':'\\u00e9'},'type':'relation','id':1}]"
     "}",
     "<osm><way id='5'>" NDS RIVER "</way><relation id='1'><member type='way' ref='6'><nd lon='1' "
     "lat='1'/><nd lon='2' lat='0'/><nd lon='0' lat='0'/></member><member type='way' ref='5'/><tag "
     "k='type' v='multipolygon'/><tag k='natural' v='water'/><tag k='name' "
     "v='é'/></relation></osm>"},
    /* A history, and a copy without tags. */
    {"{'elements':[" WAY_JSON ",{'type':'way','id':5,'nodes':[1,2]},"
     "{'type':'way','id':6,'version':2,'visible':false},{'type':'way','id':6,'version':1,"
     "'geometry':[" POINTS "]," RIVER_JSON "},{'type':'way','id':7,'version':1,'visible':false},"
     "{'type':'way','id':7,'version':2,'geometry':[" POINTS "]," RIVER_JSON "}]}",
     "<osm><way id='5'>" NDS RIVER "</way><way id='7'>" NDS RIVER "</way></osm>"}};

START_TEST(json_reads_as_its_xml)
{
    converted(quoted(TWINS[_i][0]), "json.svg", "");
    convert("input", "json.geojson", "");
    converted(TWINS[_i][1], "xml.svg", "");
    convert("input", "xml.geojson", "");
    ck_assert_msg(files_equal("json.geojson", "xml.geojson"), "%.900s", load("json.geojson"));
    ck_assert(files_equal("json.svg", "xml.svg"));
}
END_TEST

START_TEST(what_json_leaves_out_is_said)
{
    converted(quoted("{'remark':'be brief','elements':[" WAY_JSON ",{'type':'count','id':0},"
                     "{'type':'made','geometry':{'type':'Point','coordinates':[0,0]}},"
                     "{'type':'way','id':6,'center':{'lat':0,'lon':0},'nodes':[1,2]}]}"),
              "out.svg", "");
    assert_has(said(), "input: the server's remark: be brief");
    assert_has(said(), "2 elements left out");
    assert_has(said(), "end an Overpass query with \"out geom;\"");
}
END_TEST

START_TEST(geojson_may_have_a_member_named_elements)
{
    assert_has(converted(quoted("{'elements':['\\'}'],'type':'LineString',"
                                "'coordinates':[[0,0],[1,1]]}"),
                         "out.geojson", ""),
               "[[0,0],[1,1]]");
}
END_TEST

static const char *const FAULTS[][2] = {
    {"{'elements':[" WAY_JSON "],'remark':'runtime error: Query timed out'}", "is incomplete"},
    {"{'elements':[" WAY_JSON ",{'error':'no database'}]}", "is incomplete"},
    {"{'elements':[" WAY_JSON, "cut off"},
    {"{'elements':[\n{'type':'node','id':1,'lat':91,'lon':0}]}", "input:2: 0,91 is not"},
    {"{'elements':[{'type':'node','id':1,'lat':1}]}", "no longitude"},
    {"{'elements':[{'type':'node','id':1,'lat':'x'}]}", "\"lat\" is \"x\""},
    {"{'elements':[{'type':'way','id':1.5}]}", "the id \"1.5\""},
    {"{'elements':[{'type':'way'}]}", "no \"id\""},
    {"{'elements':[{'id':1}]}", "no \"type\""},
    {"{'elements':[{'members':[{'type':'way'}]}]}", "no \"ref\""},
    {"{'elements':[{'type':'way','id':1,'nodes':[1],'geometry':[" POINTS "]}]}", "1 node, but 2"},
    {"{'elements':[{'nodes':[[1]]}]}", "where a node's id should"},
    {"{'elements':7}", "where an array should"}};

START_TEST(bad_json_gets_its_cause)
{
    assert_refused(quoted(FAULTS[_i][0]), "", BATTEN_ERROR_INPUT, FAULTS[_i][1]);
}
END_TEST

void add_osm_json_tests(TCase *tests)
{
    tcase_add_loop_test(tests, json_reads_as_its_xml, 0, COUNT_OF(TWINS));
    tcase_add_test(tests, what_json_leaves_out_is_said);
    tcase_add_test(tests, geojson_may_have_a_member_named_elements);
    tcase_add_loop_test(tests, bad_json_gets_its_cause, 0, COUNT_OF(FAULTS));
}
