#include "render/label_painter.h"

#include "render/type/glyph_store.h"

/* In ems. A halo's round pen hides chords that are this near their curves, and they are shorter to
 * write. */
static const double HALO_ACCURACY = 0.03;

typedef struct {
    const scene *page;
    cairo_t *cr;
    const affine *to_surface;
    const label *current;
    const glyph_cluster *clusters; /* of the current label */
    ARRAY(cairo_glyph_t) glyphs;
    ARRAY(cairo_text_cluster_t) meanings;
} label_brush;

static void trace_contour(cairo_t *cr, const paths *all, const contour *line, const affine *map,
                          double accuracy)
{
    const vec2 start = affine_point(map, contour_start(all, line));
    cairo_move_to(cr, start.x, start.y);
    segment part;
    for (size_t at = 0; contour_next(all, line, &at, &part);) {
        const vec2 first = affine_point(map, part.curve.p[1]),
                   second = affine_point(map, part.curve.p[2]),
                   end = affine_point(map, part.curve.p[3]);
        if (segment_is_line(&part) || cubic_reach(&part.curve) < accuracy)
            cairo_line_to(cr, end.x, end.y);
        else
            cairo_curve_to(cr, first.x, first.y, second.x, second.y, end.x, end.y);
    }
    cairo_close_path(cr);
}

static affine glyph_to_surface(const label_brush *work, const glyph_cluster *cluster,
                               const set_glyph *glyph)
{
    return affine_compose(*work->to_surface,
                          glyph_to_drawing(cluster, glyph, work->current->look.font.size));
}

static void trace_outlines(const label_brush *work, double accuracy)
{
    const glyph_store *store = work->page->glyphs;
    for (size_t i = 0; i < work->current->cluster_count; i++) {
        const glyph_cluster *cluster = &work->clusters[i];
        for (size_t k = 0; k < cluster->glyph_count; k++) {
            const set_glyph *glyph = &work->page->type.glyphs.at[cluster->first_glyph + k];
            const glyph_shape *shape = &store->shapes.at[glyph->shape];
            const affine map = glyph_to_surface(work, cluster, glyph);
            for (size_t n = 0; n < shape->contour_count; n++)
                trace_contour(work->cr, &store->outlines,
                              &store->outlines.contours.at[shape->first_contour + n], &map,
                              accuracy);
        }
    }
}

/* It is a path and not text, so that a search finds the words once. */
static void paint_halo(const label_brush *work)
{
    const lettering *look = &work->current->look;
    trace_outlines(work, lesser(HALO_ACCURACY, look->halo_radius / look->font.size / 4));
    set_source_colour(work->cr, look->halo);
    cairo_set_dash(work->cr, NULL, 0, 0);
    cairo_set_line_width(work->cr, 2 * look->halo_radius * affine_stretch(work->to_surface));
    cairo_set_line_join(work->cr, CAIRO_LINE_JOIN_ROUND);
    cairo_stroke(work->cr);
}

static void set_font(const label_brush *work, const glyph_cluster *cluster)
{
    cairo_scaled_font_t *font = work->page->glyphs->faces.at[cluster->face].font;
    const affine map = glyph_to_surface(work, cluster, &(set_glyph){0});
    cairo_matrix_t own; /* it slants a face that has no italic */
    cairo_scaled_font_get_font_matrix(font, &own);
    cairo_matrix_scale(&own, 1 / UNITS_PER_EM, 1 / UNITS_PER_EM);
    cairo_matrix_multiply(&own, &own, &(cairo_matrix_t){map.x.x, map.x.y, map.y.x, map.y.y, 0, 0});
    cairo_set_scaled_font(work->cr, font);
    cairo_set_font_matrix(work->cr, &own);
}

static bool gather_glyph(label_brush *work, const glyph_cluster *cluster, const set_glyph *glyph,
                         uint32_t number)
{
    const vec2 at = glyph_to_surface(work, cluster, glyph).origin;
    return ARRAY_PUSH(work->glyphs, (cairo_glyph_t){number, at.x, at.y});
}

static bool gather_cluster(label_brush *work, const glyph_cluster *cluster)
{
    for (size_t i = 0; i < cluster->glyph_count; i++) {
        const set_glyph *glyph = &work->page->type.glyphs.at[cluster->first_glyph + i];
        if (!gather_glyph(work, cluster, glyph, work->page->glyphs->shapes.at[glyph->shape].number))
            return false;
    }
    return ARRAY_PUSH(work->meanings,
                      (cairo_text_cluster_t){(int)cluster->byte_count, (int)cluster->glyph_count});
}

