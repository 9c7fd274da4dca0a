#include "render/pdf/parts.h"

static size_t count_points(const scene *page, const mark *each)
{
    size_t points = 0;
    for (size_t i = 0; i < each->contour_count; i++)
        points += page->geometry.contours.at[each->first_contour + i].count;
    return points;
}

static bool is_worth_cutting(const picture *drawing)
{
    const scene *page = drawing->page;
    size_t points = 0;
    for (size_t i = 0; i < page->marks.count; i++)
        points += count_points(page, &page->marks.at[i]);
    return points >= (size_t)FEWEST_PARTS * POINTS_PER_PART && !drawing->underlay;
}

bool parts_cut(const picture *drawing, pdf_part_list *parts)
{
    const scene *page = drawing->page;
    const bool cuts = is_worth_cutting(drawing);
    size_t first = 0;
    for (size_t i = 0, points = 0; cuts && i + 1 < page->marks.count; i++) {
        points += count_points(page, &page->marks.at[i]);
        if (points < POINTS_PER_PART)
            continue;
        if (!ARRAY_PUSH(*parts, (pdf_part){.marks = {first, i + 1}}))
            return false;
        first = i + 1;
        points = 0;
    }
    return ARRAY_PUSH(*parts, (pdf_part){.marks = {first, page->marks.count}});
}

void parts_free(pdf_part_list *parts)
{
    for (size_t i = 0; i < parts->count; i++)
        text_free(&parts->at[i].file);
    ARRAY_FREE(*parts);
}

/* A form keeps the part's own names for its resources, and its stream stays packed as it is. */
static pdf_object page_as_form(const pdf_document *part)
{
    const pdf_object page = pdf_page(part), form = pdf_get(part, page, "/Contents");
    pdf_set_parsed(part, form, "/Type", "/XObject");
    pdf_set_parsed(part, form, "/Subtype", "/Form");
    pdf_set(part, form, "/BBox", pdf_get(part, page, "/MediaBox"));
    pdf_set(part, form, "/Resources", pdf_get(part, page, "/Resources"));
    return form;
}

static bool add_form(const pdf_document *pdf, pdf_object forms, const char *name, const text *file)
{
    pdf_document part;
    bool ok = pdf_open(&part, (slice){file->at, file->count}, pdf->out);
    if (ok)
        pdf_set(pdf, forms, name,
                qpdf_oh_copy_foreign_object(pdf->data, part.data, page_as_form(&part)));
    ok = ok && pdf_went_well(&part);
    pdf_close(&part);
    return ok;
}

static pdf_object forms_of_page(const pdf_document *pdf)
{
    const pdf_object resources = pdf_get(pdf, pdf_page(pdf), "/Resources");
    if (!qpdf_oh_is_dictionary(pdf->data, pdf_get(pdf, resources, "/XObject")))
        pdf_set_parsed(pdf, resources, "/XObject", "<< >>");
    return pdf_get(pdf, resources, "/XObject");
}

static void prepend_operators(const pdf_document *pdf, const text *operators)
{
    const pdf_object page = pdf_page(pdf), streams = qpdf_oh_parse(pdf->data, "[]"),
                     added = qpdf_oh_new_stream(pdf->data);
    pdf_fill_stream(pdf, added, operators->at, operators->count);
    qpdf_oh_append_item(pdf->data, streams, added);
    qpdf_oh_append_item(pdf->data, streams, pdf_get(pdf, page, "/Contents"));
    pdf_set(pdf, page, "/Contents", streams);
}

bool parts_put_under(const pdf_document *pdf, const pdf_part *parts, size_t count)
{
    if (count == 0)
        return true;
    const pdf_object forms = forms_of_page(pdf);
    text operators = {0};
    bool ok = true;
    for (size_t i = 0; ok && i < count; i++) {
        char name[32];
        format_into(name, sizeof name, "/Part%zu", i + 1);
        text_printf(&operators, "%s Do\n", name);
        ok = !operators.failed && add_form(pdf, forms, name, &parts[i].file);
    }
    if (ok)
        prepend_operators(pdf, &operators);
    text_free(&operators);
    return ok;
}
