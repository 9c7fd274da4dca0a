/* GPX waypoints, routes and tracks. Whatever else an element holds becomes a property, under the
 * names on the way to it: author_name, link_href, or within an extension the last name alone. */
#include "base/date.h"
#include "base/limits.h"
#include "base/number.h"
#include "formats/geo/readers.h"
#include "formats/geo/readings.h"
#include "formats/gpx/document.h"
#include "formats/xml/xml_place.h"

enum { DEPTH_OF_FEATURE = 2 };
/* Kinds of reading in one track. Each takes room for every point. */
enum { MOST_READINGS = 64 };

typedef struct {
    const char *name;
    gpx_role role;
    size_t line;
    uint32_t kept; /* in the document, or NO_INDEX */
    bool has_children;
} open_element;

typedef struct {
    source *in;
    atlas *map;
    gpx_document *document; /* NULL unless it is for data */
    size_t offset;
    open_element open[LIMIT_NESTING + 1]; /* by depth */
    text key, value;
    ARRAY(tag) notes;
    /* The feature in hand */
    feature item;
    int64_t lines, waypoints; /* each kind is numbered on its own */
    bool starts_line;
    bool is_named; /* its latest point */
    size_t points;
    readings_builder readings;
    text number;
} gpx_reader;

static bool add_point(gpx_reader *reader, const xml_element *element)
{
    paths *geometry = &reader->map->geometry;
    const bool starts = reader->starts_line;
    vec2 place;
    reader->starts_line = reader->is_named = false;
    reader->points++;
    return xml_read_place(reader->in, element, "lon", "lat", &place) &&
           (starts ? paths_begin(geometry, NULL, place) : paths_line_to(geometry, place));
}

static bool begin_feature(gpx_reader *reader, const xml_element *element)
{
    const slice name = slice_of(element->name);
    const bool is_waypoint = slice_is(name, "wpt");
    reader->starts_line = true;
    reader->points = 0;
    reader->item = (feature){.id = is_waypoint ? ++reader->waypoints : ++reader->lines,
                             .json_id = NO_INDEX,
                             .first_tag = (uint32_t)reader->map->tags.count,
                             .first_contour = (uint32_t)reader->map->geometry.contours.count,
                             .origin = ORIGIN_GPX,
                             .form = is_waypoint ? FORM_POINTS : FORM_LINES};
    return atlas_add_tag(reader->map, slice_of("gpx"),
                         slice_of(is_waypoint             ? "waypoint"
                                  : slice_is(name, "rte") ? "route"
                                                          : "track"),
                         false) &&
           (!is_waypoint || add_point(reader, element));
}

static bool add_reading(gpx_reader *reader, slice key, slice value)
{
    readings_builder *all = &reader->readings;
    const bool has_room =
        all->columns.count < MOST_READINGS || names_find(&all->names, key) != NO_INDEX;
    reading_column *column = has_room ? readings_column(all, key) : NULL;
    if (!has_room || (column && column->count == reader->points))
        return atlas_leave_out(reader->map, "a point with %s \"%.*s\"",
                               has_room ? "more than one" : "too many kinds of value, such as",
                               SLICE_SHOWN(key));
    double parsed;
    const bool is_number = !word_list_has(NAMING_KEYS, key) && number_parse(value, &parsed);
    if (is_number) {
        text_clear(&reader->number);
        text_add_shortest(&reader->number, parsed);
        value = slice_of(text_string(&reader->number));
    }
    return column && !reader->number.failed &&
           readings_add(column, reader->points - 1, value, is_number);
}

static bool end_feature(gpx_reader *reader)
{
    const bool ok = readings_finish(&reader->readings, reader->points, reader->map);
    reader->item.tag_count = (uint32_t)reader->map->tags.count - reader->item.first_tag;
    return ok && atlas_add_feature(reader->map, reader->item);
}

/* A second value of one name gets a number. */
static bool add_tag(gpx_reader *reader, const tag *others, size_t count, slice value)
{
    text *key = &reader->key;
    const size_t stem = key->count;
    size_t number = 1;
    if (count >= LIMIT_ATTRIBUTES)
        return atlas_leave_out(reader->map, "over %d values in one element", LIMIT_ATTRIBUTES);
    for (size_t i = 0; i < count && !key->failed; i++) {
        if (strcmp(atlas_name(reader->map, others[i].key), key->at) == 0) {
            key->count = stem;
            text_printf(key, "_%zu", ++number);
        }
    }
    return !key->failed && atlas_add_tag(reader->map, slice_of(key->at), value, false);
}

