/* Geographic inputs as a run's subject, which may go out as data and as a picture. */
#ifndef BATTEN_FORMATS_GEO_MAP_WORK_H
#define BATTEN_FORMATS_GEO_MAP_WORK_H

#include "data/data_smooth.h"
#include "map/chart_sieve.h"
#include "map/outlines.h"
#include "run/subject.h"

typedef struct {
    chart chart;
    chart_window window;
    chart_sieve for_page;
    text input_names;
    size_t loaded;
    bool has_table, is_placed;
    data_smoother data;
    index_list vertex_counts; /* of each feature as it was read */
    outline_set outlines, unsmoothed;
    double detail;   /* of the picture; 0 if it is not generalized */
    bool has_room;   /* its curves are known to stay within the window */
    bool is_widened; /* to make that room */
} map_work;

/* On the page; the units are millimetres. */
length_scales map_scales(double metre);

/* Puts the map on its page, unless it is there. That uses up the atlas's own numbers. */
bool map_place(subject *self);

static inline void map_review_selection(const run_context *run)
{
    selection_review(run->chosen, "key=value, for features that the style draws", run->log);
}

subject_step map_data_place, map_data_offer, map_data_take;
subject_step map_picture_place, map_picture_offer, map_picture_take;

#endif
