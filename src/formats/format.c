#include "formats/format.h"

#include "base/limits.h"
#include "base/number.h"

#include <string.h>

static const format formats[] = {
    {"png", "png", write_png, .is_bitmap = true},
    {"pdf", "pdf", .write = write_pdf},
    {"ps", "ps", .write = write_ps},
    {"eps", "eps", .write = write_eps},
    {"svg", "svg", write_svg, .has_decimals = true},
    {"cairo-svg", "", .write = write_cairo_svg},
    {"geojson", "geojson json", write_geojson, .has_decimals = true, .is_geographic = true,
     .system = SYSTEM_OF_URN},
    {"gpx", "gpx", write_gpx, .has_decimals = true, .is_geographic = true, .system = SYSTEM_WGS_84},
    {"gpkg", "gpkg", write_gpkg, .is_geographic = true, .has_layers = true,
     .system = SYSTEM_OF_EACH, .check = check_gdal_output},
    {"shp", "shp", write_shapefile, .is_geographic = true, .system = SYSTEM_OF_FIRST,
     .check = check_shapefile_output},
    {"fgb", "fgb", write_flatgeobuf, .is_geographic = true, .system = SYSTEM_OF_FIRST,
     .check = check_gdal_output},
    {"txt", "txt", write_txt, .is_sampled = true},
    {"csv", "csv", write_csv, .is_sampled = true},
    {"obj", "obj", write_obj, .is_sampled = true},
    {"oogl", "oogl", write_oogl, .is_sampled = true},

};

const format *format_at(size_t index)
{
    return index < COUNT_OF(formats) ? &formats[index] : NULL;
}

const format *format_named(const char *name)
{
    for (size_t i = 0; i < COUNT_OF(formats); i++)
        if (slice_is_any_case(slice_of(name), formats[i].name))
            return &formats[i];
    return NULL;
}

static const char *path_extension(const char *path)
{
    const char *dot = strrchr(path, '.');
    return dot && !strchr(dot, '/') ? dot + 1 : "";
}

const format *format_of_path(const char *path)
{
    char extension[16];
    format_into(extension, sizeof extension, "%s", path_extension(path));
    for (char *at = extension; *at; at++)
        *at = lower_case(*at);
    for (size_t i = 0; i < COUNT_OF(formats); i++)
        if (word_list_has(formats[i].extensions, slice_of(extension)))
            return &formats[i];
    return NULL;
}

bool format_holds_page(const format *kind, const picture *drawing, const char *name, report *log)
{
    const vec2 page = drawing->page->page, pixels = picture_pixels(drawing);
    if (kind->is_sampled)
        return true;
    if (kind->is_bitmap && !(greater(pixels.x, pixels.y) <= LIMIT_PICTURE_SIDE))
        return report_bad_input(log, name, 0,
                                "at %g dpi the picture is %.0f by %.0f pixels, past the limit of "
                                "%d a side; lower --dpi or --page, or write PDF",
                                drawing->dpi, pixels.x, pixels.y, LIMIT_PICTURE_SIDE);
    const double least_points = 0.01;
    if (!kind->has_decimals &&
        !(lesser(page.x, page.y) >= least_points && greater(page.x, page.y) <= LIMIT_PAGE_POINTS))
        return report_bad_input(
            log, name, 0, "the page is %g by %g pt, outside the limits of %g to %d; give --page",
            page.x, page.y, least_points, LIMIT_PAGE_POINTS);
    return true;
}

void warn_of_lone_points(const atlas *all, const sink *out)
{
    if (atlas_has_lone_point(all))
        report_warn(out->log,
                    "%s: a line of one point is written with no length, which GIS programs take "
                    "for invalid",
                    out->name);
}
