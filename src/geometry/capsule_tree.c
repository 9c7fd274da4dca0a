#include "geometry/capsule_tree.h"

enum { FAN = CAPSULE_TREE_FAN, RADIX_BITS = 11 };

double segment_gap(vec2 a, vec2 b, vec2 c, vec2 d)
{
    if (segments_cross(a, b, c, d))
        return 0;
    return sqrt(
        lesser(lesser(segment_distance_squared(a, b, c), segment_distance_squared(a, b, d)),
               lesser(segment_distance_squared(c, d, a), segment_distance_squared(c, d, b))));
}

capsule capsule_around_points(const vec2 *points, size_t count)
{
    const vec2 a = points[0], b = points[count - 1];
    double squared = 0;
    for (size_t i = 1; i + 1 < count; i++)
        squared = greater(squared, segment_distance_squared(a, b, points[i]));
    return (capsule){a, b, sqrt(squared)};
}

bool capsule_tree_add_edges(capsule_tree *tree, const vec2 *points, size_t count, uint32_t owner)
{
    for (uint32_t i = 0; i + 1 < count; i++)
        if (!ARRAY_PUSH(tree->items, (capsule_item){{points[i], points[i + 1], 0}, owner, i, 0}))
            return false;
    return true;
}

/* The cell's place along a Hilbert curve through a square of 65,536 cells a side. */
static uint32_t hilbert_key(uint32_t x, uint32_t y)
{
    uint32_t key = 0;
    for (int bit = 15; bit >= 0; bit--) {
        const uint32_t right = x >> bit & 1, up = y >> bit & 1;
        key = key << 2 | ((3 * right) ^ up);
        const uint32_t flip = 0U - (right & ~up), swap = (x ^ y) & (up - 1);
        x ^= flip ^ swap;
        y ^= flip ^ swap;
    }
    return key;
}

static vec2 centre_of(const capsule *shape)
{
    return vec2_lerp(shape->a, shape->b, 0.5);
}

/* By the high 32 bits, and stable: items in one cell keep the order of their lines. */
static uint64_t *radix_sort(uint64_t *keys, uint64_t *spare, size_t count)
{
    for (int shift = 32; shift < 64; shift += RADIX_BITS) {
        uint32_t starts[(1 << RADIX_BITS) + 1] = {0};
        const uint64_t mask = (1 << RADIX_BITS) - 1;
        for (size_t i = 0; i < count; i++)
            starts[(keys[i] >> shift & mask) + 1]++;
        for (size_t i = 0; i < mask; i++)
            starts[i + 1] += starts[i];
        for (size_t i = 0; i < count; i++)
            spare[starts[keys[i] >> shift & mask]++] = keys[i];
        uint64_t *sorted = spare;
        spare = keys;
        keys = sorted;
    }
    return keys;
}

static bool sort_along_curve(capsule_tree *tree)
{
    const size_t count = tree->items.count;
    box all = EMPTY_BOX;
    for (size_t i = 0; i < count; i++)
        all = box_with(all, centre_of(&tree->items.at[i].shape));
    const double side = box_longer_side(all), scale = side > 1e-290 ? UINT16_MAX / side : 0;
    uint64_t *keys = allocate(2 * count, sizeof *keys);
    if (!keys)
        return false;
    capsule_item *items = tree->items.at;
    for (size_t i = 0; i < count; i++) {
        const vec2 cell = vec2_scale(vec2_sub(centre_of(&items[i].shape), all.low), scale);
        keys[i] = (uint64_t)hilbert_key((uint32_t)clamped(cell.x, 0, UINT16_MAX),
                                        (uint32_t)clamped(cell.y, 0, UINT16_MAX))
                      << 32 |
                  i;
    }
    /* The items move in place, one cycle at a time, since they are the largest thing in memory. */
    uint64_t *order = radix_sort(keys, keys + count, count);
    for (size_t start = 0; start < count; start++) {
        const capsule_item held = items[start];
        size_t at = start;
        while ((uint32_t)order[at] != start) {
            const size_t from = (uint32_t)order[at];
            items[at] = items[from];
            order[at] = at;
            at = from;
        }
        items[at] = held;
        order[at] = at;
    }
    free(keys);
    return true;
}

static vec2 longer_of(vec2 a, vec2 b)
{
    return vec2_dot(b, b) > vec2_dot(a, a) ? b : a;
}

/* Among short capsules a slab adds nothing to the box. Its normal stays zero. */
static capsule_node node_over(const capsule_item *items, size_t count, box extent, vec2 longest)
{
    if (!(vec2_length(longest) > box_longer_side(extent) / 4))
        return (capsule_node){extent, {0, 0}, -INFINITY, INFINITY};
    capsule_node node = {extent, vec2_perp(vec2_unit(longest)), INFINITY, -INFINITY};
    for (size_t i = 0; i < count; i++) {
        const capsule *shape = &items[i].shape;
        const double a = vec2_dot(node.normal, shape->a), b = vec2_dot(node.normal, shape->b);
        node.low = lesser(node.low, lesser(a, b) - shape->radius);
        node.high = greater(node.high, greater(a, b) + shape->radius);
    }
    return node;
}

