/* Douglas and Peucker's simplification, for any measure of how far a chord misses a vertex. It is
 * all in this header so that the compiler can put each caller's measure into the inner loop. */
#ifndef BATTEN_GEOMETRY_DOUGLAS_PEUCKER_H
#define BATTEN_GEOMETRY_DOUGLAS_PEUCKER_H

#include "geometry/vec2.h"

/* On a spiral or an even zigzag the farthest vertex is next to an end, and the time is quadratic.
 * Past this depth, a split is sought in the middle half only. */
enum { FREE_DEPTH = 24 };
/* The levels of splits that give a loop its farthest vertex and one to each side: an inside. */
enum { LOOP_DEPTH = 2 };

/* How far the chord between two vertices misses one between them; INFINITY if that is unknown. */
typedef double chord_miss(const void *context, size_t from, size_t to, size_t vertex);
/* Returns false if it fails. */
typedef bool vertex_keeper(void *context, size_t vertex);

typedef struct {
    size_t vertex;
    double miss;
} missed_vertex;

/* Among those between the two, less `margin` at each end. The middle one if none is missed. */
static inline missed_vertex farthest_vertex(chord_miss *miss, const void *context, size_t from,
                                            size_t to, size_t margin)
{
    missed_vertex farthest = {(from + to) / 2, 0};
    for (size_t i = from + 1 + margin; i + margin < to; i++) {
        const double each = miss(context, from, to, i);
        if (each > farthest.miss)
            farthest = (missed_vertex){i, each};
    }
    return farthest;
}

typedef struct {
    size_t from, to;
    double allowed; /* the largest miss, in the units of the measure */
    bool is_loop;   /* then it keeps an inside, however small it is */
} simplification;

static inline bool split_chord(chord_miss *miss, vertex_keeper *keep, void *context,
                               simplification part, int depth)
{
    for (; part.to - part.from > 1; depth++) {
        missed_vertex split = farthest_vertex(miss, context, part.from, part.to, 0);
        if (split.miss <= part.allowed && !(part.is_loop && depth < LOOP_DEPTH))
            break;
        if (split.miss == INFINITY)
            split.vertex = (part.from + part.to) / 2;
        else if (depth > FREE_DEPTH)
            split =
                farthest_vertex(miss, context, part.from, part.to, (part.to - part.from - 1) / 4);
        simplification before = part;
        before.to = part.from = split.vertex;
        if (!split_chord(miss, keep, context, before, depth + 1) || !keep(context, split.vertex))
            return false;
    }
    return true;
}

/* Gives `keep`, in order, the vertices between the two ends that the line cannot do without. */
static inline bool douglas_peucker(chord_miss *miss, vertex_keeper *keep, void *context,
                                   simplification whole)
{
    return split_chord(miss, keep, context, whole, 0);
}

#endif
