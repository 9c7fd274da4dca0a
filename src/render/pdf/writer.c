/* PDF through Cairo's surface: one for each part, on several threads. */
#include "base/date.h"
#include "base/parallel.h"
#include "render/byte_meter.h"
#include "render/pdf/finish.h"
#include "render/writers.h"

#include <cairo-pdf.h>

static const double ACROBAT_LARGEST_PAGE = 14400;
static const double BYTES_PER_POINT = 4; /* measured on coasts */

typedef struct {
    painter tool;
    pdf_part_list parts;
    timestamp date;
    byte_meter meter;
    report *log;
} pdf_writer;

typedef struct {
    text *file;
    byte_meter *meter;
    report *log; /* NULL on a thread other than the caller's */
} part_stream;

static cairo_status_t keep_bytes(void *context, const unsigned char *bytes, unsigned count)
{
    const part_stream *stream = context;
    text_append(stream->file, (const char *)bytes, count);
    if (stream->file->failed)
        return CAIRO_STATUS_NO_MEMORY;
    return (!stream->log || stream->log->status == BATTEN_OK) &&
                   byte_meter_add(stream->meter, count, stream->log)
               ? CAIRO_STATUS_SUCCESS
               : CAIRO_STATUS_WRITE_ERROR;
}

static cairo_surface_t *create_surface(const pdf_writer *writer, part_stream *stream)
{
    const scene *page = writer->tool.drawing->page;
    cairo_surface_t *surface =
        cairo_pdf_surface_create_for_stream(keep_bytes, stream, page->page.x, page->page.y);
    cairo_pdf_surface_restrict_to_version(surface, CAIRO_PDF_VERSION_1_5); /* its default varies */
    cairo_pdf_surface_set_metadata(surface, CAIRO_PDF_METADATA_CREATOR, "Batten");
    cairo_pdf_surface_set_metadata(surface, CAIRO_PDF_METADATA_CREATE_DATE, writer->date.chars);
    if (page->title)
        cairo_pdf_surface_set_metadata(surface, CAIRO_PDF_METADATA_TITLE, page->title);
    return surface;
}

static bool paint_part(void *context, size_t index, size_t worker)
{
    pdf_writer *writer = context;
    pdf_part *part = &writer->parts.at[index];
    part_stream stream = {&part->file, &writer->meter, worker == 0 ? writer->log : NULL};
    const canvas target = {IDENTITY, {{0, 0}, writer->tool.drawing->page->page}, stream.log, true};
    cairo_surface_t *surface = create_surface(writer, &stream);
    cairo_t *cr = cairo_create(surface);
    const bool painted = painter_paint_range(&writer->tool, cr, &target, part->marks);
    part->status = cairo_status(cr);
    cairo_destroy(cr);
    cairo_surface_finish(surface);
    if (part->status == CAIRO_STATUS_SUCCESS)
        part->status = cairo_surface_status(surface);
    cairo_surface_destroy(surface);
    return painted && part->status == CAIRO_STATUS_SUCCESS && !part->file.failed;
}

static bool paint_parts(pdf_writer *writer, const picture *drawing, const sink *out)
{
    writer->meter =
        byte_meter_for(drawing, BYTES_PER_POINT, WRITTEN_ONCE_PAINTED, finish_starts_at(drawing));
    const bool ok = parallel_for(drawing->threads, writer->parts.count, paint_part, writer);
    for (size_t i = 0; i < writer->parts.count; i++)
        if (!cairo_went_well(writer->parts.at[i].status, out))
            return false;
    return ok && out->log->status == BATTEN_OK;
}

bool write_pdf(const picture *drawing, sink *out)
{
    const vec2 page = drawing->page->page;
    if (greater(page.x, page.y) > ACROBAT_LARGEST_PAGE)
        report_warn(out->log,
                    "%s: the page is over %.0f pt (5.08 m) long, which Acrobat refuses; --page "
                    "sets another size",
                    out->name, ACROBAT_LARGEST_PAGE);
    pdf_writer writer = {.date = date_of_output(), .log = out->log};
    const bool ok = painter_prepare(&writer.tool, drawing) && parts_cut(drawing, &writer.parts) &&
                    paint_parts(&writer, drawing, out) &&
                    finish_pdf(writer.parts.at, writer.parts.count, drawing, out);
    parts_free(&writer.parts);
    painter_free(&writer.tool);
    return ok;
}
