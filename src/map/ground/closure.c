#include "map/ground/closure.h"

#include "geometry/min_cut.h"
#include "map/frame.h"

/* The border of a set of triangles becomes rings: the chains' own curves, and lines where it was
 * cut. */

/* In cells: how far straightening may move an invented edge. Tuned: less leaves the triangles'
 * zigzag, and more ignores where the evidence put it. */
static const double MOST_STRAIGHTENING = 2;
/* In cells. A shorter invention only passes a place where two chains cross. */
static const double LEAST_INVENTION = 0.02;

/* So many clues make a patch of their own, as a town whose coast is missing does. Tuned: fewer fill
 * in marinas, and more leave villages in the sea. */
enum { CLUES_OF_TOWN = 20 };

typedef struct {
    const walled_frame *walled;
    bool *is_inside;
    bool *is_done;               /* for each triangle while merging, then for each edge */
    const uint32_t *clue_counts; /* for each triangle */
    point_list obstacles;        /* which straightening must not pass over */
    index_list ring;             /* edges, or a patch's triangles */
    point_list stretch;
    paths *out;
    place_list *invented;
} tracer;

/* A patch is the triangles of one side that are joined without crossing a wall. One that no wall
 * or island's shore parts from the other side changes sides. So a stray clue raises no spike on a
 * whole coast. */
static bool merge_patch(tracer *work, uint32_t first)
{
    const mesh_edge *edges = work->walled->mesh.edges.at;
    const bool side = work->is_inside[first];
    size_t clues = 0;
    bool has_wall = false, has_neighbour = false;
    work->ring.count = 0;
    work->is_done[first] = true;
    if (!ARRAY_PUSH(work->ring, first))
        return false;
    for (size_t i = 0; i < 3 * work->ring.count; i++) {
        const mesh_edge *edge = &edges[3 * (size_t)work->ring.at[i / 3] + i % 3];
        has_wall |= edge->wall != NO_INDEX &&
                    (edge->twin == NO_INDEX || work->is_inside[edge->twin / 3] != side);
        clues += i % 3 ? 0 : work->clue_counts[work->ring.at[i / 3]];
        if (edge->twin == NO_INDEX || edge->wall != NO_INDEX)
            continue;
        const uint32_t other = edge->twin / 3;
        has_neighbour |= work->is_inside[other] != side;
        if (work->is_inside[other] != side || work->is_done[other])
            continue;
        work->is_done[other] = true;
        if (!ARRAY_PUSH(work->ring, other))
            return false;
    }
    for (size_t i = 0; !has_wall && has_neighbour && clues < CLUES_OF_TOWN && i < work->ring.count;
         i++)
        work->is_inside[work->ring.at[i]] = !side;
    return true;
}

static bool is_border(const tracer *work, uint32_t edge)
{
    const uint32_t twin = work->walled->mesh.edges.at[edge].twin;
    return work->is_inside[edge / 3] && (twin == NO_INDEX || !work->is_inside[twin / 3]);
}

static bool is_within(vec2 a, vec2 b, vec2 c, vec2 point)
{
    const double sides[] = {side_of(a, b, point), side_of(b, c, point), side_of(c, a, point)};
    return (sides[0] > 0 && sides[1] > 0 && sides[2] > 0) ||
           (sides[0] < 0 && sides[1] < 0 && sides[2] < 0);
}

/* Whether a line from the first of these points to the last can stand for them all, given that one
 * to the last but one can. */
static bool can_straighten(const tracer *work, const vec2 *p, size_t last)
{
    for (size_t i = 1; i < last; i++)
        if (segment_distance(p[0], p[last], p[i]) > MOST_STRAIGHTENING * work->walled->cell)
            return false;
    for (size_t i = 0; i < work->obstacles.count; i++)
        if (is_within(p[0], p[last - 1], p[last], work->obstacles.at[i]))
            return false;
    return true;
}

