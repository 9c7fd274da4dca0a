#include "map/style/scanner.h"

#include "base/source.h"

char scan_peek(scanner *in)
{
    for (;;) {
        const char *at = in->at = skip_space(in->at);
        if (at[0] != '/' || (at[1] != '*' && at[1] != '/'))
            return *at;
        const char *end = at[1] == '*' ? strstr(at + 2, "*/") : at + strcspn(at, "\n");
        if (!end)
            return *at;
        in->at = at[1] == '*' ? end + 2 : end;
    }
}

bool scan_accept(scanner *in, const char *chars)
{
    const bool found = scan_peek(in) == *chars && strncmp(in->at, chars, strlen(chars)) == 0;
    in->at += found ? strlen(chars) : 0;
    return found;
}

slice scan_word(scanner *in, const char *also)
{
    scan_peek(in);
    const char *start = in->at;
    while (*in->at &&
           (is_letter(*in->at) || is_digit(*in->at) || (*in->at & 0x80) || strchr(also, *in->at)))
        in->at++;
    return (slice){start, (size_t)(in->at - start)};
}

bool scan_delimited(scanner *in, slice *inside)
{
    const char delimiter = scan_peek(in), *at = in->at;
    if (!delimiter)
        return false;
    for (at++; *at != delimiter; at++) {
        at += *at == '\\' && at[1];
        if (!*at || *at == '\n')
            return false;
    }
    *inside = (slice){in->at + 1, (size_t)(at - in->at - 1)};
    in->at = at + 1;
    return true;
}

/* Takes a string, a regular expression or else one character. A slash divides, unless it comes
 * where a value must. A quote with no partner is a character. False if a comment has no end. */
static bool pass_token(scanner *in, char before)
{
    const char c = *in->at;
    slice unused;
    if (c == '/' && in->at[1] == '*')
        return false;
    const bool may_open =
        c == '"' ||
        (before && ((c == '/' && strchr("~[!", before)) || (c == '\'' && strchr("=[(,:", before))));
    if (!may_open || !scan_delimited(in, &unused))
        in->at++;
    return true;
}

static bool pass_until(scanner *in, char before, const char *stops)
{
    size_t depth = 0;
    for (char c; (c = scan_peek(in)); before = c) {
        if (depth == 0 && strchr(stops, c))
            return true;
        if (c == '{' || c == '}' || !pass_token(in, before))
            return false;
        depth += c == '[' || c == '(';
        depth -= depth && (c == ']' || c == ')');
    }
    return false;
}

bool scan_to(scanner *in, const char *stops)
{
    return pass_until(in, 0, stops);
}

bool scan_past_brackets(scanner *in)
{
    return scan_accept(in, "[") && pass_until(in, '[', "]") && scan_accept(in, "]");
}

bool scan_past_block(scanner *in)
{
    size_t depth = 0;
    for (char c, before = 0; (c = scan_peek(in)) && pass_token(in, before); before = c) {
        depth += c == '{';
        if (c == '}' && --depth == 0)
            return true;
    }
    return scan_expected(in, "\"}\"");
}

size_t scan_line_of(const scanner *in, const char *place)
{
    return 1 + count_lines((slice){in->start, (size_t)(place - in->start)});
}

bool scan_expected(const scanner *in, const char *what)
{
    const slice found = {in->at, smaller_size(strcspn(in->at, "\r\n"), 20)};
    return report_bad_input(
        in->log, in->name, scan_line_of(in, in->at), "expected %s, not %s%.*s%s", what,
        found.length ? "\"" : "the end of the line", SLICE_SHOWN(found), found.length ? "\"" : "");
}

void scan_note_skipped(scanner *in, skip_kind kind, slice subject)
{
    if (in->skipped[kind]++ == 0)
        in->first_skipped[kind] = subject;
}

void scan_warn_of_skipped(const scanner *in)
{
    static const char *const nouns[SKIP_KINDS] = {[SKIP_BLOCK] = "block",
                                                  [SKIP_CHILD_SELECTOR] = "child selector",
                                                  [SKIP_CLASS] = "selector with a class",
                                                  [SKIP_PSEUDO_CLASS] = "unknown pseudo-class",
                                                  [SKIP_SUBPART] = "subpart",
                                                  [SKIP_CONDITION] = "unknown condition",
                                                  [SKIP_STATEMENT] = "statement",
                                                  [SKIP_PROPERTY] = "unknown property",
                                                  [SKIP_VALUE] = "unknown value"};
    for (skip_kind kind = SKIP_BLOCK; kind < SKIP_KINDS; kind++) {
        const slice first = in->first_skipped[kind];
        char others[48] = "";
        if (in->skipped[kind] > 1)
            format_into(others, sizeof others, ", and %zu more like it", in->skipped[kind] - 1);
        if (in->skipped[kind])
            report_warn(in->log, "%s:%zu: %s \"%.*s\" is skipped%s", in->name,
                        scan_line_of(in, first.at), nouns[kind], SLICE_SHOWN(first), others);
    }
}
