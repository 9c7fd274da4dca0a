/* OSM XML. Objects may come in any order, so they are stored, and joined later. */
#include "base/number.h"
#include "base/parallel.h"
#include "formats/geo/readers.h"
#include "formats/osm/osm_build.h"
#include "formats/osm/osm_tags.h"
#include "formats/xml/xml_place.h"

#include <string.h>

typedef enum { IN_NOTHING, IN_NODE, IN_WAY, IN_RELATION, IN_REMARK } osm_context;

typedef struct {
    source *in;
    atlas *map;
    osm_store store;
    osm_context context;
    bool in_way_member, wants_node_tags;
    held_tags node_tags;
    text remark;
    size_t remark_line;
    bool remark_is_error;
} osm_reader;

static bool is_named(const xml_element *element, const char *name)
{
    return element->name[0] == name[0] && strcmp(element->name, name) == 0;
}

static bool read_id(const osm_reader *reader, const xml_element *element, const char *name,
                    int64_t *id)
{
    const slice value = xml_attribute(element, name);
    if (!value.at)
        return report_bad_input(reader->in->log, reader->in->name, element->line, "<%s> has no %s",
                                element->name, name);
    return integer_parse(slice_trimmed(value.at, value.at + value.length), id) ||
           report_bad_input(reader->in->log, reader->in->name, element->line,
                            "<%s> has %s=\"%.*s\", which is not a 64-bit whole number",
                            element->name, name, SLICE_SHOWN(value));
}

static bool read_header(osm_reader *reader, const xml_element *element, osm_header *header)
{
    if (!osm_check_size(&reader->store, reader->map, reader->in, element->line))
        return false;
    *header = (osm_header){0};
    for (size_t i = 0; i < element->attribute_count; i++) {
        const char *name = xml_attribute_name(element, i);
        const slice value = xml_attribute_value(element, i);
        int64_t version;
        if (name[0] != 'v' && name[0] != 'a')
            continue;
        if (strcmp(name, "version") == 0 && integer_parse(value, &version))
            header->version = (uint32_t)version;
        else if ((strcmp(name, "visible") == 0 && slice_is(value, "false")) ||
                 (strcmp(name, "action") == 0 && slice_is(value, "delete")))
            header->is_deleted = true;
    }
    return read_id(reader, element, "id", &header->id);
}

static bool read_node(osm_reader *reader, const xml_element *element)
{
    osm_node node = {0};
    if (!read_header(reader, element, &node.header))
        return false;
    /* Overpass's "out ids" and "out tags" give nodes with no place. */
    if (!node.header.is_deleted && !xml_attribute(element, "lat").at &&
        !xml_attribute(element, "lon").at)
        return true;
    if (reader->wants_node_tags)
        reader->context = IN_NODE;
    return (node.header.is_deleted ||
            xml_read_place(reader->in, element, "lon", "lat", &node.place)) &&
           ARRAY_PUSH(reader->store.nodes, node);
}

static bool begin_object(osm_reader *reader, const xml_element *element, bool is_way)
{
    osm_store *store = &reader->store;
    osm_object made = {.first_part =
                           (uint32_t)(is_way ? store->references.count : store->members.count),
                       .first_place = NO_INDEX,
                       .first_tag = (uint32_t)reader->map->tags.count};
    reader->context = is_way ? IN_WAY : IN_RELATION;
    return read_header(reader, element, &made.header) &&
           (is_way ? ARRAY_PUSH(store->ways, made) : ARRAY_PUSH(store->relations, made));
}

static bool read_bounds(osm_reader *reader, const xml_element *element)
{
    box bounds;
    double v[4];
    size_t count;
    const slice osmosis_box = xml_attribute(element, "box");
    if (osmosis_box.at && number_list_parse(osmosis_box, v, 4, &count) && count == 4)
        bounds = (box){{v[1], v[0]}, {v[3], v[2]}};
    else if (is_named(element, "bound"))
        return true;
    else if (!xml_read_place(reader->in, element, "minlon", "minlat", &bounds.low) ||
             !xml_read_place(reader->in, element, "maxlon", "maxlat", &bounds.high))
        return false;
    osm_add_bounds(reader->map, bounds);
    return true;
}

static bool add_inline_place(osm_reader *reader, const xml_element *element)
{
    vec2 place = {NAN, NAN};
    return (!xml_attribute(element, "lat").at ||
            xml_read_place(reader->in, element, "lon", "lat", &place)) &&
           ARRAY_PUSH(reader->store.places, place);
}

