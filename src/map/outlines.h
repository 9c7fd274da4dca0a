/* What is handed to the smoother: the drawn lines and areas, joined and assembled. */
#ifndef BATTEN_MAP_OUTLINES_H
#define BATTEN_MAP_OUTLINES_H

#include "map/chart.h"

typedef struct {
    uint32_t feature;
    uint32_t first_contour, contour_count;
    uint32_t ring_count; /* its first contours are polygons to fill */
    uint32_t first_inside_point,
        inside_point_count; /* points known to be inside, if it is incomplete */
    bool is_incomplete;     /* its other contours are parts of an area's outline */
    bool is_coast;          /* one contour, which has the land on the side of positive area */
} outline;

typedef struct {
    paths geometry; /* a contour's owner is its outline */
    ARRAY(outline) items;
    point_list inside_points;
    point_list points; /* that are drawn or labelled, and so keep their side of the lines */
    /* Generalizing finds the land before it is smoothed, as land_find would. */
    bool has_land;
    uint32_t first_land, land_count; /* contours */
    place_list invented;
} outline_set;

typedef enum {
    OUTLINES_FOR_PAGE, /* consecutive lines of one coast, river or road become one outline */
    OUTLINES_FOR_DATA, /* each feature is one, and the smoother is told which continue each other */
    OUTLINES_OF_ALL_OSM /* the same, and OSM's conventions take the style's place in choosing */
} outline_use;

bool outlines_build(outline_set *set, chart *work, selection *chosen, outline_use use);
/* The rest of the page, which the smoother never sees: points, each a contour of one vertex, and
 * the lines and areas that have nothing but a label. */
bool outlines_build_unsmoothed(outline_set *set, chart *work);
void outlines_free(outline_set *set);

#endif
