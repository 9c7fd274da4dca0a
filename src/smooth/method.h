/* The table of smoothing methods. */
#ifndef BATTEN_SMOOTH_METHOD_H
#define BATTEN_SMOOTH_METHOD_H

#include "smooth/chain.h"
#include "smooth/settings.h"

enum { RULE_SCRATCH_PER_VERTEX = 5 };

/* Gives each vertex a knot. */
typedef void handle_rule(chain line, const smooth_settings *settings, double *scratch, knot *knots);

struct method {
    const char *name;
    handle_rule *rule; /* NULL for `fit`, which chooses its own joints */
    double curviness;  /* the default; 0 if the option does not apply */
    bool takes_alpha, takes_degree;
    bool takes_tension; /* the curviness option is one, so more gives shorter handles */
    bool is_polyline;
    bool takes_graphs; /* and leaves other lines alone */
    bool chooses;      /* for each line, between its rule and `fit` */
};

/* NULL if there is none of that name, or past the last. The first is the default. */
const method *method_named(const char *name);
const method *method_at(size_t index);

/* The rule of Fritsch and Butland, which passes no vertex's value. No handles unless it is a graph.
 */
handle_rule monotone_rule;

/* Tangent of the isosceles rule: it halves the turn at `here`. Zero where the line doubles back,
 * which leaves a cusp. */
vec2 bisecting_tangent(vec2 before, vec2 here, vec2 after);

#endif
