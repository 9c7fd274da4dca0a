#include "render/type/typesetter.h"

#include "render/type/baseline.h"

/* All in ems, and tuned by eye. Words that bow less than UNSEEN_BOW are set straight, which every
 * program can draw and search. A narrow cluster takes its direction from LEAST_STANCE of the line,
 * so that it does not tip over at a vertex. */
static const double UNSEEN_BOW = 0.06, LEAST_STANCE = 0.8, BASELINE_ACCURACY = 0.002,
                    BASELINE_STEP = 0.4;
/* Of the words' length, at each end of a kept baseline: an SVG viewer drops the letters that run
 * off it, and its font may be wider. */
static const double SPARE_BASELINE = 0.2;

static PangoLayout *layout_of(typesetter *setter)
{
    if (!setter->layout)
        setter->layout = shaper_new();
    return setter->layout;
}

bool typesetter_has_family(typesetter *setter, const char *list)
{
    for (const char *end; *list; list = *end ? end + 1 : end) {
        end = list + strcspn(list, ",");
        const slice name = slice_trimmed(list, end);
        if (word_list_has("sans-serif serif monospace cursive fantasy", name) ||
            shaper_has_family(layout_of(setter), name))
            return true;
    }
    return false;
}

/* Controls and line breaks become spaces. What is not UTF-8, or no character, becomes U+FFFD. */
static void add_printable(text *out, const char *words)
{
    char *valid = g_utf8_make_valid(words, -1);
    for (const char *at = valid; *at; at = g_utf8_next_char(at)) {
        const gunichar code = g_utf8_get_char(at);
        if (code < ' ' || (code >= 0x7f && code < 0xa0) || code == 0x2028 || code == 0x2029)
            text_add_char(out, ' ');
        else if ((code & 0xfffe) == 0xfffe || (code >= 0xfdd0 && code <= 0xfdef))
            text_add(out, "\xef\xbf\xbd");
        else
            text_append(out, at, (size_t)(g_utf8_next_char(at) - at));
    }
    g_free(valid);
}

static bool shape_words(typesetter *setter, const font_choice *font, const char *words)
{
    text_clear(&setter->words);
    add_printable(&setter->words, words);
    shaped_line_clear(&setter->line);
    return !setter->words.failed && shaper_shape(layout_of(setter), &setter->store, font,
                                                 text_string(&setter->words), &setter->line);
}

static box ink_of_line(const typesetter *setter, double size)
{
    const galley *set = &setter->line.set;
    box ink = EMPTY_BOX;
    for (size_t i = 0; i < set->clusters.count; i++) {
        const glyph_cluster *cluster = &set->clusters.at[i];
        for (size_t k = 0; k < cluster->glyph_count; k++) {
            const set_glyph *glyph = &set->glyphs.at[cluster->first_glyph + k];
            const affine map = glyph_to_drawing(cluster, glyph, size);
            const box own = setter->store.shapes.at[glyph->shape].ink;
            ink = box_is_empty(own) ? ink : box_union(ink, affine_box(&map, own));
        }
    }
    return ink;
}

bool typesetter_measure(typesetter *setter, const font_choice *font, const char *words,
                        words_size *size)
{
    if (!shape_words(setter, font, words))
        return false;
    const box ink = box_with(ink_of_line(setter, 1), (vec2){0, 0});
    *size = (words_size){setter->line.advance * font->size, -ink.low.y * font->size,
                         ink.high.y * font->size, !setter->line.missing};
    return true;
}

/* Adds the line, whose clusters are now in their places. */
static bool add_to_scene(const typesetter *setter, scene *page, label placed, const char *layer)
{
    const galley *own = &setter->line.set;
    galley *all = &page->type;
    if (setter->line.missing)
        report_warn(setter->log, "no installed font has the character U+%04X of \"%s\"",
                    (unsigned)setter->line.missing, text_string(&setter->words));
    if (!own->clusters.count)
        return true;
    placed.first_cluster = (uint32_t)all->clusters.count;
    placed.cluster_count = (uint32_t)own->clusters.count;
    placed.is_right_to_left = setter->line.is_right_to_left;
    placed.extent = box_grown(ink_of_line(setter, placed.look.font.size), placed.look.halo_radius);
    for (size_t i = 0; i < own->clusters.count; i++) {
        glyph_cluster moved = own->clusters.at[i];
        moved.first_glyph += (uint32_t)all->glyphs.count;
        moved.first_byte += (uint32_t)all->chars.count;
        if (!ARRAY_PUSH(all->clusters, moved))
            return false;
    }
    text_add(&all->chars, text_string(&own->chars));
    page->glyphs = &setter->store;
    return !all->chars.failed && ARRAY_APPEND(all->glyphs, own->glyphs) &&
           scene_add_label(page, placed, text_string(&setter->words), layer);
}

