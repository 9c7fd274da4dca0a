/* PNG, painted and compressed in bands. Cairo's own writer needs the whole image in memory, uses
 * one core and records no resolution. The bands do not depend on the number of threads, so neither
 * do the bytes. */
#include "base/parallel.h"
#include "render/painter.h"
#include "render/writers.h"

#include <string.h>
#include <zlib.h>

enum {
    BAND_BYTES = 4 << 20,
    /* librsvg goes through the whole document for each band. */
    LIBRSVG_BAND_BYTES = 128 << 20,
    MOST_BANDS_IN_FLIGHT = 16,
    FILTER_SUB = 1
};

typedef struct {
    ARRAY(uint8_t) packed;
    uLong checksum;
    size_t raw_bytes;
    cairo_status_t status;
} band;

typedef struct {
    painter tool;
    sink *out;
    size_t width, height, band_rows, first_band;
    band bands[MOST_BANDS_IN_FLIGHT];
} png_writer;

static void put_number(uint8_t *at, uint64_t value)
{
    for (int i = 0; i < 4; i++)
        at[i] = (uint8_t)(value >> (24 - 8 * i));
}

static bool write_chunk(sink *out, const char *type, const void *data, size_t count)
{
    uint8_t head[8], tail[4];
    put_number(head, count);
    memcpy(head + 4, type, 4);
    put_number(tail, crc32(crc32(0, head + 4, 4), data, (uInt)count));
    return sink_write(out, head, sizeof head) && sink_write(out, data, count) &&
           sink_write(out, tail, sizeof tail);
}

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

/* Each byte less the one a pixel before it: flat colour becomes zeros. */
static void filter_row(const uint32_t *pixels, size_t width, uint8_t *row)
{
    static const int shifts[] = {16, 8, 0, 24};
    *row++ = FILTER_SUB;
    memset(row, 0, 4 * width);
    uint32_t raw_before = 0, before = 0;
    for (size_t x = 0; x < width; x++) {
        if (pixels[x] == raw_before)
            continue;
        raw_before = pixels[x];
        const uint32_t here = unpremultiplied(raw_before);
        for (size_t channel = 0; channel < 4; channel++)
            row[4 * x + channel] =
                (uint8_t)((here >> shifts[channel]) - (before >> shifts[channel]));
        before = here;
    }
}

static bool pack(z_stream *z, band *made, const uint8_t *row, size_t count, int flush)
{
    z->next_in = (Bytef *)row;
    z->avail_in = (uInt)count;
    do {
        if (!ARRAY_RESERVE(made->packed, made->packed.count + 65536))
            return false;
        z->next_out = made->packed.at + made->packed.count;
        z->avail_out = (uInt)(made->packed.capacity - made->packed.count);
        deflate(z, flush);
        made->packed.count = made->packed.capacity - z->avail_out;
    } while (z->avail_out == 0);
    made->checksum = adler32(made->checksum, row, (uInt)count);
    made->raw_bytes += count;
    return true;
}

/* Each band is a raw deflate stream that ends on a byte, so that they join into one. */
static bool pack_band(band *made, cairo_surface_t *surface, bool is_last)
{
    const size_t width = (size_t)cairo_image_surface_get_width(surface),
                 rows = (size_t)cairo_image_surface_get_height(surface);
    const uint32_t *pixels = (const void *)cairo_image_surface_get_data(surface);
    z_stream z = {0};
    uint8_t *row = allocate(4 * width + 1, 1);
    bool ok = row && deflateInit2(&z, 1, Z_DEFLATED, -MAX_WBITS, 8, Z_RLE) == Z_OK;
    made->packed.count = made->raw_bytes = 0;
    made->checksum = adler32(0, NULL, 0);
    for (size_t y = 0; ok && y < rows; y++) {
        filter_row(pixels + y * (size_t)cairo_image_surface_get_stride(surface) / 4, width, row);
        ok = pack(&z, made, row, 4 * width + 1,
                  y + 1 < rows ? Z_NO_FLUSH
                  : is_last    ? Z_FINISH
                               : Z_SYNC_FLUSH);
    }
    deflateEnd(&z);
    free(row);
    return ok;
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
    cairo_surface_t *surface =
        cairo_image_surface_create(CAIRO_FORMAT_ARGB32, (int)writer->width, (int)rows);
    cairo_t *cr = cairo_create(surface);
    bool ok = painter_paint(&writer->tool, cr, &target);
    made->status = cairo_status(cr);
    cairo_destroy(cr);
    cairo_surface_flush(surface);
    ok = ok && (made->status != CAIRO_STATUS_SUCCESS ||
                pack_band(made, surface, top + rows == writer->height));
    cairo_surface_destroy(surface);
    return ok;
}