static bool read_reference(osm_reader *reader, const xml_element *element)
{
    osm_store *store = &reader->store;
    osm_object *way = &ARRAY_LAST(store->ways);
    const bool has_place = xml_attribute(element, "lat").at != NULL;
    int64_t id = NO_REFERENCE;
    if ((!has_place || xml_attribute(element, "ref").at) && element->attribute_count &&
        !read_id(reader, element, "ref", &id))
        return false;
    if (has_place && way->first_place == NO_INDEX) {
        way->first_place = (uint32_t)store->places.count;
        for (size_t i = 0; i < way->part_count; i++)
            if (!ARRAY_PUSH(store->places, (vec2){NAN, NAN}))
                return false;
    }
    way->part_count++;
    return ARRAY_PUSH(store->references, id) &&
           (way->first_place == NO_INDEX || add_inline_place(reader, element));
}

static bool read_member(osm_reader *reader, const xml_element *element)
{
    const osm_type type = osm_type_named(xml_attribute(element, "type"));
    osm_member member = {.first_place = (uint32_t)reader->store.places.count};
    reader->in_way_member = type == OSM_WAY;
    if (!osm_member_counts(type, xml_attribute(element, "role"), &member))
        return true;
    ARRAY_LAST(reader->store.relations).part_count++;
    return read_id(reader, element, "ref", &member.id) && ARRAY_PUSH(reader->store.members, member);
}

static bool read_tag(osm_reader *reader, const xml_element *element)
{
    osm_object *owner = reader->context == IN_WAY ? &ARRAY_LAST(reader->store.ways)
                                                  : &ARRAY_LAST(reader->store.relations);
    const slice key = xml_attribute(element, "k"), value = xml_attribute(element, "v");
    if (!key.at)
        return report_bad_input(reader->in->log, reader->in->name, element->line, "<tag> has no k");
    owner->tag_count++;
    owner->header.has_content = true;
    return atlas_add_tag(reader->map, key, value.at ? value : slice_of(""), false);
}

static bool read_node_tag(osm_reader *reader, const xml_element *element)
{
    const slice key = xml_attribute(element, "k"), value = xml_attribute(element, "v");
    return !key.at || held_tags_add(&reader->node_tags, key, value.at ? value : slice_of(""));
}

static bool end_node(osm_reader *reader)
{
    const bool ok = held_tags_offer_to_node(&reader->node_tags, reader->map, &reader->store);
    held_tags_clear(&reader->node_tags);
    return ok;
}

static bool start_top_level(osm_reader *reader, const xml_element *element)
{
    reader->context = IN_NOTHING;
    if (is_named(element, "node"))
        return read_node(reader, element);
    if (is_named(element, "way") || is_named(element, "relation"))
        return begin_object(reader, element, is_named(element, "way"));
    if (is_named(element, "bounds") || is_named(element, "bound"))
        return read_bounds(reader, element);
    if (is_named(element, "action"))
        return report_bad_input(reader->in->log, reader->in->name, element->line,
                                "this is an Overpass diff, which holds edits and not a map");
    if (is_named(element, "remark") || is_named(element, "error")) {
        reader->context = IN_REMARK;
        reader->remark_line = element->line;
        reader->remark_is_error = is_named(element, "error");
    }
    return true;
}

static bool on_start(void *context, const xml_element *element)
{
    osm_reader *reader = context;
    if (element->depth == 2)
        return start_top_level(reader, element);
    if (reader->context == IN_NODE && element->depth == 3 && is_named(element, "tag"))
        return read_node_tag(reader, element);
    if (reader->context != IN_WAY && reader->context != IN_RELATION)
        return true;
    if (element->depth == 4 && reader->in_way_member && is_named(element, "nd")) {
        ARRAY_LAST(reader->store.members).place_count++;
        return add_inline_place(reader, element);
    }
    if (element->depth != 3)
        return true;
    reader->in_way_member = false;
    if (reader->context == IN_WAY && is_named(element, "nd"))
        return read_reference(reader, element);
    if (reader->context == IN_RELATION && is_named(element, "member"))
        return read_member(reader, element);
    return !is_named(element, "tag") || read_tag(reader, element);
}

static bool on_characters(void *context, slice chars)
{
    osm_reader *reader = context;
    if (reader->context == IN_REMARK && reader->remark.count < MESSAGE_BYTES / 4)
        text_append(&reader->remark, chars.at, smaller_size(chars.length, MESSAGE_BYTES / 4));
    return !reader->remark.failed;
}

static bool on_end(void *context, size_t depth)
{
    osm_reader *reader = context;
    if (depth == 2 && reader->context == IN_NODE)
        return end_node(reader);
    if (depth != 2 || reader->context != IN_REMARK)
        return true;
    const char *words = skip_space(text_string(&reader->remark));
    reader->context = IN_NOTHING;
    const bool ok =
        osm_check_remark(reader->in, reader->remark_line, words, reader->remark_is_error);
    text_clear(&reader->remark);
    return ok;
}

