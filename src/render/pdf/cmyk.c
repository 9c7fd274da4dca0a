/* DeviceGray is left alone: it prints in black ink, and soft masks hold their opacity in it. */
#include "render/pdf/cmyk.h"

#include "render/pdf/content.h"
#include "render/pdf/gradient.h"

typedef struct {
    const pdf_document *pdf;
    press_profile *press;
    int srgb_number; /* of the object that holds sRGB's profile; 0 until it is needed */
} conversion;

static bool convert_operators(const conversion *work, pdf_object stream)
{
    size_t count;
    text converted = {0};
    unsigned char *bytes = pdf_read_stream(work->pdf, stream, &count);
    if (!bytes)
        return report_fail(work->pdf->out->log, BATTEN_ERROR_IO,
                           "%s: qpdf cannot unpack the drawing to convert its colours",
                           work->pdf->out->name);
    const bool ok = content_convert((slice){(const char *)bytes, count}, work->press, &converted);
    free(bytes);
    if (ok)
        pdf_fill_stream(work->pdf, stream, text_string(&converted), converted.count);
    text_free(&converted);
    return ok;
}

/* One stream of operators, or an array or dictionary of them, or null. */
static bool convert_each_stream(const conversion *work, pdf_object streams)
{
    if (qpdf_oh_is_stream(work->pdf->data, streams))
        return convert_operators(work, streams);
    pdf_object_list members = {0};
    bool ok = pdf_list_members(work->pdf, streams, &members);
    for (size_t i = 0; ok && i < members.count; i++)
        ok = convert_operators(work, members.at[i]);
    free(members.at);
    return ok;
}

static bool tag_as_srgb(conversion *work, pdf_object owner, const char *what)
{
    const pdf_document *pdf = work->pdf;
    text profile = {0};
    if (!work->srgb_number && press_add_srgb_profile(work->press, &profile))
        work->srgb_number = qpdf_oh_get_object_id(
            pdf->data, pdf_add_profile(pdf, (slice){profile.at, profile.count}, RGB_CHANNELS));
    text_free(&profile);
    if (!work->srgb_number)
        return false;
    pdf_set_parsed(pdf, owner, "/ColorSpace", "[/ICCBased]");
    qpdf_oh_append_item(pdf->data, pdf_get(pdf, owner, "/ColorSpace"),
                        qpdf_get_object_by_id(pdf->data, work->srgb_number, 0));
    report_warn(pdf->out->log, "%s: %s is tagged as sRGB, for the print shop to convert",
                pdf->out->name, what);
    return true;
}

static bool convert_image(conversion *work, pdf_object image)
{
    const pdf_document *pdf = work->pdf;
    size_t count = 0;
    unsigned char *rgb = pdf_number(pdf, pdf_get(pdf, image, "/BitsPerComponent")) == 8
                             ? pdf_read_stream(pdf, image, &count)
                             : NULL;
    if (!rgb)
        return tag_as_srgb(work, image, "an image");
    const size_t pixels = count / RGB_CHANNELS;
    unsigned char *inks = allocate(pixels, INK_COUNT);
    const bool ok = inks && press_convert_pixels(work->press, rgb, inks, pixels, pdf->out->log);
    free(rgb);
    if (ok) {
        pdf_fill_stream(pdf, image, inks, pixels * INK_COUNT);
        pdf_set_parsed(pdf, image, "/ColorSpace", "/DeviceCMYK");
    }
    free(inks);
    return ok;
}

/* Gradients share their blends, so those are converted as objects of their own. */
static bool convert_shading(conversion *work, pdf_object shading)
{
    if (!gradient_is_of_blends(work->pdf, shading))
        return tag_as_srgb(work, shading, "a gradient");
    pdf_set_parsed(work->pdf, shading, "/ColorSpace", "/DeviceCMYK");
    return true;
}

/* These invert each ink, so that a colour with no black gets all of it. */
static void warn_of_inverting_mode(const pdf_document *pdf, pdf_object state)
{
    if (pdf_has_name(pdf, state, "/BM", "/Difference") ||
        pdf_has_name(pdf, state, "/BM", "/Exclusion"))
        report_warn(pdf->out->log,
                    "%s: the blend modes difference and exclusion give other colours in CMYK than "
                    "on a screen",
                    pdf->out->name);
}

static bool convert_own_colours(conversion *work, pdf_object object)
{
    const pdf_document *pdf = work->pdf;
    warn_of_inverting_mode(pdf, object);
    gradient_convert_blend(pdf, object, work->press);
    if (pdf_has_name(pdf, object, "/CS", "/DeviceRGB")) /* in which a transparency group blends */
        pdf_set_parsed(pdf, object, "/CS", "/DeviceCMYK");
    if (pdf_has_name(pdf, object, "/ColorSpace", "/DeviceRGB"))
        return pdf_has_name(pdf, object, "/Subtype", "/Image") ? convert_image(work, object)
                                                               : convert_shading(work, object);
    if (pdf_has_name(pdf, object, "/Type", "/Page"))
        return convert_each_stream(work, pdf_get(pdf, object, "/Contents"));
    if (pdf_has_name(pdf, object, "/Subtype", "/Type3"))
        return convert_each_stream(work, pdf_get(pdf, object, "/CharProcs"));
    const bool is_tile = pdf_number(pdf, pdf_get(pdf, object, "/PatternType")) == 1;
    if (is_tile || pdf_has_name(pdf, object, "/Subtype", "/Form"))
        return convert_operators(work, object);
    return true;
}

/* Also converts the objects nested in it. One that it refers to is reached by its own number. */
static bool convert_object(conversion *work, pdf_object object)
{
    const pdf_document *pdf = work->pdf;
    pdf_object_list members = {0};
    bool ok = pdf_list_members(pdf, object, &members) &&
              (members.count == 0 || convert_own_colours(work, object));
    for (size_t i = 0; ok && i < members.count; i++)
        ok = qpdf_oh_is_indirect(pdf->data, members.at[i]) || convert_object(work, members.at[i]);
    free(members.at);
    return ok;
}

/* GTS_PDFX is the kind of intent that names a press. It makes no claim that the file is PDF/X. */
static void add_output_intent(const pdf_document *pdf, const press_profile *press)
{
    const pdf_object intents = qpdf_oh_parse(
        pdf->data, "[<< /Type /OutputIntent /S /GTS_PDFX /OutputConditionIdentifier (Custom) >>]");
    const pdf_object intent = qpdf_oh_get_array_item(pdf->data, intents, 0);
    pdf_set(pdf, intent, "/Info", qpdf_oh_new_unicode_string(pdf->data, press_description(press)));
    pdf_set(pdf, intent, "/DestOutputProfile", pdf_add_profile(pdf, press_bytes(press), INK_COUNT));
    pdf_set(pdf, qpdf_get_root(pdf->data), "/OutputIntents", intents);
}

bool cmyk_convert(const pdf_document *pdf, press_profile *press, double from, double to)
{
    conversion work = {.pdf = pdf, .press = press};
    const int count = pdf_unused_number(pdf);
    for (int number = 1; number < count; number++) {
        if (!convert_object(&work, qpdf_get_object_by_id(pdf->data, number, 0)) ||
            !report_progress(pdf->out->log, "writing", from + (to - from) * number / count))
            return false;
        qpdf_oh_release_all(pdf->data); /* qpdf keeps every handle that it gives */
    }
    add_output_intent(pdf, press);
    return true;
}
