#include "smooth/smooth.h"

#include "smooth/auto/junction_moves.h"
#include "smooth/guard/guard.h"
#include "smooth/intent/corners.h"
#include "smooth/intent/spoilage.h"
#include "smooth/network/midpoints.h"
#include "smooth/network/reaches.h"
#include "smooth/network/rebuild.h"
#include "smooth/network/shortcuts.h"
#include "smooth/network/snap.h"
#include "smooth/shaping.h"
#include "smooth/survey/crowds.h"
#include "smooth/survey/rests.h"
#include "smooth/survey/tangles.h"
#include "smooth/tally.h"

/* Strands within this share of the window's size are smoothed too, since they can swing into it or
 * push those in it. Tuned: less lets the window change what is drawn in it, and more costs time. */
static const double WINDOW_SURROUND = 0.5;
/* Of the tolerance that snapping leaves, the most that simplifying may use. Tuned: more
 * leaves no room to curve, and less keeps needless vertices. */
static const double SIMPLIFY_SHARE = 0.75;
/* The same for following a fill. Tuned: more costs pieces everywhere, and less leaves outlines
 * parted. */
static const double FOLLOWING_SHARE = 0.5;

typedef struct {
    smooth_settings settings; /* its tolerance is what is left */
    report *log;
    smooth_stats *stats;
    const dissolved *flat; /* NULL unless the source is one */
    result_notes *notes;   /* may be NULL */
    paths *spent;          /* the source, if it may be used up */
    const paths *lines;    /* the source, with its rest stops calmed */
    calmed_source calmed;
    network net;
    reach_set reaches;
    strand_set set;
    shaper *shaper;
} smoother;

/* What moves the source itself comes off the tolerance. */
static void spend(smooth_settings *settings, double moved)
{
    settings->tolerance -= moved;
    settings->simplify = lesser(settings->simplify, SIMPLIFY_SHARE * settings->tolerance);
}

static bool is_guarded(const smooth_settings *settings)
{
    return !settings->plain && !settings->allow_crossings;
}

/* `fit` pays for calming only on the edges beside a stop. A default tolerance may be too small to
 * pay for it at all. */
static bool calm_rest_stops(smoother *job)
{
    smooth_settings *settings = &job->settings;
    if (job->flat)
        return true;
    if (!rests_calm(&job->calmed, job->lines, settings->rest_reach, job->notes != NULL))
        return false;
    if (!job->calmed.known)
        return true;
    job->lines = &job->calmed.lines;
    job->spent = NULL; /* the calmed lines borrow from it */
    if (settings->method->chooses)
        spend(settings, job->calmed.moved);
    else if (job->calmed.moved <= REST_SHARE * settings->tolerance)
        settings->rest_debt = job->calmed.moved;
    return true;
}

static bool find_polylines(smoother *job)
{
    const flag_set *known = job->flat ? job->flat->known.at : job->calmed.known;
    if (!network_build(&job->net, job->lines, known, &job->settings.grid) ||
        (!job->settings.plain && !network_pin_points(&job->net, job->settings.points)))
        return false;
    /* From here on, only the source's curves, dots and attributes are read. */
    if (job->spent)
        paths_keep_first_edges(job->spent);
    if (job->flat)
        spend(&job->settings, job->flat->moved);
    return true;
}

static bool close_gaps(smoother *job)
{
    smooth_settings *settings = &job->settings;
    double moved;
    if (settings->plain)
        return true;
    if (!snap_network(&job->net, settings, job->stats, &moved))
        return false;
    spend(settings, settings->snap_is_extra ? 0 : moved);
    if (settings->method->is_polyline || !(settings->snap_is_guess || settings->snap > 0))
        return true;
    const double reach = FOLLOWING_SHARE * greater(settings->tolerance - settings->rest_debt, 0);
    if (!shortcuts_fill_in(&job->net, settings, reach, &moved))
        return false;
    spend(settings, moved);
    return true;
}

/* How a line was stored must not change how it is read. The vertices of data and of graphs are
 * measurements, so none is spare. In a drawing, joining lines is for the user to ask. */
