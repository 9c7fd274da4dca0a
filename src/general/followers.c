#include "general/followers.h"

#include "general/leaders.h"
#include "general/route.h"
#include "general/stations.h"
#include "general/untangle.h"

/* Details. How far a border moves where it is widened; and where an inlet or a spit has gone, which
 * matters at the end of a run; and when it is generalized for a second time. */
static const double RUN_REACH = 1, END_REACH = 4, RETURN_REACH = 0.25;
/* Details. A border's heading is taken over this much to each side, to pass over its grain. */
static const double HEADING_SPAN = 0.5;

/* Details. A ring this small is redrawn as a whole, and its parts have no place on the new one. */
static const double ISLET_SIZE = 2.5;

/* The lines at a vertex. */
typedef struct {
    uint32_t neighbours[2];
    uint8_t degree; /* how many different neighbours they have, up to 3 */
    bool is_in_run;
} line_meeting;

typedef struct {
    draft *work;
    leader_map leaders;
    number_list reaches;    /* for each leader: at the end of a run */
    line_meeting *meetings; /* for each vertex */
    rim_map rims;
    route plan;
    paths made;   /* of one shape */
    size_t outer; /* where its last outer ring is in there, or would be */
} following;

/* With the inside on the left, so that the two banks of a narrow place can be told apart. */
static bool add_rings(const draft *work, const general_shape *shape, paths *out)
{
    for (size_t i = 0; i < shape->contour_count; i++) {
        const contour *ring = &work->lines.contours.at[shape->first_contour + i];
        if (ring->count < 4)
            continue;
        if (!paths_copy_contour(out, &work->lines, ring))
            return false;
        if ((contour_area(&work->lines, ring) < 0) != ring->is_hole)
            contour_reverse(out, &ARRAY_LAST(out->contours));
    }
    return true;
}

static bool add_old_rings(following *job, const changed_layer *layer)
{
    for (size_t i = 0; i < layer->before.count; i++)
        if (!add_rings(job->work, &layer->before.at[i], &job->leaders.lines))
            return false;
    return true;
}

/* A hole goes with its outer ring. Ask before each of a shape's contours is made. */
static bool has_lost_outer(following *job, const contour *next)
{
    if (!next->is_hole)
        job->outer = job->made.contours.count;
    return next->is_hole && job->outer == job->made.contours.count;
}

static void following_free(following *job)
{
    leaders_free(&job->leaders);
    free(job->reaches.at);
    free(job->meetings);
    rims_free(&job->rims);
    route_free(&job->plan);
    paths_free(&job->made);
}

static rim_place return_place(const following *job, vec2 point)
{
    return rims_nearest(
        &job->rims,
        (rim_query){.point = point, .reach = RETURN_REACH * job->rims.detail, .rim = NO_INDEX});
}

static bool return_shape(following *job, size_t shape)
{
    bool is_moved = false;
    paths_clear(&job->made);
    job->plan.is_closed = true;
    for (size_t i = 0; i < job->work->shapes.at[shape].contour_count; i++) {
        const contour *ring = draft_contour(job->work, shape, i);
        const vec2 *p = contour_points(&job->work->lines, ring);
        job->plan.waypoints.count = 0;
        for (size_t k = 0; k < ring->count; k++) {
            waypoint made = {.point = p[k], .place = return_place(job, p[k])};
            is_moved |= made.place.rim != NO_INDEX;
            made.is_linked = made.place.rim != NO_INDEX && k + 1 < ring->count &&
                             return_place(job, vec2_lerp(p[k], p[k + 1], 0.5)).rim != NO_INDEX;
            if (!ARRAY_PUSH(job->plan.waypoints, made))
                return false;
        }
        if (!has_lost_outer(job, ring) && !route_draw(&job->plan, &job->rims, ring, &job->made))
            return false;
    }
    return !is_moved || untangle_and_set(job->work, shape, &job->made);
}

/* The rims are the settled areas', and of their edges those count that the layer ran along. */
static bool index_followed_edges(following *job, const changed_layer *layer)
{
    leader_map *leaders = &job->leaders;
    const paths *rings = &job->rims.rings;
    bool *is_followed = allocate(rings->points.count, sizeof *is_followed);
    bool ok = is_followed && add_old_rings(job, layer);
    const size_t leader_count = leaders->lines.contours.count;
    for (size_t i = 0; ok && i < rings->contours.count; i++)
        ok = paths_copy_contour(&leaders->lines, rings, &rings->contours.at[i]);
    ok = ok && leaders_find(leaders, leader_count);
    for (size_t i = 0; ok && i + 1 < rings->points.count; i++)
        is_followed[i] = leaders_share_edge(leaders, leaders->leader_points + i);
    ok = ok && rims_index(&job->rims, is_followed);
    free(is_followed);
    return ok;
}

