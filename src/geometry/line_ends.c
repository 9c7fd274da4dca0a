#include "geometry/line_ends.h"

uint32_t *ends_unpaired(size_t line_count)
{
    uint32_t *mate = allocate(line_count, 2 * sizeof *mate);
    for (size_t end = 0; mate && end < 2 * line_count; end++)
        mate[end] = NO_INDEX;
    return mate;
}

static int compare_meetings(const void *left, const void *right)
{
    const meeting *a = left, *b = right;
    const int order =
        a->cost != b->cost ? ORDER(a->cost, b->cost) : vec2_order(a->tie_break, b->tie_break);
    return order                      ? order
           : a->ends[0] != b->ends[0] ? ORDER(a->ends[0], b->ends[0])
                                      : ORDER(a->ends[1], b->ends[1]);
}

void ends_pair(uint32_t *mate, meeting_list *meetings)
{
    ARRAY_SORT(*meetings, compare_meetings);
    for (size_t i = 0; i < meetings->count; i++) {
        const uint32_t *ends = meetings->at[i].ends;
        if (mate[ends[0]] == NO_INDEX && mate[ends[1]] == NO_INDEX)
            ends_join(mate, ends[0], ends[1]);
    }
    meetings->count = 0;
}

static int compare_places(const line_end *a, const line_end *b)
{
    return a->family != b->family ? ORDER(a->family, b->family) : vec2_order(a->point, b->point);
}

static int compare_ends(const void *left, const void *right)
{
    const line_end *a = left, *b = right;
    const int order = compare_places(a, b);
    return order ? order : a->rank != b->rank ? ORDER(a->rank, b->rank) : ORDER(a->end, b->end);
}

bool ends_pair_by_place(uint32_t *mate, line_end_list *ends, meeting_rule *rule, void *context)
{
    meeting_list meetings = {0};
    bool ok = true;
    ARRAY_SORT(*ends, compare_ends);
    for (size_t first = 0, count; ok && first < ends->count; first += count) {
        const line_end *around = ends->at + first;
        for (count = 1; first + count < ends->count && compare_places(around, around + count) == 0;)
            count++;
        ok = rule(context, around, count, &meetings);
        ends_pair(mate, &meetings);
    }
    free(meetings.at);
    return ok;
}

uint32_t ends_first_of_chain(const uint32_t *mate, uint32_t line)
{
    uint32_t first = 2 * line;
    while (mate[first] != NO_INDEX) {
        first = mate[first] ^ 1;
        if (first == 2 * line)
            break;
    }
    return first;
}
