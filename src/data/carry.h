/* Carries the values at a line's vertices to its result, so that a track stays true in time and a
 * profile keeps its summits. */
#ifndef BATTEN_DATA_CARRY_H
#define BATTEN_DATA_CARRY_H

#include "model/paths.h"
#include "model/vertex_values.h"

/* Lengths are in metres. */
typedef struct {
    const vec2 *points;
    size_t count;
    const vertex_values *values;
    size_t first_value; /* of its first point */
    bool is_ring;       /* its result may start elsewhere */
    bool is_shared;     /* a vertex that only one side of a border had would open a gap */
    double tolerance;   /* may be INFINITY */
    double usual_edge;
} valued_line;

typedef struct {
    vec2 point;
    double share;  /* of the source's length that is before it; on a ring, a little less or more */
    bool is_joint; /* between two pieces. Only there is the share exact */
} result_vertex;

typedef ARRAY(result_vertex) result_vertex_list;

typedef struct {
    vec2 point;
    uint32_t vertex; /* of the result, or NO_INDEX for one that is added on an edge of it */
    double position; /* in the source: a vertex's number, plus a fraction of the next edge */
} carried_vertex;

typedef ARRAY(carried_vertex) carried_vertex_list;

bool line_has_values(const valued_line *line);

/* Fills `out` with the vertices to write. They follow the result, so they change no shape. */
bool carry_line(const valued_line *line, const result_vertex_list *result,
                carried_vertex_list *out);

/* Gives the point `target` the values of a place between two others. They change evenly, and so
 * never overshoot. */
bool carry_between(const vertex_values *from, size_t first, size_t second, double t,
                   vertex_values *out, size_t target);

/* A share `t` of the way from one value to another, in few digits. */
double value_between(double a, double b, double t);

#endif
