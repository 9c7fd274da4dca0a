#include "formats/json/json.h"

#include "base/limits.h"

#include <ctype.h>
#include <string.h>
#include <yajl/yajl_parse.h>

struct json_parser {
    source *in;
    json_handler *handler;
    void *context;
    struct yajl_handle_t *yajl;
    slice chunk;
    size_t lines_before, bytes_before, depth;
    size_t lone_surrogates;
};

void json_append(text *out, json_token token, slice chars)
{
    const bool ends = token == JSON_OBJECT_END || token == JSON_ARRAY_END;
    if (!ends && out->count && !strchr("{[:", out->at[out->count - 1]))
        text_add_char(out, ',');
    if (token == JSON_KEY || token == JSON_STRING)
        text_add_json_string(out, chars);
    else
        text_append(out, chars.at, chars.length);
    if (token == JSON_KEY)
        text_add_char(out, ':');
}

static size_t bytes_into_chunk(const json_parser *parser)
{
    return smaller_size(yajl_get_bytes_consumed(parser->yajl), parser->chunk.length);
}

bool json_fail(const json_parser *parser, const char *pattern, ...)
{
    char cause[MESSAGE_BYTES / 2];
    va_list arguments;
    va_start(arguments, pattern);
    format_list(cause, sizeof cause, pattern, arguments);
    va_end(arguments);
    const slice done = {parser->chunk.at, bytes_into_chunk(parser)};
    /* GeoJSON is often one line, so the byte is given too. */
    return report_bad_input(parser->in->log, parser->in->name,
                            1 + parser->lines_before + count_lines(done), "%s (at byte %zu)", cause,
                            parser->bytes_before + done.length);
}

static int pass(void *context, json_token token, const void *chars, size_t length)
{
    json_parser *parser = context;
    if ((token == JSON_OBJECT || token == JSON_ARRAY) && ++parser->depth > LIMIT_NESTING)
        return json_fail(parser, "values are nested deeper than the limit of %d", LIMIT_NESTING);
    parser->depth -= token == JSON_OBJECT_END || token == JSON_ARRAY_END;
    if ((token == JSON_KEY || token == JSON_STRING) && !is_utf8((slice){chars, length}))
        return json_fail(parser, "a string is not valid UTF-8; save the file as UTF-8");
    return parser->handler(parser->context, parser, token, (slice){chars, length});
}

static int on_null(void *context)
{
    return pass(context, JSON_WORD, "null", 4);
}

static int on_boolean(void *context, int value)
{
    return pass(context, JSON_WORD, value ? "true" : "false", value ? 4 : 5);
}

static int on_number(void *context, const char *chars, size_t length)
{
    return pass(context, JSON_NUMBER, chars, length);
}

static int on_string(void *context, const unsigned char *chars, size_t length)
{
    return pass(context, JSON_STRING, chars, length);
}

static int on_key(void *context, const unsigned char *chars, size_t length)
{
    return pass(context, JSON_KEY, chars, length);
}

static int on_object(void *context)
{
    return pass(context, JSON_OBJECT, "{", 1);
}

static int on_object_end(void *context)
{
    return pass(context, JSON_OBJECT_END, "}", 1);
}

static int on_array(void *context)
{
    return pass(context, JSON_ARRAY, "[", 1);
}

static int on_array_end(void *context)
{
    return pass(context, JSON_ARRAY_END, "]", 1);
}

static bool went_well(const json_parser *parser, yajl_status status)
{
    if (status != yajl_status_error)
        return status == yajl_status_ok;
    unsigned char *message = yajl_get_error(parser->yajl, 0, NULL, 0);
    const char *cause = message ? (const char *)message : "";
    json_fail(parser, "bad JSON: %.*s%s", (int)strcspn(cause, "\n"), cause,
              parser->chunk.length ? "" : "; the file ends too soon: was the download cut off?");
    yajl_free_error(parser->yajl, message);
    return false;
}

enum { ESCAPE_BYTES = 6, PAIR_BYTES = 2 * ESCAPE_BYTES }; /* as in \ud83d\ude00 */

/* Whether `at` has \uD and then one of the `digits`, which tell the halves of a pair apart. */
static bool is_surrogate(const char *at, const char *digits)
{
    return at[0] == '\\' && at[1] == 'u' && lower_case(at[2]) == 'd' && at[3] &&
           strchr(digits, lower_case(at[3])) && isxdigit((unsigned char)at[4]) &&
           isxdigit((unsigned char)at[5]);
}

