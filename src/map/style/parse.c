#include "map/style/parse.h"

#include "map/style/built_in.h"
#include "map/style/properties.h"
#include "map/style/scanner.h"
#include "map/style/selector.h"
#include "map/style/sheet.h"

/* Up to the end of the declaration or line, or a comment. */
static slice take_value(scanner *in)
{
    scan_peek(in);
    const char *start = in->at;
    char quote = 0;
    for (; *in->at && *in->at != '\n'; in->at++) {
        const char c = *in->at;
        if (!quote && (strchr(";{}", c) || (c == '/' && in->at[1] && strchr("*/", in->at[1]))))
            break;
        in->at += quote && c == '\\' && (in->at[1] == quote || in->at[1] == '\\');
        quote = (char)(c == quote ? 0 : !quote && (c == '"' || c == '\'') ? c : quote);
    }
    return slice_trimmed(start, in->at);
}

static bool has_any(slice value, const char *chars)
{
    for (size_t i = 0; i < value.length; i++)
        if (strchr(chars, value.at[i]))
            return true;
    return false;
}

static slice unquoted(slice value)
{
    const bool is_quoted = value.length >= 2 && strchr("\"'", value.at[0]) &&
                           value.at[value.length - 1] == value.at[0];
    return is_quoted ? (slice){value.at + 1, value.length - 2} : value;
}

static bool is_expression(slice value)
{
    const slice inside = unquoted(value);
    return inside.at == value.at ? has_any(value, "(+*?")
                                 : memchr(inside.at, *value.at, inside.length) != NULL;
}

/* As in "red width: 2", where a semicolon is missing. */
static bool runs_into_property(slice value)
{
    const char *end = value.at + value.length, *at = value.at;
    size_t depth = 0;
    for (; at < end && !strchr("?\"'", *at) && (depth || *at != ':'); at++)
        depth += (size_t)(*at == '(') - (size_t)(depth && *at == ')');
    return at < end && *at == ':' && has_any((slice){value.at, (size_t)(at - value.at)}, " \t");
}

/* A minus sign, rather than a hyphen. */
static bool has_minus(slice value)
{
    for (size_t i = 0; i < value.length; i++)
        if (value.at[i] == '-' && (i == 0 || !is_letter(value.at[i - 1])))
            return true;
    return false;
}

/* It means nothing in JOSM either, which has expressions, more keywords and longer dash patterns.
 */
static bool is_misspelt(style_property property, slice value)
{
    return runs_into_property(value) ||
           !(has_any(value, "(+*/?\"'@") || has_minus(value) ||
             (property == PROPERTY_DASHES && has_any(value, ",")) ||
             (value.length && word_list_has("none default thinnest", value)));
}

static bool is_at_end(scanner *in)
{
    return scan_peek(in) == ';' || scan_peek(in) == '}';
}

/* An expression may go on over several lines. Anything else there shows a missing semicolon. */
static bool pass_long_value(scanner *in, slice name, slice first_line)
{
    const bool goes_on = has_any(first_line, "(+*/?,&|") || strchr("(+-*/?,&|", scan_peek(in));
    const bool is_property = scan_word(in, "_-").length && scan_peek(in) == ':';
    in->at = first_line.at;
    return (goes_on && (!is_property || has_any(first_line, "?")) && scan_to(in, ";}")) ||
           report_bad_input(in->log, in->name, scan_line_of(in, first_line.at),
                            "expected \";\" or \"}\" after the value of %.*s", SLICE_SHOWN(name));
}

/* Copies a list of names without their quotes. False if one is an expression. */
static bool unquote_list(slice list, text *plain)
{
    const char *end = list.at + list.length, *start = list.at;
    char quote = 0;
    for (const char *at = start; at <= end; at++) {
        if (at < end && (quote || *at != ',')) {
            quote = (char)(*at == quote ? 0 : !quote && strchr("\"'", *at) ? *at : quote);
            continue;
        }
        const slice item = slice_trimmed(start, at), name = unquoted(item);
        if (is_expression(item))
            return false;
        text_add(plain, start == list.at ? "" : ",");
        text_append(plain, name.at, name.length);
        start = at + 1;
    }
    return true;
}

/* `*wanted` is set unless the value can be used. */
static bool read_value(style_sheet *sheet, style *look, style_property property, slice value,
                       const char **wanted)
{
    *wanted = "a plain name";
    if (property != PROPERTY_FONT_FAMILY)
        return (property == PROPERTY_TEXT && (is_expression(value) || runs_into_property(value))) ||
               property_set(look, property, unquoted(value), &sheet->names, wanted);
    text plain = {0};
    const bool ok = runs_into_property(value) || !unquote_list(value, &plain) ||
                    (!plain.failed && property_set(look, property, slice_of(text_string(&plain)),
                                                   &sheet->names, wanted));
    text_free(&plain);
    return ok;
}