static bool add_invented(tracer *work)
{
    const vec2 *p = work->stretch.at;
    const size_t count = work->stretch.count;
    if (box_longer_side(box_around(p, count)) > LEAST_INVENTION * work->walled->cell)
        note_place(work->invented, p[0]);
    for (size_t from = 0, to = 1; to < count; to++) {
        if (to + 1 < count && can_straighten(work, p + from, to + 1 - from))
            continue;
        if (!paths_line_to(work->out, p[to]))
            return false;
        from = to;
    }
    return true;
}

/* Where the edge's wall is on its chain, at the edge's start or end. */
static double position_of(const walled_frame *walled, uint32_t edge, bool at_end)
{
    const wall *own = &walled->walls.at[walled->mesh.edges.at[edge].wall];
    return (wall_direction(walled, edge) > 0) == at_end ? own->to : own->from;
}

/* Whether two edges of the border are one stretch: of a chain, of the frame, or invented. */
static bool continues(const walled_frame *walled, uint32_t before, uint32_t after)
{
    const mesh *triangles = &walled->mesh;
    const mesh_edge *a = &triangles->edges.at[before], *b = &triangles->edges.at[after];
    if (a->wall != NO_INDEX || b->wall != NO_INDEX)
        return wall_direction(walled, before) == wall_direction(walled, after) &&
               walled->walls.at[a->wall].chain == walled->walls.at[b->wall].chain &&
               position_of(walled, before, true) == position_of(walled, after, false);
    const uint32_t corners = 4; /* the first vertices */
    return (a->twin == NO_INDEX) == (b->twin == NO_INDEX) && b->start >= corners;
}

static bool add_stretch(tracer *work, size_t first, size_t after)
{
    const walled_frame *walled = work->walled;
    const size_t count = work->ring.count;
    const uint32_t start = work->ring.at[first % count], end = work->ring.at[(after - 1) % count];
    if (wall_direction(walled, start))
        return walls_follow(walled, position_of(walled, start, false),
                            position_of(walled, end, true), work->out);
    if (walled->mesh.edges.at[start].twin == NO_INDEX)
        return paths_line_to(work->out, mesh_start(&walled->mesh, mesh_next(end)));
    work->stretch.count = 0;
    for (size_t i = first; i <= after; i++)
        if (!ARRAY_PUSH(work->stretch, mesh_start(&walled->mesh, work->ring.at[i % count])))
            return false;
    return add_invented(work);
}

static bool add_ring(tracer *work, uint32_t edge)
{
    const walled_frame *walled = work->walled;
    work->ring.count = 0;
    while (!work->is_done[edge]) {
        work->is_done[edge] = true;
        if (!ARRAY_PUSH(work->ring, edge))
            return false;
        edge = mesh_next(edge);
        while (!is_border(work, edge))
            edge = mesh_next(walled->mesh.edges.at[edge].twin);
    }
    const uint32_t *ring = work->ring.at;
    const size_t count = work->ring.count;
    size_t first = 1;
    while (first < count && continues(walled, ring[first - 1], ring[first]))
        first++;
    if (!paths_begin(work->out, &(contour){.owner = NO_INDEX},
                     mesh_start(&walled->mesh, ring[first % count])))
        return false;
    for (size_t from = first, to = first + 1; to <= first + count; to++) {
        if (to < first + count && continues(walled, ring[(to - 1) % count], ring[to % count]))
            continue;
        if (!add_stretch(work, from, to))
            return false;
        from = to;
    }
    return paths_close(work->out);
}

/* A patch that touches no wall or shore, and has few clues, first goes to the side around it.
 * `invented` gets the start of each stretch that is neither a wall nor on the frame. */
