#include "formats/svg/write/scene.h"

#include "base/number.h"
#include "formats/svg/write/writer.h"
#include "render/type/glyph_store.h"

/* Text with paths. librsvg has only BasicText, and says so; browsers ignore the question. */
#define FULL_TEXT_FEATURE "http://www.w3.org/TR/SVG11/feature#Text"

static const double OUTLINE_STEPS_PER_EM = 200; /* at least, in the numbers that are written */

/* Whether the root must declare the namespace of xlink. */
static bool labels_have_links(const scene *page)
{
    for (size_t i = 0; i < page->labels.count; i++)
        if (page->labels.at[i].is_curved || lettering_has_halo(&page->labels.at[i].look))
            return true;
    return false;
}

/* `prefix` ends in a dash, and starts with # in a link. */
static void set_name(svg_writer *writer, const char *attribute, const char *prefix, size_t index)
{
    text_printf(&writer->value, "%s%zu", prefix, index + 1);
    svg_set_gathered(writer, attribute);
}

/* A generic family ends the list, for a viewer that has none of the others. */
static void set_family(svg_writer *writer, const char *list)
{
    while (*list) {
        const char *end = list + strcspn(list, ",");
        const slice name = slice_trimmed(list, end);
        if (name.length && word_list_has("sans-serif serif monospace cursive fantasy", name)) {
            text_append(&writer->value, name.at, name.length);
            svg_set_gathered(writer, "font-family");
            return;
        }
        text_add_char(&writer->value, '\'');
        for (size_t i = 0; i < name.length; i++)
            if ((unsigned char)name.at[i] >= ' ' && !strchr("'\\", name.at[i]))
                text_add_char(&writer->value, name.at[i]);
        text_add(&writer->value, "', ");
        list = *end ? end + 1 : end;
    }
    set_family(writer, "sans-serif");
}

static void set_font(svg_writer *writer, const label *each)
{
    const font_choice *font = &each->look.font;
    set_family(writer, names_get(&writer->page->names, each->family));
    svg_set_number(writer, "font-size", font->size);
    if (font_weight(font) != WEIGHT_NORMAL)
        svg_set_number(writer, "font-weight", clamped(100 * round(font->weight / 100.0), 100, 900));
    if (font->is_italic)
        svg_set(writer, "font-style", "italic");
}

/* SVG's anchors are where the reading starts and ends. */
static void set_alignment(svg_writer *writer, const label *each)
{
    if (each->is_right_to_left)
        svg_set(writer, "direction", "rtl");
    if (each->alignment == ALIGN_CENTRE)
        svg_set(writer, "text-anchor", "middle");
    else if ((each->alignment == ALIGN_RIGHT) != each->is_right_to_left)
        svg_set(writer, "text-anchor", "end");
}

static void begin_straight(svg_writer *writer, const label *each)
{
    svg_begin(writer, "text");
    svg_set_number(writer, "x", each->at.x);
    svg_set_number(writer, "y", each->at.y);
    if (each->angle != 0) {
        text_printf(&writer->value, "rotate(%.6g %.9g %.9g)", each->angle / DEGREES, each->at.x,
                    each->at.y);
        svg_set_gathered(writer, "transform");
    }
    set_font(writer, each);
}

static void end_straight(svg_writer *writer, const label *each)
{
    set_alignment(writer, each);
    svg_end_with_words(writer, names_get(&writer->page->names, each->words));
}

static path_data numbers_for(svg_writer *writer, const label *each)
{
    const double decimals = ceil(log10(OUTLINE_STEPS_PER_EM / each->look.font.size));
    return (path_data){.out = &writer->value,
                       .decimals = (int)clamped(decimals, 0, 15),
                       .slack = INFINITY,
                       .is_compact = true};
}

static void write_outlines(svg_writer *writer, const label *each)
{
    const galley *set = &writer->page->type;
    const glyph_store *store = writer->page->glyphs;
    affine map;
    path_data numbers = numbers_for(writer, each);
    numbers.to_local = &map;
    svg_begin(writer, "path");
    for (size_t i = 0; i < each->cluster_count; i++) {
        const glyph_cluster *cluster = &set->clusters.at[each->first_cluster + i];
        for (size_t k = 0; k < cluster->glyph_count; k++) {
            const set_glyph *glyph = &set->glyphs.at[cluster->first_glyph + k];
            const glyph_shape *shape = &store->shapes.at[glyph->shape];
            map = glyph_to_drawing(cluster, glyph, each->look.font.size);
            for (size_t n = 0; n < shape->contour_count; n++)
                path_data_add(&numbers, &store->outlines,
                              &store->outlines.contours.at[shape->first_contour + n]);
        }
    }
    svg_set_gathered(writer, "d");
    svg_end(writer);
}

static void write_baseline(svg_writer *writer, const label *each, size_t index)
{
    const paths *all = &writer->page->baselines;
    path_data numbers = numbers_for(writer, each);
    svg_begin(writer, "defs");
    svg_begin(writer, "path");
    set_name(writer, "id", "baseline-", index);
    path_data_add(&numbers, all, &all->contours.at[each->baseline]);
    svg_set_gathered(writer, "d");
    svg_end(writer);
    svg_end(writer);
}

/* A viewer that cannot set text on a path draws the outlines instead. */
static void write_curved(svg_writer *writer, const label *each, size_t index)
{
    write_baseline(writer, each, index);
    svg_begin(writer, "switch");
    set_name(writer, "id", "label-", index);
    svg_begin(writer, "text");
    svg_set(writer, "requiredFeatures", FULL_TEXT_FEATURE);
    set_font(writer, each);
    set_alignment(writer, each);
    svg_set_indenting(writer, false); /* it would be part of the text */
    svg_begin(writer, "textPath");
    set_name(writer, "xlink:href", "#baseline-", index);
    svg_set(writer, "startOffset", "50%");
    svg_end_with_words(writer, names_get(&writer->page->names, each->words));
    svg_end(writer);
    svg_set_indenting(writer, true);
    write_outlines(writer, each);
    svg_end(writer);
}

/* A copy keeps the words in one place. With paint-order, some viewers put a letter's halo over the
 * letter before it. */
static void write_halo(svg_writer *writer, const lettering *look, size_t index)
{
    svg_begin(writer, "use");
    set_name(writer, "xlink:href", "#label-", index);
    const paint pen = paint_line(look->halo, 2 * look->halo_radius);
    svg_set_look(writer, &pen);
    svg_end(writer);
}

static void svg_write_label(svg_writer *writer, size_t index)
{
    const label *each = &writer->page->labels.at[index];
    const bool has_halo = lettering_has_halo(&each->look);
    if (!has_halo && !each->is_curved) {
        begin_straight(writer, each);
        svg_set_ink(writer, "fill", "fill-opacity", each->look.ink);
        end_straight(writer, each);
        return;
    }
    svg_begin(writer, "g");
    svg_set_ink(writer, "fill", "fill-opacity", each->look.ink);
    if (has_halo)
        write_halo(writer, &each->look, index);
    if (each->is_curved) {
        write_curved(writer, each, index);
    } else {
        begin_straight(writer, each);
        set_name(writer, "id", "label-", index);
        end_straight(writer, each);
    }
    svg_end(writer);
}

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
    if (labels_have_links(page))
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
