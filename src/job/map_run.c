#include "job/map_run.h"

#include "data/gather.h"
#include "formats/geo.h"
#include "formats/sniff.h"
#include "formats/table/map_table.h"
#include "job/data_run.h"
#include "job/findings.h"
#include "job/inputs.h"
#include "job/outputs.h"
#include "job/page.h"
#include "job/tuning.h"
#include "job/usage.h"
#include "map/chart_sieve.h"
#include "map/compose.h"
#include "map/label/labels.h"
#include "map/looks.h"
#include "map/project/edge_turns.h"
#include "map/project/input_systems.h"
#include "map/style/load.h"
#include "map/window.h"

typedef struct {
    job_run *run;
    chart chart;
    length_scales scales;
    text input_names;
    bool has_table;
} map_run;

static bool read_input(map_run *work, source *in)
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
                                          [INPUT_TOPOJSON] = read_topojson};
    input_kind kind;
    if (!in || !sniff(in, &kind))
        return false;
    if (!readers[kind])
        return report_fail(
            in->log, BATTEN_ERROR_USAGE,
            "%s has no map features, so it cannot be a layer of a map; outputs follow -o",
            in->name);
    in->threads = work->chart.threads;
    in->columns = work->run->options->columns;
    in->is_crs_given = options_have(work->run->options, OPTION_CRS);
    work->has_table |= kind == INPUT_POINTS;
    text_printf(&work->input_names, "%s%s", work->input_names.count ? ", " : "", in->name);
    return !work->input_names.failed && atlas_add_input(&work->chart.map, in->name) &&
           readers[kind](in, &work->chart.map);
}

static bool read_inputs(map_run *work, source *first)
{
    batten_job *job = work->run->job;
    bool ok = read_input(work, first);
    const string_list *water = &work->run->options->water;
    for (size_t i = 1; ok && i < job->inputs.count + water->count; i++) {
        const bool is_water = i >= job->inputs.count;
        source *in = is_water ? source_open(water->at[i - job->inputs.count], work->run->log)
                              : inputs_open(job, i);
        if (is_water) /* its ways are drawn whatever their tags say */
            work->chart.map.sieve = NULL;
        const size_t first_layer = work->chart.map.inputs.count;
        ok = read_input(work, in);
        for (size_t k = first_layer; k < work->chart.map.inputs.count; k++)
            work->chart.map.inputs.at[k].is_water = is_water;
        source_close(in);
    }
    work->chart.namer.input = text_string(&work->input_names);
    ok = ok && usage_check_columns(work->run, work->has_table) &&
         input_systems_settle(&work->chart.map, work->run->options->crs, work->run->log);
    work->chart.rounding_step = ok ? input_systems_rounding(&work->chart.map) : 0;
    return ok;
}

static drawing_facts describe_map(const map_run *work)
{
    const double step = work->chart.rounding_step * METRES_PER_DEGREE * work->chart.metre;
    return (drawing_facts){.scales = work->scales,
                           .map = &work->chart,
                           .rounding_step = step,
                           .rounding_error = 1.5 * step,
                           .numbers = WRITTEN_IN_DECIMALS,
                           .size = box_longer_side(work->chart.frame)};
}

/* True if a style set a curviness, whether or not the method has a use for it. */
static bool drop_unused_curviness(outline_set *set, const smooth_settings *settings)
{
    bool has_curviness = false;
    for (size_t i = 0; i < set->geometry.contours.count; i++) {
        contour *line = &set->geometry.contours.at[i];
        has_curviness |= line->curviness > 0;
        if (settings->method->curviness == 0)
            line->curviness = 0;
    }
    return has_curviness;
}

static bool reaches(const paths *all, box frame)
{
    for (size_t i = 0; i < all->contours.count; i++)
        if (box_overlaps(frame, contour_box(all, &all->contours.at[i])))
            return true;
    return false;
}

static void warn_if_blank(const chart *map, const outline_set *set, const outline_set *unsmoothed)
{
    if (reaches(&set->geometry, map->frame) || reaches(&unsmoothed->geometry, map->frame))
        return;
    if (map->drawn_count)
        report_warn(map->log, "%s: the window holds nothing but open land or sea",
                    map->namer.input);
    else
        report_warn(map->log, "%s: the style draws nothing at this scale, which is zoom %d",
                    map->namer.input, map->zoom);
}

