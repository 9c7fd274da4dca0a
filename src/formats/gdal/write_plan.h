/* What goes into one layer of a GIS file. */
#ifndef BATTEN_FORMATS_GDAL_WRITE_PLAN_H
#define BATTEN_FORMATS_GDAL_WRITE_PLAN_H

#include "formats/gdal/session.h"
#include "model/picture.h"

typedef struct {
    gdal_session *gdal;
    gis_format target;
    const char *format_name;
    const data_output *wanted;
    const atlas *data;
    const atlas_input *inputs;
    size_t input_count;
    const feature *features;
    size_t feature_count;
} layer_plan;

static inline size_t plan_row_end(const layer_plan *plan, size_t first)
{
    return feature_row_end(plan->features, plan->feature_count, first);
}

/* `rows` of its layer are written, which reach to before the feature `end`. */
static inline bool plan_progress(const layer_plan *plan, size_t rows, size_t end)
{
    enum { ROWS_PER_PROGRESS = 1024 };
    const size_t done = (size_t)(plan->features - plan->data->features.at) + end;
    return rows % ROWS_PER_PROGRESS ||
           report_progress(plan->gdal->log, "writing",
                           (double)done / (double)plan->data->features.count);
}

#endif
