#include "formats/gdal/kml_check.h"

#include "base/number.h"
#include "formats/xml/xml.h"

typedef struct {
    const source *in;
    size_t geometry_depth; /* of the open element that may hold positions, or 0 */
    size_t foreign_depth;  /* of the open element that holds other people's XML, or 0 */
    size_t line;           /* of the element whose text is being gathered, or 0 */
    bool is_of_track;      /* its text is one position, with spaces for commas */
    bool has_warned, has_failed;
    text chars;
} kml_checker;

/* Numbers that commas join. GDAL takes them in threes, whatever the spaces say. */
typedef struct {
    const char *end; /* NULL if one is mistyped */
    size_t count;
    bool has_space_within, lacks_space_between; /* those threes */
} number_run;

static number_run scan_run(const char *at, const char *end, bool is_of_track)
{
    number_run run = {0};
    for (bool has_more = true; has_more;) {
        double unused;
        const char *stop = number_scan(at, end, &unused);
        if (!stop || (*stop && *stop != ',' && !is_space(*stop)))
            return run;
        at = skip_space(stop);
        has_more = is_of_track || *at == ',';
        at = skip_space(at + (*at == ','));
        has_more &= at < end;
        const bool ends_three = ++run.count % 3 == 0, is_spaced = at > stop + 1;
        run.has_space_within |= has_more && !ends_three && is_spaced;
        run.lacks_space_between |= has_more && ends_three && !is_spaced;
    }
    run.end = at;
    return run;
}

/* The spaces in "1,2, 3,4, 5,6" show pairs. The last position may have a fourth number. */
static bool is_misread(number_run run, const char *end)
{
    const bool has_fourth = run.count == 4 && run.end == end && run.lacks_space_between;
    return !run.end || (run.has_space_within && run.lacks_space_between) ||
           !(run.count == 2 || run.count % 3 == 0 || has_fourth);
}

static bool is_doubtful(number_run run)
{
    return run.count > 3 && (run.has_space_within || run.lacks_space_between);
}

static bool on_start(void *context, const xml_element *element)
{
    kml_checker *job = context;
    const slice name = slice_of(element->name);
    if (!job->foreign_depth && word_list_has("ExtendedData Metadata description", name))
        job->foreign_depth = element->depth;
    if (!job->foreign_depth && word_list_has("Point LineString LinearRing Track LatLonQuad", name))
        job->geometry_depth = element->depth;
    const bool is_in_geometry = job->geometry_depth && element->depth == job->geometry_depth + 1;
    job->is_of_track = slice_is(name, "coord");
    job->line = is_in_geometry && word_list_has("coord coordinates", name) ? element->line : 0;
    text_clear(&job->chars);
    return true;
}

static bool on_characters(void *context, slice chars)
{
    kml_checker *job = context;
    if (job->line)
        text_append(&job->chars, chars.at, chars.length);
    return !job->chars.failed;
}

static size_t line_at(const kml_checker *job, const char *at)
{
    return job->in->skipped_lines + job->line +
           count_lines((slice){job->chars.at, (size_t)(at - job->chars.at)});
}

static bool check_positions(kml_checker *job)
{
    const char *start = text_string(&job->chars), *end = start + job->chars.count;
    for (const char *at = skip_space(start); at < end;) {
        const number_run run = scan_run(at, end, job->is_of_track);
        if (is_misread(run, end)) {
            const slice shown = {at, strcspn(at, job->is_of_track ? "\n" : " \t\n")};
            return report_bad_input(
                job->in->log, job->in->name, line_at(job, at),
                "\"%.*s\" is not a longitude and latitude, with or without a height%s",
                SLICE_SHOWN(shown),
                run.end && run.count > 3 && !job->is_of_track
                    ? "; put a space and no comma between positions"
                    : "");
        }
        if (is_doubtful(run) && !job->has_warned) {
            report_warn(job->in->log,
                        "%s:%zu: %zu numbers run together, and are read in threes as longitude, "
                        "latitude and height; put a space and no comma between positions",
                        job->in->name, line_at(job, at), run.count);
            job->has_warned = true;
        }
        at = run.end;
    }
    return true;
}

static bool on_end(void *context, size_t depth)
{
    kml_checker *job = context;
    job->has_failed = job->line && !check_positions(job);
    job->line = 0;
    job->geometry_depth = depth == job->geometry_depth ? 0 : job->geometry_depth;
    job->foreign_depth = depth == job->foreign_depth ? 0 : job->foreign_depth;
    return !job->has_failed;
}

/* Whether the XML itself will do is for GDAL to say. */
bool kml_check_coordinates(const source *in, slice kml)
{
    static const xml_handlers handlers = {
        .start = on_start, .end = on_end, .characters = on_characters};
    kml_checker job = {.in = in};
    report unheard = {0};
    source *copy = source_of_text(kml, &unheard);
    const bool ok = copy && (xml_stream(copy, &handlers, &job) ||
                             (!job.has_failed && unheard.status == BATTEN_ERROR_INPUT));
    source_close(copy);
    text_free(&job.chars);
    return ok;
}