/* YAJL takes whatever follows the first half of a pair for the second. Gives how many halves were
 * alone, and became the replacement character. */
static size_t replace_lone_surrogates(text *chars)
{
    static const char first_half[] = "89ab", second_half[] = "cdef",
                      replacement[ESCAPE_BYTES] = {'\\', 'u', 'f', 'f', 'f', 'd'};
    size_t replaced = 0;
    for (size_t i = 0; i < chars->count;) {
        char *at = memchr(chars->at + i, '\\', chars->count - i);
        if (!at)
            break;
        const bool is_first = is_surrogate(at, first_half),
                   is_pair = is_first && is_surrogate(at + ESCAPE_BYTES, second_half);
        if (!is_pair && (is_first || is_surrogate(at, second_half))) {
            memcpy(at, replacement, sizeof replacement);
            replaced++;
        }
        i = (size_t)(at - chars->at) + (is_pair ? PAIR_BYTES : 2);
    }
    return replaced;
}

static bool may_end_within_escape(const text *chars)
{
    const size_t tail = smaller_size(chars->count, ESCAPE_BYTES);
    return memchr(chars->at + chars->count - tail, '\\', tail);
}

/* YAJL scans an unfinished token again with each chunk, so chunks grow with the input, or one
 * long string would take quadratic time. */
static bool next_chunk(json_parser *parser, text *buffer)
{
    const size_t largest = 16 << 20;
    slice part;
    text_clear(buffer);
    do {
        if (!source_read(parser->in, SIZE_MAX, &part))
            return false;
        text_append(buffer, part.at, part.length);
    } while (part.length && !buffer->failed &&
             (buffer->count < smaller_size(parser->bytes_before / 16, largest) ||
              may_end_within_escape(buffer)));
    if (buffer->failed)
        return false;
    const int record_separator = 0x1e; /* RFC 8142 puts one before each value */
    char *at = memchr(buffer->at, record_separator, buffer->count);
    while (at) {
        *at = ' ';
        at = memchr(at, record_separator, buffer->count - (size_t)(at - buffer->at));
    }
    parser->lone_surrogates += replace_lone_surrogates(buffer);
    parser->chunk = (slice){buffer->at, buffer->count};
    return true;
}

bool json_stream(source *in, json_handler *handler, void *context)
{
    static const yajl_callbacks callbacks = {on_null,       on_boolean, NULL,        NULL,
                                             on_number,     on_string,  on_object,   on_key,
                                             on_object_end, on_array,   on_array_end};
    json_parser parser = {
        .in = in, .handler = handler, .context = context, .lines_before = in->skipped_lines};
    text buffer = {0};
    parser.yajl = yajl_alloc(&callbacks, NULL, &parser);
    bool ok = parser.yajl && yajl_config(parser.yajl, yajl_allow_multiple_values, 1) &&
              yajl_config(parser.yajl, yajl_dont_validate_strings, 1);
    ok = ok && next_chunk(&parser, &buffer);
    while (ok && parser.chunk.length) {
        ok = went_well(&parser, yajl_parse(parser.yajl, (const unsigned char *)parser.chunk.at,
                                           parser.chunk.length));
        parser.lines_before += count_lines(parser.chunk);
        parser.bytes_before += parser.chunk.length;
        ok = ok && next_chunk(&parser, &buffer);
    }
    ok = ok && went_well(&parser, yajl_complete_parse(parser.yajl));
    if (ok && parser.lone_surrogates)
        ok = source_lose(in, "%s: U+FFFD stands for %zu lone surrogate%s in strings", in->name,
                         parser.lone_surrogates, plural(parser.lone_surrogates));
    if (parser.yajl)
        yajl_free(parser.yajl);
    text_free(&buffer);
    return ok;
}

bool json_is_valid(slice chars)
{
    yajl_handle yajl = yajl_alloc(NULL, NULL, NULL);
    const bool is_valid =
        yajl && yajl_parse(yajl, (const unsigned char *)chars.at, chars.length) == yajl_status_ok &&
        yajl_complete_parse(yajl) == yajl_status_ok;
    if (yajl)
        yajl_free(yajl);
    return is_valid;
}
