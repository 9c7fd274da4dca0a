#include "fuzz/targets.h"

#include "batten-spline.h"
#include "smooth/smooth.h"

#include <stdio.h>
#include <string.h>

static const char *const METHODS[] = {"isosceles", "fit",   "bspline", "natural", "catmull-rom",
                                      "chord",     "hobby", "none",    "auto"};
static const char MAP[] = "<osm><way id='1'><nd lon='0' lat='0'/><nd lon='1' lat='0'/><nd lon='1' "
                          "lat='2'/><nd lon='0' lat='0'/><tag k='natural' v='coastline'/></way>"
                          "<way id='2'><nd lon='0' lat='1'/><nd lon='1' lat='1.2'/><nd lon='2' "
                          "lat='0'/><tag k='a' v='b'/></way></osm>";

typedef enum { INPUT_SVG, INPUT_MAP, INPUT_POINTS } input_kind;

static bool put(const char *path, const void *bytes, size_t count)
{
    FILE *file = fopen(path, "wb");
    return file && fwrite(bytes, 1, count, file) + (size_t)(fclose(file) != 0) == count;
}

/* Each low bit of `choice` turns a flag on, and one choice in five is monotone. */
static void set_svg_options(batten_job *job, size_t choice)
{
    static const char *const flags[] = {"join", "refit", "compact"};
    for (size_t i = 0; i < COUNT_OF(flags); i++)
        if (choice >> i & 1)
            batten_job_set(job, flags[i], NULL);
    if (choice % 5 == 4)
        batten_job_set(job, "method", "monotone");
}

/* Bad input must be called that, with a message. The size picks the options. */
static bool run(const char *input, const char *style, const char *shape, input_kind kind,
                size_t choice)
{
    static const char *const kinds[] = {"bezier",  "hermite", "lagrange", "catmull-rom", "natural",
                                        "uniform", "bspline", "beta",     "nurbs"};
    static const char *const projections[] = {"+proj=ortho +lat_0=40", "+proj=robin +lon_0=150"};
    const bool is_map = kind == INPUT_MAP;
    batten_job *job = batten_job_new();
    batten_job_set(job, "threads", "1");
    batten_job_set(job, shape ? "kind" : "method",
                   shape ? kinds[choice % COUNT_OF(kinds)] : METHODS[choice % COUNT_OF(METHODS)]);
    if (kind == INPUT_SVG)
        set_svg_options(job, choice / COUNT_OF(METHODS));
    if (style)
        batten_job_set(job, "style", style);
    if (is_map && choice % 32 < COUNT_OF(projections))
        batten_job_set(job, "projection", projections[choice % 32]);
    if (is_map && choice % 6 == 2) /* a PBF file is then sifted */
        batten_job_set(job, "bbox", "1,1,3,3");
    batten_job_set(job, "format",
                   !is_map || choice % 2 == 0 ? "svg"
                   : choice % 7               ? "geojson"
                                              : "gpx");
    batten_job_add_input(job, input);
    batten_job_add_output(job, "/dev/null");
    const batten_status status = shape ? batten_job_run_spline(job, shape) : batten_job_run(job);
    const bool is_sound =
        status == BATTEN_OK || ((status == BATTEN_ERROR_INPUT || status == BATTEN_ERROR_USAGE) &&
                                *batten_job_message(job));
    batten_job_free(job);
    return is_sound;
}

/* Two bytes of options, then points on a small grid, where everything touches everything. */
static bool smooth(const uint8_t *bytes, size_t count)
{
    if (count < 4)
        return true;
    const method *chosen = method_named(METHODS[bytes[0] % COUNT_OF(METHODS)]);
    const double tolerance = bytes[1] % 4 || !chosen->rule ? 0.05 * (1 << bytes[1] % 8) : INFINITY;
    const smooth_settings settings = {.method = chosen,
                                      .curviness = 0.3,
                                      .alpha = 0.5,
                                      .degree = 2 + (bytes[0] >> 7 || !chosen->takes_degree),
                                      .tolerance = tolerance,
                                      .simplify = bytes[1] & 8 ? 1 : 0,
                                      .corners = bytes[1] & 16 ? CORNERS_NONE : CORNERS_AUTO,
                                      .snap = bytes[1] & 32 ? lesser(1.1, tolerance / 4) : 1e-9,
                                      .snap_is_guess = bytes[1] & 64,
                                      .window = WHOLE_PLANE,
                                      .threads = 1,
                                      .measures = true};
    paths source = {0}, result = {0};
    bool ok = true;
    for (size_t i = 2; ok && i + 1 < count; i += 2) {
        const vec2 point = {bytes[i] % 32, bytes[i + 1] % 32};
        if (i == 2 || bytes[i] >= 224)
            ok =
                (i == 2 || bytes[i + 1] & 32 || paths_close(&source)) &&
                paths_begin(&source,
                            &(contour){.owner = (uint32_t)i,
                                       .treatment = bytes[i + 1] >> 6 == 3 ? 0 : bytes[i + 1] >> 6},
                            point);
        else
            ok = paths_line_to(&source, point);
    }
    smooth_stats stats = {0};
    ok = ok && smooth_paths(&source, &settings, &(report){0}, &result, &stats) &&
         result.contours.count == source.contours.count &&
         stats.largest_distance <= tolerance * 1.000001;
    for (size_t i = 0; ok && i < result.points.count; i++)
        ok = isfinite(result.points.at[i].x) && isfinite(result.points.at[i].y);
    for (size_t i = 0; ok && i < result.contours.count; i++)
        ok = !result.contours.at[i].closed ||
             vec2_equal(contour_start(&result, &result.contours.at[i]),
                        contour_end(&result, &result.contours.at[i]));
    paths_free(&source);
    paths_free(&result);
    return ok;
}

bool fuzz_one(const char *name, const uint8_t *bytes, size_t count)
{
    const slice target = {name, strcspn(name, "-")};
    if (slice_is(target, "smooth"))
        return smooth(bytes, count);
    if (!put("fuzz-input", bytes, count))
        return false;
    if (slice_is(target, "style"))
        return put("fuzz-map", MAP, strlen(MAP)) &&
               run("fuzz-map", "./fuzz-input", NULL, INPUT_MAP, count);
    if (slice_is(target, "points"))
        return run("fuzz-input", NULL, count % 2 ? "curve" : NULL, INPUT_POINTS, count);
    return word_list_has("svg osm pbf overpass gpx geojson kml topojson fgb", target) &&
           run("fuzz-input", NULL, NULL, slice_is(target, "svg") ? INPUT_SVG : INPUT_MAP, count);
}
