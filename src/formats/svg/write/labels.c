#include "formats/svg/write/labels.h"

#include "render/type/glyph_store.h"

/* Text with paths. librsvg has only BasicText, and says so; browsers ignore the question. */
#define FULL_TEXT_FEATURE "http://www.w3.org/TR/SVG11/feature#Text"

static const double OUTLINE_STEPS_PER_EM = 200; /* at least, in the numbers that are written */

bool svg_labels_have_links(const scene *page)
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

void svg_write_label(svg_writer *writer, size_t index)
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
