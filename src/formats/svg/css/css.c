#include "formats/svg/css/css.h"

#include <string.h>

enum { MOST_SELECTOR_BYTES = 2000 };

static void blank_comments(char *chars)
{
    char quote = 0;
    for (char *at = chars; *at; at++) {
        if (quote && *at == '\\' && at[1]) {
            at++;
        } else if (quote) {
            quote = (char)(*at == quote || *at == '\n' ? 0 : quote);
        } else if (*at == '"' || *at == '\'') {
            quote = *at;
        } else if (at[0] == '/' && at[1] == '*') {
            const char *close = strstr(at + 2, "*/");
            if (!close)
                return;
            for (; at <= close + 1; at++)
                *at = ' ';
            at--;
        }
    }
}

/* Any other word after a "!" stays in the value, and makes it invalid. */
static css_declaration declaration_of(slice name, const char *value, const char *end)
{
    const char *mark = css_find_outside(value, end, "!");
    const bool is_important =
        mark < end && slice_is_any_case(slice_trimmed(mark + 1, end), "important");
    return (css_declaration){name, slice_trimmed(value, is_important ? mark : end), is_important,
                             false};
}

bool css_next_declaration(slice *rest, css_declaration *next)
{
    while (rest->length) {
        const char *start = rest->at, *end = start + rest->length,
                   *stop = css_find_outside(start, end, ";");
        const char *colon = memchr(start, ':', (size_t)(stop - start));
        *rest = slice_trimmed(stop + (stop < end), end);
        if (colon) {
            *next = declaration_of(slice_trimmed(start, colon), colon + 1, stop);
            return true;
        }
    }
    return false;
}

bool css_next_word(slice *rest, slice *word)
{
    while (rest->length) {
        const char *start = rest->at, *end = start + rest->length,
                   *stop = css_find_outside(start, end, " \t\r\n,/");
        const size_t length = (size_t)(stop - start);
        *rest = slice_trimmed(stop + (stop < end), end);
        if (length) {
            *word = length > 2 && strchr("\"'", *start) ? (slice){start + 1, length - 2}
                                                        : (slice){start, length};
            return true;
        }
    }
    return false;
}

static bool keyframes_set_path(const char *at, const char *end)
{
    while ((at = css_find_outside(at, end, "{")) < end) {
        const char *close = css_find_outside(at + 1, end, "}");
        slice block = slice_trimmed(at + 1, close);
        for (css_declaration each; css_next_declaration(&block, &each);)
            if (css_declares(&each, "d"))
                return true;
        at = close;
    }
    return false;
}

static bool note_keyframes(css_sheet *sheet, slice prelude, const char *body, const char *end)
{
    slice keyword, name;
    return !css_next_word(&prelude, &keyword) || !slice_is_any_case(keyword, "@keyframes") ||
           !css_next_word(&prelude, &name) || !keyframes_set_path(body, end) ||
           names_add(&sheet->reshaping_keyframes, name) != NO_INDEX;
}

static bool add_rules(css_sheet *sheet, const char *at, const char *end, bool is_conditional)
{
    at = slice_trimmed(at, end).at;
    while (at < end) {
        const char *open = css_find_outside(at, end, *at == '@' ? "{;" : "{");
        const char *close =
            open < end && *open == '{' ? css_find_outside(open + 1, end, "}") : open;
        sheet->is_intricate |= *at == '@' || close == end || open == at || open[-1] == ',';
        if (close > open && !is_conditional && starts_with_any_case(at, "@media") &&
            !add_rules(sheet, open + 1, close, true))
            return false;
        if (close > open && !note_keyframes(sheet, slice_trimmed(at, open), open + 1, close))
            return false;
        for (const char *each = at; close > open && *at != '@' && each < open;) {
            const char *comma = css_find_outside(each, open, ",");
            const slice written = slice_trimmed(each, comma);
            each = comma + 1;
            sheet->is_intricate |=
                !css_selector_is_simple(written) || written.length >= MOST_SELECTOR_BYTES;
            if (!written.length || written.length >= MOST_SELECTOR_BYTES)
                continue;
            css_rule rule = {.selector = css_selector_parse(written),
                             .declarations = slice_trimmed(open + 1, close),
                             .order = (uint32_t)sheet->rules.count};
            rule.selector.is_conditional |= is_conditional;
            if (!ARRAY_PUSH(sheet->rules, rule))
                return false;
        }
        if (!sheet->link.length && starts_with_any_case(at, "@import"))
            sheet->link = slice_trimmed(at, open);
        at = slice_trimmed(close + (close < end), end).at;
    }
    return true;
}

static int compare_rules(const void *left, const void *right)
{
    const css_rule *a = left, *b = right;
    const int by_specificity = ORDER(a->selector.specificity, b->selector.specificity);
    return by_specificity ? by_specificity : ORDER(a->order, b->order);
}

