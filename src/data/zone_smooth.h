/* Takes the lines of one zone to a plane of metres, and their results back to the data's numbers.
 */
#ifndef BATTEN_DATA_ZONE_SMOOTH_H
#define BATTEN_DATA_ZONE_SMOOTH_H

#include "data/systems.h"
#include "data/zones.h"
#include "smooth/settings.h"

typedef struct {
    paths lines;
    index_list origins; /* for each of their points, that of the features */
    point_list points;  /* of the features that are nothing else */
    affine to_metres;
    double usual_edge, rounding_step; /* metres */
} zone_plane;

typedef struct {
    const paths *lines;
    const result_notes *notes;
    double tolerance;
} zone_result;

typedef struct {
    atlas features;
    int decimals; /* that the user asked for, or -1 */
    report *log;
    moved_vertex_list moves; /* that brought the lines into one system */
    zone_list zones;
    zone_plane *planes; /* for each zone */
    /* The results so far: each line's owner is its contour in the features. */
    paths lines;
    vertex_values values;
} data_smoother;

bool zone_make_plane(data_smoother *work, size_t index);
bool zone_take(data_smoother *work, size_t index, const zone_result *result);

#endif
