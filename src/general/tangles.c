#include "general/tangles.h"

#include "geometry/capsule_tree.h"

/* Details: edges that are nearer to each other touch. */
static const double TOUCHING = 1e-7;

typedef struct {
    const capsule_item *edge; /* in hand */
    tangle_list *tangles;
} tangle_search;

/* An end that is no end of the other edge, and yet lies on it. */
static bool lies_on(vec2 end, const capsule *other)
{
    return !vec2_equal(end, other->a) && !vec2_equal(end, other->b) &&
           segment_distance_squared(other->a, other->b, end) < TOUCHING * TOUCHING;
}

/* An edge's owner has a bit for each of its ends that is also its line's. */
static bool is_line_end(const capsule_item *edge, unsigned end)
{
    return edge->owner >> end & 1;
}

static bool try_edge(void *context, const capsule_item *item)
{
    const tangle_search *search = context;
    const capsule *own = &search->edge->shape, *other = &item->shape;
    if (item->part == search->edge->part)
        return true;
    if (lies_on(own->a, other) || lies_on(own->b, other))
        return ARRAY_PUSH(*search->tangles, lies_on(own->a, other) ? own->a : own->b);
    /* The ground between them has collapsed. */
    if ((vec2_equal(own->a, other->a) && vec2_equal(own->b, other->b)) ||
        (vec2_equal(own->a, other->b) && vec2_equal(own->b, other->a)))
        return ARRAY_PUSH(*search->tangles, own->a) && ARRAY_PUSH(*search->tangles, own->b);
    const double from = side_of(other->a, other->b, own->a),
                 to = side_of(other->a, other->b, own->b);
    for (unsigned pair = 0; pair < 4; pair++) {
        const vec2 end = pair & 1 ? own->b : own->a;
        if (!vec2_equal(end, pair & 2 ? other->b : other->a))
            continue;
        /* Lines meet only at their ends. */
        const uint32_t vertex = search->edge->part + (pair & 1), its_vertex = item->part + pair / 2;
        return vertex == its_vertex ||
               (is_line_end(search->edge, pair & 1) && is_line_end(item, pair / 2)) ||
               ARRAY_PUSH(*search->tangles, end);
    }
    return item->part < search->edge->part ||
           !segments_cross_inside(own->a, own->b, other->a, other->b) ||
           ARRAY_PUSH(*search->tangles, vec2_lerp(own->a, own->b, from / (from - to)));
}

static int compare_places(const void *left, const void *right)
{
    return vec2_order(*(const vec2 *)left, *(const vec2 *)right);
}

bool tangles_find(const tracing *traced, tangle_list *tangles, bool *has_any)
{
    const size_t known = tangles->count;
    capsule_tree edges = {0};
    bool ok = true;
    for (const traced_line *line = traced->lines.at;
         line && line < traced->lines.at + traced->lines.count; line++)
        for (uint32_t i = line->first; ok && i + 1 < line->first + line->count; i++)
            ok = ARRAY_PUSH(
                edges.items,
                (capsule_item){
                    {traced->points.at[i].point, traced->points.at[i + 1].point, TOUCHING},
                    .owner = (i == line->first) + 2U * (i + 2 == line->first + line->count),
                    .part = i});
    ok = ok && capsule_tree_build(&edges);
    for (size_t i = 0; ok && i < edges.items.count; i++)
        ok = capsule_tree_search(&edges, &edges.items.at[i].shape, try_edge,
                                 &(tangle_search){&edges.items.at[i], tangles});
    capsule_tree_free(&edges);
    *has_any = tangles->count > known;
    ARRAY_SORT(*tangles, compare_places);
    size_t kept = 0;
    for (size_t i = 0; i < tangles->count; i++)
        if (!kept || !vec2_equal(tangles->at[kept - 1], tangles->at[i]))
            tangles->at[kept++] = tangles->at[i];
    tangles->count = kept;
    return ok;
}
