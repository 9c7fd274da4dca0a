#include "formats/svg/write/scene.h"

#include "base/number.h"
#include "formats/svg/write/labels.h"

#define INKSCAPE_NAMESPACE "http://www.inkscape.org/namespaces/inkscape"

static int write_to_sink(void *context, const char *bytes, int count)
{
    metered_sink *to = context;
    sink *out = to->out;
    if (out->log->status == BATTEN_OK && byte_meter_add(&to->meter, (size_t)count, out->log))
        sink_write(out, bytes, (size_t)count);
    return count;
}

xmlOutputBuffer *xml_output_to(metered_sink *out)
{
    return xmlOutputBufferCreateIO(write_to_sink, NULL, out, NULL);
}

static void begin_rect(svg_writer *writer, box outline)
{
    svg_begin(writer, "rect");
    svg_set_number(writer, "x", outline.low.x);
    svg_set_number(writer, "y", outline.low.y);
    svg_set_number(writer, "width", box_size(outline).x);
    svg_set_number(writer, "height", box_size(outline).y);
}

static void enter_layer(svg_writer *writer, uint32_t layer, bool is_clipped)
{
    if (layer == writer->layer)
        return;
    if (writer->layer != NO_INDEX)
        svg_end(writer);
    writer->layer = layer;
    if (layer == NO_INDEX)
        return;
    svg_begin(writer, "g");
    if (!writer->is_overlay) {
        text_printf(&writer->value, "layer-%zu", ++writer->layer_count);
        svg_set_gathered(writer, "id");
    }
    svg_set(writer, "inkscape:groupmode", "layer");
    svg_gather_words(writer, names_get(&writer->page->names, layer));
    svg_set_gathered(writer, "inkscape:label");
    if (is_clipped && !writer->is_overlay)
        svg_set(writer, "clip-path", "url(#frame)");
}

static void write_mark(svg_writer *writer, const mark *each)
{
    const scene *page = writer->page;
    svg_begin(writer, "path");
    if (each->id != NO_INDEX)
        svg_set(writer, "id", names_get(&page->ids, each->id));
    for (size_t i = 0; i < each->contour_count; i++)
        path_data_add(&writer->numbers, &page->geometry,
                      &page->geometry.contours.at[each->first_contour + i]);
    svg_set_gathered(writer, "d");
    if (each->title != NO_INDEX) {
        svg_begin(writer, "title");
        svg_end_with_words(writer, names_get(&page->names, each->title));
    }
    svg_end(writer);
}

/* Marks of one look share a group. */
static void write_marks(svg_writer *writer, size_t first_mark)
{
    const scene *page = writer->page;
    for (size_t i = first_mark; i < page->marks.count && !writer->failed;) {
        const mark *first = &page->marks.at[i];
        enter_layer(writer, first->layer, first->is_clipped);
        svg_begin(writer, "g");
        svg_set_look(writer, &page->looks.at[first->look]);
        for (; i < page->marks.count && page->marks.at[i].look == first->look &&
               page->marks.at[i].layer == first->layer;
             i++)
            write_mark(writer, &page->marks.at[i]);
        svg_end(writer);
    }
}

static void write_head(svg_writer *writer)
{
    const scene *page = writer->page;
    const affine from_page = affine_inverse(&page->to_page);
    const box view = affine_box(&from_page, (box){{0, 0}, page->page});
    const vec2 size_mm = vec2_scale(page->page, 1 / POINTS_PER_MM);
    svg_set_indenting(writer, true);
    writer->failed |= xmlTextWriterStartDocument(writer->xml, NULL, "UTF-8", NULL) < 0;
    svg_begin(writer, "svg");
    svg_set(writer, "xmlns", SVG_NAMESPACE);
    svg_set(writer, "xmlns:inkscape", INKSCAPE_NAMESPACE);
    if (svg_labels_have_links(page))
        svg_set(writer, "xmlns:xlink", "http://www.w3.org/1999/xlink");
    svg_set_numbers(writer, "width", &size_mm.x, 1, "mm");
    svg_set_numbers(writer, "height", &size_mm.y, 1, "mm");
    svg_set_numbers(writer, "viewBox",
                    (double[]){view.low.x, view.low.y, box_size(view).x, box_size(view).y}, 4, "");
    if (writer->is_overlay)
        return;
    if (page->title) {
        svg_begin(writer, "title");
        svg_end_with_words(writer, page->title);
    }
    svg_begin(writer, "defs");
    svg_begin(writer, "clipPath");
    svg_set(writer, "id", "frame");
    begin_rect(writer, page->frame);
    for (int open = 0; open < 3; open++)
        svg_end(writer);
    if (page->background.alpha > 0) {
        begin_rect(writer, affine_box(&from_page, page->bleed_box));
        svg_set(writer, "id", "background");
        svg_set_ink(writer, "fill", "fill-opacity", page->background);
        svg_end(writer);
    }
}

bool svg_scene_write(const scene *page, size_t first_mark, bool is_overlay, xmlOutputBuffer *output)
{
    svg_writer writer = {.xml = output ? xmlNewTextWriter(output) : NULL,
                         .page = page,
                         .is_overlay = is_overlay,
                         .layer = NO_INDEX};
    if (!writer.xml) {
        xmlOutputBufferClose(output);
        return false;
    }
    writer.numbers =
        (path_data){.out = &writer.value,
                    .decimals = page->decimals,
                    .is_compact = page->is_compact,
                    .slack = page->is_exact ? 1e-3 / power_of_ten(page->decimals) : INFINITY};
    write_head(&writer);
    write_marks(&writer, first_mark);
    for (size_t i = 0; i < page->labels.count; i++) {
        enter_layer(&writer, page->labels.at[i].layer, false);
        svg_write_label(&writer, i);
    }
    const bool ok =
        xmlTextWriterEndDocument(writer.xml) >= 0 && !writer.failed && !writer.value.failed;
    xmlFreeTextWriter(writer.xml);
    text_free(&writer.value);
    return ok;
}