bool followers_return(draft *work, const changed_layer *layer)
{
    following job = {.work = work, .rims.detail = work->source->detail};
    bool ok = true;
    for (size_t i = 0; ok && i < work->shapes.count; i++)
        ok = !work->is_settled[i] || add_rings(work, &work->shapes.at[i], &job.rims.rings);
    ok = ok && (!job.rims.rings.contours.count || index_followed_edges(&job, layer));
    for (size_t i = 0; ok && job.rims.edges.items.count && i < layer->shapes.count; i++)
        ok = return_shape(&job, layer->shapes.at[i]);
    ok = ok && rims_share_stops(&job.rims, work);
    following_free(&job);
    return ok;
}

static void add_neighbour(line_meeting *at, uint32_t vertex, bool is_in_run)
{
    at->is_in_run |= is_in_run;
    if (at->degree > 2 || (at->degree > 0 && at->neighbours[0] == vertex) ||
        (at->degree > 1 && at->neighbours[1] == vertex))
        return;
    at->neighbours[at->degree++ % 2] = vertex;
}

static void note_meetings(following *job, const contour *line)
{
    const uint32_t *same = job->leaders.same;
    for (size_t i = line->first; i + 1 < line->first + line->count; i++) {
        if (same[i] == same[i + 1])
            continue;
        const bool is_in_run = leaders_share_edge(&job->leaders, i);
        add_neighbour(&job->meetings[same[i]], same[i + 1], is_in_run);
        add_neighbour(&job->meetings[same[i + 1]], same[i], is_in_run);
    }
}

/* It depends on the vertex alone, so that all that meet there still do. */
static rim_place new_place(const following *job, size_t point, bool is_end)
{
    const leader_map *leaders = &job->leaders;
    const double detail = job->rims.detail;
    const double reach =
        is_end ? job->reaches.at[leaders->leader[leaders->same[point]]] : RUN_REACH * detail;
    return rims_nearest(
        &job->rims, (rim_query){leaders->lines.points.at[point], reach,
                                leaders_heading(leaders, point, HEADING_SPAN * detail), NO_INDEX});
}

/* Of a contour's vertices. */
typedef struct {
    size_t sought, found;
    bool has_own_edge;
} place_count;

static waypoint waypoint_at(const following *job, const contour *line, size_t point,
                            place_count *count)
{
    const leader_map *leaders = &job->leaders;
    const vec2 *p = leaders->lines.points.at;
    const size_t last = line->first + line->count - 1;
    const line_meeting *lines = &job->meetings[leaders->same[point]];
    const bool is_first = point == line->first && !line->closed,
               is_last = point == last && !line->closed;
    const size_t before = point > line->first ? point - 1 : last - 1,
                 here = point < last ? point : line->first;
    const bool runs_in = !is_first && leaders_share_edge(leaders, before),
               runs_on = !is_last && leaders_share_edge(leaders, here);
    waypoint made = {p[point], NO_PLACE, runs_on, lines->degree > 2, false};
    count->has_own_edge |= !is_last && !runs_on;
    /* An end stays if another line goes on from it, across the border. */
    const bool ends_on_border = (is_first || is_last) && leaders_share_vertex(leaders, point) &&
                                (lines->degree == 1 || lines->is_in_run);
    const bool is_end = runs_in != runs_on || ends_on_border;
    if (is_end || (runs_on && is_station(job->work->source, p[before], p[point], p[here + 1]))) {
        made.place = new_place(job, point, is_end);
        made.is_loose = ends_on_border && !lines->is_in_run;
        count->sought++;
        count->found += made.place.rim != NO_INDEX;
    }
    return made;
}

/* A contour that only ran along a ring goes with it. Up to half of a ring that is gone may find a
 * place on its neighbour. An open line may be more than a border, unless it ran along the sea. */
static bool goes_with_ring(const contour *line, place_count count, bool is_coast)
{
    return line->closed ? 2 * count.found <= count.sought : is_coast && !count.found;
}

/* What went round an islet goes round the one that stands for it, if there is any. */
static bool take_islet(following *job, const contour *line, box extent)
{
    const rim_place near =
        rims_nearest(&job->rims, (rim_query){.point = box_centre(extent),
                                             .reach = ISLET_SIZE / 2 * job->rims.detail,
                                             .rim = NO_INDEX});
    if (near.rim == NO_INDEX)
        return true;
    contour islet = *line;
    islet.first = job->rims.rings.contours.at[near.rim].first;
    islet.count = job->rims.rings.contours.at[near.rim].count;
    return box_longer_side(contour_box(&job->rims.rings, &islet)) >
               2 * ISLET_SIZE * job->rims.detail ||
           paths_copy_contour(&job->made, &job->rims.rings, &islet);
}

