#include "render/type/shaper.h"

typedef struct {
    PangoLayout *layout;
    glyph_store *store;
    const char *words;
    int *grapheme_start; /* for each byte of the words */
    shaped_line *line;
} shaper;

static double ems(int pango_units)
{
    return pango_units / (UNITS_PER_EM * PANGO_SCALE);
}

PangoLayout *shaper_new(void)
{
    PangoFontMap *fonts = pango_cairo_font_map_new();
    PangoContext *context = pango_font_map_create_context(fonts);
    cairo_font_options_t *options = unhinted_font_options();
    pango_cairo_context_set_font_options(context, options);
    cairo_font_options_destroy(options);
    pango_context_set_round_glyph_positions(context, FALSE);
    PangoLayout *layout = pango_layout_new(context); /* which keeps both alive */
    pango_layout_set_single_paragraph_mode(layout, TRUE);
    g_object_unref(context);
    g_object_unref(fonts);
    return layout;
}

bool shaper_has_family(PangoLayout *layout, slice name)
{
    PangoFontFamily **families = NULL;
    int count = 0;
    bool found = false;
    pango_context_list_families(pango_layout_get_context(layout), &families, &count);
    for (int i = 0; !found && i < count; i++)
        found = slice_is_any_case(name, pango_font_family_get_name(families[i]));
    g_free((void *)families);
    return found;
}

static void choose_font(PangoLayout *layout, const font_choice *font)
{
    PangoFontDescription *wanted = pango_font_description_new();
    pango_font_description_set_family(wanted, font_family(font));
    pango_font_description_set_absolute_size(wanted, UNITS_PER_EM * PANGO_SCALE);
    pango_font_description_set_weight(
        wanted,
        (PangoWeight)clamped(font_weight(font), PANGO_WEIGHT_THIN, PANGO_WEIGHT_ULTRAHEAVY));
    pango_font_description_set_style(wanted,
                                     font->is_italic ? PANGO_STYLE_ITALIC : PANGO_STYLE_NORMAL);
    pango_layout_set_font_description(layout, wanted);
    pango_font_description_free(wanted);
}

/* Pango's own clusters part a letter from its marks, which a curve would then pull apart. */
static void find_graphemes(const shaper *job)
{
    int count;
    const PangoLogAttr *character = pango_layout_get_log_attrs_readonly(job->layout, &count);
    const char *next = job->words;
    for (int i = 0, start = 0; job->words[i]; i++) {
        if (job->words + i == next) {
            start = character++->is_cursor_position ? i : start;
            next = g_utf8_next_char(next);
        }
        job->grapheme_start[i] = start;
    }
}

/* The byte at which a glyph's cluster starts, or the run's end if there is no such glyph. */
static int cluster_start(const shaper *job, const PangoGlyphItem *run, int glyph)
{
    const int first = run->item->offset;
    if (glyph < 0 || glyph >= run->glyphs->num_glyphs)
        return first + run->item->length;
    const int start = job->grapheme_start[first + run->glyphs->log_clusters[glyph]];
    return start > first ? start : first;
}

static bool add_glyph(const shaper *job, const PangoGlyphInfo *info)
{
    const bool is_missing = info->glyph & PANGO_GLYPH_UNKNOWN_FLAG;
    if (is_missing)
        job->line->missing = info->glyph & ~PANGO_GLYPH_UNKNOWN_FLAG;
    if (info->glyph != PANGO_GLYPH_EMPTY &&
        !shaped_line_add_glyph(job->line, job->store, is_missing ? 0 : info->glyph,
                               (vec2){ems(info->geometry.x_offset), ems(info->geometry.y_offset)}))
        return false;
    shaped_line_move_on(job->line, ems(info->geometry.width));
    return true;
}

static bool add_run(const shaper *job, const PangoGlyphItem *run)
{
    PangoFont *chosen = run->item->analysis.font;
    cairo_scaled_font_t *font =
        chosen ? pango_cairo_font_get_scaled_font((PangoCairoFont *)chosen) : NULL;
    if (!font || cairo_scaled_font_status(font) != CAIRO_STATUS_SUCCESS) {
        job->line->missing = g_utf8_get_char(job->words + run->item->offset);
        return true;
    }
    const uint32_t face = glyph_store_face(job->store, font);
    const bool is_right_to_left = run->item->analysis.level % 2;
    bool ok = face != NO_INDEX;
    for (int first = 0, next; ok && first < run->glyphs->num_glyphs; first = next) {
        const int start = cluster_start(job, run, first);
        for (next = first + 1; cluster_start(job, run, next) == start;)
            next++;
        const int end = cluster_start(job, run, is_right_to_left ? first - 1 : next);
        const slice chars = {job->words + start, end > start ? (size_t)(end - start) : 0};
        ok = shaped_line_add_cluster(job->line, face, chars, is_right_to_left);
        for (int i = first; ok && i < next; i++)
            ok = add_glyph(job, &run->glyphs->glyphs[i]);
    }
    return ok;
}

bool shaper_shape(PangoLayout *layout, glyph_store *store, const font_choice *font,
                  const char *words, shaped_line *line)
{
    const shaper job = {layout, store, words, allocate(strlen(words) + 1, sizeof(int)), line};
    if (!job.grapheme_start)
        return false;
    choose_font(layout, font);
    pango_layout_set_text(layout, words, -1);
    find_graphemes(&job);
    const PangoLayoutLine *laid = pango_layout_get_line_readonly(layout, 0);
    line->is_right_to_left = laid->resolved_dir == PANGO_DIRECTION_RTL;
    bool ok = true;
    for (const GSList *each = laid->runs; ok && each; each = each->next)
        ok = add_run(&job, each->data);
    free(job.grapheme_start);
    return ok;
}