static bool write_head(const png_writer *writer, const picture *drawing)
{
    static const uint8_t signature[] = {0x89, 'P', 'N', 'G', '\r', '\n', 0x1a, '\n'},
                         zlib_header[] = {0x78, 0x01};
    const uint8_t bits = 8, rgba = 6, per_metre = 1;
    uint8_t header[13] = {[8] = bits, [9] = rgba}, resolution[9] = {[8] = per_metre};
    put_number(header, writer->width);
    put_number(header + 4, writer->height);
    put_number(resolution, (uint64_t)llround(lesser(drawing->dpi / 0.0254, INT32_MAX)));
    memcpy(resolution + 4, resolution, 4);
    text title = {0};
    text_append(&title, "Title\0\0\0\0", 10); /* not compressed, and in no stated language */
    text_add(&title, drawing->page->title ? drawing->page->title : "");
    const bool ok =
        !title.failed && sink_write(writer->out, signature, sizeof signature) &&
        write_chunk(writer->out, "IHDR", header, sizeof header) &&
        write_chunk(writer->out, "pHYs", resolution, sizeof resolution) &&
        (!drawing->page->title || write_chunk(writer->out, "iTXt", title.at, title.count)) &&
        write_chunk(writer->out, "IDAT", zlib_header, sizeof zlib_header);
    text_free(&title);
    return ok;
}

static bool write_bands(png_writer *writer, const picture *drawing)
{
    const size_t threads = drawing->underlay ? 1 : drawing->threads;
    const size_t band_count = (writer->height + writer->band_rows - 1) / writer->band_rows;
    uLong checksum = adler32(0, NULL, 0);
    for (size_t count; writer->first_band < band_count; writer->first_band += count) {
        count =
            smaller_size(threads == 1 ? 1 : MOST_BANDS_IN_FLIGHT, band_count - writer->first_band);
        if (!report_progress(writer->out->log, "writing",
                             (double)writer->first_band / (double)band_count) ||
            !parallel_for(threads, count, make_band, writer))
            return false;
        for (size_t i = 0; i < count; i++) {
            const band *made = &writer->bands[i];
            if (!cairo_went_well(made->status, writer->out) ||
                !write_chunk(writer->out, "IDAT", made->packed.at, made->packed.count))
                return false;
            checksum = adler32_combine(checksum, made->checksum, (z_off_t)made->raw_bytes);
        }
    }
    uint8_t tail[4];
    put_number(tail, checksum);
    return write_chunk(writer->out, "IDAT", tail, sizeof tail) &&
           write_chunk(writer->out, "IEND", "", 0);
}

bool write_png(const picture *drawing, sink *out)
{
    const vec2 size = picture_pixels(drawing);
    png_writer writer = {.out = out, .width = (size_t)size.x, .height = (size_t)size.y};
    writer.band_rows = (drawing->underlay ? LIBRSVG_BAND_BYTES : BAND_BYTES) / (4 * writer.width);
    const bool ok = painter_prepare(&writer.tool, drawing) && write_head(&writer, drawing) &&
                    write_bands(&writer, drawing);
    for (size_t i = 0; i < MOST_BANDS_IN_FLIGHT; i++)
        free(writer.bands[i].packed.at);
    painter_free(&writer.tool);
    return ok;
}
