/* DeviceGray is left alone: it prints in black ink, and soft masks hold their opacity in it. */
#include "render/pdf/cmyk.h"

#include "base/number.h"
#include "render/pdf/document.h"
#include "render/pdf/press.h"

#include <math.h>

/* The colours in a stream of drawing operators. */

enum { INK_DECIMALS = 3 }; /* a tenth of a percent is finer than a plate holds */

static bool ends_word(char c)
{
    return is_space(c) || (!is_digit(c) && strchr("()<>[]{}/%", c));
}

/* Brackets nest within a string, unless they are escaped. */
static const char *string_end(const char *at, const char *end)
{
    for (size_t depth = 0; at < end; at++) {
        if (*at == '\\' && at + 1 < end)
            at++;
        else if (*at == '(')
            depth++;
        else if (*at == ')' && --depth == 0)
            return at + 1;
    }
    return end;
}

/* Cairo puts an image among the operators only for a glyph of a bitmap font. It has no colours,
 * and its bytes end with a line that starts "EI". */
static const char *inline_image_end(const char *at, const char *end)
{
    for (; end - at > 3; at++)
        if (memcmp(at, "\nEI", 3) == 0 && is_space(at[3]))
            return at + 3;
    return end;
}

static const char *token_end(const char *start, const char *end)
{
    if (*start == '(')
        return string_end(start, end);
    const char *at = start + 1;
    if (*start != '/' && ends_word(*start))
        return at;
    while (at < end && !ends_word(*at))
        at++;
    return slice_is((slice){start, (size_t)(at - start)}, "ID") ? inline_image_end(at, end) : at;
}

static bool parse_colour(const slice operands[RGB_CHANNELS], double rgb[RGB_CHANNELS])
{
    for (size_t i = 0; i < RGB_CHANNELS; i++)
        if (!operands[i].at || !number_parse(operands[i], &rgb[i]))
            return false;
    return true;
}

static void add_inks(const press_profile *press, const double rgb[RGB_CHANNELS], text *out)
{
    double inks[INK_COUNT];
    press_convert_colour(press, rgb, rgb_is_grey(rgb), inks);
    for (size_t i = 0; i < INK_COUNT; i++) {
        text_add_fixed(out, inks[i], INK_DECIMALS);
        text_add_char(out, ' ');
    }
}

/* Copies the stream, with `k` and `K` in place of `rg` and `RG`. */
static bool content_convert(slice content, const press_profile *press, text *out)
{
    const char *end = content.at + content.length, *uncopied = content.at;
    slice operands[RGB_CHANNELS] = {0}; /* the last tokens */
    for (const char *at = content.at; at < end;) {
        if (is_space(*at)) {
            at++;
            continue;
        }
        const slice token = {at, (size_t)(token_end(at, end) - at)};
        const bool fills = slice_is(token, "rg");
        double rgb[RGB_CHANNELS];
        at += token.length;
        if ((fills || slice_is(token, "RG")) && parse_colour(operands, rgb)) {
            text_append(out, uncopied, (size_t)(operands[0].at - uncopied));
            add_inks(press, rgb, out);
            text_add_char(out, fills ? 'k' : 'K');
            uncopied = at;
        }
        operands[0] = operands[1];
        operands[1] = operands[2];
        operands[2] = token;
    }
    text_append(out, uncopied, (size_t)(end - uncopied));
    return !out->failed;
}

/* The colours of a linear or radial gradient. */

enum { FUNCTION_BLEND = 2, FUNCTION_CHAIN = 3 }; /* PDF's numbers for them */

/* A straight line in sRGB is a bent one in inks, so a blend becomes a table, whose rows a reader
 * joins by straight lines. With this many, they are at most 8 of sRGB's 255 levels apart. */
enum { TABLE_ROWS = 33 };

static bool has_type(const pdf_document *pdf, pdf_object function, int type)
{
    return pdf_number(pdf, pdf_get(pdf, function, "/FunctionType")) == type;
}

/* Whether its colours come from blends between two stops, as in Cairo's gradients. */
static bool gradient_is_of_blends(const pdf_document *pdf, pdf_object shading)
{
    const pdf_object function = pdf_get(pdf, shading, "/Function");
    return has_type(pdf, function, FUNCTION_BLEND) || has_type(pdf, function, FUNCTION_CHAIN);
}

static bool read_stop(const pdf_document *pdf, pdf_object stop, double rgb[RGB_CHANNELS])
{
    if (qpdf_oh_get_array_n_items(pdf->data, stop) != RGB_CHANNELS)
        return false;
    for (int i = 0; i < RGB_CHANNELS; i++)
        rgb[i] = pdf_number(pdf, qpdf_oh_get_array_item(pdf->data, stop, i));
    return true;
}

static pdf_object add_table(const pdf_document *pdf, const press_profile *press,
                            const double from[RGB_CHANNELS], const double to[RGB_CHANNELS])
{
    /* In a blend with one grey end, black alone would make the inks jump there. */
    const bool is_black_alone = rgb_is_grey(from) && rgb_is_grey(to);
    unsigned char rows[TABLE_ROWS][INK_COUNT];
    for (int row = 0; row < TABLE_ROWS; row++) {
        double rgb[RGB_CHANNELS], inks[INK_COUNT];
        for (size_t i = 0; i < RGB_CHANNELS; i++)
            rgb[i] = from[i] + (to[i] - from[i]) * row / (TABLE_ROWS - 1);
        press_convert_colour(press, rgb, is_black_alone, inks);
        for (size_t i = 0; i < INK_COUNT; i++)
            rows[row][i] = (unsigned char)lround(inks[i] * UINT8_MAX);
    }
    char size[16];
    format_into(size, sizeof size, "[%d]", TABLE_ROWS);
    const pdf_object table = qpdf_oh_new_stream(pdf->data);
    pdf_fill_stream(pdf, table, rows, sizeof rows);
    pdf_set_parsed(pdf, table, "/FunctionType", "0");
    pdf_set_parsed(pdf, table, "/Domain", "[0 1]");
    pdf_set_parsed(pdf, table, "/Range", "[0 1 0 1 0 1 0 1]");
    pdf_set_parsed(pdf, table, "/BitsPerSample", "8");
    pdf_set_parsed(pdf, table, "/Size", size);
    return table;
}

/* If the object is a blend between two RGB stops, makes it give inks. */
static void gradient_convert_blend(const pdf_document *pdf, pdf_object object,
                                   const press_profile *press)
{
    double from[RGB_CHANNELS], to[RGB_CHANNELS];
    if (!has_type(pdf, object, FUNCTION_BLEND) ||
        !read_stop(pdf, pdf_get(pdf, object, "/C0"), from) ||
        !read_stop(pdf, pdf_get(pdf, object, "/C1"), to))
        return;
    /* A table is a stream, which a dictionary cannot become. So it becomes a chain of one link. */
    static const char *const entries[][2] = {
        {"/FunctionType", "3"}, {"/Functions", "[]"}, {"/Bounds", "[]"}, {"/Encode", "[0 1]"},
        {"/C0", "null"},        {"/C1", "null"},      {"/N", "null"}};
    for (size_t i = 0; i < COUNT_OF(entries); i++)
        pdf_set_parsed(pdf, object, entries[i][0], entries[i][1]);
    qpdf_oh_append_item(pdf->data, pdf_get(pdf, object, "/Functions"),
                        add_table(pdf, press, from, to));
}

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