/* `longest` has the longest capsule of each node of the level below, and then of this one. */
static bool add_level(capsule_tree *tree, size_t span, vec2 *longest)
{
    const size_t level = tree->level_count, count = tree->items.count,
                 below = level ? tree->level_start[level - 1] : 0,
                 children = level ? tree->nodes.count - below : count;
    for (size_t node = 0; node * FAN < children; node++) {
        box extent = EMPTY_BOX;
        vec2 own = {0, 0};
        for (size_t i = node * FAN; i < smaller_size((node + 1) * FAN, children); i++) {
            const capsule *shape = &tree->items.at[i].shape;
            extent =
                box_union(extent, level ? tree->nodes.at[below + i].extent : capsule_box(shape));
            own = longer_of(own, level ? longest[i] : vec2_sub(shape->b, shape->a));
        }
        longest[node] = own;
        if (!ARRAY_PUSH(tree->nodes,
                        node_over(tree->items.at + node * span,
                                  smaller_size(span, count - node * span), extent, own)))
            return false;
    }
    tree->level_start[++tree->level_count] = tree->nodes.count;
    return true;
}

bool capsule_tree_build(capsule_tree *tree)
{
    const size_t count = tree->items.count;
    vec2 *longest = allocate(count / FAN + 1, sizeof *longest);
    bool ok = longest && (count <= FAN || sort_along_curve(tree)) &&
              ARRAY_RESERVE(tree->nodes, count / (FAN - 1) + CAPSULE_TREE_LEVELS);
    for (size_t span = FAN; ok && count && (span == FAN || span / FAN < count); span *= FAN)
        ok = add_level(tree, span, longest);
    free(longest);
    return ok;
}

void capsule_tree_free(capsule_tree *tree)
{
    free(tree->items.at);
    free(tree->nodes.at);
    *tree = (capsule_tree){0};
}

typedef struct {
    const capsule_tree *tree;
    capsule shape;
    box extent;
    vec2 normal;
    capsule_pruner *prune;
    capsule_visitor *visit;
    void *context;
} capsule_search;

/* Beyond their boxes overlapping. */
static bool may_touch(const capsule_search *search, const capsule_node *node)
{
    const capsule *shape = &search->shape;
    const double a = vec2_dot(node->normal, shape->a), b = vec2_dot(node->normal, shape->b);
    if (lesser(a, b) - shape->radius > node->high || greater(a, b) + shape->radius < node->low)
        return false;
    const vec2 size = box_size(node->extent);
    const double half_width =
        (fabs(search->normal.x) * size.x + fabs(search->normal.y) * size.y) / 2;
    return fabs(vec2_dot(search->normal, vec2_sub(box_centre(node->extent), shape->a))) <=
           half_width + shape->radius;
}

/* With no branch, since the processor cannot foretell which boxes overlap. */
static unsigned overlap_bit(box a, box b)
{
    return (a.low.x <= b.high.x) & (b.low.x <= a.high.x) & (a.low.y <= b.high.y) &
           (b.low.y <= a.high.y);
}

static bool search_items(const capsule_search *search, size_t parent)
{
    const capsule_item *items = search->tree->items.at + parent * FAN;
    const size_t count = smaller_size(FAN, search->tree->items.count - parent * FAN);
    size_t near[FAN] = {0}, near_count = 0;
    for (size_t i = 0; i < count; i++) {
        near[near_count] = i;
        near_count += overlap_bit(capsule_box(&items[i].shape), search->extent);
    }
    for (size_t i = 0; i < near_count; i++)
        if (!search->visit(search->context, &items[near[i]]))
            return false;
    return true;
}

static bool search_children(const capsule_search *search, size_t level, size_t parent)
{
    const capsule_tree *tree = search->tree;
    const size_t start = tree->level_start[level - 1], first = start + parent * FAN,
                 after = smaller_size(first + FAN, tree->level_start[level]);
    size_t near[FAN] = {0}, near_count = 0;
    for (size_t i = first; i < after; i++) {
        near[near_count] = i;
        near_count += overlap_bit(tree->nodes.at[i].extent, search->extent);
    }
    for (size_t i = 0; i < near_count; i++) {
        const size_t node = near[i];
        if (!may_touch(search, &tree->nodes.at[node]) ||
            (search->prune && search->prune(search->context, node)))
            continue;
        if (!(level > 1 ? search_children(search, level - 1, node - start)
                        : search_items(search, node - start)))
            return false;
    }
    return true;
}

bool capsule_tree_search_pruned(const capsule_tree *tree, const capsule *shape,
                                capsule_pruner *prune, capsule_visitor *visit, void *context)
{
    capsule_search search = {
        tree,  *shape, capsule_box(shape), vec2_perp(vec2_towards(shape->a, shape->b)), prune,
        visit, context};
    search.shape.radius += 1e-14 * (fabs(shape->a.x) + fabs(shape->a.y)); /* the slabs' own error */
    return !tree->level_count || search_children(&search, tree->level_count, 0);
}

bool capsule_tree_search(const capsule_tree *tree, const capsule *shape, capsule_visitor *visit,
                         void *context)
{
    return capsule_tree_search_pruned(tree, shape, NULL, visit, context);
}
