/* PostScript and SVG through Cairo's own surfaces. */
#include "base/date.h"
#include "base/number.h"
#include "render/byte_meter.h"
#include "render/painter.h"
#include "render/writers.h"

#include <cairo-ps.h>
#include <cairo-svg.h>
#include <string.h>

static const double BYTES_PER_POINT = 12; /* measured on coasts */

typedef struct {
    sink *out;
    vec2 page;
    timestamp date;
    bool edits_lines; /* in the head of a PostScript file */
    text line;
    byte_meter meter;
} vector_stream;

/* Cairo dates PostScript by the clock, rounds its page up to whole points, and gives the extent of
 * the ink as its bounding box. */
static void edit_postscript_line(vector_stream *stream)
{
    text *line = &stream->line;
    const vec2 page = stream->page;
    const char *chars = text_string(line);
    const bool is_document_box = starts_with_any_case(chars, "%%BoundingBox:");
    stream->edits_lines = !starts_with_any_case(chars, "%%EndPageSetup");
    if (starts_with_any_case(chars, "%%CreationDate:")) {
        text_clear(line);
        text_printf(line, "%%%%CreationDate: %s\n", stream->date.chars);
    } else if (is_document_box || starts_with_any_case(chars, "%%PageBoundingBox:")) {
        text_clear(line);
        text_printf(line, "%%%%%sBoundingBox: 0 0 %.0f %.0f\n", is_document_box ? "" : "Page",
                    ceil(page.x), ceil(page.y));
        if (is_document_box)
            text_printf(line, "%%%%HiResBoundingBox: 0 0 %.4f %.4f\n", page.x, page.y);
    } else if (is_digit(chars[0]) && strstr(chars, " cairo_set_page_size\n")) {
        /* Cairo's procedure keeps any paper within 5 points of the size. */
        text_clear(line);
        text_printf(line,
                    "/setpagedevice where { pop << /PageSize [%.4f %.4f] >> setpagedevice } if\n",
                    page.x, page.y);
    }
}

static cairo_status_t write_bytes(void *context, const unsigned char *bytes, unsigned count)
{
    vector_stream *stream = context;
    bool ok = stream->out->log->status == BATTEN_OK;
    for (; ok && count && stream->edits_lines; count--) {
        text_add_char(&stream->line, (char)*bytes);
        if (*bytes++ == '\n') {
            edit_postscript_line(stream);
            ok = sink_drain(stream->out, &stream->line) || report_out_of_memory(stream->out->log);
        }
    }
    ok = ok && byte_meter_add(&stream->meter, count, stream->out->log) &&
         sink_write(stream->out, bytes, count);
    return ok ? CAIRO_STATUS_SUCCESS : CAIRO_STATUS_WRITE_ERROR;
}

/* Paints the picture `drop` points down the surface, and releases the surface. */
static bool paint_surface(const picture *drawing, vector_stream *stream, cairo_surface_t *surface,
                          double drop)
{
    const canvas target = {affine_scale_and_move(1, 1, (vec2){0, drop}),
                           {{0, drop}, {stream->page.x, stream->page.y + drop}},
                           stream->out->log,
                           true};
    stream->meter = byte_meter_for(drawing, BYTES_PER_POINT, WRITTEN_ONCE_PAINTED, 1);
    painter tool;
    cairo_t *cr = cairo_create(surface);
    bool ok = painter_prepare(&tool, drawing) && painter_paint(&tool, cr, &target) &&
              cairo_went_well(cairo_status(cr), stream->out);
    if (!ok)
        report_out_of_memory(stream->out->log); /* unless there is a cause; it stops the writing */
    painter_free(&tool);
    cairo_destroy(cr);
    cairo_surface_finish(surface);
    ok = ok && cairo_went_well(cairo_surface_status(surface), stream->out);
    cairo_surface_destroy(surface);
    text_free(&stream->line);
    return ok && stream->out->log->status == BATTEN_OK;
}

static bool write_postscript(const picture *drawing, sink *out, bool encapsulated)
{
    vector_stream stream = {
        .out = out, .page = drawing->page->page, .date = date_of_output(), .edits_lines = true};
    cairo_surface_t *surface = cairo_ps_surface_create_for_stream(
        write_bytes, &stream, ceil(stream.page.x), ceil(stream.page.y));
    cairo_ps_surface_set_eps(surface, encapsulated);
    if (drawing->page->title) {
        char comment[250]; /* the conventions allow 255 bytes a line */
        format_into(comment, sizeof comment, "%%%%Title: %.*s",
                    (int)strcspn(drawing->page->title, "\r\n"), drawing->page->title);
        cairo_ps_surface_dsc_comment(surface, comment);
    }
    return paint_surface(drawing, &stream, surface, ceil(stream.page.y) - stream.page.y);
}

bool write_ps(const picture *drawing, sink *out)
{
    return write_postscript(drawing, out, false);
}

bool write_eps(const picture *drawing, sink *out)
{
    return write_postscript(drawing, out, true);
}

bool write_cairo_svg(const picture *drawing, sink *out)
{
    vector_stream stream = {.out = out, .page = drawing->page->page};
    cairo_surface_t *surface =
        cairo_svg_surface_create_for_stream(write_bytes, &stream, stream.page.x, stream.page.y);
    cairo_svg_surface_set_document_unit(surface, CAIRO_SVG_UNIT_PT);
    return paint_surface(drawing, &stream, surface, 0);
}
