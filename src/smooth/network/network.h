/* The drawing as polylines: its straight edges between curves, without repeated points. */
#ifndef BATTEN_SMOOTH_NETWORK_NETWORK_H
#define BATTEN_SMOOTH_NETWORK_NETWORK_H

#include "model/paths.h"
#include "smooth/chain.h"
#include "smooth/network/diagnosis.h"
#include "smooth/settings.h"

/* Flags of a vertex, and of the edge that leaves it. Strands use them too. */
enum {
    VERTEX_PINNED = 1 << 0,      /* the result passes through it: a junction or an end */
    VERTEX_EXACT = 1 << 1,       /* it is not rounded, since something unwritten meets it */
    VERTEX_CORNER = 1 << 2,      /* the result may turn sharply */
    VERTEX_KEPT = 1 << 3,        /* simplifying left it */
    EDGE_STRAIGHT = 1 << 4,      /* it stays a line */
    EDGE_FIXED = 1 << 5,         /* the same, and both its vertices stay */
    EDGE_SHARED = 1 << 6,        /* more than one line runs along it */
    EDGE_CURVED = 1 << 7,        /* it is a chord of a curve of the source */
    EDGE_GRAPH = 1 << 8,         /* the result must not run backwards along it */
    EDGE_OF_SPECK = 1 << 9,      /* it bounds a few pixels, whose area hangs on it */
    EDGE_OF_REST = 1 << 10,      /* it leads to or from where a rest stop was calmed */
    EDGE_TANGLED = 1 << 11,      /* of a strand only: fixed, since guarding it costs too much */
    EDGE_REDRAWN = 1 << 12,      /* its contour had straight cubics, which are lines now */
    VERTEX_OF_POINT = 1 << 13,   /* a point lies on it, so nothing may move it */
    VERTEX_OF_REACHES = 1 << 14, /* two meet: its strand is pinned there, but it is no junction */
    EDGE_OF_SNARL = 1 << 15,     /* of a strand only: `fit` passes over it and its crossings */
    VERTEX_FLAGS = VERTEX_OF_REACHES | VERTEX_OF_POINT | VERTEX_PINNED | VERTEX_EXACT |
                   VERTEX_CORNER | VERTEX_KEPT,
    EDGE_FLAGS = EDGE_STRAIGHT | EDGE_FIXED | EDGE_SHARED | EDGE_CURVED | EDGE_GRAPH |
                 EDGE_OF_SPECK | EDGE_OF_REST | EDGE_REDRAWN
};

typedef uint16_t flag_set;

/* A ring ends with a copy of its first point. Where two curves meet there is a polyline of one
 * point. */
typedef struct {
    uint32_t first, count;
    uint32_t contour;
    uint32_t original; /* one more than the earlier polyline that it repeats exactly, or 0 */
    bool closed;
    bool touches;
    vec2 lead[2]; /* at each end, the direction in which a curve of the source runs into it, or 0 */
    diagnosis found;
} polyline;

typedef struct {
    const paths *source;
    point_list points;
    ARRAY(flag_set) flags;
    ARRAY(polyline) polylines;
    uint32_t *welded; /* if not NULL, what weld_points gives for the points, kept for junctions */
} network;

/* A contour gives one polyline before each of its curves, and one at its end. `known`, if not NULL,
 * has flags for each point. */
bool network_build(network *net, const paths *source, const flag_set *known,
                   const output_grid *grid);
/* Holds each vertex that one of the points lies on. They may be NULL. */
bool network_pin_points(network *net, const point_list *points);
bool network_find_copies(network *net);
/* Starts an empty polyline that is otherwise the same. */
bool network_begin_like(network *net, const polyline *line);
/* Adds to the last polyline, unless the point repeats its last. */
bool network_add_point(network *net, vec2 point, flag_set flags);
/* Frees all but the polylines. */
void network_release_points(network *net);
void network_free(network *net);

/* `vertex` has for each point the first in its place. From that, `next_visit` leads through the
 * others to NO_INDEX. A ring's last point is left out. */
void network_list_visits(const network *net, const uint32_t *vertex, uint32_t *next_visit);

/* Against which a gap is judged to be seen or not. */
static inline double network_size(const network *net, const smooth_settings *settings)
{
    return settings->size > 0 ? settings->size
                              : box_longer_side(box_around(net->points.at, net->points.count));
}

size_t network_polyline_of(const network *net, size_t point);
/* Of a ring, with the sign that side_of has inside it. */
double polyline_area(const network *net, const polyline *ring);

static inline const contour *polyline_contour(const network *net, const polyline *line)
{
    return &net->source->contours.at[line->contour];
}

/* Whether it has edges that may change. */
static inline bool polyline_is_smoothed(const network *net, const polyline *line)
{
    return line->count > 1 && polyline_contour(net, line)->treatment != TREAT_FIXED;
}

static inline chain polyline_chain(const network *net, const polyline *line)
{
    return (chain){net->points.at + line->first, line->count - line->closed, line->closed};
}

#endif
