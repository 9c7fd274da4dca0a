/* Pairs the ends of lines, and follows the chains that this makes.
 *
 * Line i has the ends 2 i, its start, and 2 i + 1, so `end ^ 1` is the same line's other end. An
 * array of mates gives for each end the one that continues it, or NO_INDEX. */
#ifndef BATTEN_GEOMETRY_LINE_ENDS_H
#define BATTEN_GEOMETRY_LINE_ENDS_H

#include "base/array.h"
#include "geometry/vec2.h"

/* Two ends that may be paired. */
typedef struct {
    uint32_t ends[2];
    double cost;
    vec2 tie_break; /* settles equal costs, where the order of the lines must not */
} meeting;

typedef ARRAY(meeting) meeting_list;

/* The mates of so many lines, with no end paired. Release them with free. */
uint32_t *ends_unpaired(size_t line_count);

static inline void ends_join(uint32_t *mate, uint32_t one, uint32_t other)
{
    mate[one] = other;
    mate[other] = one;
}

/* Pairs the ends of each meeting, the cheapest first, unless either has a mate by then. It empties
 * the list. */
void ends_pair(uint32_t *mate, meeting_list *meetings);

typedef struct {
    vec2 point;
    uint32_t family, end;
    double rank; /* orders the ends at one place */
} line_end;

typedef ARRAY(line_end) line_end_list;

/* Adds the meetings that it allows among the ends at one place. False if memory ran out. */
typedef bool meeting_rule(void *context, const line_end *around, size_t count,
                          meeting_list *meetings);

/* Pairs ends of one family that are in the same place, as the rule allows. It sorts `ends`. */
bool ends_pair_by_place(uint32_t *mate, line_end_list *ends, meeting_rule *rule, void *context);

/* The end by which the chain of this line is entered, going the line's way. A closed chain, whose
 * first end has a mate, starts with the line itself. */
uint32_t ends_first_of_chain(const uint32_t *mate, uint32_t line);

/* The end by which the chain's next line is entered, or NO_INDEX after its last. */
static inline uint32_t ends_next_of_chain(const uint32_t *mate, uint32_t first, uint32_t end)
{
    return mate[end ^ 1] == first ? NO_INDEX : mate[end ^ 1];
}

#endif