static bool index_rules(css_sheet *sheet)
{
    for (uint32_t i = 0; i < sheet->rules.count; i++) {
        const uint32_t key = names_add(&sheet->keys, sheet->rules.at[i].selector.key);
        if (key == NO_INDEX ||
            (key == sheet->last_with_key.count && !ARRAY_PUSH(sheet->last_with_key, NO_INDEX)))
            return false;
        sheet->rules.at[i].earlier_with_key = sheet->last_with_key.at[key];
        sheet->last_with_key.at[key] = i;
    }
    return true;
}

static void gather_style(css_sheet *sheet, const xmlNode *element)
{
    const xmlNs *own = element->ns, *of_root = xmlDocGetRootElement(element->doc)->ns;
    sheet->is_intricate |= !xmlStrEqual(own ? own->href : NULL, of_root ? of_root->href : NULL);
    for (const xmlAttr *each = element->properties; each; each = each->next)
        sheet->is_intricate |= strcmp((const char *)each->name, "id") != 0 &&
                               (strcmp((const char *)each->name, "type") != 0 ||
                                strcmp(xml_value(each), "text/css") != 0);
    for (const xmlNode *child = element->children; child; child = child->next)
        if (child->type == XML_TEXT_NODE || child->type == XML_CDATA_SECTION_NODE)
            text_add(&sheet->chars, (const char *)child->content);
}

bool css_read(xmlNode *root, css_sheet *sheet)
{
    for (const xmlNode *node = root->doc->children; node; node = node->next)
        if (node->type == XML_PI_NODE && node->content &&
            strcmp(xml_name(node), "xml-stylesheet") == 0) {
            const char *href = strstr((const char *)node->content, "href");
            sheet->link = href ? (slice){href, strcspn(href, " \t\r\n")} : sheet->link;
        }
    for (xmlNode *element = root; element; element = xml_next_element(element))
        if (strcmp(xml_name(element), "style") == 0)
            gather_style(sheet, element);
    if (sheet->chars.failed || !sheet->chars.count)
        return !sheet->chars.failed;
    blank_comments(sheet->chars.at);
    if (!add_rules(sheet, sheet->chars.at, sheet->chars.at + sheet->chars.count, false))
        return false;
    ARRAY_SORT(sheet->rules, compare_rules);
    return index_rules(sheet);
}

void css_free(css_sheet *sheet)
{
    text_free(&sheet->chars);
    ARRAY_FREE(sheet->rules);
    names_free(&sheet->reshaping_keyframes);
    names_free(&sheet->keys);
    ARRAY_FREE(sheet->last_with_key);
    ARRAY_FREE(sheet->found);
}

static bool find_with_key(css_sheet *sheet, slice key)
{
    const uint32_t number = names_find(&sheet->keys, key);
    for (uint32_t rule = number == NO_INDEX ? NO_INDEX : sheet->last_with_key.at[number];
         rule != NO_INDEX; rule = sheet->rules.at[rule].earlier_with_key)
        if (!ARRAY_PUSH(sheet->found, rule))
            return false;
    return true;
}

static bool find_with_keys_of(css_sheet *sheet, const xmlNode *element)
{
    for (const xmlAttr *each = element->properties; each; each = each->next) {
        const char *value = xml_value(each);
        const size_t length = strnlen(value, CSS_LONGEST_KEY + 1);
        if (length && length <= CSS_LONGEST_KEY && !find_with_key(sheet, (slice){value, length}))
            return false;
        if (strcmp((const char *)each->name, "class") != 0)
            continue;
        const char *at = skip_space(value);
        while (*at) {
            const slice word = {at, strcspn(at, " \t\r\n")};
            if (!find_with_key(sheet, word))
                return false;
            at = skip_space(at + word.length);
        }
    }
    return true;
}

static int compare_indices(const void *a, const void *b)
{
    return ORDER(*(const uint32_t *)a, *(const uint32_t *)b);
}

bool css_find_rules(css_sheet *sheet, const xmlNode *element)
{
    index_list *found = &sheet->found;
    found->count = 0;
    if (!sheet->rules.count)
        return true;
    bool ok = find_with_key(sheet, slice_of(""));
    for (const xmlNode *each = element; ok && each && each->type == XML_ELEMENT_NODE;
         each = each->parent)
        ok = find_with_keys_of(sheet, each);
    ARRAY_SORT(*found, compare_indices);
    size_t kept = 0;
    for (uint32_t i = 0, last = NO_INDEX; i < found->count; i++) {
        const uint32_t rule = found->at[i];
        if (rule != last && css_selector_may_match(&sheet->rules.at[rule].selector, element))
            found->at[kept++] = rule;
        last = rule;
    }
    found->count = kept;
    return ok;
}

void css_forget_tree(css_sheet *sheet)
{
    for (size_t i = 0; i < sheet->rules.count; i++)
        sheet->rules.at[i].selector.memo = (sibling_memo){0};
}
