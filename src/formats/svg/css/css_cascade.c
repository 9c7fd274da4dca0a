#include "formats/svg/css/css_cascade.h"

typedef struct {
    css_visitor *visit;
    void *context;
    bool has_important;
} cascade;

static void visit_block(cascade *work, slice block, bool wants_important)
{
    css_declaration each;
    while (css_next_declaration(&block, &each)) {
        work->has_important |= each.is_important;
        if (each.is_important == wants_important)
            work->visit(work->context, &each);
    }
}

static void visit_blocks(cascade *work, const css_sheet *sheet, css_rule_set rules, slice own_style,
                         bool wants_important)
{
    for (size_t i = 0; i < rules.count; i++) {
        const css_rule *rule = &sheet->rules.at[rules.at[i]];
        if (!rule->selector.is_conditional)
            visit_block(work, rule->declarations, wants_important);
    }
    visit_block(work, own_style, wants_important);
}

void css_cascade(const css_sheet *sheet, css_rule_set rules, const xmlNode *element,
                 css_visitor *visit, void *context)
{
    slice own_style = {"", 0};
    for (const xmlAttr *each = element->properties; each; each = each->next) {
        if (each->ns)
            continue;
        const slice written = slice_of(xml_value(each));
        const css_declaration attribute = {
            .name = slice_of((const char *)each->name),
            .value = slice_trimmed(written.at, written.at + written.length),
            .is_attribute = true};
        if (slice_is(attribute.name, "style"))
            own_style = attribute.value;
        else
            visit(context, &attribute);
    }
    cascade work = {visit, context, false};
    visit_blocks(&work, sheet, rules, own_style, false);
    if (work.has_important)
        visit_blocks(&work, sheet, rules, own_style, true);
}
