#include "smooth/network/obstacles.h"

enum { OWNER_EDGE, OWNER_CURVE };
/* Past this many, the place is a tangle and nothing there should move. */
enum { MOST_NEIGHBOURS = 200 };

typedef struct {
    chain line;
    double reach;
    size_t neighbours;
} clearing;

bool obstacles_index(capsule_tree *tree, const network *net, const point_list *points)
{
    for (size_t i = 0; points && i < points->count; i++)
        if (!capsule_tree_add_edges(tree, (vec2[]){points->at[i], points->at[i]}, 2, OWNER_EDGE))
            return false;
    for (size_t i = 0; i < net->polylines.count; i++) {
        const polyline *line = &net->polylines.at[i];
        const vec2 *p = net->points.at + line->first, dot[] = {p[0], p[0]};
        if (!capsule_tree_add_edges(tree, line->count > 1 ? p : dot, larger_size(line->count, 2),
                                    OWNER_EDGE))
            return false;
    }
    for (size_t i = 0; i < net->source->contours.count; i++) {
        segment part;
        for (size_t at = 0; contour_next(net->source, &net->source->contours.at[i], &at, &part);)
            if (!segment_is_line(&part) &&
                !ARRAY_PUSH(tree->items, (capsule_item){.shape = capsule_around_cubic(&part.curve),
                                                        .owner = OWNER_CURVE}))
                return false;
    }
    return capsule_tree_build(tree);
}

static bool is_own_vertex(chain line, vec2 point)
{
    for (size_t i = 0; i < line.count; i++)
        if (vec2_equal(line.points[i], point))
            return true;
    return false;
}

static bool keeps_clear(void *context, const capsule_item *item)
{
    clearing *work = context;
    const vec2 first = work->line.points[0], last = work->line.points[work->line.count - 1];
    const vec2 ends[] = {item->shape.a, item->shape.b};
    work->neighbours++;
    if (work->neighbours >= MOST_NEIGHBOURS)
        return false;
    if (item->owner == OWNER_CURVE)
        return segment_gap(first, last, ends[0], ends[1]) > work->reach + item->shape.radius;
    bool is_attached = false;
    for (size_t i = 0; i < 2; i++) {
        const bool is_own = is_own_vertex(work->line, ends[i]);
        if (!is_own && segment_distance(first, last, ends[i]) <= work->reach)
            return false;
        is_attached |= is_own;
    }
    return is_attached || segment_distance(ends[0], ends[1], first) > work->reach;
}

bool obstacles_are_clear_of(const capsule_tree *tree, chain line, double reach)
{
    clearing work = {line, reach, 0};
    return capsule_tree_search(tree, &(capsule){line.points[0], line.points[line.count - 1], reach},
                               keeps_clear, &work);
}
