/* GPX waypoints, routes and tracks. */
#include "base/date.h"
#include "base/number.h"
#include "formats/geo/readers.h"
#include "formats/xml/xml_place.h"

#include <string.h>

enum { DEPTH_OF_FEATURE = 2 };

typedef enum { TEXT_NONE, TEXT_TAG, TEXT_HEIGHT, TEXT_TIME, TEXT_TITLE } text_kind;

typedef struct {
    source *in;
    atlas *map;
    feature item;
    int64_t lines, waypoints; /* each kind is numbered on its own */
    bool in_feature, starts_line;
    size_t point_depth; /* of the point that is open, or 0 */
    /* The element whose text is being gathered */
    text_kind gathering;
    size_t text_depth, text_line;
    char key[8];
    text value;
} gpx_reader;

static bool add_point(gpx_reader *reader, const xml_element *element)
{
    paths *geometry = &reader->map->geometry;
    const bool starts = reader->starts_line;
    vec2 place;
    reader->starts_line = false;
    reader->point_depth = element->depth;
    return xml_read_place(reader->in, element, "lon", "lat", &place) &&
           (starts ? paths_begin(geometry, NULL, place) : paths_line_to(geometry, place));
}

static bool begin_feature(gpx_reader *reader, const xml_element *element)
{
    const slice name = slice_of(element->name);
    const bool is_waypoint = slice_is(name, "wpt");
    reader->starts_line = reader->in_feature = true;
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

static bool note_left_out(gpx_reader *reader, const xml_element *element)
{
    atlas_input *input = &ARRAY_LAST(reader->map->inputs);
    char phrase[120];
    if (input->left_out != NO_INDEX)
        return true;
    format_into(phrase, sizeof phrase, "elements such as <%.40s> at line %zu", element->name,
                element->line);
    input->left_out = names_add(&reader->map->names, slice_of(phrase));
    return input->left_out != NO_INDEX;
}

static text_kind kind_of_text(const gpx_reader *reader, const xml_element *element)
{
    const slice name = slice_of(element->name);
    if (!reader->in_feature)
        return slice_is(name, "name") && ARRAY_LAST(reader->map->inputs).name == NO_INDEX &&
                       element->depth <= 3
                   ? TEXT_TITLE
                   : TEXT_NONE;
    if (reader->point_depth && element->depth == reader->point_depth + 1 &&
        word_list_has("ele time", name))
        return slice_is(name, "ele") ? TEXT_HEIGHT : TEXT_TIME;
    return element->depth == DEPTH_OF_FEATURE + 1 &&
                   word_list_has("name desc cmt src sym type number", name)
               ? TEXT_TAG
               : TEXT_NONE;
}

static bool on_start(void *context, const xml_element *element)
{
    gpx_reader *reader = context;
    const slice name = slice_of(element->name);
    if (element->depth == DEPTH_OF_FEATURE && word_list_has("wpt rte trk", name))
        return begin_feature(reader, element);
    if (reader->in_feature && reader->item.form == FORM_LINES && word_list_has("trkpt rtept", name))
        return add_point(reader, element);
    reader->starts_line |= slice_is(name, "trkseg");
    if (reader->gathering != TEXT_NONE || slice_is(name, "trkseg"))
        return true;
    reader->gathering = kind_of_text(reader, element);
    reader->text_depth = element->depth;
    reader->text_line = element->line;
    format_into(reader->key, sizeof reader->key, "%.7s", element->name);
    text_clear(&reader->value);
    return reader->gathering != TEXT_NONE || !reader->in_feature || note_left_out(reader, element);
}

static bool on_characters(void *context, slice chars)
{
    gpx_reader *reader = context;
    if (reader->gathering != TEXT_NONE)
        text_append(&reader->value, chars.at, chars.length);
    return !reader->value.failed;
}

static bool take_text(gpx_reader *reader, text_kind kind)
{
    atlas *map = reader->map;
    const char *chars = text_string(&reader->value);
    const slice words = slice_trimmed(chars, chars + reader->value.count);
    double number;
    if (kind == TEXT_TITLE) {
        ARRAY_LAST(map->inputs).name = names_add(&map->names, words);
        return ARRAY_LAST(map->inputs).name != NO_INDEX;
    }
    /* A waypoint's time is a property too, for the formats that have no other place for it. */
    if ((kind == TEXT_TAG || (kind == TEXT_TIME && reader->item.form == FORM_POINTS)) &&
        !atlas_add_tag(map, slice_of(reader->key), words, false))
        return false;
    if (kind == TEXT_TAG || !words.length)
        return true;
    if (kind == TEXT_HEIGHT ? number_parse(words, &number) : date_parse(words, &number))
        return atlas_set_value(map, kind == TEXT_HEIGHT ? VALUE_HEIGHT : VALUE_TIME, number);
    report_warn(reader->in->log,
                "%s:%zu: <%s> holds \"%.*s\", which cannot be read, and is left out",
                reader->in->name, reader->text_line, reader->key, SLICE_SHOWN(words));
    return true;
}

static bool on_end(void *context, size_t depth)
{
    gpx_reader *reader = context;
    const text_kind gathered = depth == reader->text_depth ? reader->gathering : TEXT_NONE;
    if (gathered != TEXT_NONE) {
        reader->gathering = TEXT_NONE;
        return take_text(reader, gathered);
    }
    if (depth == reader->point_depth)
        reader->point_depth = 0;
    if (depth != DEPTH_OF_FEATURE || !reader->in_feature)
        return true;
    reader->in_feature = false;
    reader->item.tag_count = (uint32_t)reader->map->tags.count - reader->item.first_tag;
    return atlas_add_feature(reader->map, reader->item);
}

bool read_gpx(source *in, atlas *map)
{
    static const xml_handlers handlers = {on_start, on_end, on_characters};
    gpx_reader reader = {.in = in, .map = map};
    const bool ok = xml_stream(in, &handlers, &reader);
    text_free(&reader.value);
    return ok;
}