/* Adds a document's objects to the store, and their tags and the bounds to the atlas. */
static bool parse_document(source *in, atlas *map, osm_store *store)
{
    static const xml_handlers handlers = {
        .start = on_start, .end = on_end, .characters = on_characters};
    osm_reader reader = {.in = in,
                         .map = map,
                         .store = *store,
                         .wants_node_tags = !tag_filter_is_empty(&map->node_filter)};
    const bool ok = xml_stream(in, &handlers, &reader);
    *store = reader.store;
    text_free(&reader.remark);
    held_tags_free(&reader.node_tags);
    return ok;
}

/* OSM XML, cut into pieces that are parsed side by side.
 *
 * A piece ends where an object seems to start, and is parsed as a document of its own, between the
 * file's opening and an end tag. If that is well formed, the cut was between two objects. From the
 * first piece that is not, or that has anything to report, one parser reads the rest, with blank
 * lines in place of what is done. So every message comes from that parser, and has its line. */

/* Tuned: smaller ones spend their time on starting parsers and threads, and larger ones fall out
 * of the cache. */
enum { PIECE_BYTES = 128 << 10, BATCH_PIECES = 16 };
/* Text that has gone on so long without an object is left to the one parser. */
enum { LONGEST_PIECE_BYTES = 32 * PIECE_BYTES };

static const char END_TAG[] = "</osm>";

typedef struct {
    text document; /* the opening, the piece and the end tag */
    size_t lines;
    atlas tags;
    osm_store objects;
    bool is_sound;
} piece;

typedef struct {
    piece at[BATCH_PIECES];
    size_t count;
} batch;

typedef struct {
    source *in;
    atlas *map;
    osm_store store;
    text opening; /* all before the first object */
    text uncut;   /* read, and in no piece yet */
    bool stops_cutting;
    size_t lines_done;
    batch batches[2], *parsing, *reading;
} piece_reader;

static bool starts_object(slice rest)
{
    static const char *const starts[] = {"<node ", "<way ", "<relation "};
    for (size_t i = 0; i < COUNT_OF(starts); i++)
        if (rest.length >= strlen(starts[i]) && !memcmp(rest.at, starts[i], strlen(starts[i])))
            return true;
    return false;
}

/* The first such place from `from` on, or the text's length. */
static size_t find_object(slice chars, size_t from)
{
    for (size_t at = from; at < chars.length; at++)
        if (chars.at[at] == '<' && starts_object((slice){chars.at + at, chars.length - at}))
            return at;
    return chars.length;
}

static void note_warning(void *has_warned, const char *message)
{
    (void)message;
    *(bool *)has_warned = true;
}

static slice body_of(const piece_reader *reader, const piece *part)
{
    return (slice){part->document.at + reader->opening.count,
                   part->document.count - reader->opening.count - strlen(END_TAG)};
}

static void parse_piece(const piece_reader *reader, piece *part)
{
    bool has_warned = false;
    report unheard = {.on_warning = note_warning, .warning_data = &has_warned};
    source *in = source_of_text((slice){part->document.at, part->document.count}, &unheard);
    part->tags.node_filter = reader->map->node_filter;
    part->is_sound = in && atlas_add_input(&part->tags, reader->in->name) &&
                     parse_document(in, &part->tags, &part->objects) && !has_warned;
    part->tags.node_filter = (tag_filter){0}; /* it was borrowed */
    part->lines = count_lines(body_of(reader, part));
    source_close(in);
}

static void clear_piece(piece *part)
{
    text_clear(&part->document);
    atlas_free(&part->tags);
    osm_store_free(&part->objects);
    *part = (piece){.document = part->document};
}

/* A document type could declare entities, whose limit holds for the whole file. */
static bool find_opening(piece_reader *reader)
{
    const slice head = source_head(reader->in);
    const size_t length = find_object(head, 0);
    const char *doctype = strstr(head.at, "<!DOCTYPE");
    reader->stops_cutting = length == head.length || (doctype && doctype < head.at + length);
    if (reader->stops_cutting)
        return true;
    slice opening;
    if (!source_read(reader->in, length, &opening))
        return false;
    piece empty = {0};
    text_append(&reader->opening, opening.at, opening.length);
    text_append(&empty.document, opening.at, opening.length);
    text_add(&empty.document, END_TAG);
    if (!reader->opening.failed && !empty.document.failed)
        parse_piece(reader, &empty);
    reader->stops_cutting = !empty.is_sound || osm_store_count(&empty.objects);
    clear_piece(&empty);
    text_free(&empty.document);
    return !reader->opening.failed;
}

