/* Loads geographic inputs, as the layers of one map. */
#include "formats/geo/map_work.h"
#include "formats/geo/readers.h"
#include "formats/sniff.h"
#include "formats/subjects.h"
#include "formats/table/map_table.h"
#include "map/looks.h"
#include "map/project/input_systems.h"
#include "map/style/load.h"

/* What is wrong with the options should show before a long read. */
static bool prepare(const run_context *run, map_work *work)
{
    const options *given = run->options;
    const length_scales scales = map_scales(1);
    chart *map = &work->chart;
    *map = (chart){.log = run->log,
                   .threads = (size_t)given->threads,
                   .is_style_unseen = !run->wants_page && !options_have(given, OPTION_STYLE),
                   .has_labels = given->labels,
                   .ground = (ground_kind)given->ground};
    work->window = (chart_window){
        .bbox = options_have(given, OPTION_BBOX) ? given->bbox : EMPTY_BOX, .scale = given->scale};
    work->for_page =
        chart_sieve_of(map, &work->window, run->input_count == 1, given->chosen.count > 0);
    map->map.is_for_data = run->wants_features;
    map->map.tolerance_metres = given->tolerance.kind == LENGTH_PAGE ? 0 : given->tolerance.value;
    map->map.sieve = run->wants_features ? NULL : &work->for_page.base;
    return lengths_paper(given, 0, &work->window.paper, run->log) &&
           lengths_check_units(given, &scales, run->log) &&
           sheet_load(&map->sheet, given->style, run->log) &&
           (!run->wants_page ||
            sheet_filter_nodes(&map->sheet, given->labels, &map->map.node_filter)) &&
           (!given->projection || projection_open(&map->projection, given->projection, run->log));
}

static bool read_input(map_work *work, source *in)
{
    static geo_reader *const readers[] = {[INPUT_OSM_XML] = read_osm_xml,
                                          [INPUT_OSM_PBF] = read_osm_pbf,
                                          [INPUT_OSM_JSON] = read_osm_json,
                                          [INPUT_GPX] = read_gpx,
                                          [INPUT_GEOJSON] = read_geojson,
                                          [INPUT_POINTS] = read_map_table,
                                          [INPUT_GPKG] = read_gpkg,
                                          [INPUT_SHAPEFILE] = read_shapefile,
                                          [INPUT_FLATGEOBUF] = read_flatgeobuf,
                                          [INPUT_KML] = read_kml,
                                          [INPUT_ZIP] = read_zip,
                                          [INPUT_TOPOJSON] = read_topojson};
    input_kind kind;
    if (!in || !sniff(in, &kind))
        return false;
    if (!readers[kind])
        return report_fail(
            in->log, BATTEN_ERROR_USAGE,
            "%s has no map features, so it cannot be a layer of a map; outputs follow -o",
            in->name);
    in->is_for_data = work->chart.map.is_for_data;
    work->has_table |= kind == INPUT_POINTS;
    text_printf(&work->input_names, "%s%s", work->input_names.count ? ", " : "", in->name);
    return !work->input_names.failed && atlas_add_input(&work->chart.map, in->name) &&
           readers[kind](in, &work->chart.map);
}

/* Once all inputs are read. */
static bool settle(const run_context *run, map_work *work)
{
    chart *map = &work->chart;
    map->namer.input = text_string(&work->input_names);
    if (run->options->columns && !work->has_table)
        return report_fail(run->log, BATTEN_ERROR_USAGE, "--columns applies only to tables");
    if (!input_systems_settle(&map->map, run->options->crs, run->log))
        return false;
    map->rounding_step = input_systems_rounding(&map->map);
    return looks_for_any_zoom(map, run->options->style);
}

static bool load(subject *self, source *in)
{
    const run_context *run = self->run;
    map_work *work = self->document;
    atlas *map = &work->chart.map;
    if (!work->loaded && !prepare(run, work))
        return false;
    const bool is_water = work->loaded++ >= run->input_count - run->options->water.count;
    if (is_water) /* its ways are drawn whatever their tags say */
        map->sieve = NULL;
    const size_t first_layer = map->inputs.count;
    if (!read_input(work, in))
        return false;
    for (size_t i = first_layer; i < map->inputs.count; i++)
        map->inputs.at[i].is_water = is_water;
    return work->loaded < run->input_count || settle(run, work);
}

static void release(void *document)
{
    map_work *work = document;
    free(work->vertex_counts.at);
    data_smoother_free(&work->data);
    outlines_free(&work->outlines);
    outlines_free(&work->unsmoothed);
    chart_free(&work->chart);
    text_free(&work->input_names);
}

const subject_kind *map_subject(void)
{
    static const subject_kind kind = {sizeof(map_work),
                                      load,
                                      {map_data_place, map_data_offer, map_data_take},
                                      {map_picture_place, map_picture_offer, map_picture_take},
                                      release};
    return &kind;
}
