#include "render/pdf/gradient.h"

#include <math.h>

enum { FUNCTION_BLEND = 2, FUNCTION_CHAIN = 3 }; /* PDF's numbers for them */

/* A straight line in sRGB is a bent one in inks, so a blend becomes a table, whose rows a reader
 * joins by straight lines. With this many, they are at most 8 of sRGB's 255 levels apart. */
enum { TABLE_ROWS = 33 };

static bool has_type(const pdf_document *pdf, pdf_object function, int type)
{
    return pdf_number(pdf, pdf_get(pdf, function, "/FunctionType")) == type;
}

bool gradient_is_of_blends(const pdf_document *pdf, pdf_object shading)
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

void gradient_convert_blend(const pdf_document *pdf, pdf_object object, const press_profile *press)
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
