#include "general/layers.h"

#include "general/areas.h"
#include "general/followers.h"
#include "geometry/weld.h"

/* They bound the time that a heap of overlapping areas takes. What is left stays as it is. */
enum { MOST_LAYERS = 4, MOST_TRIES = 4 };

typedef struct {
    draft *work;
    bool is_land;
    paths roads;
    index_list members, later; /* the shapes of this layer, and of those to come */
    index_list next_copy;      /* for each shape: another with the same rings, or NO_INDEX */
} layering;

/* The same wherever the rings start, and whichever way they run. */
static uint64_t hash_rings(const draft *work, size_t shape)
{
    uint64_t sum = 0;
    for (size_t i = 0; i < work->shapes.at[shape].contour_count; i++) {
        const contour *ring = draft_contour(work, shape, i);
        const vec2 *p = contour_points(&work->lines, ring);
        for (size_t k = 1; k < ring->count; k++)
            sum += hash_point(vec2_add(p[k - 1], p[k]));
    }
    return sum;
}

/* Of exact copies, such as a fill and its outline, only the first is a member. */
static bool find_members(layering *stack)
{
    const draft *work = stack->work;
    name_pool hashes = {0}; /* numbered like the members */
    bool ok = ARRAY_RESIZE(stack->next_copy, work->shapes.count);
    for (uint32_t i = 0; ok && i < work->shapes.count; i++) {
        const general_shape *shape = &work->shapes.at[i];
        stack->next_copy.at[i] = NO_INDEX;
        if (!role_is_area(shape->role) || (shape->role == ROLE_LAND) != stack->is_land ||
            !shape->contour_count)
            continue;
        const uint64_t hash = hash_rings(work, i);
        const uint32_t member = names_add(&hashes, (slice){(const char *)&hash, sizeof hash});
        if (member < stack->members.count) {
            stack->next_copy.at[i] = stack->next_copy.at[stack->members.at[member]];
            stack->next_copy.at[stack->members.at[member]] = i;
        } else {
            ok = member != NO_INDEX && ARRAY_PUSH(stack->members, i);
        }
    }
    names_free(&hashes);
    return ok;
}

static layer_area area_of(const layering *stack, uint32_t member)
{
    const general_shape *shapes = stack->work->shapes.at;
    layer_area area = {shapes[member].first_contour, shapes[member].contour_count, false, false};
    for (uint32_t copy = member; copy != NO_INDEX; copy = stack->next_copy.at[copy]) {
        area.is_water |= shapes[copy].role == ROLE_WATER;
        area.is_named |= shapes[copy].is_named;
    }
    return area;
}

static bool add_ring(const draft *work, uint32_t shape, const paths *made, contour ring, paths *out)
{
    contour like = work->source->lines->contours.at[work->source->shapes[shape].first_contour];
    like.first = ring.first;
    like.count = ring.count;
    like.is_hole = ring.is_hole;
    return paths_copy_contour(out, made, &like);
}

/* Gives each member's new rings to it and to its copies. */
static bool hand_out(layering *stack, const paths *made, changed_layer *changed)
{
    draft *work = stack->work;
    paths rings = {0};
    bool ok = true;
    for (size_t i = 0, first = 0, end = 0; ok && i < stack->members.count; i++, first = end) {
        while (end < made->contours.count && made->contours.at[end].owner == i)
            end++;
        for (uint32_t copy = stack->members.at[i]; ok && copy != NO_INDEX;
             copy = stack->next_copy.at[copy]) {
            paths_clear(&rings);
            for (size_t k = first; ok && k < end; k++)
                ok = add_ring(work, copy, made, made->contours.at[k], &rings);
            ok = ok && ARRAY_PUSH(changed->shapes, copy) &&
                 ARRAY_PUSH(changed->before, work->shapes.at[copy]) &&
                 draft_set(work, copy, &rings);
        }
    }
    paths_free(&rings);
    return ok;
}

static bool settle(layering *stack, const paths *made)
{
    changed_layer changed = {0};
    bool ok = hand_out(stack, made, &changed) && followers_return(stack->work, &changed);
    for (size_t i = 0; i < changed.shapes.count; i++)
        stack->work->is_settled[changed.shapes.at[i]] = true;
    ok = ok && followers_move(stack->work, &changed);
    free(changed.shapes.at);
    free(changed.before.at);
    return ok;
}

/* Two that overlap may both be blamed, so the first of those stays unless it is the only one. */
static bool put_off(layering *stack, bool *overlaps)
{
    size_t kept = 0, blamed = 0, first_blamed = 0;
    for (size_t i = 0; i < stack->members.count; i++)
        if (overlaps[i] && !blamed++)
            first_blamed = i;
    overlaps[first_blamed] = blamed == 1;
    for (size_t i = 0; i < stack->members.count; i++) {
        if (!overlaps[i])
            stack->members.at[kept++] = stack->members.at[i];
        else if (!ARRAY_PUSH(stack->later, stack->members.at[i]))
            return false;
    }
    stack->members.count = kept;
    return true;
}

/* Generalizes the members, or else puts off those that overlap. */
static bool try_layer(layering *stack, bool *has_overlaps)
{
    const general_drawing *source = stack->work->source;
    const point_list no_towns = {0};
    const size_t count = stack->members.count;
    layer_area *areas = allocate(count, sizeof *areas);
    bool *overlaps = allocate(count, sizeof *overlaps);
    paths made = {0};
    for (size_t i = 0; areas && i < count; i++)
        areas[i] = area_of(stack, stack->members.at[i]);
    const area_layer layer = {.rings = &stack->work->lines,
                              .areas = areas,
                              .area_count = count,
                              .lies_in_water = stack->is_land,
                              .anchors = source->towns ? source->towns : &no_towns,
                              .roads = stack->is_land ? &stack->roads : NULL,
                              .detail = source->detail,
                              .origin = source->origin,
                              .threads = source->threads,
                              .log = source->log};
    const bool ok = areas && overlaps && areas_generalize(&layer, &made, overlaps, has_overlaps) &&
                    (*has_overlaps ? put_off(stack, overlaps) : settle(stack, &made));
    paths_free(&made);
    free(overlaps);
    free(areas);
    return ok;
}

static int compare_shapes(const void *left, const void *right)
{
    return ORDER(*(const uint32_t *)left, *(const uint32_t *)right);
}

/* Afterwards the members are those that it could not take. */
static bool generalize_layer(layering *stack)
{
    bool has_overlaps = true;
    for (int i = 0; i < MOST_TRIES && has_overlaps && stack->members.count; i++)
        if (!try_layer(stack, &has_overlaps))
            return false;
    if (!has_overlaps)
        stack->members.count = 0;
    if (!ARRAY_APPEND(stack->members, stack->later))
        return false;
    stack->later.count = 0;
    ARRAY_SORT(stack->members, compare_shapes);
    return true;
}

bool layers_generalize(draft *work, bool is_land)
{
    layering stack = {.work = work, .is_land = is_land};
    bool ok = find_members(&stack);
    for (uint32_t i = 0; ok && is_land && i < work->shapes.count; i++)
        ok = work->shapes.at[i].role != ROLE_ROAD || draft_copy_shape(work, i, &stack.roads);
    for (int i = 0; ok && i < MOST_LAYERS && stack.members.count; i++)
        ok = generalize_layer(&stack);
    paths_free(&stack.roads);
    free(stack.members.at);
    free(stack.later.at);
    free(stack.next_copy.at);
    return ok;
}