/* Adds a piece to the batch, or else stops cutting. What follows the cut is left uncut. */
static bool read_piece(piece_reader *reader, batch *into)
{
    text *document = &into->at[into->count].document;
    const size_t start = reader->opening.count;
    text_append(document, reader->opening.at, start);
    text_append(document, text_string(&reader->uncut), reader->uncut.count);
    size_t cut = document->count;
    while (cut == document->count && !reader->stops_cutting && !document->failed) {
        slice chunk;
        if (!source_read(reader->in, SOURCE_BLOCK / 4, &chunk))
            return false;
        text_append(document, chunk.at, chunk.length);
        cut = find_object((slice){document->at, document->count},
                          larger_size(cut, start + PIECE_BYTES));
        reader->stops_cutting =
            cut == document->count && (!chunk.length || cut > start + LONGEST_PIECE_BYTES);
    }
    if (document->failed)
        return false;
    cut = reader->stops_cutting ? start : cut;
    text_clear(&reader->uncut);
    text_append(&reader->uncut, document->at + cut, document->count - cut);
    document->count = cut;
    text_add(document, END_TAG);
    into->count += !reader->stops_cutting;
    return !document->failed && !reader->uncut.failed;
}

static bool parse_task(void *context, size_t index, size_t worker)
{
    piece_reader *reader = context;
    (void)worker;
    parse_piece(reader, &reader->parsing->at[index]);
    return true;
}

static bool store_piece(piece_reader *reader, const piece *part)
{
    atlas *map = reader->map;
    const atlas *own = &part->tags;
    box *bounds = &ARRAY_LAST(map->inputs).bounds;
    *bounds = box_union(*bounds, ARRAY_LAST(own->inputs).bounds);
    reader->lines_done += part->lines;
    bool ok = osm_store_append(&reader->store, &part->objects, map->tags.count);
    for (size_t i = 0; ok && i < own->tags.count; i++)
        ok = atlas_add_tag(map, names_slice(&own->names, own->tags.at[i].key),
                           names_slice(&own->names, own->tags.at[i].value), false);
    return ok && osm_check_size(&reader->store, map, reader->in, 0);
}

static void add_bodies(const piece_reader *reader, const batch *pieces, size_t first, text *out)
{
    for (size_t i = first; i < pieces->count; i++) {
        const slice body = body_of(reader, &pieces->at[i]);
        text_append(out, body.at, body.length);
    }
}

static void add_blank_lines(text *out, size_t count)
{
    char lines[1024];
    memset(lines, '\n', sizeof lines);
    for (size_t done = 0; done < count; done += sizeof lines)
        text_append(out, lines, smaller_size(sizeof lines, count - done));
}

static bool parse_rest(piece_reader *reader, size_t first_unsound)
{
    text held = {0};
    text_append(&held, text_string(&reader->opening), reader->opening.count);
    add_blank_lines(&held, reader->lines_done);
    add_bodies(reader, reader->parsing, first_unsound, &held);
    add_bodies(reader, reader->reading, 0, &held);
    text_append(&held, text_string(&reader->uncut), reader->uncut.count);
    reader->in->put_back = (slice){held.at, held.count};
    const bool ok = !held.failed && parse_document(reader->in, reader->map, &reader->store);
    reader->in->put_back = (slice){0};
    text_free(&held);
    return ok;
}

static bool store_pieces(piece_reader *reader, batch *pieces, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        if (!store_piece(reader, &pieces->at[i]))
            return false;
        clear_piece(&pieces->at[i]);
    }
    return true;
}

/* While one batch is parsed, the other gives up its objects and takes new text. */
static bool refill_batch(void *context)
{
    piece_reader *reader = context;
    batch *pieces = reader->reading;
    if (!store_pieces(reader, pieces, pieces->count))
        return false;
    pieces->count = 0;
    while (!reader->stops_cutting && pieces->count < BATCH_PIECES)
        if (!read_piece(reader, pieces))
            return false;
    return true;
}

static bool parse_all(piece_reader *reader)
{
    size_t sound;
    do {
        batch *pieces = reader->reading;
        reader->reading = reader->parsing;
        reader->parsing = pieces;
        if (!parallel_beside(reader->in->threads, pieces->count, parse_task, refill_batch, reader))
            return false;
        sound = 0;
        while (sound < pieces->count && pieces->at[sound].is_sound)
            sound++;
    } while (sound == reader->parsing->count && reader->reading->count);
    return store_pieces(reader, reader->parsing, sound) && parse_rest(reader, sound);
}

bool read_osm_xml(source *in, atlas *map)
{
    piece_reader reader = {.in = in, .map = map};
    reader.parsing = &reader.batches[0];
    reader.reading = &reader.batches[1];
    bool ok = find_opening(&reader) && parse_all(&reader);
    for (size_t i = 0; i < COUNT_OF(reader.batches); i++) {
        for (size_t k = 0; k < BATCH_PIECES; k++) {
            clear_piece(&reader.batches[i].at[k]);
            text_free(&reader.batches[i].at[k].document);
        }
    }
    text_free(&reader.opening);
    text_free(&reader.uncut);
    ok = ok && osm_build(&reader.store, in, map);
    osm_store_free(&reader.store);
    return ok;
}