static bool border_trace(walled_frame *walled, bool *is_inside, const clue_list *clues,
                         paths *rings, place_list *invented)
{
    const size_t count = walled->mesh.edges.count;
    uint32_t *clue_counts = allocate(count / 3, sizeof *clue_counts);
    tracer work = {walled,      is_inside,    allocate(count, sizeof(bool)),
                   clue_counts, .out = rings, .invented = invented};
    bool ok = work.is_done && clue_counts;
    for (size_t i = 0; ok && i < clues->count; i++)
        if (box_has(walled->mesh.frame, clues->at[i].point)) {
            const uint32_t triangle = mesh_triangle_at(&walled->mesh, clues->at[i].point);
            if (is_inside[triangle] == (clues->at[i].weight > 0))
                clue_counts[triangle] += clues->at[i].is_shore ? CLUES_OF_TOWN : 1;
        }
    for (uint32_t i = 0; ok && i < count / 3; i++)
        ok = work.is_done[i] || merge_patch(&work, i);
    for (size_t i = 0; ok && i < clues->count; i++)
        ok = ARRAY_PUSH(work.obstacles, clues->at[i].point);
    for (uint32_t edge = 0; ok && edge < count; edge++) {
        work.is_done[edge] = false;
        ok = !wall_direction(walled, edge) ||
             ARRAY_PUSH(work.obstacles, mesh_start(&walled->mesh, edge));
    }
    for (uint32_t edge = 0; ok && edge < count; edge++)
        ok = work.is_done[edge] || !is_border(&work, edge) || add_ring(&work, edge);
    free(clue_counts);
    free(work.is_done);
    free(work.obstacles.at);
    free(work.ring.at);
    free(work.stretch.at);
    return ok;
}

/* The cost of overruling a wall, for each unit of its length. Tuned: less lets a pier's buildings
 * push the land through the coast, and more makes a scrap cost more than its own outline. */
static const double WALL_WEIGHT = 8;
/* The cost of an edge along the frame, where an invented one costs 1. Tuned on real cuts: less lets
 * a river spill into a corner, and more pulls the land away from the frame. */
static const double FRAME_PRICE = 0.2;
/* Each trial is a whole cut, so only the longest chains are tried the other way round. */
enum { MOST_TURNED = 24, MOST_VISITS = 20000000, TURNING_PASSES = 3 };

typedef struct {
    double length, extent;
    double price; /* of turning it round */
    double sign;  /* -1 if it is turned round */
    bool is_tried;
} chain_facts;

/* What the nearest chain says of a triangle. */
typedef struct {
    double distance, side;
    uint32_t chain; /* NO_INDEX for a clue */
    bool is_queued;
} nearest_chain;

typedef struct {
    const closure_problem *problem;
    walled_frame walled;
    size_t count;  /* of triangles */
    size_t visits; /* of triangles, in all cuts so far */
    chain_facts *chains;
    nearest_chain *nearest;
    double *fixed_pull, *pull;
    bool *is_inside;
} closer;

static vec2 centre_of(const mesh *triangles, size_t index)
{
    const vec2 sum =
        vec2_add(mesh_start(triangles, 3 * index), mesh_start(triangles, 3 * index + 1));
    return vec2_scale(vec2_add(sum, mesh_start(triangles, 3 * index + 2)), 1.0 / 3);
}

static double area_of(const mesh *triangles, size_t index)
{
    return fabs(side_of(mesh_start(triangles, 3 * index), mesh_start(triangles, 3 * index + 1),
                        mesh_start(triangles, 3 * index + 2))) /
           2;
}

static bool offer(closer *work, uint32_t triangle, nearest_chain found, index_list *queue)
{
    nearest_chain *own = &work->nearest[triangle];
    if (own->side != 0 && own->distance <= found.distance)
        return true;
    const bool was_queued = own->is_queued;
    *own = found;
    own->is_queued = true;
    return was_queued || ARRAY_PUSH(*queue, triangle);
}

