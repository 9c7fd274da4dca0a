/* Takes the lines of one zone to a plane of metres, and their curves back to the data's numbers. */
#ifndef BATTEN_DATA_ZONE_SMOOTH_H
#define BATTEN_DATA_ZONE_SMOOTH_H

#include "data/overlaps.h"
#include "data/systems.h"
#include "data/zones.h"
#include "smooth/settings.h"

typedef struct {
    paths lines;
    index_list origins; /* for each of their points, that of the features */
    affine to_metres;
    double usual_edge, rounding_step; /* metres */
} zone_plane;

typedef struct {
    const paths *curves;
    const result_notes *notes;
    double accuracy; /* of their flattening */
    double tolerance;
    bool allows_crossings;
} zone_result;

/* Places are in the data's numbers. */
typedef struct {
    double largest_sag;
    place_list cramped;         /* curves whose chords could not be kept clear of others */
    place_list unsnapped, held; /* polygons that would not have stayed valid */
    place_list overlapping;     /* pairs of polygons whose overlap has grown */
} data_findings;

/* The best try so far in which all polygons are valid. */
typedef struct {
    atlas features;
    data_findings found;
    smooth_stats stats;
    double growth; /* of overlaps; INFINITY if there is no such try */
} kept_try;

typedef struct {
    atlas features;
    bool keeps_validity;
    int decimals; /* that the user asked for, or -1 */
    report *log;
    moved_vertex_list moves; /* that brought the lines into one system */
    zone_list zones;
    zone_plane *planes; /* for each zone */
    /* The results so far: each line's owner is its contour in the features. */
    paths lines;
    vertex_values values;
    data_findings found;
    int tries;
    crossing_pairs had;
    kept_try kept;
} data_smoother;

bool zone_make_plane(data_smoother *work, size_t index);
bool zone_take(data_smoother *work, size_t index, const zone_result *result);

#endif