static bool set_value(scanner *in, style_sheet *sheet, style *look, slice name, slice value,
                      bool is_whole)
{
    const style_property property = property_named(name);
    if (property == PROPERTY_COUNT) {
        scan_note_skipped(in, SKIP_PROPERTY, name);
        return true;
    }
    const char *wanted = NULL;
    if (is_whole && !read_value(sheet, look, property, value, &wanted))
        return false;
    if (wanted && property_is_strict(property) && is_misspelt(property, value))
        return report_bad_input(in->log, in->name, scan_line_of(in, value.at),
                                "%.*s takes %s, not \"%.*s\"", SLICE_SHOWN(name), wanted,
                                SLICE_SHOWN(value));
    if (wanted || !is_whole)
        scan_note_skipped(in, SKIP_VALUE, slice_trimmed(name.at, value.at + value.length));
    return true;
}

/* Sets a property of `look`, or counts the declaration as skipped. Stops at its ";" or "}". */
static bool declaration_parse(scanner *in, style_sheet *sheet, style *look)
{
    const slice name = scan_word(in, "_-");
    if (name.length == 0)
        return scan_expected(in, "a property or \"}\"");
    if (scan_accept(in, ":")) {
        const slice value = take_value(in);
        const bool is_whole = is_at_end(in);
        return (is_whole || pass_long_value(in, name, value)) &&
               set_value(in, sheet, look, name, value, is_whole);
    }
    if (!word_list_has("set exit", name))
        return scan_expected(in, "\":\" after the property");
    if (!scan_to(in, ";}"))
        return scan_expected(in, "\";\" or \"}\"");
    scan_note_skipped(in, SKIP_STATEMENT, slice_trimmed(name.at, in->at));
    return true;
}

static bool parse_rule(scanner *in, style_sheet *sheet)
{
    const size_t earlier_rules = sheet->rules.count;
    do {
        if (!selector_parse(in, sheet))
            return false;
    } while (scan_accept(in, ",") && scan_peek(in) != '{');
    if (scan_peek(in) != '{')
        return scan_expected(in, "\"{\" or \",\" after the selector");
    if (sheet->rules.count == earlier_rules)
        return scan_past_block(in);
    style look = {0};
    for (in->at++; !scan_accept(in, "}");)
        if (!scan_accept(in, ";") && !declaration_parse(in, sheet, &look))
            return false;
    return ARRAY_PUSH(sheet->blocks, look);
}

/* The source has already acted on it. */
static void pass_charset(scanner *in)
{
    if (scan_peek(in) != '@' || !starts_with_any_case(in->at, "@charset"))
        return;
    in->at += strcspn(in->at, ";\n");
    scan_accept(in, ";");
}

/* NULL, and no move, unless an import of a built-in style comes next. */
static const built_in_style *take_import(scanner *in)
{
    const char *start = in->at;
    slice name;
    const bool is_import = scan_accept(in, "@import") && strchr("\"'", scan_peek(in)) &&
                           scan_delimited(in, &name) && scan_accept(in, ";");
    const built_in_style *own = is_import ? built_in_style_named(name) : NULL;
    in->at = own ? in->at : start;
    return own;
}

static bool import(style_sheet *sheet, const built_in_style *own, report *log)
{
    text chars = {0};
    const bool ok =
        built_in_style_read(own, &chars) && sheet_parse(sheet, own->name, text_string(&chars), log);
    text_free(&chars);
    return ok;
}

/* Such as @media, @supports or any other @import. */
static bool pass_at_rule(scanner *in)
{
    scan_note_skipped(in, SKIP_BLOCK, scan_word(in, "@_-"));
    return scan_to(in, ";{") ? scan_accept(in, ";") || scan_past_block(in)
                             : scan_expected(in, "\"{\" or \";\"");
}

bool sheet_parse(style_sheet *sheet, const char *name, const char *chars, report *log)
{
    scanner in = {.name = name, .log = log, .start = chars, .at = chars};
    pass_charset(&in);
    const built_in_style *base = take_import(&in);
    if (base && !import(sheet, base, log))
        return false;
    sheet->imported_conditions = sheet->conditions.count;
    sheet->imported_blocks = sheet->blocks.count;
    while (scan_peek(&in))
        if (!(*in.at == '@' ? pass_at_rule(&in) : parse_rule(&in, sheet)))
            return false;
    scan_warn_of_skipped(&in);
    return true;
}
