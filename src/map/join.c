#include "map/join.h"

#include "geometry/line_ends.h"

typedef struct {
    const paths *from;
    const index_list *lines;
    place_list *reversed;
    uint32_t *mate;
    bool *is_done;
} joiner;

static const contour *line_of(const joiner *work, uint32_t end)
{
    return &work->from->contours.at[work->lines->at[end / 2]];
}

/* Starts rank first, so pairs are taken from the outside in. */
static bool meet_head_to_tail(void *context, const line_end *around, size_t count,
                              meeting_list *meetings)
{
    const joiner *work = context;
    for (size_t low = 0, high = count - 1; low < high; low++, high--) {
        const bool agree = around[low].end % 2 != around[high].end % 2;
        if (count > 2 && !(work->reversed && agree))
            break;
        if (!ARRAY_PUSH(*meetings, (meeting){.ends = {around[low].end, around[high].end}}))
            return false;
        if (!agree && work->reversed)
            note_place(work->reversed, around->point);
    }
    return true;
}

static bool add_chain(joiner *work, paths *out, uint32_t line)
{
    const uint32_t start = ends_first_of_chain(work->mate, line);
    const contour *first = line_of(work, start);
    if (!paths_begin(out, line_of(work, 2 * line),
                     start % 2 ? contour_end(work->from, first) : contour_start(work->from, first)))
        return false;
    double agreement = 0;
    for (uint32_t end = start; end != NO_INDEX; end = ends_next_of_chain(work->mate, start, end)) {
        const contour *part = line_of(work, end);
        work->is_done[end / 2] = true;
        agreement += contour_length(work->from, part) * (end % 2 ? -1 : 1);
        if (!paths_extend(out, work->from, part, end % 2))
            return false;
    }
    contour *made = &ARRAY_LAST(out->contours);
    made->closed = work->mate[start] != NO_INDEX && made->count > 3;
    if (agreement < 0)
        contour_reverse(out, made);
    return true;
}

bool join_lines(paths *out, const paths *from, const index_list *lines, place_list *reversed)
{
    joiner work = {from, lines, reversed, .mate = ends_unpaired(lines->count),
                   .is_done = allocate(lines->count, sizeof(bool))};
    line_end_list ends = {0};
    bool ok = work.mate && work.is_done;
    for (uint32_t end = 0; ok && end < 2 * lines->count; end++) {
        const contour *line = line_of(&work, end);
        const vec2 point = (end % 2 ? contour_end : contour_start)(from, line);
        ok = line->closed || ARRAY_PUSH(ends, (line_end){point, line->family, end, end % 2});
    }
    ok = ok && ends_pair_by_place(work.mate, &ends, meet_head_to_tail, &work);
    for (uint32_t i = 0; ok && i < lines->count; i++)
        if (!work.is_done[i])
            ok = line_of(&work, 2 * i)->closed
                     ? paths_copy_contour(out, from, line_of(&work, 2 * i))
                     : add_chain(&work, out, i);
    free(ends.at);
    free(work.mate);
    free(work.is_done);
    return ok;
}