/* Distances go round the walls, so each side of a chain keeps to itself. */
static bool find_nearest_chains(closer *work)
{
    const mesh *triangles = &work->walled.mesh;
    const mesh_edge *edges = triangles->edges.at;
    index_list queue = {0};
    bool ok = true;
    for (uint32_t edge = 0; ok && edge < 3 * work->count; edge++)
        ok = edges[edge].wall == NO_INDEX ||
             offer(work, edge / 3,
                   (nearest_chain){.side = wall_direction(&work->walled, edge),
                                   .chain = work->walled.walls.at[edges[edge].wall].chain},
                   &queue);
    const clue_list *clues = work->problem->clues;
    for (size_t i = 0; ok && i < clues->count; i++)
        if (clues->at[i].is_shore && box_has(work->problem->frame, clues->at[i].point))
            ok = offer(work, mesh_triangle_at(&work->walled.mesh, clues->at[i].point),
                       (nearest_chain){.distance = work->walled.cell,
                                       .side = copysign(1, clues->at[i].weight),
                                       .chain = NO_INDEX},
                       &queue);
    for (size_t done = 0; ok && done < queue.count; done++) {
        const uint32_t own = queue.at[done];
        work->nearest[own].is_queued = false;
        for (uint32_t edge = 3 * own; ok && edge < 3 * own + 3; edge++) {
            if (edges[edge].twin == NO_INDEX || edges[edge].wall != NO_INDEX)
                continue;
            nearest_chain passed = work->nearest[own];
            passed.distance += vec2_distance(centre_of(triangles, own),
                                             centre_of(triangles, edges[edge].twin / 3));
            ok = offer(work, edges[edge].twin / 3, passed, &queue);
        }
    }
    free(queue.at);
    return ok;
}

static void weigh_fixed_evidence(closer *work)
{
    const closure_problem *problem = work->problem;
    mesh *triangles = &work->walled.mesh;
    const vec2 size = box_size(problem->frame);
    for (size_t i = 0; i < work->count; i++)
        work->fixed_pull[i] = -problem->area_price * area_of(triangles, i) / (size.x * size.y);
    for (uint32_t edge = 0; edge < 3 * work->count; edge++)
        if (triangles->edges.at[edge].twin == NO_INDEX && !wall_direction(&work->walled, edge))
            work->fixed_pull[edge / 3] -= FRAME_PRICE * mesh_length(triangles, edge);
    for (size_t i = 0; i < problem->clues->count; i++) {
        const clue *each = &problem->clues->at[i];
        if (box_has(problem->frame, each->point))
            work->fixed_pull[mesh_triangle_at(triangles, each->point)] += each->weight;
    }
    for (size_t i = 0; i < problem->chains->contours.count; i++)
        work->chains[i] = (chain_facts){.sign = 1,
                                        .extent = box_longer_side(contour_box(
                                            problem->chains, &problem->chains->contours.at[i]))};
    for (uint32_t edge = 0; edge < 3 * work->count; edge++)
        if (wall_direction(&work->walled, edge) > 0)
            work->chains[work->walled.walls.at[triangles->edges.at[edge].wall].chain].length +=
                mesh_length(triangles, edge);
    /* A loose chain can be cheaper to close the wrong way round, so that says less against it. */
    for (size_t i = 0; i < problem->chains->contours.count; i++) {
        const contour *line = &problem->chains->contours.at[i];
        const bool is_loose = is_loose_end(problem->frame, contour_start(problem->chains, line)) ||
                              is_loose_end(problem->frame, contour_end(problem->chains, line));
        work->chains[i].price =
            problem->turning_price *
            (work->chains[i].length + (is_loose ? box_longer_side(problem->frame) / 2 : 0));
    }
}

/* A chain's say fades with distance, in units of its own extent. So a scrap decides little. */
static bool cut(closer *work, double *cost)
{
    const mesh *triangles = &work->walled.mesh;
    const chain_facts shore = {.extent = box_longer_side(triangles->frame) / 4, .sign = 1};
    for (size_t i = 0; i < work->count; i++) {
        const nearest_chain *near = &work->nearest[i];
        work->pull[i] = work->fixed_pull[i];
        if (near->side == 0)
            continue;
        const chain_facts *chain = near->chain == NO_INDEX ? &shore : &work->chains[near->chain];
        const double far = chain->extent + near->distance;
        work->pull[i] += work->problem->reach * near->side * chain->sign * area_of(triangles, i) *
                         chain->extent / (far * far);
    }
    for (uint32_t edge = 0; edge < 3 * work->count; edge++) {
        const uint32_t index = triangles->edges.at[edge].wall;
        if (index != NO_INDEX)
            work->pull[edge / 3] += WALL_WEIGHT * mesh_length(triangles, edge) *
                                    wall_direction(&work->walled, edge) *
                                    work->chains[work->walled.walls.at[index].chain].sign;
    }
    if (!min_cut(triangles, work->pull, work->is_inside, cost, &work->visits))
        return false;
    /* Evidence that cancelled within a triangle was overruled all the same. */
    for (size_t i = 0; i < work->count; i++)
        *cost -= fabs(work->pull[i]) / 2;
    for (size_t i = 0; i < work->problem->chains->contours.count; i++)
        *cost += work->chains[i].sign < 0 ? work->chains[i].price : 0;
    return true;
}

