#include "run/tuning.h"

static const double FIT_TOLERANCE_POINTS = 0.1 * POINTS_PER_MM;
/* The default rounding step is at most the drawing's size, and the tolerance, over these. */
static const double STEPS_PER_SIZE = 2e6, STEPS_PER_TOLERANCE = 1000;
/* The same for compact path data. Tuned: fewer steps show as kinks between short handles. */
static const double COMPACT_STEPS_PER_SIZE = 2e5, COMPACT_STEPS_PER_TOLERANCE = 15;
/* Of the tolerance, the widest gap that snapping can close and leave room to curve. */
static const double SNAP_SHARE = 0.5;
/* And the most that rounding the output may. */
static const double ROUNDING_SHARE = 0.05;
/* And what is left to flattening, in data. Tuned: less adds vertices, and more makes pieces
 * shorter. */
static const double FLATTENING_SHARE = 0.2;
/* Of the detail: what cannot be seen at the scale that it is for. At 0.3 mm that is UNPRINTABLE. */
static const double UNSEEN_PER_DETAIL = UNPRINTABLE / 0.3;
/* Of the detail: how far a chord is from its curve. The smallest islet then has a dozen sides. */
static const double SAG_PER_DETAIL = 1.0 / 60;
/* Millimetres on a map: a wider gap is seen, so it was meant. */
static const double MOST_SNAP = 0.3;
/* How far a GPS fix strays among trees or houses. */
static const double REST_METRES = 30;
/* Data is judged as if it were drawn so many of its usual edges across. */
static const double EDGES_ACROSS_DATA = 500;
/* Data may be looked at from any distance, so a longer edge counts, however long the next is. */
static const double NEGLIGIBLE_METRES = 0.5;

/* All that needs no arithmetic on lengths. */
static void set_rules(smooth_settings *settings, const options *given, const drawing_facts *drawing)
{
    const method *chosen = given->method;
    *settings = (smooth_settings){
        .method = chosen,
        .curviness = options_have(given, OPTION_CURVINESS) ? given->curviness : chosen->curviness,
        .alpha = given->alpha,
        .degree = given->degree,
        .plain = given->plain,
        .corners = given->corners.rule,
        .corner_angle = given->corners.angle,
        .snap_is_guess = given->snap.kind == LENGTH_UNSET,
        .snap_is_extra = given->snap.kind != LENGTH_UNSET && !options_have(given, OPTION_TOLERANCE),
        .keeps_shapes_simple =
            drawing->numbers == WRITTEN_AS_DATA && !given->plain && !given->allow_crossings,
        .allow_crossings = given->allow_crossings,
        .rounding = drawing->rounding_step,
        .is_data = !drawing->is_edited,
        .has_graphs = !drawing->is_map && drawing->numbers != WRITTEN_AS_DATA,
        .size = EDGES_ACROSS_DATA * drawing->usual_edge,
        .negligible = drawing->numbers == WRITTEN_AS_DATA ? NEGLIGIBLE_METRES : 0,
        .points = drawing->points,
        .window = drawing->is_map ? drawing->frame : WHOLE_PLANE,
        .threads = (size_t)given->threads,
        .measures = given->stats};
    if (chosen->curviness > 0 && settings->curviness == 0) {
        settings->method = method_named("none");
        settings->curviness = 1;
    }
}

/* With no ground to measure on, only the user's tolerance says how large a rest stop may be. */
static double reach_of_rests(const options *given, const length_scales *scales, double tolerance)
{
    const double on_ground = REST_METRES * scales->per_metre;
    if (!options_have(given, OPTION_TOLERANCE))
        return on_ground;
    return lesser(on_ground > 0 ? on_ground : INFINITY, REST_SHARE * tolerance);
}

