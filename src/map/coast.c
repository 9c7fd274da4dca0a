#include "map/coast.h"

#include "map/frame.h"
#include "map/join.h"

/* A gap is bridged if it is under this share of the frame, and of the lines on both sides. */
static const double GAP_PER_FRAME = 0.05, GAP_PER_LINE = 0.5;
/* Gaps are sought among all pairs of ends, so only if there are no more chains than this. */
enum { MOST_MENDED_CHAINS = 500 };

typedef struct {
    vec2 start, second;
    uint32_t count, contour;
} way_print;

static int compare_prints(const void *left, const void *right)
{
    const way_print *a = left, *b = right;
    const int order = vec2_equal(a->start, b->start) ? vec2_order(a->second, b->second)
                                                     : vec2_order(a->start, b->start);
    return order ? order : ORDER(a->count, b->count);
}

static int compare_indices(const void *a, const void *b)
{
    return ORDER(*(const uint32_t *)a, *(const uint32_t *)b);
}

/* Downloads that overlap hold the same ways, and so may an edited file. */
static bool drop_copies(const paths *all, index_list *ways)
{
    way_print *prints = allocate(ways->count, sizeof *prints);
    if (!prints)
        return false;
    const size_t count = ways->count;
    for (size_t i = 0; i < count; i++) {
        const contour *line = &all->contours.at[ways->at[i]];
        prints[i] =
            (way_print){contour_start(all, line), contour_points(all, line)[line->count > 1],
                        line->count, ways->at[i]};
    }
    sort_items(prints, count, sizeof *prints, compare_prints);
    ways->count = 0;
    for (size_t i = 0; i < count; i++)
        if (i == 0 || compare_prints(&prints[i - 1], &prints[i]) != 0)
            ways->at[ways->count++] = prints[i].contour;
    ARRAY_SORT(*ways, compare_indices);
    free(prints);
    return true;
}

static vec2 end_point(const paths *chains, size_t end)
{
    const contour *line = &chains->contours.at[end / 2];
    return end % 2 ? contour_end(chains, line) : contour_start(chains, line);
}

static size_t nearest_end(const paths *chains, size_t chain_count, size_t end)
{
    size_t nearest = end ^ 1;
    for (size_t other = 0; other < 2 * chain_count; other++)
        if (other != end &&
            vec2_distance_squared(end_point(chains, other), end_point(chains, end)) <
                vec2_distance_squared(end_point(chains, nearest), end_point(chains, end)))
            nearest = other;
    return nearest;
}

/* Two ends at the download's edge are where the coast leaves and comes back, not a gap. */
static bool is_gap(const chart *work, const paths *chains, size_t a, size_t b)
{
    const vec2 from = end_point(chains, a), to = end_point(chains, b);
    const double gap = vec2_distance(from, to);
    const double shorter =
        lesser(box_longer_side(contour_box(chains, &chains->contours.at[a / 2])),
               box_longer_side(contour_box(chains, &chains->contours.at[b / 2])));
    return gap > 0 && gap <= GAP_PER_FRAME * box_longer_side(work->coast_known) &&
           gap <= GAP_PER_LINE * shorter && box_has(box_grown(work->coast_known, -gap / 2), from) &&
           box_has(box_grown(work->coast_known, -gap / 2), to) &&
           !line_crosses_any(chains, 0, from, to);
}

/* Adds a line across each gap between two ends that are each other's nearest. */
static bool bridge_gaps(const chart *work, paths *chains, const paths *rings, size_t first_ring,
                        place_list *gaps)
{
    const size_t count = chains->contours.count;
    for (size_t end = 0; count <= MOST_MENDED_CHAINS && end < 2 * count; end++) {
        const size_t other = nearest_end(chains, count, end);
        const vec2 from = end_point(chains, end), to = end_point(chains, other);
        const bool leads = end % 2 != other % 2 ? end % 2 : end < other;
        if (!leads || nearest_end(chains, count, other) != end ||
            !is_gap(work, chains, end, other) || line_crosses_any(rings, first_ring, from, to))
            continue;
        note_place(gaps, from);
        const contour like = chains->contours.at[end / 2];
        if (!paths_begin(chains, &like, from) || !paths_line_to(chains, to))
            return false;
    }
    return true;
}

bool coast_join(paths *out, const chart *work, index_list *ways)
{
    const size_t first = out->contours.count;
    const paths *from = &work->map.geometry;
    place_list reversed = {0}, gaps = {0};
    paths joined = {0}, chains = {0};
    index_list open = {0}, all = {0};
    bool ok = drop_copies(from, ways);
    for (size_t i = 0; ok && i < ways->count; i++) {
        const contour *line = &from->contours.at[ways->at[i]];
        ok = line->closed ? paths_copy_contour(out, from, line) : ARRAY_PUSH(open, ways->at[i]);
    }
    ok = ok && join_lines(&joined, from, &open, &reversed);
    for (size_t i = 0; ok && i < joined.contours.count; i++)
        ok = paths_copy_contour(joined.contours.at[i].closed ? out : &chains, &joined,
                                &joined.contours.at[i]);
    paths_free(&joined);
    /* Bridges serve only to fill the land. */
    ok = ok && (work->land.alpha == 0 || bridge_gaps(work, &chains, out, first, &gaps));
    for (uint32_t i = 0; ok && i < chains.contours.count; i++)
        ok = ARRAY_PUSH(all, i);
    ok = ok && join_lines(out, &chains, &all, &reversed);
    for (size_t i = first; ok && i < out->contours.count; i++)
        contour_reverse(out, &out->contours.at[i]); /* the page's y is down */
    if (ok) {
        warn_of_places(work->log, &work->namer,
                       "a coastline way runs against its neighbours, and is reversed", &reversed);
        warn_of_places(work->log, &work->namer, "the coastline has a gap, which is bridged", &gaps);
    }
    paths_free(&chains);
    free(open.at);
    free(all.at);
    return ok;
}
