/* Rewriting the selectors instead would change their specificity, and so which rule wins. */
#include "formats/svg/write/restyle.h"

#include "formats/svg/css/css_cascade.h"

typedef struct {
    const style_snapshot *before;
    const css_sheet *sheet;
    report *log;
    bool *is_warned_of; /* for each rule, since many elements may meet it */
    text style;
} restyler;

bool style_snapshot_take(style_snapshot *before, svg_document *document, xmlDoc *tree,
                         edit_kind edit)
{
    *before = (style_snapshot){.document = document, .edit = edit};
    css_sheet *sheet = &document->sheet;
    css_forget_tree(sheet);
    bool matters = false;
    for (size_t i = 0; i < sheet->rules.count; i++)
        matters |= edit != EDIT_RENAMES || sheet->rules.at[i].selector.minds_types;
    for (xmlNode *each = xmlDocGetRootElement(tree); matters && each;
         each = xml_next_element(each)) {
        if (!css_find_rules(sheet, each) ||
            !ARRAY_PUSH(before->elements, (styled_element){each, (uint32_t)before->rules.count,
                                                           (uint32_t)sheet->found.count}))
            return false;
        for (size_t i = 0; i < sheet->found.count; i++)
            if (!ARRAY_PUSH(before->rules, sheet->found.at[i]))
                return false;
    }
    return true;
}

static void warn_of_rule(restyler *work, uint32_t rule)
{
    if (work->is_warned_of[rule])
        return;
    work->is_warned_of[rule] = true;
    report_warn(
        work->log,
        "%s: the style rule \"%.*s\" may reach other elements once %s; select them by class",
        work->before->document->name, SLICE_SHOWN(work->sheet->rules.at[rule].selector.written),
        work->before->edit == EDIT_JOINS     ? "lines are joined"
        : work->before->edit == EDIT_RENAMES ? "polygons and polylines become paths"
                                             : "a background or title comes before them");
}

/* Whether the edit may change a pseudo-class of the rule that is not understood. */
static bool may_change_unseen(const css_selector *rule, const xmlNode *element, edit_kind edit)
{
    if (edit == EDIT_ADDS)
        return rule->counts_siblings && element->parent == xmlDocGetRootElement(element->doc) &&
               !rule->counts_types;
    return rule->hides_types || (edit == EDIT_JOINS && rule->counts_siblings) ||
           (rule->counts_types && xml_is_named(element, "path polygon polyline"));
}

static void keep_if_valid(void *context, const css_declaration *given)
{
    css_declaration *wanted = context;
    if (given->name.length == wanted->name.length &&
        memcmp(given->name.at, wanted->name.at, given->name.length) == 0 &&
        svg_style_accepts(given))
        wanted->value = given->value;
}

/* The value that a property has where nothing sets it. */
static const char *unset_value(slice name)
{
    static const char *const not_inherited[][2] = {
        {"filter clip-path mask transform vector-effect animation animation-name", "none"},
        {"opacity", "1"},
        {"display", "inline"},
        {"transform-origin", "0 0"},
        {"transform-box", "view-box"}};
    for (size_t i = 0; i < COUNT_OF(not_inherited); i++)
        if (word_list_has(not_inherited[i][0], name))
            return not_inherited[i][1];
    return "inherit";
}

static void add_declaration(const css_declaration *given, text *out)
{
    text_printf(out, "%.*s:%.*s%s;", (int)given->name.length, given->name.at,
                (int)given->value.length, given->value.at,
                given->is_important ? " !important" : "");
}

/* Overrules each of its declarations with the value that the element had under the `old` rules. */
static void undo_rule(restyler *work, const css_rule *rule, const xmlNode *element,
                      css_rule_set old)
{
    slice rest = rule->declarations;
    for (css_declaration each; css_next_declaration(&rest, &each);) {
        each.value = slice_of(unset_value(each.name));
        css_cascade(work->sheet, old, element, keep_if_valid, &each);
        add_declaration(&each, &work->style);
    }
}

static void repeat_rule(const css_rule *rule, text *out)
{
    slice rest = rule->declarations;
    css_declaration each;
    while (!rule->selector.is_conditional && css_next_declaration(&rest, &each))
        add_declaration(&each, out);
}

static void restyle_old(restyler *work, const xmlNode *element, css_rule_set old)
{
    const index_list *now = &work->sheet->found;
    bool differs = false;
    for (size_t i = 0, k = 0; i < old.count || k < now->count;) {
        const uint32_t had = i < old.count ? old.at[i] : NO_INDEX,
                       has = k < now->count ? now->at[k] : NO_INDEX, number = had < has ? had : has;
        const css_rule *rule = &work->sheet->rules.at[number];
        i += had == number;
        k += has == number;
        if (rule->selector.is_conditional) {
            if (had != has || may_change_unseen(&rule->selector, element, work->before->edit))
                warn_of_rule(work, number);
            continue;
        }
        differs |= had != has;
        if (had != number)
            undo_rule(work, rule, element, old);
    }
    for (size_t i = 0; differs && i < old.count; i++)
        repeat_rule(&work->sheet->rules.at[old.at[i]], &work->style);
}

static void restyle_new(restyler *work, const xmlNode *element)
{
    for (size_t i = 0; i < work->sheet->found.count; i++)
        undo_rule(work, &work->sheet->rules.at[work->sheet->found.at[i]], element,
                  (css_rule_set){0});
}

static bool set_style(xmlNode *element, text *style)
{
    const char *own = xml_node_attribute(element, "style");
    if (own)
        text_add(style, own);
    return !style->failed &&
           xmlSetNsProp(element, NULL, (const xmlChar *)"style", (const xmlChar *)style->at);
}

bool style_snapshot_restore(const style_snapshot *before, xmlDoc *tree, report *log)
{
    css_sheet *sheet = &before->document->sheet;
    css_forget_tree(sheet);
    restyler work = {.before = before, .sheet = sheet, .log = log};
    work.is_warned_of = allocate(sheet->rules.count, sizeof *work.is_warned_of);
    size_t next = 0;
    bool ok = work.is_warned_of != NULL;
    for (xmlNode *each = xmlDocGetRootElement(tree); ok && before->elements.count && each;
         each = xml_next_element(each)) {
        while (next < before->elements.count && !before->elements.at[next].element->parent)
            next++;
        const styled_element *old =
            next < before->elements.count && before->elements.at[next].element == each
                ? &before->elements.at[next++]
                : NULL;
        if (xml_is_named(each, "style title desc metadata"))
            continue;
        text_clear(&work.style);
        ok = css_find_rules(sheet, each);
        if (old)
            restyle_old(&work, each,
                        (css_rule_set){old->rule_count ? &before->rules.at[old->first_rule] : NULL,
                                       old->rule_count});
        else
            restyle_new(&work, each);
        ok = ok && !work.style.failed && (!work.style.count || set_style(each, &work.style));
    }
    free(work.is_warned_of);
    text_free(&work.style);
    return ok;
}

void style_snapshot_free(style_snapshot *before)
{
    ARRAY_FREE(before->elements);
    ARRAY_FREE(before->rules);
}