static bool smooth_outlines(map_run *work, outline_set *set, const smooth_settings *settings,
                            paths *smoothed)
{
    const job_run *run = work->run;
    const bool has_curviness = drop_unused_curviness(set, settings);
    if (has_curviness && settings->method->curviness == 0 && !settings->method->is_polyline)
        report_warn(run->log, "the style's curviness does not apply to the method %s",
                    settings->method->name);
    selection_review(&run->job->options.chosen, "key=value, for features that the style draws",
                     run->log);
    smooth_stats stats = {0};
    return (run->options->construction
                ? smooth_paths(&set->geometry, settings, run->log, smoothed, &stats)
                : smooth_using_up(&set->geometry, settings, run->log, smoothed, &stats)) &&
           findings_report(run->job, &stats, work->scales.unit, &work->chart.namer);
}

/* The default window comes from the vertices, and a coarse shape's curves may swing past it. Only
 * smoothing tells how far, so such a map is smoothed once on trial. */
static bool make_room_for_curves(map_run *work, const chart_window *wanted)
{
    chart *map = &work->chart;
    const box shown = affine_box(&map->from_plane, map->window);
    if (!box_is_empty(wanted->bbox) || wanted->scale > 0 || !curves_may_pass(map, shown))
        return true;
    report unheard = {0};
    const drawing_facts drawing = describe_map(work);
    tuning tuned;
    outline_set set = {0};
    paths smoothed = {0};
    map->log = &unheard; /* the real run gives the warnings */
    bool ok = tuning_make(&tuned, work->run->options, &drawing, &unheard) &&
              outlines_build(&set, map, &work->run->job->options.chosen, true);
    drop_unused_curviness(&set, &tuned.settings);
    ok =
        ok && smooth_paths(&set.geometry, &tuned.settings, &unheard, &smoothed, &(smooth_stats){0});
    map->log = work->run->log;
    const box needed = ok ? room_for_curves(&set.geometry, &smoothed, shown) : shown;
    ok = (ok || unheard.status != BATTEN_OK) &&
         (box_holds(shown, needed) ||
          (chart_widen(map, wanted, needed) && looks_for_page(map, work->run->options->style)));
    work->scales.per_metre = map->metre;
    outlines_free(&set);
    paths_free(&smoothed);
    return ok;
}

static bool draw_page(map_run *work)
{
    job_run *run = work->run;
    const options *given = run->options;
    chart *map = &work->chart;
    scene page = {.page = map->paper.sheet,
                  .to_page = affine_scale_and_move(POINTS_PER_MM, POINTS_PER_MM, (vec2){0, 0}),
                  .frame = map->frame,
                  .background = given->background,
                  .bleed_box = box_grown(map->paper.trim, map->paper.bleed),
                  .trim_box = map->paper.trim,
                  .is_compact = given->compact,
                  .title = given->title};
    outline_set set = {0}, unsmoothed = {0};
    paths smoothed = {0};
    const drawing_facts drawing = describe_map(work);
    tuning tuned;
    const smooth_settings *settings = &tuned.settings;
    bool ok = tuning_make(&tuned, given, &drawing, run->log) &&
              outlines_build(&set, map, &run->job->options.chosen, true) &&
              outlines_build_unsmoothed(&unsmoothed, map);
    paths_free(&map->map.geometry);
    if (ok)
        warn_if_blank(map, &set, &unsmoothed);
    /* By default the rounding is far finer than any print, and is part of placing the map. */
    for (size_t i = 0;
         ok && !options_have(given, OPTION_PRECISION) && i < set.geometry.points.count; i++)
        set.geometry.points.at[i] = grid_round(&settings->grid, set.geometry.points.at[i]);
    page.decimals = tuned.decimals;
    if (ok && settings->tolerance == INFINITY && !given->construction)
        page.unseen = lesser(settings->simplify, UNPRINTABLE) / 2;
    ok = ok && smooth_outlines(work, &set, settings, &smoothed);
    if (!given->construction)
        paths_free(&set.geometry);
    box_list taken = {0};
    ok = ok && compose_map(map, &set, &smoothed, &unsmoothed, &page) &&
         page_add_grid_and_scale(run, map, &page, &taken) &&
         (!given->labels ||
          labels_add(map, &set, &smoothed, &unsmoothed, &taken, run->setter, &page)) &&
         page_finish(run, &map->paper, &set.geometry, &smoothed, &page);
    free(taken.at);
    outlines_free(&set);
    outlines_free(&unsmoothed);
    paths_free(&smoothed);
    ok = ok && outputs_write(run, &(picture){.page = &page}, PRINT_DPI);
    scene_free(&page);
    return ok;
}

