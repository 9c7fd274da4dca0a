#include "map/label/peers.h"

#include "map/nest.h"

/* In ems: how far apart the points are at which a box is checked, and the widest gap that still
 * looks like a shared border. */
static const double PROBE_STEP = 0.5, BORDER_GAP = 0.1;
enum { BORDER_PROBES = 24 };

typedef struct {
    const placer *job;
    const affine *to_page;
    box covered, extent; /* in its own frame, and on the page */
} peer_search;

static capsule capsule_around(box extent)
{
    const vec2 centre = box_centre(extent);
    return (capsule){centre, centre, vec2_length(box_size(extent)) / 2};
}

bool peers_index(placer *job)
{
    for (uint32_t i = 0; i < job->subjects.items.count; i++) {
        const subject *item = &job->subjects.items.at[i];
        if (item->form == SUBJECT_AREA &&
            !ARRAY_PUSH(job->areas.items,
                        (capsule_item){.shape = capsule_around(item->extent), .owner = i}))
            return false;
    }
    return capsule_tree_build(&job->areas);
}

static bool is_inside(const subject_list *list, const subject *area, vec2 point)
{
    return box_has(area->extent, point) &&
           rings_enclose(&list->geometry, area->first_contour, area->contour_count, point);
}

/* All land is an island's peer, except that which it is, or lies in. */
static bool is_peer(const placer *job, const subject *other)
{
    const subject *own = job->item;
    if (other->name == own->name)
        return false;
    if (!own->is_island || !other->is_island)
        return *other->name && other->look->text.priority == own->look->text.priority;
    return !box_holds(box_grown(own->extent, BORDER_GAP * job->look.font.size), other->extent) &&
           !is_inside(&job->subjects, other, box_centre(own->extent));
}

static bool is_clear_of(void *context, const capsule_item *found)
{
    const peer_search *search = context;
    const placer *job = search->job;
    const subject *other = &job->subjects.items.at[found->owner];
    if (!box_overlaps(other->extent, search->extent) || !is_peer(job, other))
        return true;
    const double step = PROBE_STEP * job->look.font.size;
    const vec2 low = search->covered.low, size = box_size(search->covered);
    const size_t across = (size_t)(size.x / step) + 1, down = (size_t)(size.y / step) + 1;
    for (size_t y = 0; y <= down; y++) {
        for (size_t x = 0; x <= across; x++) {
            const vec2 probe = {low.x + size.x * (double)x / (double)across,
                                low.y + size.y * (double)y / (double)down};
            if (is_inside(&job->subjects, other, affine_point(search->to_page, probe)))
                return false;
        }
    }
    /* A small one may lie between the probes. */
    return !box_holds(search->extent, other->extent);
}

bool peer_is_under(const placer *job, const affine *to_page, box covered)
{
    peer_search search = {job, to_page, covered, affine_box(to_page, covered)};
    const capsule reach = capsule_around(search.extent);
    return !capsule_tree_search(&job->areas, &reach, is_clear_of, &search);
}

bool peer_is_adjacent(const placer *job)
{
    const contour *ring = subject_mainland(&job->subjects, job->item);
    const vec2 *p = contour_points(&job->subjects.geometry, ring);
    const box gap = box_grown((box){{0, 0}, {0, 0}}, BORDER_GAP * job->look.font.size);
    for (size_t i = 1; i < ring->count; i += ring->count / BORDER_PROBES + 1) {
        const affine to_edge = affine_scale_and_move(1, 1, vec2_lerp(p[i - 1], p[i], 0.5));
        if (peer_is_under(job, &to_edge, gap))
            return true;
    }
    return false;
}
