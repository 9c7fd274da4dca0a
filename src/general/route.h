/* Redraws a contour so that parts of it run along rims. */
#ifndef BATTEN_GENERAL_ROUTE_H
#define BATTEN_GENERAL_ROUTE_H

#include "general/rims.h"

/* A vertex of the contour. A *run* is a row of them that are linked. It takes the way along the
 * rims from place to place, and keeps its own vertices where there is none. */
typedef struct {
    vec2 point;
    rim_place place;
    bool is_linked; /* to the next */
    bool is_fork;   /* other lines meet it here, so it cannot be cut short past this */
    bool is_loose;  /* it is a line's end, and may be anywhere on its rim */
} waypoint;

/* A closed contour's last repeats its first. It starts zeroed, and can be used again. */
typedef struct {
    ARRAY(waypoint) waypoints;
    bool is_closed;
    ARRAY(waypoint) spare;
    point_list points;
} route;

/* Where the contour crosses a rim on its way to a run, the run comes to begin there. */
bool route_trim(route *plan, const rim_map *rims);
/* Appends the contour with the attributes of `like`, unless nothing is left of it. */
bool route_draw(route *plan, rim_map *rims, const contour *like, paths *out);
void route_free(route *plan);

#endif
