#include "map/join.h"

/* Line i of the list has the ends 2 i, its start, and 2 i + 1. */
typedef struct {
    vec2 point;
    uint32_t family, end;
} line_end;

typedef struct {
    const paths *from;
    const index_list *lines;
    place_list *reversed;
    ARRAY(line_end) ends;
    uint32_t *mate;
    bool *is_done;
} joiner;

static const contour *line_of(const joiner *work, uint32_t end)
{
    return &work->from->contours.at[work->lines->at[end / 2]];
}

static int compare_places(const line_end *a, const line_end *b)
{
    return a->family != b->family ? ORDER(a->family, b->family) : vec2_order(a->point, b->point);
}

static int compare_ends(const void *left, const void *right)
{
    const line_end *a = left, *b = right;
    const int order = compare_places(a, b);
    return order                      ? order
           : a->end % 2 != b->end % 2 ? ORDER(a->end % 2, b->end % 2)
                                      : ORDER(a->end, b->end);
}

static void pair_ends(joiner *work)
{
    const line_end *ends = work->ends.at;
    ARRAY_SORT(work->ends, compare_ends);
    for (size_t first = 0, after; first < work->ends.count; first = after) {
        for (after = first + 1;
             after < work->ends.count && compare_places(&ends[first], &ends[after]) == 0;)
            after++;
        /* Starts sort first, so pairs are taken from the outside in. */
        for (size_t low = first, high = after - 1; low < high; low++, high--) {
            const bool agree = ends[low].end % 2 != ends[high].end % 2;
            if (after - first > 2 && !(work->reversed && agree))
                break;
            work->mate[ends[low].end] = ends[high].end;
            work->mate[ends[high].end] = ends[low].end;
            if (!agree && work->reversed)
                note_place(work->reversed, ends[low].point);
        }
    }
}

static double length_of(const paths *all, const contour *line)
{
    const vec2 *p = contour_points(all, line);
    double length = 0;
    for (size_t i = 1; i < line->count; i++)
        length += vec2_distance(p[i - 1], p[i]);
    return length;
}

static bool add_chain(joiner *work, paths *out, uint32_t line)
{
    uint32_t start = 2 * line;
    while (work->mate[start] != NO_INDEX && work->mate[start] != 2 * line + 1)
        start = work->mate[start] ^ 1;
    if (work->mate[start] != NO_INDEX)
        start = 2 * line;
    const contour *first = line_of(work, start);
    if (!paths_begin(out, line_of(work, 2 * line),
                     start % 2 ? contour_end(work->from, first) : contour_start(work->from, first)))
        return false;
    double agreement = 0;
    uint32_t end = start;
    do {
        const contour *part = line_of(work, end);
        work->is_done[end / 2] = true;
        agreement += length_of(work->from, part) * (end % 2 ? -1 : 1);
        if (!paths_extend(out, work->from, part, end % 2))
            return false;
        end = work->mate[end ^ 1];
    } while (end != NO_INDEX && end != start);
    contour *made = &ARRAY_LAST(out->contours);
    made->closed = end == start && made->count > 3;
    if (agreement < 0)
        contour_reverse(out, made);
    return true;
}

bool join_lines(paths *out, const paths *from, const index_list *lines, place_list *reversed)
{
    joiner work = {from, lines, reversed, .mate = allocate(2 * lines->count, sizeof(uint32_t)),
                   .is_done = allocate(lines->count, sizeof(bool))};
    bool ok = work.mate && work.is_done;
    for (uint32_t end = 0; ok && end < 2 * lines->count; end++) {
        const contour *line = line_of(&work, end);
        work.mate[end] = NO_INDEX;
        ok = line->closed || ARRAY_PUSH(work.ends, (line_end){end % 2 ? contour_end(from, line)
                                                                      : contour_start(from, line),
                                                              line->family, end});
    }
    if (ok)
        pair_ends(&work);
    for (uint32_t i = 0; ok && i < lines->count; i++)
        if (!work.is_done[i])
            ok = line_of(&work, 2 * i)->closed
                     ? paths_copy_contour(out, from, line_of(&work, 2 * i))
                     : add_chain(&work, out, i);
    free(work.ends.at);
    free(work.mate);
    free(work.is_done);
    return ok;
}