static void set_straight(shaped_line *line, const label *placed)
{
    const vec2 direction = {cos(placed->angle), sin(placed->angle)};
    const double before = alignment_share(placed->alignment) * line->advance;
    for (size_t i = 0; i < line->set.clusters.count; i++) {
        glyph_cluster *each = &line->set.clusters.at[i];
        each->start =
            vec2_step(placed->at, direction, (each->start.x - before) * placed->look.font.size);
        each->direction = direction;
    }
}

/* Each cluster stands on a chord, so that letters which join on the baseline still meet. */
static void set_curved(shaped_line *line, const baseline *track, double start, double size)
{
    for (size_t i = 0; i < line->set.clusters.count; i++) {
        glyph_cluster *each = &line->set.clusters.at[i];
        const double half = each->advance * size / 2, middle = start + each->start.x * size + half,
                     reach = greater(half, LEAST_STANCE * size / 2);
        const vec2 direction =
            vec2_towards(baseline_at(track, middle - reach), baseline_at(track, middle + reach));
        const vec2 foot =
            vec2_lerp(baseline_at(track, middle - half), baseline_at(track, middle + half), 0.5);
        each->direction = vec2_is_zero(direction) ? (vec2){1, 0} : direction;
        each->start = vec2_step(foot, each->direction, -half);
    }
}

static bool keep_baseline(paths *kept, const baseline *track, double from, double to, double size)
{
    const size_t steps = (size_t)ceil((to - from) / (BASELINE_STEP * size));
    bool ok = paths_begin(kept, NULL, baseline_at(track, from));
    for (size_t i = 1; ok && i <= steps; i++)
        ok =
            paths_line_to(kept, baseline_at(track, from + (to - from) * (double)i / (double)steps));
    return ok;
}

bool typesetter_add(typesetter *setter, scene *page, label placed, const char *words,
                    const char *layer)
{
    if (!(placed.look.font.size > 0))
        return true;
    if (!shape_words(setter, &placed.look.font, words))
        return false;
    set_straight(&setter->line, &placed);
    return add_to_scene(setter, page, placed, layer);
}

static bool add_on_track(typesetter *setter, scene *page, const lettering *look,
                         const baseline *track, const char *layer)
{
    const double size = look->font.size, length = setter->line.advance * size,
                 from = (ARRAY_LAST(track->distances) - length) / 2, to = from + length,
                 spare = SPARE_BASELINE * length;
    const vec2 start = baseline_at(track, from), end = baseline_at(track, to);
    const label placed = {.look = *look,
                          .at = vec2_lerp(start, end, 0.5),
                          .angle = atan2(end.y - start.y, end.x - start.x),
                          .alignment = ALIGN_CENTRE,
                          .baseline = (uint32_t)page->baselines.contours.count,
                          .is_curved = baseline_bow(track, from, to) > UNSEEN_BOW * size};
    if (placed.is_curved)
        set_curved(&setter->line, track, from, size);
    else
        set_straight(&setter->line, &placed);
    return (!placed.is_curved ||
            keep_baseline(&page->baselines, track, from - spare, to + spare, size)) &&
           add_to_scene(setter, page, placed, layer);
}

bool typesetter_add_along(typesetter *setter, scene *page, const lettering *look, const paths *from,
                          const contour *line, const char *words, const char *layer)
{
    if (!(look->font.size > 0))
        return true;
    baseline track;
    const bool ok = baseline_measure(&track, from, line, BASELINE_ACCURACY * look->font.size) &&
                    shape_words(setter, &look->font, words) &&
                    add_on_track(setter, page, look, &track, layer);
    baseline_free(&track);
    return ok;
}

void typesetter_free(typesetter *setter)
{
    galley_free(&setter->line.set);
    text_free(&setter->words);
    glyph_store_free(&setter->store);
    if (setter->layout)
        g_object_unref(setter->layout);
    *setter = (typesetter){0};
}

box label_box(const label *placed, words_size size)
{
    const vec2 direction = {cos(placed->angle), sin(placed->angle)};
    const double left = -alignment_share(placed->alignment) * size.advance;
    return box_grown(affine_box(&(affine){direction, vec2_perp(direction), placed->at},
                                (box){{left, -size.ascent}, {left + size.advance, size.descent}}),
                     placed->look.halo_radius);
}
