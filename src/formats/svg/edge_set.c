#include "formats/svg/edge_set.h"

/* Of an edge's length, the most slack that it gets. Else a short edge would match any near it. */
static const double MOST_SLACK_PER_LENGTH = 0.1;

typedef struct {
    vec2 point;
    double slack;
    uint32_t ignored;
    bool wants_vertex;
} probe;

bool edge_set_build(edge_set *set, const paths *drawing, bool only_smoothed, double slack)
{
    set->slack = slack;
    for (uint32_t i = 0; i < drawing->contours.count; i++) {
        const contour *line = &drawing->contours.at[i];
        if (only_smoothed && (line->treatment == TREAT_FIXED || line->count < 3))
            continue;
        segment part;
        for (size_t at = 0; contour_next(drawing, line, &at, &part);)
            if (segment_is_line(&part) &&
                !ARRAY_PUSH(set->tree.items,
                            (capsule_item){{part.curve.p[0], part.curve.p[3], 0}, i, 0, 0}))
                return false;
    }
    return !set->tree.items.count || capsule_tree_build(&set->tree);
}

void edge_set_free(edge_set *set)
{
    capsule_tree_free(&set->tree);
}

static bool misses(void *context, const capsule_item *item)
{
    const probe *test = context;
    const capsule *edge = &item->shape;
    const double distance = test->wants_vertex ? lesser(vec2_distance(edge->a, test->point),
                                                        vec2_distance(edge->b, test->point))
                                               : segment_distance(edge->a, edge->b, test->point);
    return item->owner == test->ignored || distance > test->slack;
}

static bool finds(const edge_set *set, probe test)
{
    return set->tree.items.count &&
           !capsule_tree_search(&set->tree, &(capsule){test.point, test.point, test.slack}, misses,
                                &test);
}

bool edge_set_has_point(const edge_set *set, vec2 point)
{
    return finds(set, (probe){point, set->slack, NO_INDEX, false});
}

edge_match edge_set_match(const edge_set *set, vec2 from, vec2 to, uint32_t ignored)
{
    /* Uneven, so that a regular zigzag about the edge does not meet them all. */
    static const double shares[] = {0.5, 0.19, 0.87, 0, 1};
    const double slack = lesser(set->slack, MOST_SLACK_PER_LENGTH * vec2_distance(from, to));
    for (size_t i = 0; i < COUNT_OF(shares); i++)
        if (!finds(set, (probe){vec2_lerp(from, to, shares[i]), slack, ignored, false}))
            return EDGE_APART;
    return finds(set, (probe){from, slack, ignored, true}) &&
                   finds(set, (probe){to, slack, ignored, true})
               ? EDGE_REPEATED
               : EDGE_ALONG;
}