static bool move_contour(following *job, const contour *line, shape_role role, bool is_coast)
{
    if (line->treatment != TREAT_SMOOTH || line->count < 2)
        return paths_copy_contour(&job->made, &job->leaders.lines, line);
    place_count count = {0};
    job->plan.waypoints.count = 0;
    job->plan.is_closed = line->closed;
    for (size_t i = line->first; i < line->first + line->count; i++)
        if (!ARRAY_PUSH(job->plan.waypoints, waypoint_at(job, line, i, &count)))
            return false;
    const box extent = contour_box(&job->leaders.lines, line);
    if (!count.has_own_edge && role != ROLE_ROAD) {
        if (line->closed && box_longer_side(extent) < ISLET_SIZE * job->rims.detail)
            return take_islet(job, line, extent);
        if (goes_with_ring(line, count, is_coast))
            return true;
    }
    return route_trim(&job->plan, &job->rims) &&
           route_draw(&job->plan, &job->rims, line, &job->made);
}

/* `lines` are its contours in the leader map. */
static bool move_shape(following *job, size_t shape, const contour *lines, bool is_coast)
{
    const general_shape own = job->work->shapes.at[shape];
    paths_clear(&job->made);
    for (const contour *line = lines; line < lines + own.contour_count; line++)
        if (!(role_is_area(own.role) && has_lost_outer(job, line)) &&
            !move_contour(job, line, own.role, is_coast))
            return false;
    return role_is_area(own.role) ? untangle_and_set(job->work, shape, &job->made)
                                  : draft_set(job->work, shape, &job->made);
}

static bool may_follow(const draft *work, size_t shape)
{
    return !work->is_settled[shape] && work->shapes.at[shape].role != ROLE_KEPT;
}

static bool meets_leader(const leader_map *leaders, const contour *lines, size_t count)
{
    for (const contour *line = lines; line < lines + count; line++)
        for (size_t i = line->first; i < line->first + line->count; i++)
            if (leaders_share_vertex(leaders, i))
                return true;
    return false;
}

/* Only a shore draws a line far, and what stood on a small island is not carried to another. */
static double end_reach(const following *job, shape_role role, const contour *leader)
{
    const double size =
        role == ROLE_PATCH ? 0 : box_longer_side(contour_box(&job->leaders.lines, leader));
    return clamped(size / 2, RUN_REACH * job->rims.detail, END_REACH * job->rims.detail);
}

/* The leader map gets the layer's old rings, and then the contours of all that may follow. */
static bool find_leaders(following *job, const changed_layer *layer)
{
    const draft *work = job->work;
    paths *lines = &job->leaders.lines;
    bool ok = true;
    for (const general_shape *old = layer->before.at;
         ok && old && old < layer->before.at + layer->before.count; old++) {
        ok = add_rings(work, old, lines);
        while (ok && job->reaches.count < lines->contours.count) {
            const double reach = end_reach(job, old->role, &lines->contours.at[job->reaches.count]);
            ok = ARRAY_PUSH(job->reaches, reach);
        }
    }
    const size_t leader_count = lines->contours.count;
    for (uint32_t i = 0; ok && i < work->shapes.count; i++)
        ok = !may_follow(work, i) || draft_copy_shape(work, i, lines);
    if (!ok || !leaders_find(&job->leaders, leader_count))
        return false;
    job->meetings = allocate(lines->points.count, sizeof *job->meetings);
    for (size_t i = leader_count; job->meetings && i < lines->contours.count; i++)
        if (role_is_line(work->shapes.at[lines->contours.at[i].owner].role))
            note_meetings(job, &lines->contours.at[i]);
    return job->meetings;
}

bool followers_move(draft *work, const changed_layer *layer)
{
    bool has_followers = false;
    for (size_t i = 0; i < work->shapes.count; i++)
        has_followers |= may_follow(work, i);
    if (!has_followers)
        return true;
    following job = {.work = work, .rims.detail = work->source->detail};
    bool ok = find_leaders(&job, layer);
    for (size_t i = 0; ok && i < layer->shapes.count; i++)
        ok = add_rings(work, &work->shapes.at[layer->shapes.at[i]], &job.rims.rings);
    ok = ok && rims_index(&job.rims, NULL);
    for (size_t i = job.reaches.count, count = 0; ok && i < job.leaders.lines.contours.count;
         i += count) {
        const contour *lines = &job.leaders.lines.contours.at[i];
        count = work->shapes.at[lines->owner].contour_count;
        ok = !meets_leader(&job.leaders, lines, count) ||
             move_shape(&job, lines->owner, lines, layer->before.at->role == ROLE_LAND);
    }
    ok = ok && rims_share_stops(&job.rims, work);
    following_free(&job);
    return ok;
}
