#include "smooth/network/contacts.h"

#include "base/parallel.h"
#include "geometry/capsule_tree.h"

enum {
    EDGES_PER_ITEM = 8,
    ITEMS_PER_TASK = 512,
    /* Where more lines than this are near, they are a tangle and no border. */
    MOST_CANDIDATES = 200
};
/* In radii: how far two lines must run side by side to be one border. Tuned: less welds
 * islands that touch at a cape, and more parts short borders. */
static const double BORDER_LENGTH = 4;

typedef struct {
    const network *net;
    double radius;
    capsule_tree tree;
    contact_list found[MOST_THREADS];
} contact_finder;

typedef struct {
    const contact_finder *finder;
    const capsule_item *item;
    contact_list *found;
    size_t candidates;
    bool failed;
} contact_search;

/* An item's owner is a polyline, and its part the first of its points. */
static uint32_t last_point(const network *net, const capsule_item *item)
{
    const polyline *line = &net->polylines.at[item->owner];
    return (uint32_t)smaller_size(item->part + EDGES_PER_ITEM, line->first + line->count - 1);
}

static bool is_end(const polyline *line, uint32_t point)
{
    return !line->closed && (point == line->first || point + 1 == line->first + line->count);
}

static bool try_point(contact_search *search, uint32_t point, const capsule_item *other)
{
    const network *net = search->finder->net;
    const vec2 *p = net->points.at;
    const double radius = search->finder->radius, reach = other->shape.radius + radius;
    const bool is_own = other->owner == search->item->owner;
    if ((is_own && !is_end(&net->polylines.at[other->owner], point)) ||
        segment_distance_squared(other->shape.a, other->shape.b, p[point]) > reach * reach)
        return true;
    contact nearest = {point, NO_INDEX, search->item->owner, other->owner, INFINITY, false,
                       false, NO_INDEX};
    for (uint32_t edge = other->part, last = last_point(net, other); edge < last; edge++) {
        const double distance = segment_distance(p[edge], p[edge + 1], p[point]);
        if (distance <= radius && distance < nearest.distance &&
            (!is_own || edge + 2 < point || edge > point + 1)) {
            nearest.distance = distance;
            nearest.edge = edge;
        }
    }
    search->failed = nearest.edge != NO_INDEX && !ARRAY_PUSH(*search->found, nearest);
    return !search->failed;
}

static bool try_item(void *context, const capsule_item *other)
{
    contact_search *search = context;
    const network *net = search->finder->net;
    const polyline *line = &net->polylines.at[search->item->owner];
    if (other->owner == search->item->owner && line->closed)
        return true;
    const uint32_t last = last_point(net, search->item);
    for (uint32_t point = search->item->part; point < last + is_end(line, last); point++)
        if (!try_point(search, point, other))
            return false;
    return ++search->candidates < MOST_CANDIDATES;
}

static bool search_items(void *context, size_t task, size_t worker)
{
    contact_finder *finder = context;
    for (size_t i = task * ITEMS_PER_TASK;
         i < smaller_size((task + 1) * ITEMS_PER_TASK, finder->tree.items.count); i++) {
        contact_search search = {finder, &finder->tree.items.at[i], &finder->found[worker], 0,
                                 false};
        capsule shape = search.item->shape;
        shape.radius += finder->radius;
        capsule_tree_search(&finder->tree, &shape, try_item, &search);
        if (search.failed)
            return false;
    }
    return true;
}

static bool index_polylines(contact_finder *finder)
{
    const network *net = finder->net;
    for (uint32_t i = 0; i < net->polylines.count; i++) {
        const polyline *line = &net->polylines.at[i];
        if (line->original)
            continue;
        for (uint32_t first = line->first;
             first == line->first || first + 1 < line->first + line->count;
             first += EDGES_PER_ITEM) {
            capsule_item item = {.owner = i, .part = first};
            item.shape =
                capsule_around_points(net->points.at + first, last_point(net, &item) - first + 1);
            if (!ARRAY_PUSH(finder->tree.items, item))
                return false;
        }
    }
    return capsule_tree_build(&finder->tree);
}

static uint64_t pair_key(const contact *touch)
{
    const uint64_t a = touch->polyline, b = touch->other_polyline;
    return a < b ? a << 32 | b : b << 32 | a;
}

static int compare_contacts(const void *left, const void *right)
{
    const contact *a = left, *b = right;
    if (pair_key(a) != pair_key(b))
        return ORDER(pair_key(a), pair_key(b));
    return a->point != b->point         ? ORDER(a->point, b->point)
           : a->distance != b->distance ? ORDER(a->distance, b->distance)
                                        : ORDER(a->edge, b->edge);
}