/* A projected input is drawn in its own plane, unless the user names another. */
static bool place_map(map_run *work, const chart_window *window)
{
    const job_run *run = work->run;
    const char *plane;
    if (!looks_check_drawn(&work->chart) ||
        !input_systems_to_degrees(&work->chart.map, run->log, &plane) ||
        (plane && !run->options->projection &&
         !projection_open(&work->chart.projection, plane, run->log)) ||
        !chart_place(&work->chart, window))
        return false;
    work->scales.per_metre = work->chart.metre;
    return true;
}

/* Placing the map uses up the atlas's own numbers, so the data is gathered first. */
static bool write_all(map_run *work, const chart_window *window)
{
    job_run *run = work->run;
    const options *given = run->options;
    const bool is_placed = run->wants_page || data_needs_page(given);
    geo_output features = {0};
    place_list overruled = {0};
    if (!is_placed && given->projection)
        report_warn(run->log, "--projection is for pictures; data keeps its own coordinate system");
    const bool ok = (!run->wants_features ||
                     data_gather(&work->chart, &run->job->options.chosen,
                                 options_have(given, OPTION_STYLE), &features, &overruled)) &&
                    (!is_placed || place_map(work, window)) &&
                    (!run->wants_features || run_data(run, &work->chart, &features)) &&
                    (!run->wants_page || (looks_for_page(&work->chart, given->style) &&
                                          make_room_for_curves(work, window) && draw_page(work)));
    if (ok && !is_placed) /* placing the map warns too */
        edge_turns_warn(run->log, work->chart.namer.input, &overruled);
    if (ok && !run->wants_page)
        selection_review(&run->job->options.chosen, "key=value, for features that the style draws",
                         run->log);
    geo_output_free(&features);
    return ok;
}

bool run_map(job_run *run, source *in)
{
    const options *given = run->options;
    map_run work = {.run = run,
                    .chart = {.log = run->log,
                              .threads = (size_t)given->threads,
                              .has_labels = given->labels,
                              .ground = (ground_kind)given->ground},
                    .scales = {0, 1 / POINTS_PER_MM, 1,
                               "a map has no units of its own; give a length on the page, such as "
                               "0.1mm, or on the ground, such as 20m",
                               "mm"}};
    chart_window window = {.bbox = options_have(given, OPTION_BBOX) ? given->bbox : EMPTY_BOX,
                           .scale = given->scale};
    const chart_sieve for_page =
        chart_sieve_of(&work.chart, &window, run->job->inputs.count + given->water.count == 1,
                       given->chosen.count > 0);
    work.chart.map.sieve = run->wants_features ? NULL : &for_page.base;
    /* What is wrong with the options should show before a long read. */
    bool ok = lengths_paper(given, 0, &window.paper, run->log) &&
              lengths_check_units(given, &work.scales, run->log) &&
              sheet_load(&work.chart.sheet, given->style, run->log) &&
              (!run->wants_page ||
               sheet_filter_nodes(&work.chart.sheet, given->labels, &work.chart.map.node_filter)) &&
              (!given->projection ||
               projection_open(&work.chart.projection, given->projection, run->log)) &&
              read_inputs(&work, in) && looks_for_any_zoom(&work.chart, given->style) &&
              write_all(&work, &window);
    chart_free(&work.chart);
    text_free(&work.input_names);
    return ok;
}
