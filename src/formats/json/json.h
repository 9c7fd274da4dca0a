/* JSON as a stream of tokens. A file may hold several values.
 *
 * YAJL streams, and leaves numbers as text. cJSON, Jansson and json-c build a tree, which takes
 * over twenty times as long and eight times the file's size in memory. */
#ifndef BATTEN_FORMATS_JSON_JSON_H
#define BATTEN_FORMATS_JSON_JSON_H

#include "base/source.h"

typedef enum {
    JSON_OBJECT,
    JSON_OBJECT_END,
    JSON_ARRAY,
    JSON_ARRAY_END,
    JSON_KEY,
    JSON_STRING,
    JSON_NUMBER,
    JSON_WORD
} json_token;

typedef struct json_parser json_parser;

/* `chars` is the token's text; a string's is unescaped. Returns false to stop. */
typedef bool json_handler(void *context, const json_parser *parser, json_token token, slice chars);

bool json_stream(source *in, json_handler *handler, void *context);

/* Whether it is one whole value. */
bool json_is_valid(slice chars);

/* Reports bad input at the current token, and returns false. */
bool json_fail(const json_parser *parser, const char *pattern, ...) PRINTF_LIKE(2, 3);

/* Appends the token to JSON text, with the comma that it needs. */
void json_append(text *out, json_token token, slice chars);

#endif