/* Gives the value of the element at `depth`, or of its attribute, to its point, feature or file. */
static bool add_value(gpx_reader *reader, size_t depth, const char *attribute, slice value)
{
    atlas *map = reader->map;
    size_t owner = depth;
    bool is_extension = false;
    for (; reader->open[owner].role == GPX_OTHER || reader->open[owner].role == GPX_DESCRIPTION ||
           reader->open[owner].role > GPX_POINT;
         owner--)
        is_extension |= strcmp(reader->open[owner].name, "extensions") == 0;
    text_clear(&reader->key);
    for (size_t i = is_extension ? depth : owner + 1; i <= depth; i++) {
        text_add(&reader->key, reader->key.count ? "_" : "");
        text_add(&reader->key, reader->open[i].name);
    }
    if (attribute)
        text_printf(&reader->key, "_%s", attribute);
    if (reader->key.failed)
        return false;
    if (reader->open[owner].role == GPX_POINT)
        return !reader->document || add_reading(reader, slice_of(reader->key.at), value);
    if (reader->open[owner].role >= GPX_FEATURE)
        return add_tag(reader, map->tags.at + reader->item.first_tag,
                       map->tags.count - reader->item.first_tag, value);
    const size_t before = map->tags.count;
    return add_tag(reader, reader->notes.at, reader->notes.count, value) &&
           (map->tags.count == before ||
            ARRAY_PUSH(reader->notes, map->tags.at[--map->tags.count]));
}

static gpx_role role_of(const gpx_reader *reader, const xml_element *element)
{
    const slice name = slice_of(element->name);
    const gpx_role parent = reader->open[element->depth - 1].role;
    if (element->depth == 1)
        return GPX_ROOT;
    if (parent == GPX_ROOT && word_list_has("wpt rte trk metadata", name))
        return slice_is(name, "metadata") ? GPX_METADATA : GPX_FEATURE;
    if (parent == GPX_ROOT || parent == GPX_METADATA)
        return slice_is(name, "name")     ? GPX_TITLE
               : slice_is(name, "desc")   ? GPX_DESCRIPTION
               : slice_is(name, "bounds") ? GPX_BOUNDS
                                          : GPX_OTHER;
    /* Those of a named route point are no readings: they hold its id, or the way to the next. */
    if (reader->is_named && slice_is(name, "extensions") &&
        strcmp(reader->open[element->depth - 1].name, "rtept") == 0)
        return GPX_NAMING;
    if (parent == GPX_POINT || (parent == GPX_FEATURE && reader->item.form == FORM_POINTS))
        return slice_is(name, "ele")              ? GPX_HEIGHT
               : slice_is(name, "time")           ? GPX_TIME
               : word_list_has(NAMING_KEYS, name) ? GPX_NAMING
                                                  : GPX_OTHER;
    if (parent == GPX_FEATURE && slice_is(name, "trkseg"))
        return GPX_SEGMENT;
    return (parent == GPX_FEATURE || parent == GPX_SEGMENT) && word_list_has("trkpt rtept", name)
               ? GPX_POINT
               : GPX_OTHER;
}

static bool keep_element(gpx_reader *reader, const xml_element *element)
{
    gpx_document *document = reader->document;
    open_element *own = &reader->open[element->depth];
    document->is_irregular |=
        reader->offset == SIZE_MAX ||
        (own->role == GPX_POINT && (own[-1].role == GPX_SEGMENT) !=
                                       (strcmp(reader->open[DEPTH_OF_FEATURE].name, "trk") == 0));
    if (document->is_irregular)
        return true;
    const char *chars = document->chars.at;
    size_t start = reader->offset;
    while (start && chars[start] != '<')
        start--;
    own->kept = (uint32_t)document->elements.count;
    document->is_version_1_0 |=
        own->role == GPX_ROOT && slice_is(xml_attribute(element, "version"), "1.0");
    return ARRAY_PUSH(document->elements,
                      (gpx_element){start,
                                    reader->offset + strcspn(chars + reader->offset, ">") + 1,
                                    .role = own->role});
}

