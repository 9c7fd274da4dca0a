#include "formats/svg/write/rsvg.h"

#include "base/number.h"
#include "base/report.h"
#include "formats/svg/write/embed.h"

#include <librsvg/rsvg.h>

static bool complain(const svg_output *document, GError *error, report *log)
{
    report_bad_input(log, document->source->name, 0, "librsvg cannot draw it: %s",
                     error ? error->message : "no reason given");
    g_clear_error(&error);
    return false;
}

/* librsvg opens files only beside its base, and with no base none. */
static bool load(svg_output *document, bool warns, report *log)
{
    text whole = {0};
    if (!svg_embed_links(document->source, warns, &whole, &document->copies, log)) {
        text_free(&whole);
        return false;
    }
    GInputStream *stream = g_memory_input_stream_new_from_data(whole.at, (gssize)whole.count, free);
    const char *folder = document->copies.folder;
    GFile *base = folder ? g_file_new_build_filename(folder, "document.svg", NULL) : NULL;
    GError *error = NULL;
    document->renderer = rsvg_handle_new_from_stream_sync(
        stream, base, RSVG_HANDLE_FLAG_UNLIMITED | RSVG_HANDLE_FLAG_KEEP_IMAGE_DATA, NULL, &error);
    g_object_unref(stream);
    g_clear_object(&base);
    if (!document->renderer)
        return complain(document, error, log);
    rsvg_handle_set_dpi(document->renderer, POINTS_PER_INCH / POINTS_PER_PX);
    return true;
}

bool rsvg_paint(svg_output *document, cairo_t *cr, const affine *to_surface, report *log)
{
    if (!document->renderer && !load(document, true, log))
        return false;
    const svg_document *svg = document->source;
    /* An unsized document is drawn in its user units, and any other on its own page. */
    const affine from_px =
        affine_compose(affine_inverse(&svg->to_page),
                       affine_scale_and_move(POINTS_PER_PX, POINTS_PER_PX, (vec2){0, 0}));
    const affine map = svg->is_unsized ? *to_surface : affine_compose(*to_surface, from_px);
    const RsvgRectangle viewport = {0, 0, svg->page.x / POINTS_PER_PX, svg->page.y / POINTS_PER_PX};
    GError *error = NULL;
    cairo_save(cr);
    cairo_transform(
        cr, &(cairo_matrix_t){map.x.x, map.x.y, map.y.x, map.y.y, map.origin.x, map.origin.y});
    const bool drawn = rsvg_handle_render_document(document->renderer, cr, &viewport, &error);
    cairo_restore(cr);
    return drawn || complain(document, error, log);
}

void rsvg_release(svg_output *document)
{
    if (document->renderer)
        g_object_unref(document->renderer);
    document->renderer = NULL;
    link_copies_remove(&document->copies);
}

bool rsvg_measure(svg_document *source_document, box *ink, report *log)
{
    svg_output document = {.source = source_document};
    const RsvgRectangle viewport = {0, 0, source_document->page.x / POINTS_PER_PX,
                                    source_document->page.y / POINTS_PER_PX};
    RsvgRectangle found = {0}, unused;
    const bool ok = load(&document, false, log);
    *ink = EMPTY_BOX;
    if (ok &&
        rsvg_handle_get_geometry_for_layer(document.renderer, NULL, &viewport, &found, &unused,
                                           NULL) &&
        found.width > 0)
        *ink = (box){{found.x, found.y}, {found.x + found.width, found.y + found.height}};
    rsvg_release(&document);
    return ok;
}
