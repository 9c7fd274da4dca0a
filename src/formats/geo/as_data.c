/* The steps from a loaded map to its features, smoothed as data. */
#include "data/cut.h"
#include "data/gather.h"
#include "formats/geo/general_data.h"
#include "formats/geo/map_work.h"
#include "formats/geo/readings.h"
#include "formats/geo/translation.h"
#include "map/project/edge_turns.h"

enum { WINDOW_SAMPLES = 16 };

/* Whether an option makes the data depend on the page, which must then be laid out first. */
static bool needs_page(const options *given)
{
    return given->scale > 0 || given->tolerance.kind == LENGTH_PAGE ||
           given->simplify.kind == LENGTH_PAGE || given->snap.kind == LENGTH_PAGE;
}

static length_scales scales_of(const subject *self)
{
    const map_work *work = self->document;
    return (length_scales){
        0, needs_page(self->run->options) ? 1 / POINTS_PER_MM / work->chart.metre : 0, 1, "", "m"};
}

static void name_degrees(const void *context, vec2 place, text *out)
{
    (void)context;
    text_printf(out, "lon %.6f, lat %.6f", remainder(place.x, 360), place.y);
}

static bool find_reach(const subject *self, zone_reach *reach)
{
    const options *given = self->run->options;
    report *log = self->run->log;
    const length_scales scales = scales_of(self);
    double tolerance = INFINITY, snap = 0, simplify = 0, detail = 0;
    const bool ok = lengths_convert(given->tolerance, OPTION_TOLERANCE, &scales, &tolerance, log) &&
                    lengths_convert(given->snap, OPTION_SNAP, &scales, &snap, log) &&
                    lengths_convert(given->simplify, OPTION_SIMPLIFY, &scales, &simplify, log) &&
                    lengths_convert(given->detail, OPTION_DETAIL, &scales, &detail, log);
    *reach = (zone_reach){tolerance, snap + simplify + detail};
    return ok;
}

/* Placing the map uses up the atlas's own numbers, so the data is gathered first. */
bool map_data_place(subject *self)
{
    const run_context *run = self->run;
    const options *given = run->options;
    map_work *work = self->document;
    data_smoother *data = &work->data;
    const bool has_page = run->wants_page || needs_page(given);
    const char *name = work->chart.namer.input;
    place_list overruled = {0};
    zone_reach reach;
    *data = (data_smoother){
        .decimals = options_have(given, OPTION_PRECISION) ? given->precision : -1, .log = run->log};
    if (!has_page && given->projection)
        report_warn(run->log, "--projection is for pictures; data keeps its own coordinate system");
    if (!readings_lift(&work->chart.map, &work->vertex_counts) ||
        !data_gather(&work->chart, run->chosen, options_have(given, OPTION_STYLE), &data->features,
                     &overruled) ||
        (has_page && !map_place(self)) || !fill_gaps(&data->features))
        return false;
    const length_scales scales = scales_of(self);
    if (!systems_unite(&data->features, &data->moves, run->log) ||
        !generalize_features(self, &data->features, &scales) || !find_reach(self, &reach) ||
        !data_find_zones(data, reach))
        return false;
    if (!has_page) /* placing the map warns too */
        edge_turns_warn(run->log, name, &overruled);
    if (!run->wants_page) {
        map_review_selection(run);
        atlas_clear_features(&work->chart.map);
    }
    self->namer = (place_namer){name, name_degrees, NULL};
    for (size_t i = 0; i < data->zones.count; i++)
        self->namer.name = data->zones.at[i].is_geographic ? self->namer.name : NULL;
    return true;
}

/* A batch for each zone. */
bool map_data_offer(subject *self)
{
    data_smoother *data = &((map_work *)self->document)->data;
    if (!data_make_planes(data))
        return false;
    for (size_t i = 0; i < data->zones.count; i++) {
        zone_plane *plane = &data->planes[i];
        const drawing_facts drawing = {.scales = scales_of(self),
                                       .rounding_step = plane->rounding_step,
                                       .rounding_error = 1.5 * plane->rounding_step,
                                       .numbers = WRITTEN_AS_DATA,
                                       .units = &plane->to_metres,
                                       .usual_edge = plane->usual_edge,
                                       .points = &plane->points};
        if (!ARRAY_PUSH(self->batches, (line_batch){.lines = &plane->lines, .facts = drawing}))
            return false;
    }
    return true;
}

static void warn_of_raised_tolerance(const subject *self)
{
    report *log = self->run->log;
    double raised = 0;
    for (size_t i = 0; i < self->batches.count; i++)
        raised = greater(raised, self->batches.at[i].tuned.raised_tolerance);
    if (raised > 0)
        report_warn(log,
                    "%s: where edges are too short for --precision, the tolerance rises to %.3g m",
                    self->namer.input, raised);
}

/* The box around the window, in that system's own numbers. */
static bool find_window(const run_context *run, const chart *map, const atlas *all,
                        const atlas_input *system, box *window)
{
    const options *given = run->options;
    crs_change from_earth = {0};
    const bool ok =
        system->is_off_earth || crs_change_open(&from_earth, all, NULL, system, run->log);
    const box asked = given->scale > 0 ? map->frame : given->bbox;
    *window = EMPTY_BOX;
    for (int row = 0; ok && row <= WINDOW_SAMPLES; row++) {
        for (int column = 0; column <= WINDOW_SAMPLES; column++) {
            const vec2 sample = {
                column < WINDOW_SAMPLES ? asked.low.x + box_size(asked).x * column / WINDOW_SAMPLES
                                        : asked.high.x,
                row < WINDOW_SAMPLES ? asked.low.y + box_size(asked).y * row / WINDOW_SAMPLES
                                     : asked.high.y};
            const vec2 point = crs_change_point(
                &from_earth, given->scale > 0 ? chart_to_degrees(map, sample) : sample);
            *window = isfinite(point.x + point.y) ? box_with(*window, point) : *window;
        }
    }
    crs_change_close(&from_earth);
    return ok;
}

static bool cut_to_window(const run_context *run, const chart *map, atlas *result)
{
    const options *given = run->options;
    if (!options_have(given, OPTION_BBOX) && !options_have(given, OPTION_SCALE))
        return true;
    for (uint32_t i = 0; i < result->inputs.count; i++) {
        const atlas_input *input = &result->inputs.at[i];
        box window;
        if (input->system == i &&
            (!find_window(run, map, result, input, &window) || !data_clip(result, i, window)))
            return false;
    }
    if (!result->features.count)
        report_warn(run->log, "%s: the window holds nothing", map->namer.input);
    return true;
}

bool map_data_take(subject *self)
{
    const run_context *run = self->run;
    map_work *work = self->document;
    data_smoother *data = &work->data;
    for (size_t i = 0; i < self->batches.count; i++) {
        const line_batch *batch = &self->batches.at[i];
        const zone_result result = {&batch->result, &batch->notes, batch->tuned.settings.tolerance};
        if (!zone_take(data, i, &result))
            return false;
    }
    if (!data_settle(data))
        return false;
    self->drawing.data = (data_output){.map = &data->features,
                                       .accuracy_metres = self->stats.largest_sag,
                                       .title = run->options->title,
                                       .credit = run->options->credit};
    warn_of_raised_tolerance(self);
    return data_wrap(&data->features) && cut_to_window(run, &work->chart, &data->features) &&
           readings_lower(&data->features, &work->vertex_counts, run->log);
}