static bool set_lengths(smooth_settings *settings, const options *given,
                        const drawing_facts *drawing, report *log)
{
    const method *chosen = given->method;
    const length_scales *scales = &drawing->scales;
    settings->tolerance = chosen->rule              ? INFINITY
                          : drawing->usual_edge > 0 ? drawing->usual_edge
                                                    : FIT_TOLERANCE_POINTS * scales->per_point;
    if (!lengths_convert(given->tolerance, OPTION_TOLERANCE, scales, &settings->tolerance, log) ||
        !lengths_convert(given->snap, OPTION_SNAP, scales, &settings->snap, log))
        return false;
    if (!(settings->tolerance > 0))
        return report_fail(log, BATTEN_ERROR_USAGE, "the method %s needs a --tolerance here: %s",
                           chosen->name, scales->hint);
    if (chosen->rule && !chosen->chooses && !chosen->takes_graphs &&
        options_have(given, OPTION_TOLERANCE))
        settings->simplify = settings->tolerance / 2;
    else if (chosen->rule && !settings->plain && !settings->method->is_polyline)
        settings->simplify = drawing->is_map ? UNPRINTABLE : 0;
    double detail = 0;
    if (!lengths_convert(given->detail, OPTION_DETAIL, scales, &detail, log))
        return false;
    /* Generalized lines are for one scale, so they need no vertex that is not seen there. */
    if (!drawing->is_map && !settings->plain && !options_have(given, OPTION_TOLERANCE) &&
        !options_have(given, OPTION_SIMPLIFY)) {
        settings->simplify = UNSEEN_PER_DETAIL * detail;
        settings->flat.unseen_sag = SAG_PER_DETAIL * detail;
    }
    if (!lengths_convert(given->simplify, OPTION_SIMPLIFY, scales, &settings->simplify, log))
        return false;
    /* `fit` drops all detail within its tolerance, so asking for more widens the default. */
    if (!chosen->rule && !options_have(given, OPTION_TOLERANCE))
        settings->tolerance = greater(settings->tolerance, settings->simplify);
    if (settings->is_data && !settings->plain && (!chosen->rule || chosen->chooses))
        settings->rest_reach = reach_of_rests(given, scales, settings->tolerance);
    return true;
}

static vec2 round_to_decimals(const void *context, vec2 point)
{
    const decimal_grid *grid = context;
    const vec2 local = grid->has_frame ? affine_point(&grid->from_drawing, point) : point;
    const vec2 rounded = {rint(local.x * grid->steps_per_unit) / grid->steps_per_unit,
                          rint(local.y * grid->steps_per_unit) / grid->steps_per_unit};
    return grid->has_frame ? affine_point(&grid->to_drawing, rounded) : rounded;
}

/* Enough for a drawing of this `size` and for the tolerance. */
static int enough_decimals(const tuning *made, const drawing_facts *drawing, double stretch)
{
    const double most_decimals = 22,
                 size = made->settings.size > 0 ? made->settings.size : drawing->size,
                 tolerance = made->settings.tolerance;
    const bool is_compact =
        drawing->numbers != WRITTEN_AS_DATA &&
        (made->given->compact || (made->settings.method->chooses && drawing->is_edited));
    const double finest =
        !is_compact ? lesser(size / STEPS_PER_SIZE, tolerance / STEPS_PER_TOLERANCE)
        : made->given->compact && tolerance < INFINITY && !made->settings.method->chooses
            ? tolerance / COMPACT_STEPS_PER_TOLERANCE
            : lesser(size / COMPACT_STEPS_PER_SIZE, tolerance / COMPACT_STEPS_PER_TOLERANCE);
    return finest > 0 ? (int)clamped(ceil(log10(stretch / finest) - 1e-9) + drawing->more_decimals,
                                     0, most_decimals)
                      : 0;
}

static void set_decimal_grid(tuning *made, const drawing_facts *drawing)
{
    const affine frame = drawing->units ? *drawing->units : IDENTITY;
    const double stretch = affine_stretch(&frame);
    made->decimals = options_have(made->given, OPTION_PRECISION)
                         ? made->given->precision
                         : enough_decimals(made, drawing, stretch);
    made->decimal_grid =
        (decimal_grid){frame, affine_inverse(&frame), !affine_equal(&frame, &IDENTITY),
                       power_of_ten(made->decimals)};
    output_grid *grid = &made->settings.grid;
    grid->round = round_to_decimals;
    grid->context = &made->decimal_grid;
    grid->error = stretch * sqrt(0.5) / made->decimal_grid.steps_per_unit;
}

