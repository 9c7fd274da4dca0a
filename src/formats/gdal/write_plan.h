/* What goes into one layer of a GIS file. */
#ifndef BATTEN_FORMATS_GDAL_WRITE_PLAN_H
#define BATTEN_FORMATS_GDAL_WRITE_PLAN_H

#include "formats/gdal/session.h"
#include "model/picture.h"

typedef enum { GIS_GPKG, GIS_SHAPEFILE, GIS_FLATGEOBUF } gis_target;

typedef struct {
    const gdal_session *gdal;
    gis_target target;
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

/* Warns that the format cannot hold something. */
static inline void plan_warn(const layer_plan *plan, const char *lack)
{
    report_warn_of_kind(plan->gdal->log, lack, "%s: a %s %s", plan->gdal->name, plan->format_name,
                        lack);
}

#endif
