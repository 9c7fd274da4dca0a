#include "map/style/parse.h"

#include "map/style/built_in.h"
#include "map/style/declaration.h"
#include "map/style/selector.h"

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
