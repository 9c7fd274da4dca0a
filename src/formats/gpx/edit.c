/* Copies a GPX file's text, with new points in place of the old. Each is written like the source's
 * point that is nearest to it in time, and so has that one's readings. */
#include "formats/geo/readings.h"
#include "formats/gpx/document.h"

typedef struct {
    const gpx_element *elements;
    const char *chars;
    const data_output *data;
    sink *out;
    text pending;
    size_t copied;     /* of the text */
    index_list points; /* the elements of the feature in hand */
} editor;

static void copy_to(editor *work, size_t end)
{
    text_append(&work->pending, work->chars + work->copied, end - work->copied);
    work->copied = end;
}

static void leave_out(editor *work, const gpx_element *element)
{
    copy_to(work, element->start);
    work->copied = element->end;
}

/* Copies up to the value of the start tag's next attribute, and gives both. False after the last.
 */
static bool next_attribute(editor *work, const gpx_element *element, slice *name, slice *value)
{
    const char *from = work->chars + work->copied + 1, *end = work->chars + element->content;
    const char *equals = from < end ? memchr(from, '=', (size_t)(end - from)) : NULL;
    if (!equals)
        return false;
    *name = slice_trimmed(from, equals);
    for (const char *at = name->at, *stop = at + name->length; at < stop; at++)
        if (is_space(*at))
            *name = slice_trimmed(at, stop);
    const char *quote = skip_space(equals + 1);
    *value = (slice){quote + 1, (size_t)(strchr(quote + 1, *quote) - quote - 1)};
    copy_to(work, (size_t)(value->at - work->chars));
    return true;
}

/* A number that has not changed keeps its digits. */
static void set_degrees(editor *work, slice old, double degrees)
{
    double had;
    if (number_parse(old, &had) && had == degrees) {
        copy_to(work, work->copied + old.length);
        return;
    }
    gpx_add_longitude(&work->pending, degrees); /* which leaves a latitude alone */
    work->copied += old.length;
}

static void edit_bounds(editor *work, const gpx_element *element)
{
    const point_list *points = &work->data->map->geometry.points;
    const box extent = box_around(points->at, points->count);
    copy_to(work, element->start);
    for (slice name, value; next_attribute(work, element, &name, &value);) {
        double had;
        if (!word_list_has("minlat minlon maxlat maxlon", name) || !number_parse(value, &had)) {
            copy_to(work, work->copied + value.length);
            continue;
        }
        const bool is_least = name.at[1] == 'i', is_latitude = name.at[4] == 'a';
        const vec2 corner = is_least ? extent.low : extent.high;
        set_degrees(work, value,
                    (is_least ? lesser : greater)(had, is_latitude ? corner.y : corner.x));
    }
}

static void edit_child(editor *work, const gpx_element *child, size_t point)
{
    const double value = vertex_value(&work->data->map->values,
                                      child->role == GPX_HEIGHT ? VALUE_HEIGHT : VALUE_TIME, point);
    if (child->role == GPX_NAMING || isnan(value) || child->content == child->end) {
        leave_out(work, child);
        return;
    }
    copy_to(work, child->content);
    for (work->copied = child->end - 1; work->chars[work->copied] != '<';)
        work->copied--;
    if (child->role == GPX_HEIGHT)
        text_add_shortest(&work->pending, value);
    else
        text_add_date_like(&work->pending, value,
                           slice_trimmed(work->chars + child->content, work->chars + work->copied));
}

static void add_point(editor *work, const gpx_element *like, size_t point, bool is_new)
{
    const vec2 place = work->data->map->geometry.points.at[point];
    work->copied = like->start;
    for (slice name, value; next_attribute(work, like, &name, &value);) {
        if (word_list_has("lat lon", name))
            set_degrees(work, value, slice_is(name, "lat") ? place.y : place.x);
        else
            copy_to(work, work->copied + value.length);
    }
    for (const gpx_element *child = like + 1; is_new && child < work->elements + like->after;
         child++)
        edit_child(work, child, point);
    copy_to(work, like->end);
}

static const gpx_element *point_at(const editor *work, size_t number)
{
    return &work->elements[work->points.at[number]];
}

static double source_of(const editor *work, size_t point)
{
    return vertex_value(&work->data->map->values, VALUE_SOURCE, point);
}

/* What stands between the source's point and the one before it, if that is more than space. */
static void add_remark(editor *work, size_t number)
{
    const slice remark = slice_trimmed(work->chars + point_at(work, number - 1)->end,
                                       work->chars + point_at(work, number)->start);
    text_append(&work->pending, remark.at, remark.length);
}

