/* Patches that are too small join the neighbour with which they have the longest border, the
 * smallest first. So the grain of a classified raster does not make its wide areas look narrow. */
#include "general/stretches.h"

/* Water joins other water if it has so small a share of its border with that. */
static const double WATER_PREFERENCE = 100;

/* A polygon, by its outer ring, with those that have joined it. */
typedef struct {
    double area;                    /* in square details */
    double contact;                 /* with the patch in hand */
    uint32_t joined;                /* itself, or the one that it joined */
    uint32_t first_link, last_link; /* plus one */
    bool stays;
} patch;

typedef struct {
    uint32_t other, next;
    double length;
} patch_link;

typedef struct {
    double area;
    uint32_t ring;
} small_patch;

typedef struct {
    ring_stretches *rings;
    patch *patches;
    ARRAY(patch_link) links;
    ARRAY(small_patch) small;
} merger;

static const layer_area *area_of(const merger *work, size_t ring)
{
    return &work->rings->layer->areas[work->rings->rings.at[ring].ground - 1];
}

static uint32_t root_of(const merger *work, uint32_t index)
{
    patch *all = work->patches;
    while (all[index].joined != index)
        index = all[index].joined = all[all[index].joined].joined;
    return index;
}

static void measure_patches(const merger *work)
{
    const ring_stretches *all = work->rings;
    const double detail = all->layer->detail;
    for (uint32_t i = 0, largest = 0; i < all->rings.count; i++) {
        const plain_ring *ring = &all->rings.at[i];
        const vec2 *p = all->points.at + ring->first;
        patch *own = &work->patches[i];
        own->joined = ring->outer;
        for (size_t k = 2; ring->outer == i && k < ring->count; k++)
            own->area += side_of(p[0], p[k - 1], p[k]) / (2 * detail * detail);
        own->stays = ring->outer != i || own->area >= SPECK_AREA ||
                     (area_of(work, i)->is_water &&
                      box_longer_side(box_around(p, ring->count)) > CHANNEL_LENGTH * detail);
        if (all->rings.at[largest].ground != ring->ground ||
            own->area > work->patches[largest].area)
            largest = i;
        if (i + 1 == all->rings.count || ring[1].ground != ring->ground)
            work->patches[largest].stays |= area_of(work, i)->is_named;
    }
}

static void append_links(merger *work, patch *own, uint32_t first, uint32_t last)
{
    *(own->last_link ? &work->links.at[own->last_link - 1].next : &own->first_link) = first;
    own->last_link = last;
}

static bool add_link(merger *work, const stretch *own, const stretch *twin)
{
    const ring_stretches *all = work->rings;
    const plain_ring *ring = &all->rings.at[own->ring];
    if (work->patches[ring->outer].stays)
        return true;
    patch_link made = {.other = all->rings.at[twin->ring].outer};
    for (size_t i = own->start; i + 1 < own->start + own->count; i++)
        made.length +=
            vec2_distance(all->points.at[point_of(ring, i)], all->points.at[point_of(ring, i + 1)]);
    if (!ARRAY_PUSH(work->links, made))
        return false;
    append_links(work, &work->patches[ring->outer], (uint32_t)work->links.count,
                 (uint32_t)work->links.count);
    return true;
}

/* Land does not join water: it may come back as an islet. */
static void join_neighbour(merger *work, uint32_t index)
{
    patch *own = &work->patches[index], *best = NULL;
    const bool is_wet = area_of(work, index)->is_water;
    for (uint32_t at = own->first_link; at; at = work->links.at[at - 1].next)
        work->patches[root_of(work, work->links.at[at - 1].other)].contact = 0;
    for (uint32_t at = own->first_link; at; at = work->links.at[at - 1].next) {
        const uint32_t root = root_of(work, work->links.at[at - 1].other);
        patch *other = &work->patches[root];
        const double weight = !area_of(work, root)->is_water ? 1 : is_wet ? WATER_PREFERENCE : 0;
        other->contact += weight * work->links.at[at - 1].length;
        if (other != own && weight > 0 && (!best || other->contact > best->contact))
            best = other;
    }
    if (!best)
        return;
    own->joined = best->joined;
    best->area += own->area;
    append_links(work, best, own->first_link, own->last_link);
}

static int compare_small(const void *left, const void *right)
{
    const small_patch *a = left, *b = right;
    return a->area != b->area ? ORDER(a->area, b->area) : ORDER(a->ring, b->ring);
}

bool patches_merge(ring_stretches *all)
{
    merger work = {all, .patches = allocate(all->rings.count, sizeof *work.patches)};
    bool ok = work.patches != NULL;
    if (ok)
        measure_patches(&work);
    for (size_t first = 0, end; ok && first < all->stretches.count; first = end) {
        const stretch *pair = all->stretches.at + first;
        end = twins_end(all, first);
        ok = end != first + 2 || pair[0].is_backwards == pair[1].is_backwards ||
             (add_link(&work, &pair[0], &pair[1]) && add_link(&work, &pair[1], &pair[0]));
    }
    for (uint32_t i = 0; ok && i < all->rings.count; i++)
        ok = !work.patches[i].first_link ||
             ARRAY_PUSH(work.small, (small_patch){work.patches[i].area, i});
    ARRAY_SORT(work.small, compare_small);
    for (size_t i = 0; ok && i < work.small.count; i++)
        if (work.patches[work.small.at[i].ring].area < SPECK_AREA)
            join_neighbour(&work, work.small.at[i].ring);
    for (uint32_t i = 0; ok && i < all->rings.count; i++)
        all->rings.at[i].ground = all->rings.at[root_of(&work, i)].ground;
    free(work.patches);
    free(work.links.at);
    free(work.small.at);
    return ok;
}