static bool undo_storage(smoother *job)
{
    smooth_settings *settings = &job->settings;
    if (settings->plain || settings->method->is_polyline || settings->method->takes_graphs)
        return true;
    if (settings->is_data)
        return settings->has_graphs || reaches_join(&job->reaches, &job->net);
    double moved;
    if (!midpoints_drop(&job->net, settings, &moved))
        return false;
    spend(settings, moved);
    return true;
}

/* With their diagnoses, corners and straight edges, unless the method is to be plain. */
static bool find_strands(smoother *job)
{
    smooth_settings *settings = &job->settings;
    if (settings->plain)
        return strands_build(&job->set, &job->net, true);
    double moved = 0;
    if (!spoilage_find(&job->net, settings) || !strands_trace(&job->set, &job->net, false) ||
        !corners_guess(&job->net, &job->set, settings, job->stats) ||
        (settings->method->chooses &&
         !junctions_move(&job->set, &job->net, settings, job->stats, &moved)))
        return false;
    spend(settings, moved);
    return true;
}

static bool plan_strands(smoother *job)
{
    const smooth_settings *settings = &job->settings;
    network_release_points(&job->net);
    return shaping_plan(&job->set, settings, job->flat ? job->flat->size : 0) &&
           (!is_guarded(settings) ||
            (tangles_hold(&job->set, settings->threads, &job->stats->unguarded) &&
             crowds_measure(&job->set, settings->threads)));
}

static bool shape_strands(smoother *job)
{
    job->shaper = shaping_choose_shaper(&job->set, &job->settings);
    return job->shaper && shaping_run(&job->set, job->shaper, &job->settings, job->log);
}

static bool repair_faults(smoother *job)
{
    return !is_guarded(&job->settings) ||
           guard_strands(&job->set, job->lines, job->shaper, &job->settings, job->log, job->stats);
}

static bool make_result(smoother *job, const paths *source, paths *result)
{
    if (!reaches_part(&job->reaches, &job->net, &job->set) ||
        !rebuild_contours(&job->net, &job->set, &job->settings.grid, result, job->notes))
        return false;
    if (job->notes)
        rests_restore_shares(&job->calmed, source, result, job->notes->shares.at);
    tally_strands(&job->set, &job->settings, job->stats);
    return true;
}

static bool run_stages(smoother *job, const paths *source, paths *result)
{
    return calm_rest_stops(job) && find_polylines(job) && close_gaps(job) && undo_storage(job) &&
           find_strands(job) && plan_strands(job) && shape_strands(job) && repair_faults(job) &&
           make_result(job, source, result);
}

static box window_with_surround(const smooth_settings *settings)
{
    const double swing = settings->tolerance < INFINITY ? 4 * settings->tolerance : 0;
    return box_grown(settings->window, WINDOW_SURROUND * box_longer_side(settings->window) + swing);
}

static bool smooth(smoother job, const paths *source, paths *result)
{
    job.lines = source;
    job.settings.window = window_with_surround(&job.settings);
    const bool ok = report_progress(job.log, "smoothing", 0) && run_stages(&job, source, result);
    if (job.shaper)
        job.shaper->release(job.shaper);
    rests_free(&job.calmed);
    strands_free(&job.set);
    reaches_free(&job.reaches);
    network_free(&job.net);
    return ok && (job.flat || !job.settings.measures || tally_result(source, result, job.stats));
}

bool smooth_paths(const paths *source, const smooth_settings *settings, report *log, paths *result,
                  smooth_stats *stats)
{
    return smooth((smoother){.settings = *settings, .log = log, .stats = stats}, source, result);
}

bool smooth_using_up(paths *source, const smooth_settings *settings, report *log, paths *result,
                     smooth_stats *stats)
{
    paths *spent = settings->measures ? NULL : source;
    return smooth((smoother){.settings = *settings, .log = log, .stats = stats, .spent = spent},
                  source, result);
}

bool smooth_dissolved(const dissolved *source, const smooth_settings *settings, report *log,
                      paths *result, smooth_stats *stats)
{
    return smooth((smoother){.settings = *settings, .log = log, .stats = stats, .flat = source},
                  &source->lines, result);
}

bool smooth_with_notes(const paths *source, const smooth_settings *settings, report *log,
                       paths *result, result_notes *notes, smooth_stats *stats)
{
    return smooth((smoother){.settings = *settings, .log = log, .stats = stats, .notes = notes},
                  source, result);
}
