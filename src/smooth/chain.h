/* A line's vertices, and what several stages need to know of them. */
#ifndef BATTEN_SMOOTH_CHAIN_H
#define BATTEN_SMOOTH_CHAIN_H

#include "geometry/vec2.h"

/* Two or more vertices, none equal to the next. A ring does not repeat its first. */
typedef struct {
    const vec2 *points;
    size_t count;
    bool closed;
} chain;

/* Brings a vertex number of a ring's second lap back to the first. */
static inline size_t chain_wrap(chain line, size_t vertex)
{
    return vertex >= line.count ? vertex - line.count : vertex;
}

static inline vec2 chain_vertex(chain line, size_t vertex)
{
    return line.points[chain_wrap(line, vertex)];
}

static inline size_t chain_edge_count(chain line)
{
    return line.count - !line.closed;
}

/* The line, or if it has more vertices than `most`, so many from its middle. */
static inline chain chain_middle(chain line, size_t most)
{
    return line.count > most ? (chain){line.points + (line.count - most) / 2, most, false} : line;
}

/* Whether an edge is so short beside its neighbours that its direction means nothing. Tuned: a
 * lower ratio loses small real steps, and a higher one lets a stray click bulge the edges beside
 * it. */
static inline bool is_negligible(double before, double own, double after)
{
    const double ratio = 64;
    return ratio * own < lesser(before, after);
}

/* A joint of a spline, with its handles as offsets from it. */
typedef struct {
    vec2 point, in, out;
} knot;

#endif
