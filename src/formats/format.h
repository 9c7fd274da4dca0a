/* The table of output formats. */
#ifndef BATTEN_FORMATS_FORMAT_H
#define BATTEN_FORMATS_FORMAT_H

#include "render/writers.h"

/* Fails if it is already plain that the format cannot be written there. */
typedef bool output_check(const char *path, report *log);

typedef struct format {
    const char *name;
    const char *extensions; /* separated by spaces */
    picture_writer *write;
    output_check *check; /* may be NULL */
    bool is_bitmap;
    bool has_decimals;
    bool is_sampled; /* it holds a toolkit spline, and no picture */
    bool is_geographic;
    bool has_layers;
    system_choice system; /* if it is */
} format;

/* NULL if there is none. Case is ignored. */
const format *format_named(const char *name);
const format *format_of_path(const char *path);
const format *format_at(size_t index);

/* False, with a message, if the page is too large or too small for the format. */
bool format_holds_page(const format *kind, const picture *drawing, const char *name, report *log);

picture_writer write_svg, write_geojson, write_gpx, write_txt, write_csv, write_obj, write_oogl,
    write_gpkg, write_shapefile, write_flatgeobuf;

/* For the formats in which a line needs two places. */
void warn_of_lone_points(const atlas *all, const sink *out);

bool check_gdal_output(const char *path, report *log);
bool check_shapefile_output(const char *path, report *log);

#endif
