/* A stretch of a strand, and how far a piece strays from it. */
#ifndef BATTEN_SMOOTH_NETWORK_SPAN_H
#define BATTEN_SMOOTH_NETWORK_SPAN_H

#include "smooth/network/strands.h"

/* Its points are its two ends and the vertices between. */
typedef struct {
    const strand *line;
    size_t first_edge, count;
    vec2 start, end;
} span;

static inline span span_of(const strand *line, double from, double to)
{
    const size_t first_edge = (size_t)from, last_vertex = (size_t)to + ((double)(size_t)to < to);
    return (span){line, first_edge, last_vertex - first_edge + 1, strand_at(line, from),
                  strand_at(line, to)};
}

static inline vec2 span_point(const span *stretch, size_t i)
{
    return i == 0                    ? stretch->start
           : i + 1 == stretch->count ? stretch->end
                                     : strand_vertex(stretch->line, stretch->first_edge + i);
}

/* The farthest that the span is from the segment. */
double span_reach(const span *stretch, vec2 a, vec2 b);

/* The position nearest to `point`, and its distance. */
double span_nearest(const strand *line, double from, double to, vec2 point, double *distance);

/* The signed area between the piece and its span. Over an arc these sum to what it gained. */
double piece_area_gain(const strand *line, const piece *part);

/* How far the result may be from each edge: `widest`, unless `narrowed` has a value above 0. */
typedef struct {
    double widest;
    const float *narrowed; /* may be NULL */
} corridor;

static inline double corridor_width(const corridor *room, const strand *line, size_t edge)
{
    const double narrowed = room->narrowed ? room->narrowed[strand_wrap(line, edge)] : 0;
    return narrowed > 0 ? lesser(narrowed, room->widest) : room->widest;
}

/* A point of the source, and the parameter at which the piece is too far from it. */
typedef struct {
    vec2 point;
    double t, width;
} stray_place;

/* False if the piece is proved to be within the corridor, and on a graph to run forwards. */
bool piece_strays(const strand *line, const piece *part, const corridor *room, stray_place *where);

static inline bool piece_fits(const strand *line, const piece *part, const corridor *room)
{
    stray_place unused;
    return !piece_strays(line, part, room, &unused);
}

#endif
