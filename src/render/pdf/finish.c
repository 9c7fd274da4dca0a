#include "render/pdf/finish.h"

#include "render/pdf/cmyk.h"

static bool has_bleed(const scene *page)
{
    return page->bleed_box.low.x < page->trim_box.low.x;
}

/* Fractions of "writing". Converting to inks unpacks all that Cairo wrote, and packs it again. */
static const double INKS_START = 0.4, JOINING_STARTS = 0.98;

double finish_starts_at(const picture *drawing)
{
    return drawing->press ? INKS_START : JOINING_STARTS;
}

static const double INKS_END = 0.6;

/* PDF measures up from the foot of the sheet. */
static void set_box(const pdf_document *pdf, const char *key, box area, double sheet_height)
{
    char corners[128];
    format_into(corners, sizeof corners, "[%.4f %.4f %.4f %.4f]", area.low.x,
                sheet_height - area.high.y, area.high.x, sheet_height - area.low.y);
    pdf_set_parsed(pdf, pdf_page(pdf), key, corners);
}

static void set_boxes(const pdf_document *pdf, const scene *page)
{
    if (has_bleed(page)) {
        set_box(pdf, "/TrimBox", page->trim_box, page->page.y);
        set_box(pdf, "/BleedBox", page->bleed_box, page->page.y);
    } else { /* a copy, since a box that is rounded otherwise may stick out of the sheet */
        const pdf_object sheet = pdf_page(pdf);
        pdf_set(pdf, sheet, "/TrimBox", pdf_get(pdf, sheet, "/MediaBox"));
    }
}

static bool edit(const pdf_part *parts, size_t count, bool for_press, const picture *drawing,
                 sink *out)
{
    const text *top = &parts[count - 1].file;
    pdf_document pdf;
    bool ok = pdf_open(&pdf, (slice){top->at, top->count}, out) &&
              parts_put_under(&pdf, parts, count - 1);
    if (ok && for_press)
        set_boxes(&pdf, drawing->page);
    ok = ok && (!drawing->press || cmyk_convert(&pdf, drawing->press, INKS_START, INKS_END));
    ok = ok && pdf_save(&pdf, drawing->press ? INKS_END : JOINING_STARTS);
    pdf_close(&pdf);
    return ok;
}

bool finish_pdf(const pdf_part *parts, size_t count, const picture *drawing, sink *out)
{
    const bool for_press = drawing->press || has_bleed(drawing->page);
    if (for_press || count > 1)
        return edit(parts, count, for_press, drawing, out);
    return sink_write(out, parts[0].file.at, parts[0].file.count);
}
