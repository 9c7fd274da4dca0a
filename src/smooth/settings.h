/* What the smoother is asked to do, and what it reports. Lengths are in the drawing's units. */
#ifndef BATTEN_SMOOTH_SETTINGS_H
#define BATTEN_SMOOTH_SETTINGS_H

#include "geometry/box.h"
#include "model/places.h"
#include "smooth/network/diagnosis.h"

/* Of the drawing's size: what arithmetic alone may put between two equal points. */
#define ARITHMETIC_NOISE 1e-9

/* Of the drawing's size: a gap so narrow that no one could have drawn it on purpose. */
#define INVISIBLE_GAP 1e-4

/* Of a tolerance that the user gave: the most that calming a rest stop may use. Snapping takes a
 * share of the rest. */
#define REST_SHARE 0.72

typedef struct method method;

typedef enum { CORNERS_AUTO, CORNERS_NONE, CORNERS_BY_ANGLE } corner_rule;

/* The numbers that the output can hold. The promises are checked on these. */
typedef struct {
    vec2 (*round)(const void *context, vec2 point); /* NULL for no rounding */
    const void *context;
    double error;         /* the farthest that rounding moves a point */
    bool spares_vertices; /* the source's vertices keep their own digits */
    bool spares_fixed;    /* so do those of fixed contours, which are not written again */
} output_grid;

/* How curves are replaced by chords. The promises are then checked on those. */
typedef struct {
    double accuracy; /* 0 to keep the curves; INFINITY if they need only look smooth */
    double usual_edge;
    double unseen_sag; /* if the data is for one scale; else 0 */
} flattening;

typedef struct {
    const method *method;
    double curviness, alpha;
    int degree;
    bool plain;
    double tolerance; /* INFINITY for none */
    double simplify;
    corner_rule corners;
    double corner_angle; /* radians */
    double snap;
    bool
        snap_is_guess; /* `snap` is the file's rounding error: weld only what was meant to be one */
    bool snap_is_extra;       /* the user gave `snap` but no tolerance, so it need not fit in one */
    bool keeps_shapes_simple; /* snapping must not make a shape touch itself */
    double rest_reach;        /* the largest radius of a rest stop that is calmed, or 0 */
    double rest_debt;         /* what calming took of the tolerance there; the smoother sets it */
    double rounding;          /* the step of the input's last decimal */
    double size;              /* of the drawing, for data that has no page; else 0 */
    double negligible; /* for such data, the longest edge that may be dropped unasked; else 0 */
    bool is_data;      /* a map or a list of points, whose shapes are seldom artwork */
    bool has_graphs;   /* x may be time, as it is not on a map */
    bool allow_crossings;
    output_grid grid;
    flattening flat;
    const point_list *points; /* each keeps its side of every line, or its vertex; may be NULL */
    box window;               /* lines that are well outside it may be left as they are */
    size_t threads;
    bool measures; /* find the largest distance */
} smooth_settings;

typedef struct {
    size_t pieces_in, pieces_out, shared_arcs, corners, repairs, snapped;
    double largest_distance, snap;
    double largest_sag; /* of a chord from its curve */
    size_t junctions_moved;
    size_t edges_found[LINE_KINDS];                 /* by the kind of their strand */
    size_t edges_left, edges_by_rule, edges_fitted; /* by what was done with them */
    size_t edges_of_seen_stairs; /* those of staircases whose steps can be seen */
    double largest_noise, largest_fit_tolerance;
    size_t edges_of_charts; /* that `auto` made monotone */
    place_list no_graphs;   /* lines that a method for graphs left alone */
    place_list unmended;    /* where a crossing or a lost ring remains */
    place_list unguarded;   /* where lines were left as they are, being too crowded to check */
} smooth_stats;

static inline vec2 grid_round(const output_grid *grid, vec2 point)
{
    return grid->round ? grid->round(grid->context, point) : point;
}

/* What a writer of data needs to know of a result, beyond its shape. */
typedef struct {
    /* For each point, how far along its source it is, from 0 to 1; on a ring, a little less or
     * more. */
    number_list shares;
    ARRAY(bool) is_joint; /* or else it is between two chords, and its share is a guess */
} result_notes;

#endif
