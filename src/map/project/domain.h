/* The part of the globe that a projection shows, found by probing it. All is in degrees. */
#ifndef BATTEN_MAP_PROJECT_DOMAIN_H
#define BATTEN_MAP_PROJECT_DOMAIN_H

#include "map/project/projection.h"

typedef struct {
    bool has_seam;
    double centre;       /* the longitude opposite the seam */
    double south, north; /* beyond these the scale runs away, as at Mercator's poles */
    vec2 middle;         /* of the places that have a value */
    bool mirrors;        /* it turns rings the other way round */
} domain;

domain domain_of(const projection *map);

/* Not finite if the projection has no value there, or one too far out to be meant. */
vec2 project_within_reason(const projection *map, vec2 place);

/* The same, but a place that is out of sight gives the nearest point of the horizon. */
vec2 project_onto_horizon(const projection *map, const domain *shown, vec2 place);

/* Whether the edge between two places, projected to `a` and `b`, jumps across a seam. */
bool edge_jumps(const projection *map, vec2 from, vec2 to, vec2 a, vec2 b);

#endif
