/* Strings that grow, and ASCII helpers that ignore the locale.
 * A text may be as large as the input, and a GString would abort if memory ran out. */
#ifndef BATTEN_BASE_TEXT_H
#define BATTEN_BASE_TEXT_H

#include "base/array.h"

#include <stdarg.h>

#define PRINTF_LIKE(format_at, arguments_at)                                                       \
    __attribute__((format(printf, format_at, arguments_at)))

/* A failed append is remembered, so that a writer checks once, at the end. */
typedef struct {
    char *at;
    size_t count, capacity;
    bool failed;
} text;

void text_append(text *out, const char *chars, size_t length);
void text_add(text *out, const char *string);
void text_add_char(text *out, char c);
void text_printf(text *out, const char *format, ...) PRINTF_LIKE(2, 3);
void text_clear(text *out);
void text_free(text *out);
/* Never NULL. */
const char *text_string(const text *out);

/* vsnprintf and snprintf with a decimal point, whatever the caller's locale. */
int format_list(char *out, size_t size, const char *format, va_list arguments) PRINTF_LIKE(3, 0);
int format_into(char *out, size_t size, const char *format, ...) PRINTF_LIKE(3, 4);

/* A part of a string, not terminated. */
typedef struct {
    const char *at;
    size_t length;
} slice;

/* Arguments for "%.*s", cut to a length that suits a message. */
#define SLICE_SHOWN(part) (int)smaller_size((part).length, 60), (part).at

slice slice_of(const char *string);
slice slice_trimmed(const char *start, const char *end);
bool slice_is(slice part, const char *word);
bool slice_is_any_case(slice part, const char *word);
/* Whether `words`, separated by white space, holds `word`. */
bool word_list_has(const char *words, slice word);
bool starts_with_any_case(const char *string, const char *prefix);
bool is_utf8(slice part);
/* In quotes, and escaped. */
void text_add_json_string(text *out, slice chars);

static inline bool is_space(char c)
{
    return c == ' ' || (c >= '\t' && c <= '\r');
}

static inline bool is_digit(char c)
{
    return c >= '0' && c <= '9';
}

static inline bool is_letter(char c)
{
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
}

static inline char lower_case(char c)
{
    return (char)(c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c);
}

static inline const char *skip_space(const char *at)
{
    while (is_space(*at))
        at++;
    return at;
}

#endif