static bool on_start(void *context, const xml_element *element)
{
    gpx_reader *reader = context;
    const gpx_role role = role_of(reader, element);
    reader->open[element->depth - 1].has_children = true;
    reader->open[element->depth] =
        (open_element){element->name, role, element->line, NO_INDEX, false};
    reader->starts_line |= role == GPX_SEGMENT;
    reader->is_named |= role == GPX_NAMING;
    text_clear(&reader->value);
    if (reader->document && role != GPX_OTHER && !keep_element(reader, element))
        return false;
    if (role == GPX_FEATURE || role == GPX_POINT)
        return (role == GPX_POINT ? add_point : begin_feature)(reader, element);
    for (size_t i = 0; (role == GPX_OTHER || role == GPX_NAMING) && i < element->attribute_count;
         i++)
        if (!add_value(reader, element->depth, xml_attribute_name(element, i),
                       xml_attribute_value(element, i)))
            return false;
    return true;
}

static bool on_characters(void *context, slice chars)
{
    gpx_reader *reader = context;
    text_append(&reader->value, chars.at, chars.length);
    return !reader->value.failed;
}

static bool take_height_or_time(gpx_reader *reader, size_t depth, slice words)
{
    const open_element *own = &reader->open[depth];
    const bool is_height = own->role == GPX_HEIGHT;
    double number;
    /* A waypoint's time is a property too, for the formats that have no other place for it. */
    if (!is_height && reader->item.form == FORM_POINTS && !add_value(reader, depth, NULL, words))
        return false;
    if (is_height ? number_parse(words, &number) : date_parse(words, &number))
        return atlas_set_value(reader->map, is_height ? VALUE_HEIGHT : VALUE_TIME, number);
    return !reader->document ||
           report_loss(reader->in->log,
                       "%s:%zu: <%s> holds \"%.*s\", which cannot be read; mend it",
                       reader->in->name, own->line, own->name, SLICE_SHOWN(words));
}

static bool on_end(void *context, size_t depth)
{
    gpx_reader *reader = context;
    const open_element *own = &reader->open[depth];
    const char *chars = text_string(&reader->value);
    const slice words = slice_trimmed(chars, chars + (own->has_children ? 0 : reader->value.count));
    if (own->kept != NO_INDEX) {
        reader->document->elements.at[own->kept].end = reader->offset;
        reader->document->elements.at[own->kept].after = (uint32_t)reader->document->elements.count;
    }
    if (own->role == GPX_FEATURE)
        return end_feature(reader);
    if (!words.length)
        return true;
    if (own->role == GPX_HEIGHT || own->role == GPX_TIME)
        return take_height_or_time(reader, depth, words);
    if (own->role == GPX_TITLE)
        return (ARRAY_LAST(reader->map->inputs).name = names_add(&reader->map->names, words)) !=
               NO_INDEX;
    return (own->role != GPX_OTHER && own->role != GPX_NAMING && own->role != GPX_DESCRIPTION) ||
           add_value(reader, depth, NULL, words);
}

/* The parser then reads the document's text, so that its offsets are places in that. */
static bool keep_text(gpx_reader *reader)
{
    gpx_document *document = reader->document = allocate(1, sizeof *document);
    if (!document)
        return false;
    document->base.release = gpx_release;
    if (!atlas_keep_document(reader->map, &document->base))
        return false;
    slice chunk;
    do {
        if (!source_read(reader->in, SIZE_MAX, &chunk))
            return false;
        text_append(&document->chars, chunk.at, chunk.length);
    } while (chunk.length && !document->chars.failed);
    reader->in->put_back = (slice){document->chars.at, document->chars.count};
    return !document->chars.failed;
}

bool read_gpx(source *in, atlas *map)
{
    gpx_reader reader = {.in = in, .map = map};
    const xml_handlers handlers = {on_start, on_end, on_characters, &reader.offset};
    bool ok = (!map->is_for_data || keep_text(&reader)) && xml_stream(in, &handlers, &reader);
    ARRAY_LAST(map->inputs).first_note = (uint32_t)map->tags.count;
    ARRAY_LAST(map->inputs).note_count = (uint32_t)reader.notes.count;
    ok = ok && ARRAY_APPEND(map->tags, reader.notes);
    readings_discard(&reader.readings);
    text_free(&reader.number);
    free(reader.notes.at);
    text_free(&reader.key);
    text_free(&reader.value);
    return ok;
}
