/* OSM XML, cut into pieces that are parsed side by side.
 *
 * A piece ends where an object seems to start, and is parsed as a document of its own, between the
 * file's opening and an end tag. If that is well formed, the cut was between two objects. From the
 * first piece that is not, or that has anything to report, one parser reads the rest, with blank
 * lines in place of what is done. So every message comes from that parser, and has its line. */
#include "base/parallel.h"
#include "formats/geo/readers.h"
#include "formats/osm/osm_build.h"
#include "formats/osm/osm_rules.h"
#include "formats/osm/osm_xml.h"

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
                     osm_xml_parse(in, &part->tags, &part->objects) && !has_warned;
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
    const bool ok = !held.failed && osm_xml_parse(reader->in, reader->map, &reader->store);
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
