#include "formats/gdal/kml_survey.h"

#include "base/limits.h"
#include "base/number.h"
#include "formats/gdal/session.h"
#include "formats/xml/xml.h"

typedef enum {
    TEXT_UNUSED,
    TEXT_OWN,
    TEXT_TIME,
    TEXT_VALUE,
    TEXT_FOLDER_NAME,
    TEXT_NOTE
} text_role;

typedef struct {
    const source *in;
    size_t geometry_depth; /* of the open element that may hold positions, or 0 */
    size_t foreign_depth;  /* of the open element that holds other people's XML, or 0 */
    size_t line;           /* of the element whose text is being gathered, or 0 */
    bool is_of_track;      /* its text is one position, with spaces for commas */
    bool is_in_data;       /* that element is ExtendedData */
    bool has_warned, has_failed;
    text chars;
    kml_survey *survey;
    slice kml;
    size_t offset, copied;  /* bytes of it that are parsed, and that are in the survey */
    size_t placemark_depth; /* of the open one, or 0 */
    size_t hole_end;        /* the offset after the last ring of the open inner boundary, or 0 */
    size_t holes_depth;     /* of that boundary, or 0 */
    text_role role;         /* of `chars` */
    text times;             /* of the open placemark's tracks */
    const char *names[LIMIT_NESTING + 1]; /* of the open elements, by depth */
    const char *key;                      /* of `chars`, if that is a placemark's own value */
    size_t folders;                       /* so far, with documents */
    text folder_name;                     /* of the latest folder or document */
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

/* Copies the text up to `offset`, for something to be put in there. */
static text *copy_until(kml_checker *job, size_t offset)
{
    text_append(&job->survey->for_gdal, job->kml.at + job->copied, offset - job->copied);
    job->copied = offset;
    return &job->survey->for_gdal;
}

static bool keep_text(kml_checker *job, const text *chars, uint32_t *kept)
{
    const char *start = text_string(chars);
    return !chars->failed &&
           (*kept = names_add(&job->survey->texts, slice_trimmed(start, start + chars->count))) !=
               NO_INDEX;
}

static bool keep_own_value(kml_checker *job, const char *key, slice value)
{
    kml_survey *survey = job->survey;
    kml_placemark *owner = &ARRAY_LAST(survey->placemarks);
    const kml_value made = {names_add(&survey->texts, slice_of(key)),
                            names_add(&survey->texts, value)};
    if (made.key == NO_INDEX || made.value == NO_INDEX)
        return false;
    for (size_t i = owner->first_value; i < survey->values.count; i++) {
        if (survey->values.at[i].key == made.key) { /* the last counts, as it does for GDAL */
            survey->values.at[i] = made;
            return true;
        }
    }
    owner->value_count++;
    return ARRAY_PUSH(survey->values, made);
}

/* Not every folder becomes a layer, so a later note says in its key what it describes. */
static bool keep_note(kml_checker *job)
{
    kml_survey *survey = job->survey;
    text key = {0};
    kml_value made;
    text_add(&key, "description");
    if (job->folders > 1)
        text_printf(&key, "_%zu_%s", job->folders, text_string(&job->folder_name));
    const bool ok = !job->folder_name.failed && keep_text(job, &key, &made.key) &&
                    keep_text(job, &job->chars, &made.value) && ARRAY_PUSH(survey->notes, made);
    text_free(&key);
    return ok;
}

static bool start_placemark(kml_checker *job, const xml_element *element)
{
    const slice id = xml_attribute(element, "id");
    kml_placemark made = {NO_INDEX, NO_INDEX, .first_value = job->survey->values.count};
    job->placemark_depth = element->depth;
    text_clear(&job->times);
    text_clear(&job->chars);
    if (id.at)
        text_add_json_string(&job->chars, id);
    return (!id.at || keep_text(job, &job->chars, &made.id)) &&
           ARRAY_PUSH(job->survey->placemarks, made);
}

/* GDAL does not give the placemarks in the file's order. Of two names it takes the last. */
static bool end_placemark(kml_checker *job)
{
    kml_survey *survey = job->survey;
    job->placemark_depth = 0;
    if (job->offset <= job->kml.length && job->kml.at[job->offset - 2] != '/') {
        size_t end_tag = job->offset - 1;
        while (job->kml.at[end_tag] != '<')
            end_tag--;
        text_printf(copy_until(job, end_tag), "<name>%zu</name>", survey->placemarks.count - 1);
    }
    if (!job->times.count)
        return true;
    text_add_char(&job->times, ']');
    return keep_text(job, &job->times, &ARRAY_LAST(survey->placemarks).times);
}

static void note_unread(kml_checker *job, const xml_element *element)
{
    const slice name = slice_of(element->name);
    kml_survey *survey = job->survey;
    const bool is_of_placemark = job->placemark_depth && element->depth == job->placemark_depth + 1;
    const bool is_foreign_data = job->placemark_depth && job->foreign_depth &&
                                 element->depth == job->foreign_depth + 1 && job->is_in_data &&
                                 !word_list_has("Data SchemaData", name);
    survey->has_looks |= word_list_has("Style StyleMap ScreenOverlay", name);
    const bool is_unread =
        is_foreign_data ||
        word_list_has("NetworkLink GroundOverlay PhotoOverlay Model SimpleArrayData angles",
                      name) ||
        (is_of_placemark && slice_is(name, "AddressDetails"));
    if (!is_unread || survey->unread.count > MESSAGE_BYTES)
        return;
    char tag[48];
    format_into(tag, sizeof tag, "<%.40s>", element->name);
    if (!strstr(text_string(&survey->unread), tag))
        text_printf(&survey->unread, "%s%s on line %zu", survey->unread.count ? ", " : "", tag,
                    job->in->skipped_lines + element->line);
}

/* Of an element whose text GDAL skips, or fills up to a whole date and time. NULL for others. */
static const char *own_key(const kml_checker *job, size_t depth)
{
    static const struct {
        const char *parent, *name, *key;
    } OWN[] = {{"Placemark", "name", KML_OWN "name"},
               {"Placemark", "address", KML_OWN "address"},
               {"Placemark", "phoneNumber", KML_OWN "phoneNumber"},
               {"author", "name", KML_OWN "author"},
               {"TimeStamp", "when", KML_OWN "timestamp"},
               {"TimeSpan", "begin", KML_OWN "begin"},
               {"TimeSpan", "end", KML_OWN "end"}};
    for (size_t i = 0;
         !job->foreign_depth && depth <= job->placemark_depth + 2 && i < COUNT_OF(OWN); i++)
        if (strcmp(job->names[depth], OWN[i].name) == 0 &&
            strcmp(job->names[depth - 1], OWN[i].parent) == 0)
            return OWN[i].key;
    return NULL;
}

static text_role role_of(kml_checker *job, const xml_element *element)
{
    const slice name = slice_of(element->name);
    if (!job->placemark_depth)
        return element->depth == 1 ||
                       !word_list_has("Document Folder", slice_of(job->names[element->depth - 1]))
                   ? TEXT_UNUSED
               : slice_is(name, "name")        ? TEXT_FOLDER_NAME
               : slice_is(name, "description") ? TEXT_NOTE
                                               : TEXT_UNUSED;
    if (element->depth > job->placemark_depth && (job->key = own_key(job, element->depth)))
        return TEXT_OWN;
    if (slice_is(name, "when") && job->geometry_depth)
        return TEXT_TIME;
    return job->is_in_data && !job->geometry_depth && word_list_has("value SimpleData", name)
               ? TEXT_VALUE
               : TEXT_UNUSED;
}

static bool take_text(kml_checker *job)
{
    const char *start = text_string(&job->chars);
    const slice chars = slice_trimmed(start, start + job->chars.count);
    if (job->role == TEXT_TIME) {
        text_add(&job->times, job->times.count ? "," : "[");
        text_add_json_string(&job->times, chars);
    }
    if (job->role == TEXT_FOLDER_NAME)
        text_append(&job->folder_name, chars.at, chars.length);
    job->survey->value_count += job->role == TEXT_VALUE && chars.length;
    if (job->role == TEXT_NOTE && chars.length)
        return keep_note(job);
    return job->role != TEXT_OWN || keep_own_value(job, job->key, chars);
}

static bool on_start(void *context, const xml_element *element)
{
    kml_checker *job = context;
    const slice name = slice_of(element->name);
    job->names[element->depth] = element->name;
    if (word_list_has("Document Folder", name)) {
        job->folders++;
        text_clear(&job->folder_name);
    }
    if (job->placemark_depth && element->depth == job->placemark_depth + 1 &&
        slice_is(name, "link") && xml_attribute(element, "href").at &&
        !keep_own_value(job, KML_OWN "link_href", xml_attribute(element, "href")))
        return false;
    if (!job->foreign_depth && word_list_has("ExtendedData Metadata description", name)) {
        job->foreign_depth = element->depth;
        job->is_in_data = slice_is(name, "ExtendedData");
    }
    if (!job->foreign_depth && slice_is(name, "Placemark") && !start_placemark(job, element))
        return false;
    /* Of several rings in one boundary, GDAL keeps the last. */
    if (job->hole_end && job->hole_end <= job->kml.length && slice_is(name, "LinearRing"))
        text_add(copy_until(job, job->hole_end), "</innerBoundaryIs><innerBoundaryIs>");
    job->hole_end = 0;
    job->holes_depth = slice_is(name, "innerBoundaryIs") ? element->depth : job->holes_depth;
    note_unread(job, element);
    job->role = role_of(job, element);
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
    if (job->line || job->role != TEXT_UNUSED)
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
    job->has_failed = (job->line && !check_positions(job)) || !take_text(job) ||
                      (depth == job->placemark_depth && !end_placemark(job));
    job->role = TEXT_UNUSED;
    job->hole_end = job->holes_depth && depth == job->holes_depth + 1 ? job->offset : 0;
    job->holes_depth = depth == job->holes_depth ? 0 : job->holes_depth;
    job->is_in_data &= depth != job->foreign_depth;
    job->line = 0;
    job->geometry_depth = depth == job->geometry_depth ? 0 : job->geometry_depth;
    job->foreign_depth = depth == job->foreign_depth ? 0 : job->foreign_depth;
    return !job->has_failed;
}

bool kml_survey_text(const source *in, slice kml, kml_survey *survey)
{
    kml_checker job = {.in = in, .survey = survey, .kml = kml};
    const xml_handlers handlers = {
        .start = on_start, .end = on_end, .characters = on_characters, .offset = &job.offset};
    source *copy = source_of_text(kml, in->log);
    if (copy) {
        copy->name = in->name;
        copy->skipped_lines = in->skipped_lines;
    }
    const bool ok = copy && xml_stream(copy, &handlers, &job) &&
                    !copy_until(&job, kml.length)->failed && !survey->unread.failed;
    source_close(copy);
    text_free(&job.chars);
    text_free(&job.times);
    text_free(&job.folder_name);
    return ok;
}

void kml_survey_free(kml_survey *survey)
{
    text_free(&survey->for_gdal);
    free(survey->placemarks.at);
    free(survey->values.at);
    free(survey->notes.at);
    text_free(&survey->unread);
    names_free(&survey->texts);
}