bool contacts_find(const network *net, double radius, size_t threads, contact_list *found)
{
    contact_finder finder = {.net = net, .radius = radius};
    bool ok = index_polylines(&finder) &&
              parallel_for(threads, (finder.tree.items.count + ITEMS_PER_TASK - 1) / ITEMS_PER_TASK,
                           search_items, &finder);
    capsule_tree_free(&finder.tree);
    for (size_t worker = 0; worker < MOST_THREADS; worker++) {
        for (size_t i = 0; ok && i < finder.found[worker].count; i++)
            ok = ARRAY_PUSH(*found, finder.found[worker].at[i]);
        free(finder.found[worker].at);
    }
    ARRAY_SORT(*found, compare_contacts);
    size_t kept = 0;
    for (size_t i = 0; i < found->count; i++)
        if (kept == 0 || found->at[i].point != found->at[kept - 1].point ||
            found->at[i].other_polyline != found->at[kept - 1].other_polyline)
            found->at[kept++] = found->at[i];
    found->count = kept;
    return ok;
}

typedef enum { PAIR_APART, PAIR_ALONGSIDE, PAIR_NEIGHBOURS, PAIR_EXACT } pair_kind;

/* Neighbours run side by side, and somewhere touch or overlap. Islands only ever come close. */
static pair_kind judge_pair(const network *net, const contact *touches, size_t count, double radius,
                            double noise)
{
    const vec2 *p = net->points.at;
    const polyline *one = &net->polylines.at[touches->polyline],
                   *other = &net->polylines.at[touches->other_polyline];
    unsigned sides[2] = {0, 0};
    size_t exact = 0;
    double stretch = 0, longest = 0;
    for (size_t i = 0; i < count; i++) {
        const contact *each = &touches[i];
        stretch = i && each->point == each[-1].point + 1 && each->polyline == each[-1].polyline
                      ? stretch + vec2_distance(p[each->point], p[each->point - 1])
                      : 0;
        longest = greater(longest, stretch);
        exact += each->distance <= noise;
        /* Beyond its edge's end, a point's side of the edge is not its side of the line. */
        const double along = segment_nearest(p[each->edge], p[each->edge + 1], p[each->point]);
        if (along > 0 && along < 1)
            sides[each->polyline < each->other_polyline] |=
                side_of(p[each->edge], p[each->edge + 1], p[each->point]) > 0 ? 1 : 2;
        /* A ring's last vertex is next to its first. */
        const polyline *own = &net->polylines.at[each->polyline];
        for (size_t k = 0; own->closed && each->point + 2 == own->first + own->count && k < i; k++)
            if (touches[k].point == own->first)
                longest = greater(longest, stretch + vec2_distance(p[each->point], p[own->first]));
    }
    const bool are_parts_of_one =
        one->closed && other->closed &&
        polyline_contour(net, one)->owner == polyline_contour(net, other)->owner;
    if (exact == count)
        return PAIR_EXACT;
    if (longest < BORDER_LENGTH * radius || (are_parts_of_one && !exact))
        return PAIR_APART;
    return exact || sides[0] == 3 || sides[1] == 3 ? PAIR_NEIGHBOURS : PAIR_ALONGSIDE;
}

static size_t pair_size(const contact_list *found, size_t first)
{
    size_t after = first + 1;
    while (after < found->count && pair_key(&found->at[after]) == pair_key(&found->at[first]))
        after++;
    return after - first;
}

bool contacts_narrow(contact_list *found, double radius, double sliver_radius,
                     contact_list *widened)
{
    size_t kept = 0;
    for (size_t first = 0, count; first < found->count; first += count) {
        count = pair_size(found, first);
        bool is_wide = false;
        for (size_t i = first; i < first + count; i++)
            is_wide |= found->at[i].is_sliver && found->at[i].distance > radius &&
                       found->at[i].distance <= sliver_radius;
        for (size_t i = first; i < first + count; i++) {
            contact each = found->at[i];
            each.closes_sliver = is_wide;
            if (is_wide && each.distance <= sliver_radius && !ARRAY_PUSH(*widened, each))
                return false;
            if (!is_wide && each.distance <= radius)
                found->at[kept++] = each;
        }
    }
    found->count = kept;
    return true;
}

void contacts_keep_meant(const network *net, double radius, double drawing_size,
                         contact_list *found)
{
    const double noise = ARITHMETIC_NOISE * drawing_size;
    size_t pairs[PAIR_EXACT + 1] = {0}, kept = 0;
    for (size_t first = 0, count; first < found->count; first += count) {
        count = pair_size(found, first);
        pairs[judge_pair(net, found->at + first, count, radius, noise)]++;
    }
    /* In a file whose borders are rough, a hairline gap is one of them too. */
    const bool gaps_are_borders =
        pairs[PAIR_NEIGHBOURS] > pairs[PAIR_ALONGSIDE] || radius < INVISIBLE_GAP * drawing_size;
    for (size_t first = 0, count; first < found->count; first += count) {
        count = pair_size(found, first);
        const pair_kind kind = judge_pair(net, found->at + first, count, radius, noise);
        for (size_t i = first; i < first + count; i++) {
            const contact *each = &found->at[i];
            if (kind >= PAIR_NEIGHBOURS || (kind == PAIR_ALONGSIDE && gaps_are_borders) ||
                each->distance <= noise || is_end(&net->polylines.at[each->polyline], each->point))
                found->at[kept++] = *each;
        }
    }
    found->count = kept;
}