/* Programs that search a PDF break a slanting word into letters. So the first run of such a label
 * stands for all its words and the others for none. A space stretches that run to the label's end.
 */
static bool mean_all_or_nothing(label_brush *work, const glyph_cluster *first)
{
    const glyph_cluster *last = &work->clusters[work->current->cluster_count - 1];
    const uint32_t space = work->page->glyphs->faces.at[first->face].space;
    const bool means_all = first == work->clusters;
    if (means_all && space && !gather_glyph(work, last, &(set_glyph){0}, space))
        return false;
    const uint32_t bytes = means_all ? last->first_byte + last->byte_count - first->first_byte : 0;
    work->meanings.count = 0;
    return ARRAY_PUSH(work->meanings, (cairo_text_cluster_t){(int)bytes, (int)work->glyphs.count});
}

/* Clusters that share a face and a direction. */
static bool show_run(label_brush *work, const glyph_cluster *first, size_t count)
{
    work->glyphs.count = work->meanings.count = 0;
    for (size_t i = 0; i < count; i++)
        if (!gather_cluster(work, first + i))
            return false;
    if ((work->current->is_curved || work->current->angle != 0) &&
        !mean_all_or_nothing(work, first))
        return false;
    if (!work->glyphs.count)
        return true;
    int bytes = 0;
    for (size_t i = 0; i < work->meanings.count; i++)
        bytes += work->meanings.at[i].num_bytes;
    set_font(work, first);
    cairo_show_text_glyphs(work->cr, work->page->type.chars.at + first->first_byte, bytes,
                           work->glyphs.at, (int)work->glyphs.count, work->meanings.at,
                           (int)work->meanings.count, 0);
    return true;
}

static bool show_text(label_brush *work)
{
    const glyph_cluster *end = work->clusters + work->current->cluster_count;
    for (const glyph_cluster *first = work->clusters, *next; first < end; first = next) {
        for (next = first + 1; next < end && next->face == first->face &&
                               vec2_equal(next->direction, first->direction);)
            next++;
        if (!show_run(work, first, (size_t)(next - first)))
            return false;
    }
    return true;
}

static bool paint_typeset(label_brush *work, bool is_vector)
{
    work->clusters = &work->page->type.clusters.at[work->current->first_cluster];
    if (lettering_has_halo(&work->current->look))
        paint_halo(work);
    set_source_colour(work->cr, work->current->look.ink);
    if (is_vector)
        return show_text(work);
    /* Cairo 1.16 would move each glyph to a whole pixel. */
    trace_outlines(work, 0);
    cairo_set_fill_rule(work->cr, CAIRO_FILL_RULE_WINDING);
    cairo_fill(work->cr);
    return true;
}

static void paint_plain(const label_brush *work, box visible)
{
    const label *each = work->current;
    const double size = each->look.font.size;
    if (each->at.y + size < visible.low.y || each->at.y - 2 * size > visible.high.y)
        return;
    cairo_t *cr = work->cr;
    const vec2 at = affine_point(work->to_surface, each->at);
    cairo_select_font_face(cr, "sans-serif", CAIRO_FONT_SLANT_NORMAL, CAIRO_FONT_WEIGHT_NORMAL);
    cairo_set_font_size(cr, size * affine_stretch(work->to_surface));
    const char *words = names_get(&work->page->names, each->words);
    cairo_text_extents_t extents;
    cairo_text_extents(cr, words, &extents);
    cairo_move_to(cr, at.x - alignment_share(each->alignment) * extents.x_advance, at.y);
    set_source_colour(cr, each->look.ink);
    cairo_show_text(cr, words);
    cairo_new_path(cr);
}

bool paint_labels(const scene *page, cairo_t *cr, const affine *to_surface, box visible,
                  bool is_vector)
{
    label_brush work = {.page = page, .cr = cr, .to_surface = to_surface};
    bool ok = true;
    for (size_t i = 0; ok && i < page->labels.count; i++) {
        work.current = &page->labels.at[i];
        if (!work.current->cluster_count)
            paint_plain(&work, visible);
        else if (box_overlaps(work.current->extent, visible))
            ok = paint_typeset(&work, is_vector);
    }
    free(work.glyphs.at);
    free(work.meanings.at);
    return ok;
}
