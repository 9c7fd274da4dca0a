#include "general/shortcuts.h"

#include "general/stations.h"

/* A vertex touches a chord if, seen from the chord's nearer end, it is off by less than this sine.
 */
static const double TOUCHING_SINE = 0.05;

typedef struct {
    shortcut_guard *guard;
    shortcut cut;
    vec2 a, b;  /* the chord's ends, or those of one of the bend's edges */
    box extent; /* of the bend */
} trial;

static size_t place_of(const leg_net *net, shortcut cut, size_t step)
{
    const leg *own = &net->legs.at[cut.leg];
    return own->first + (own->is_loop ? step % (own->count - 1) : step);
}

static vec2 point_of(const leg_net *net, shortcut cut, size_t step)
{
    return legs_point(net, place_of(net, cut, step));
}

static bool is_in_bend(const trial *test, uint32_t index, size_t step)
{
    const leg *own = &test->guard->net->legs.at[index];
    if (own->is_loop && step < test->cut.from)
        step += own->count - 1;
    return index == test->cut.leg && test->cut.from <= step && step < test->cut.to;
}

static bool touches_chord(const trial *test, vec2 point)
{
    return segment_distance(test->a, test->b, point) <
           TOUCHING_SINE * lesser(vec2_distance(test->a, point), vec2_distance(test->b, point));
}

static bool meets_chord(const trial *test, vec2 c, vec2 d)
{
    /* An edge that joins the chord's own ends has its middle on it. */
    return segments_cross_inside(test->a, test->b, c, d) || touches_chord(test, c) ||
           touches_chord(test, d) || touches_chord(test, vec2_lerp(c, d, 0.5));
}

static bool is_passed_over(const trial *test, vec2 point)
{
    if (!box_has(test->extent, point) || vec2_equal(point, test->a) || vec2_equal(point, test->b))
        return false;
    int winding = 0;
    vec2 last = test->b;
    for (size_t i = test->cut.from; i <= test->cut.to; i++) {
        const size_t place = place_of(test->guard->net, test->cut, i);
        if (legs_has_lost(test->guard->net, place))
            continue;
        winding += edge_winding(last, legs_point(test->guard->net, place), point);
        last = legs_point(test->guard->net, place);
    }
    return winding != 0;
}

static bool add_blocker(shortcut_guard *guard, uint32_t index)
{
    return (guard->blockers.count && ARRAY_LAST(guard->blockers) == index) ||
           ARRAY_PUSH(guard->blockers, index);
}

/* A leg that is in the bend and does not cross the chord has an end in there. */
static bool check_edge(void *context, const capsule_item *edge)
{
    const trial *test = context;
    const leg_net *net = test->guard->net;
    const leg *own = &net->legs.at[edge->owner];
    const size_t step = edge->part - own->first;
    if (is_in_bend(test, edge->owner, step) || legs_has_lost(net, edge->part) ||
        legs_has_lost(net, edge->part + 1))
        return true;
    const bool blocks = meets_chord(test, edge->shape.a, edge->shape.b) ||
                        (step == 0 && is_passed_over(test, edge->shape.a)) ||
                        (step + 2 == own->count && is_passed_over(test, edge->shape.b));
    return !blocks || add_blocker(test->guard, edge->owner);
}

static bool check_taken(const trial *test)
{
    shortcut_guard *guard = test->guard;
    const leg_net *net = guard->net;
    if (!point_grid_near(&guard->middles,
                         in_details(guard->drawing, vec2_lerp(test->a, test->b, 0.5)), 1,
                         &guard->near))
        return false;
    for (size_t i = 0; i < guard->near.count; i++) {
        const shortcut other = guard->taken.at[guard->near.at[i]];
        const size_t from = place_of(net, other, other.from), to = place_of(net, other, other.to);
        if (!legs_has_lost(net, from) && !legs_has_lost(net, to) &&
            !is_in_bend(test, other.leg, other.from) &&
            meets_chord(test, legs_point(net, from), legs_point(net, to)) &&
            !add_blocker(guard, other.leg))
            return false;
    }
    return true;
}

/* A leg that crossed the bend, as a river does a contour, may cross the chord instead. */
static bool excuse_crossing(void *context, const capsule_item *edge)
{
    const trial *test = context;
    index_list *blockers = &test->guard->blockers;
    if (edge->owner == test->cut.leg ||
        !segments_cross_inside(test->a, test->b, edge->shape.a, edge->shape.b))
        return true;
    size_t kept = 0;
    for (size_t i = 0; i < blockers->count; i++)
        if (blockers->at[i] != edge->owner)
            blockers->at[kept++] = blockers->at[i];
    blockers->count = kept;
    return true;
}

static bool find_blockers(shortcut_guard *guard, shortcut cut)
{
    const leg_net *net = guard->net;
    trial test = {guard, cut, point_of(net, cut, cut.from), point_of(net, cut, cut.to), EMPTY_BOX};
    capsule around = {test.a, test.b, TOUCHING_SINE * guard->drawing->detail};
    for (size_t i = cut.from; i <= cut.to; i++) {
        test.extent = box_with(test.extent, point_of(net, cut, i));
        around.radius =
            greater(around.radius, segment_distance(test.a, test.b, point_of(net, cut, i)));
    }
    guard->blockers.count = 0;
    if (!capsule_tree_search(&guard->edges, &around, check_edge, &test) || !check_taken(&test))
        return false;
    for (size_t i = cut.from; i < cut.to && guard->blockers.count; i++) {
        test.a = point_of(net, cut, i);
        test.b = point_of(net, cut, i + 1);
        capsule_tree_search(&guard->edges, &(capsule){test.a, test.b, 0}, excuse_crossing, &test);
    }
    return true;
}

static bool index_edges(shortcut_guard *guard)
{
    const leg_net *net = guard->net;
    for (uint32_t i = 0; i < net->legs.count; i++) {
        const leg *each = &net->legs.at[i];
        for (uint32_t k = each->first; k + 1 < each->first + each->count; k++)
            if (!ARRAY_PUSH(
                    guard->edges.items,
                    (capsule_item){{legs_point(net, k), legs_point(net, k + 1), 0}, i, k, 0}))
                return false;
    }
    return capsule_tree_build(&guard->edges);
}

bool shortcut_take(shortcut_guard *guard, shortcut cut)
{
    leg_net *net = guard->net;
    if (legs_has_lost(net, place_of(net, cut, cut.from)) ||
        legs_has_lost(net, place_of(net, cut, cut.to)))
        return true;
    if ((!guard->edges.items.count && !index_edges(guard)) || !find_blockers(guard, cut))
        return false;
    if (guard->blockers.count)
        return true;
    for (size_t i = cut.from + 1; i < cut.to; i++)
        net->is_gone[net->vertices.at[place_of(net, cut, i)]] = true;
    const vec2 middle = vec2_lerp(point_of(net, cut, cut.from), point_of(net, cut, cut.to), 0.5);
    return point_grid_add(&guard->middles, in_details(guard->drawing, middle),
                          (uint32_t)guard->taken.count) &&
           ARRAY_PUSH(guard->taken, cut);
}

void shortcut_guard_free(shortcut_guard *guard)
{
    capsule_tree_free(&guard->edges);
    point_grid_free(&guard->middles);
    free(guard->taken.at);
    free(guard->near.at);
    free(guard->blockers.at);
}
