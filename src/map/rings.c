#include "map/rings.h"

#include "geometry/line_ends.h"
#include "geometry/weld.h"
#include "map/nest.h"

typedef struct {
    uint32_t vertex[2];
    bool is_inner;
} ring_edge;

typedef struct {
    point_list points;
    ARRAY(ring_edge) edges;
    line_end_list ends;
    uint32_t *vertex; /* for each point */
    uint32_t *mate;
    uint32_t *depth;  /* for each vertex on the trail, its place plus one */
    index_list trail; /* the ends by which the walk left each vertex */
    bool has_touching_rings;
    paths rings, chains;
} assembler;

static uint32_t lower_vertex(const ring_edge *edge)
{
    return edge->vertex[edge->vertex[1] < edge->vertex[0]];
}

static int compare_edges(const void *left, const void *right)
{
    const ring_edge *a = left, *b = right;
    return lower_vertex(a) != lower_vertex(b)
               ? ORDER(lower_vertex(a), lower_vertex(b))
               : ORDER(a->vertex[0] + a->vertex[1], b->vertex[0] + b->vertex[1]);
}

/* An edge that comes twice lies between two rings that touch, and bounds nothing. */
static void cancel_double_edges(assembler *work)
{
    ARRAY_SORT(work->edges, compare_edges);
    size_t kept = 0;
    for (size_t i = 0; i < work->edges.count; i++) {
        if (kept && compare_edges(&work->edges.at[kept - 1], &work->edges.at[i]) == 0)
            kept--;
        else
            work->edges.at[kept++] = work->edges.at[i];
    }
    work->edges.count = kept;
}

static bool gather_edges(assembler *work, const paths *from, const contour *pieces, size_t count)
{
    for (size_t i = 0; i < count; i++)
        for (size_t k = 0; k < pieces[i].count; k++)
            if (!ARRAY_PUSH(work->points, contour_points(from, &pieces[i])[k]))
                return false;
    work->vertex = weld_points(work->points.at, work->points.count);
    if (!work->vertex)
        return false;
    for (size_t i = 0, at = 0; i < count; at += pieces[i++].count)
        for (const uint32_t *v = work->vertex + at; v + 1 < work->vertex + at + pieces[i].count;
             v++)
            if (v[0] != v[1] &&
                !ARRAY_PUSH(work->edges, (ring_edge){{v[0], v[1]}, pieces[i].is_hole}))
                return false;
    cancel_double_edges(work);
    return true;
}

static uint32_t vertex_at(const assembler *work, uint32_t end)
{
    return work->edges.at[end / 2].vertex[end % 2];
}

/* Neighbours around a vertex are paired, so rings touch there and do not cross. If the edges have
 * the inside on their left, each pair is made to hold a wedge of it. */
static bool meet_neighbours(void *context, const line_end *around, size_t count,
                            meeting_list *meetings)
{
    assembler *work = context;
    work->has_touching_rings |= count > 2;
    for (size_t i = 0, shift = around->end % 2; i + 1 < count; i += 2)
        if (!ARRAY_PUSH(*meetings, (meeting){.ends = {around[(i + shift) % count].end,
                                                      around[(i + shift + 1) % count].end}}))
            return false;
    return true;
}

static bool pair_ends(assembler *work)
{
    for (uint32_t end = 0; end < 2 * work->edges.count; end++) {
        const vec2 point = work->points.at[vertex_at(work, end)],
                   along = vec2_sub(work->points.at[vertex_at(work, end ^ 1)], point);
        if (!ARRAY_PUSH(work->ends, (line_end){point, 0, end, atan2(along.y, along.x)}))
            return false;
    }
    return ends_pair_by_place(work->mate, &work->ends, meet_neighbours, work);
}

/* Takes the trail from `first` on as a contour. */
static bool cut_trail(assembler *work, size_t first, bool closed, const contour *like)
{
    paths *out = closed ? &work->rings : &work->chains;
    bool is_inner = true;
    if (!paths_begin(out, like, work->points.at[vertex_at(work, work->trail.at[first])]))
        return false;
    for (size_t i = first; i < work->trail.count; i++) {
        const uint32_t end = work->trail.at[i];
        work->depth[vertex_at(work, end)] = 0;
        is_inner &= work->edges.at[end / 2].is_inner;
        if (!paths_line_to(out, work->points.at[vertex_at(work, end ^ 1)]))
            return false;
    }
    ARRAY_LAST(out->contours).closed = closed;
    ARRAY_LAST(out->contours).is_hole = is_inner && closed;
    work->trail.count = first;
    return true;
}

/* Whenever the walk comes back to a vertex, the loop since then is a ring of its own. */
static bool walk(assembler *work, uint32_t end, const contour *like)
{
    const uint32_t used = NO_INDEX - 1;
    while (end != NO_INDEX && work->mate[end ^ 1] != used) {
        if (!ARRAY_PUSH(work->trail, end))
            return false;
        work->depth[vertex_at(work, end)] = (uint32_t)work->trail.count;
        const uint32_t seen_at = work->depth[vertex_at(work, end ^ 1)], next = work->mate[end ^ 1];
        if (seen_at && !cut_trail(work, seen_at - 1, true, like))
            return false;
        work->mate[end] = work->mate[end ^ 1] = used;
        end = next;
    }
    return !work->trail.count || cut_trail(work, 0, false, like);
}

static bool trace(assembler *work, const paths *from, const contour *pieces, size_t count)
{
    if (!gather_edges(work, from, pieces, count))
        return false;
    work->mate = ends_unpaired(work->edges.count);
    work->depth = allocate(work->points.count, sizeof(uint32_t));
    if (!work->mate || !work->depth || !pair_ends(work))
        return false;
    /* From loose starts first, so that a piece keeps its direction, and then from loose ends. */
    for (uint32_t pass = 0; pass < 3; pass++)
        for (uint32_t end = 0; end < 2 * work->edges.count; end++)
            if ((pass == 2 || (end % 2 == pass && work->mate[end] == NO_INDEX)) &&
                !walk(work, end, pieces))
                return false;
    return true;
}

static void release(assembler *work)
{
    free(work->points.at);
    free(work->edges.at);
    free(work->ends.at);
    free(work->vertex);
    free(work->mate);
    free(work->depth);
    free(work->trail.at);
    paths_free(&work->rings);
    paths_free(&work->chains);
}

/* Where rings touch, a first pass finds the inside and a second goes round each part of it. */
bool assemble_rings(paths *out, const paths *from, const contour *pieces, size_t count,
                    point_list *inside_points)
{
    assembler first = {0}, second = {0};
    paths oriented = {0};
    bool ok = trace(&first, from, pieces, count);
    for (size_t i = 0; ok && i < first.rings.contours.count; i++)
        if (first.rings.contours.at[i].is_hole)
            ok = ARRAY_PUSH(*inside_points,
                            contour_probe(&first.rings, &first.rings.contours.at[i]));
    if (first.has_touching_rings)
        ok = ok && add_polygons(&first.rings, &oriented) &&
             trace(&second, &oriented, oriented.contours.at, oriented.contours.count);
    ok = ok && add_polygons(first.has_touching_rings ? &second.rings : &first.rings, out);
    for (size_t i = 0; ok && i < first.chains.contours.count; i++)
        ok = paths_copy_contour(out, &first.chains, &first.chains.contours.at[i]);
    release(&first);
    release(&second);
    paths_free(&oriented);
    return ok;
}
