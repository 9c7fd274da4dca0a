/* Data is smoothed in zones, each with its own defaults and its own scale to metres. Lines that are
 * far apart go to different ones. So do those out of each other's reach where the scale differs. */
#ifndef BATTEN_DATA_ZONES_H
#define BATTEN_DATA_ZONES_H

#include "map/project/crs.h"
#include "model/atlas.h"

typedef struct {
    vec2
        metres; /* in a unit along each axis, where that is most: so a tolerance holds everywhere */
    bool is_geographic;
    index_list contours;
} zone;

typedef ARRAY(zone) zone_list;

/* In metres. */
typedef struct {
    double tolerance; /* no line moves farther; may be INFINITY */
    double asked;     /* what snapping and simplifying may add to smoothing */
} zone_reach;

/* The first quartile, which in a staircase is one cell. 0 if the lines have no length. */
double usual_edge_of(const paths *all, const contour *lines, size_t count);

/* Of the lines in `system`, which `to_earth` measures. Points are in no zone. */
bool zones_find(const atlas *all, uint32_t system, crs_change *to_earth, zone_reach reach,
                zone_list *zones);
void zones_free(zone_list *zones);

#endif