static void set_grid(tuning *made, const drawing_facts *drawing)
{
    if (drawing->numbers == WRITTEN_EXACTLY)
        return;
    set_decimal_grid(made, drawing);
    /* Projected or generalized vertices have no digits of their own to keep. Data rounds its own.
     */
    const bool is_calculated =
        drawing->is_map || (made->given->detail.value > 0 && drawing->numbers != WRITTEN_AS_DATA);
    made->settings.grid.spares_vertices = !is_calculated &&
                                          !options_have(made->given, OPTION_PRECISION) &&
                                          (!made->given->compact || drawing->more_decimals > 1 ||
                                           drawing->numbers == WRITTEN_AS_DATA);
    made->settings.grid.spares_fixed = drawing->is_edited;
}

/* How far apart two vertices may be that were meant to be one. A map's may have been rounded again,
 * to the grid. */
static double guess_snap(const drawing_facts *drawing, const output_grid *grid)
{
    const double error = drawing->rounding_error + drawing->arithmetic_error;
    return drawing->is_map && error > 0 ? lesser(error + 2 * grid->error, MOST_SNAP) : error;
}

/* Fails if rounding alone could break the tolerance. */
static bool check_rounding(const smooth_settings *settings, report *log)
{
    return settings->grid.error <= ROUNDING_SHARE * settings->tolerance ||
           report_fail(log, BATTEN_ERROR_USAGE,
                       "rounding the output would use up %.0f%% of --tolerance, and may use "
                       "%.0f%%; raise --precision or the tolerance",
                       100 * settings->grid.error / settings->tolerance, 100 * ROUNDING_SHARE);
}

/* Data's default tolerance goes by its edges, which in one small feature may be under the step. */
static void raise_default_tolerance(tuning *made, const drawing_facts *drawing)
{
    const double least = made->settings.grid.error / ROUNDING_SHARE;
    if (drawing->numbers == WRITTEN_AS_DATA && options_have(made->given, OPTION_PRECISION) &&
        !options_have(made->given, OPTION_TOLERANCE) && made->settings.tolerance < least)
        made->settings.tolerance = made->raised_tolerance = least;
}

static void keep_within_tolerance(tuning *made)
{
    smooth_settings *settings = &made->settings;
    const double most_snap = settings->snap_is_extra ? INFINITY : SNAP_SHARE * settings->tolerance;
    made->overruled = settings->snap > most_snap                 ? "--snap is over half of"
                      : settings->simplify > settings->tolerance ? "--simplify is over"
                                                                 : NULL;
    settings->snap = lesser(settings->snap, most_snap);
}

/* Rest stops that were held within the tolerance are held within what is left of it. */
static void leave_room_for_flattening(tuning *made, const drawing_facts *drawing)
{
    smooth_settings *settings = &made->settings;
    const bool holds_rests = settings->rest_reach <= REST_SHARE * settings->tolerance;
    settings->flat = (flattening){FLATTENING_SHARE * settings->tolerance, drawing->usual_edge,
                                  settings->flat.unseen_sag};
    if (settings->tolerance == INFINITY || settings->method->is_polyline)
        return;
    settings->tolerance -= settings->flat.accuracy + settings->grid.error;
    if (holds_rests)
        settings->rest_reach = lesser(settings->rest_reach, REST_SHARE * settings->tolerance);
}

bool tuning_make(tuning *made, const options *given, const drawing_facts *drawing, report *log)
{
    *made = (tuning){.given = given};
    smooth_settings *settings = &made->settings;
    set_rules(settings, given, drawing);
    if (!set_lengths(settings, given, drawing, log))
        return false;
    set_grid(made, drawing);
    if (drawing->is_map &&
        !settings->grid.spares_vertices) /* placing the map has rounded it again */
        settings->rounding = greater(settings->rounding, settings->grid.error * sqrt(2));
    raise_default_tolerance(made, drawing);
    keep_within_tolerance(made);
    if (settings->snap_is_guess)
        settings->snap = guess_snap(drawing, &settings->grid);
    if (made->raised_tolerance == 0 && !check_rounding(settings, log))
        return false;
    if (drawing->numbers == WRITTEN_AS_DATA)
        leave_room_for_flattening(made, drawing);
    return true;
}

void tuning_warn(const tuning *made, report *log)
{
    if (made->overruled)
        report_warn(log, "%s --tolerance, which is a bound; less is used", made->overruled);
}
