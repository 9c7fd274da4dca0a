/* The words of MapCSS, and the count of what is passed over. */
#ifndef BATTEN_MAP_STYLE_SCANNER_H
#define BATTEN_MAP_STYLE_SCANNER_H

#include "base/report.h"

/* MapCSS that is valid, but that Batten lacks. */
typedef enum {
    SKIP_NOTHING,
    SKIP_BLOCK,
    SKIP_CHILD_SELECTOR,
    SKIP_CLASS,
    SKIP_PSEUDO_CLASS,
    SKIP_SUBPART,
    SKIP_CONDITION,
    SKIP_STATEMENT,
    SKIP_PROPERTY,
    SKIP_VALUE,
    SKIP_KINDS
} skip_kind;

typedef struct {
    const char *name;
    report *log;
    const char *start, *at;
    size_t skipped[SKIP_KINDS];
    slice first_skipped[SKIP_KINDS];
} scanner;

/* Skips space and comments, and gives the next character. */
char scan_peek(scanner *in);
bool scan_accept(scanner *in, const char *chars);
/* Letters, digits and the characters of `also`. It may be empty. */
slice scan_word(scanner *in, const char *also);
/* From the quote or slash that comes next to its partner on that line, with any escapes left in.
 * False, and no move, if there is none. */
bool scan_delimited(scanner *in, slice *inside);
/* These pass over strings, regular expressions and comments whole. */
/* Moves to the first of `stops` that is outside all brackets. False if the text ends or a brace
 * comes first. */
bool scan_to(scanner *in, const char *stops);
/* Moves past the square brackets that open here. False if they do not close. */
bool scan_past_brackets(scanner *in);
/* Moves past the block that opens here, and all blocks in it. */
bool scan_past_block(scanner *in);

size_t scan_line_of(const scanner *in, const char *place);
/* Fails with a syntax error here. */
bool scan_expected(const scanner *in, const char *what);

void scan_note_skipped(scanner *in, skip_kind kind, slice subject);
/* One warning for each kind. */
void scan_warn_of_skipped(const scanner *in);

#endif