/* Writes a segment or a route, whose points are those from `first` to `last`, as this line. */
static bool add_line(editor *work, const gpx_element *holder, size_t first, size_t last,
                     const contour *line)
{
    const char *second = work->chars + point_at(work, first + (last > first))->start,
               *indent = second;
    while (is_space(indent[-1]))
        indent--;
    work->copied = holder->start;
    copy_to(work, point_at(work, first)->start);
    size_t passed = first;
    for (size_t i = line->first; i < line->first + line->count; i++) {
        const double place = source_of(work, i);
        const size_t nearest = (size_t)clamped(round(place), (double)first, (double)last);
        while (passed < nearest)
            add_remark(work, ++passed);
        text_append(&work->pending, indent, i > line->first ? (size_t)(second - indent) : 0);
        add_point(work, point_at(work, nearest), i,
                  place != (double)nearest || (i > line->first && source_of(work, i - 1) == place));
        if (work->pending.count > GPX_BYTES_PER_WRITE && !sink_drain(work->out, &work->pending))
            return false;
    }
    work->copied = point_at(work, last)->end;
    copy_to(work, holder->end);
    return true;
}

/* A window may have cut a line in several, or left none of it. `*next` is the contour to write. */
static bool edit_holder(editor *work, const gpx_element *holder, const feature *item, size_t *next)
{
    const size_t first = work->points.count;
    for (uint32_t i = (uint32_t)(holder - work->elements) + 1; i < holder->after;
         i = work->elements[i].after)
        if (work->elements[i].role == GPX_POINT && !ARRAY_PUSH(work->points, i))
            return false;
    if (work->points.count == first)
        return true;
    leave_out(work, holder);
    const contour *lines = work->data->map->geometry.contours.at + item->first_contour;
    const size_t last = work->points.count - 1;
    for (; *next < item->contour_count && source_of(work, lines[*next].first) <= (double)last;
         ++*next)
        if (!add_line(work, holder, first, last, &lines[*next]))
            return false;
    return true;
}

static bool edit_feature(editor *work, const gpx_element *element, const feature *item)
{
    size_t next = 0;
    work->points.count = 0;
    bool ok = item->form != FORM_LINES || edit_holder(work, element, item, &next);
    for (const gpx_element *each = element + 1; ok && each < work->elements + element->after;
         each = work->elements + each->after)
        ok = each->role != GPX_SEGMENT || edit_holder(work, each, item, &next);
    return ok;
}

static const gpx_element *find_child(const editor *work, const gpx_element *parent, gpx_role role)
{
    for (const gpx_element *each = parent + 1; each < work->elements + parent->after;
         each = work->elements + each->after)
        if (each->role == role)
            return each;
    return NULL;
}

static void set_heading(editor *work, const gpx_element *old, const char *name, const char *words)
{
    if (old && old->start >= work->copied && words)
        leave_out(work, old);
    else if (old && old->start >= work->copied)
        copy_to(work, old->end);
    if (words)
        gpx_add_element(&work->pending, "", slice_of(name), slice_of(words));
}

/* The title and the description come first in the metadata, or in version 1.0 in the root. */
static void edit_headings(editor *work, bool is_version_1_0)
{
    const gpx_element *root = work->elements, *metadata = find_child(work, root, GPX_METADATA);
    const bool is_empty = metadata && metadata->content == metadata->end,
               is_made = is_empty || (!metadata && !is_version_1_0);
    const gpx_element *holder = metadata ? metadata : root;
    if (is_empty)
        leave_out(work, metadata);
    else
        copy_to(work, holder->content);
    text_add(&work->pending, is_made ? "<metadata>" : "");
    set_heading(work, is_made ? NULL : find_child(work, holder, GPX_TITLE), "name",
                work->data->title);
    set_heading(work, is_made ? NULL : find_child(work, holder, GPX_DESCRIPTION), "desc",
                work->data->credit);
    text_add(&work->pending, is_made ? "</metadata>" : "");
}

/* The text is UTF-8 by now, whatever the file was. */
static void edit_declaration(editor *work)
{
    const char *start = skip_space(work->chars);
    if (!starts_with_any_case(start, "<?xml "))
        return;
    work->copied = (size_t)(start - work->chars);
    const gpx_element declaration = {.content = (size_t)(strstr(start, "?>") - work->chars)};
    for (slice name, value; next_attribute(work, &declaration, &name, &value);) {
        const bool is_other = slice_is(name, "encoding") && !slice_is_any_case(value, "UTF-8");
        text_append(&work->pending, is_other ? "UTF-8" : value.at,
                    is_other ? strlen("UTF-8") : value.length);
        work->copied += value.length;
    }
}

bool gpx_edit(const gpx_document *document, const data_output *data, sink *out)
{
    editor work = {document->elements.at, document->chars.at, data, out, .copied = 0};
    const feature_list *features = &data->map->features;
    edit_declaration(&work);
    if ((data->title || data->credit) && work.elements->content < work.elements->end)
        edit_headings(&work, document->is_version_1_0);
    bool ok = true;
    for (size_t i = 0, source = 0, next = 0; ok && i < document->elements.count; i++) {
        const gpx_element *each = &work.elements[i];
        if (each->role == GPX_BOUNDS && each->start >= work.copied)
            edit_bounds(&work, each);
        if (each->role != GPX_FEATURE)
            continue;
        if (next < features->count && features->at[next].source == source)
            ok = edit_feature(&work, each, &features->at[next++]);
        else
            leave_out(&work, each);
        source++;
    }
    if (ok)
        copy_to(&work, document->chars.count);
    ok = ok && sink_drain(out, &work.pending);
    text_free(&work.pending);
    free(work.points.at);
    return ok;
}
