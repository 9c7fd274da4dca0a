/* PNG, painted in bands. Cairo's own writer needs the whole image in memory and records no
 * resolution. The bands do not depend on the number of threads, so neither do the bytes. */
#include "base/parallel.h"
#include "render/painter.h"
#include "render/writers.h"

#include <glib.h>
#include <png.h>
#include <zlib.h>

enum {
    BAND_BYTES = 4 << 20,
    /* librsvg goes through the whole document for each band. */
    LIBRSVG_BAND_BYTES = 128 << 20,
    BANDS_PER_THREAD = 2, /* so that a thread with an empty band has another to take */
    MOST_BANDS_IN_FLIGHT = 16
};

typedef struct {
    cairo_surface_t *surface;
    cairo_status_t status;
} band;

typedef struct {
    painter tool;
    sink *out;
    png_struct *png;
    png_info *info;
    size_t width, height, band_rows, first_band;
    band bands[MOST_BANDS_IN_FLIGHT];
} png_writer;

static uint32_t unpremultiplied(uint32_t pixel)
{
    const uint32_t alpha = pixel >> 24;
    if (alpha == 255 || alpha == 0)
        return pixel;
    uint32_t straight = alpha << 24;
    for (int shift = 0; shift < 24; shift += 8)
        straight |= (((pixel >> shift & 255) * 255 + alpha / 2) / alpha & 255) << shift;
    return straight;
}

/* Leaves the bytes of each pixel as blue, green, red and alpha. */
static void unpremultiply(cairo_surface_t *surface, size_t pixel_count)
{
    cairo_surface_flush(surface);
    uint32_t *pixels = (void *)cairo_image_surface_get_data(surface);
    for (size_t i = 0; i < pixel_count; i++)
        pixels[i] = GUINT32_TO_LE(unpremultiplied(pixels[i]));
}

static bool make_band(void *context, size_t index, size_t worker)
{
    png_writer *writer = context;
    band *made = &writer->bands[index];
    const size_t top = (writer->first_band + index) * writer->band_rows,
                 rows = smaller_size(writer->band_rows, writer->height - top);
    const vec2 page = writer->tool.drawing->page->page;
    const canvas target = {affine_scale_and_move((double)writer->width / page.x,
                                                 (double)writer->height / page.y,
                                                 (vec2){0, -(double)top}),
                           {{0, 0}, {(double)writer->width, (double)rows}},
                           worker == 0 ? writer->out->log : NULL,
                           false};
    made->surface = cairo_image_surface_create(CAIRO_FORMAT_ARGB32, (int)writer->width, (int)rows);
    cairo_t *cr = cairo_create(made->surface);
    const bool ok = painter_paint(&writer->tool, cr, &target);
    made->status = cairo_status(cr);
    cairo_destroy(cr);
    if (ok && made->status == CAIRO_STATUS_SUCCESS)
        unpremultiply(made->surface, writer->width * rows);
    return ok;
}

/* libpng's own handlers would print. What it is given is valid, so it can fail only for lack of
 * memory, or because the sink has, which has said why. */
static void on_error(png_struct *png, const char *message)
{
    (void)message;
    png_longjmp(png, 1);
}

static void on_warning(png_struct *png, const char *message)
{
    (void)png;
    (void)message;
}

static void on_bytes(png_struct *png, png_byte *bytes, size_t count)
{
    if (!sink_write(png_get_io_ptr(png), bytes, count))
        png_longjmp(png, 1);
}

static void on_flush(png_struct *png)
{
    (void)png;
}

static void write_head(const png_writer *writer, const picture *drawing)
{
    png_struct *png = writer->png;
    png_set_write_fn(png, writer->out, on_bytes, on_flush);
    png_set_IHDR(png, writer->info, (png_uint_32)writer->width, (png_uint_32)writer->height, 8,
                 PNG_COLOR_TYPE_RGBA, PNG_INTERLACE_NONE, PNG_COMPRESSION_TYPE_DEFAULT,
                 PNG_FILTER_TYPE_DEFAULT);
    const png_uint_32 per_metre = (png_uint_32)llround(lesser(drawing->dpi / 0.0254, INT32_MAX));
    png_set_pHYs(png, writer->info, per_metre, per_metre, PNG_RESOLUTION_METER);
    char key[] = "Title";
    const png_text title = {
        .compression = PNG_ITXT_COMPRESSION_NONE, .key = key, .text = (char *)drawing->page->title};
    if (title.text)
        png_set_text(png, writer->info, &title, 1);
    /* Flat colour becomes runs of zeros, which pack fast. */
    png_set_filter(png, PNG_FILTER_TYPE_BASE, PNG_FILTER_SUB);
    png_set_compression_strategy(png, Z_RLE);
    png_write_info(png, writer->info);
    png_set_bgr(png);
}

static bool write_band(const png_writer *writer, band *made)
{
    if (!cairo_went_well(made->status, writer->out))
        return false;
    const png_byte *row = cairo_image_surface_get_data(made->surface);
    for (int y = 0; y < cairo_image_surface_get_height(made->surface); y++) {
        png_write_row(writer->png, row);
        row += cairo_image_surface_get_stride(made->surface);
    }
    g_clear_pointer(&made->surface, cairo_surface_destroy);
    return true;
}

static bool write_bands(png_writer *writer, const picture *drawing)
{
    const size_t threads = drawing->underlay ? 1 : drawing->threads;
    const size_t band_count = (writer->height + writer->band_rows - 1) / writer->band_rows;
    const size_t in_flight =
        threads == 1 ? 1 : smaller_size(BANDS_PER_THREAD * threads, MOST_BANDS_IN_FLIGHT);
    for (size_t count; writer->first_band < band_count; writer->first_band += count) {
        count = smaller_size(in_flight, band_count - writer->first_band);
        if (!report_progress(writer->out->log, "writing",
                             (double)writer->first_band / (double)band_count) ||
            !parallel_for(threads, count, make_band, writer))
            return false;
        for (size_t i = 0; i < count; i++)
            if (!write_band(writer, &writer->bands[i]))
                return false;
    }
    png_write_end(writer->png, NULL);
    return true;
}

/* A failure within libpng jumps back here. */
static bool write_file(png_writer *writer, const picture *drawing)
{
    if (setjmp(png_jmpbuf(writer->png)))
        return false;
    write_head(writer, drawing);
    return write_bands(writer, drawing);
}

bool write_png(const picture *drawing, sink *out)
{
    const vec2 size = picture_pixels(drawing);
    png_writer writer = {.out = out, .width = (size_t)size.x, .height = (size_t)size.y};
    writer.band_rows = (drawing->underlay ? LIBRSVG_BAND_BYTES : BAND_BYTES) / (4 * writer.width);
    writer.png = png_create_write_struct(PNG_LIBPNG_VER_STRING, NULL, on_error, on_warning);
    writer.info = png_create_info_struct(writer.png);
    const bool ok =
        writer.info && painter_prepare(&writer.tool, drawing) && write_file(&writer, drawing);
    for (size_t i = 0; i < MOST_BANDS_IN_FLIGHT; i++)
        cairo_surface_destroy(writer.bands[i].surface);
    png_destroy_write_struct(&writer.png, &writer.info);
    painter_free(&writer.tool);
    return ok;
}