static void turn(closer *work, size_t first, size_t after)
{
    for (size_t i = first; i < after; i++)
        work->chains[i].sign *= -1;
}

/* Keeps these chains turned round if that lowers `*least`. */
static bool try_turning(closer *work, size_t first, size_t after, double *least)
{
    double cost;
    if (work->visits > MOST_VISITS)
        return true;
    turn(work, first, after);
    if (!cut(work, &cost))
        return false;
    if (cost < *least - 1e-6 * work->walled.cell)
        *least = cost;
    else
        turn(work, first, after);
    return true;
}

static bool are_tied(const closure_problem *problem, size_t a, size_t b)
{
    const contour *chains = problem->chains->contours.at;
    return problem->has_families && chains[a].family == chains[b].family;
}

static bool turn_each(closer *work, double *least)
{
    const size_t count = work->problem->chains->contours.count;
    for (size_t i = 0; i < count; i++)
        work->chains[i].is_tried = false;
    for (size_t tried = 0; tried < smaller_size(count, MOST_TURNED); tried++) {
        size_t longest = 0;
        for (size_t i = 1; i < count; i++)
            if (work->chains[longest].is_tried ||
                (!work->chains[i].is_tried &&
                 work->chains[i].length > work->chains[longest].length))
                longest = i;
        if (work->chains[longest].is_tried)
            break;
        size_t first = longest, after = longest + 1;
        while (first > 0 && are_tied(work->problem, first - 1, longest))
            first--;
        while (after < count && are_tied(work->problem, after, longest))
            after++;
        for (size_t i = first; i < after; i++)
            work->chains[i].is_tried = true;
        if (!try_turning(work, first, after, least))
            return false;
    }
    return count < 2 || are_tied(work->problem, 0, count - 1) || try_turning(work, 0, count, least);
}

static bool decide(closer *work)
{
    double least, before = INFINITY;
    if (!cut(work, &least))
        return false;
    for (int pass = 0; pass < TURNING_PASSES && least < before; pass++) {
        before = least;
        if (!turn_each(work, &least))
            return false;
    }
    return cut(work, &least);
}

bool closure_find(const closure_problem *problem, paths *rings, closure_notes *notes)
{
    const paths *chains = problem->chains;
    closer work = {.problem = problem};
    bool ok = walls_build(&work.walled, chains, problem->frame, problem->cells_across);
    if (ok)
        walls_drop_doubtful_shores(&work.walled, problem->clues);
    work.count = work.walled.mesh.edges.count / 3;
    work.chains = allocate(chains->contours.count, sizeof *work.chains);
    work.nearest = allocate(work.count, sizeof *work.nearest);
    work.fixed_pull = allocate(work.count, sizeof(double));
    work.pull = allocate(work.count, sizeof(double));
    work.is_inside = allocate(work.count, sizeof(bool));
    ok = ok && work.chains && work.nearest && work.fixed_pull && work.pull && work.is_inside &&
         find_nearest_chains(&work);
    if (ok)
        weigh_fixed_evidence(&work);
    ok = ok && decide(&work) &&
         border_trace(&work.walled, work.is_inside, problem->clues, rings, &notes->invented);
    for (size_t i = 0; ok && i < chains->contours.count; i++)
        if (work.chains[i].sign < 0)
            note_place(&notes->turned, contour_end(chains, &chains->contours.at[i]));
    walls_free(&work.walled);
    free(work.chains);
    free(work.nearest);
    free(work.fixed_pull);
    free(work.pull);
    free(work.is_inside);
    return ok;
}
