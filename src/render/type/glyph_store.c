#include "render/type/glyph_store.h"

static uint32_t space_of(cairo_scaled_font_t *font)
{
    cairo_glyph_t *glyphs = NULL;
    int count = 0;
    cairo_scaled_font_text_to_glyphs(font, 0, 0, " ", 1, &glyphs, &count, NULL, NULL, NULL);
    const uint32_t number = count == 1 ? (uint32_t)glyphs->index : 0;
    cairo_glyph_free(glyphs);
    return number;
}

uint32_t glyph_store_face(glyph_store *store, cairo_scaled_font_t *font)
{
    for (uint32_t i = 0; i < store->faces.count; i++)
        if (store->faces.at[i].font == font)
            return i;
    if (!ARRAY_PUSH(store->faces, (typeface){font, space_of(font)}))
        return NO_INDEX;
    cairo_scaled_font_reference(font);
    return (uint32_t)store->faces.count - 1;
}

static vec2 in_ems(const cairo_path_data_t *data)
{
    return (vec2){data->point.x / UNITS_PER_EM, data->point.y / UNITS_PER_EM};
}

static bool add_step(paths *outlines, const cairo_path_data_t *step)
{
    switch (step->header.type) {
    case CAIRO_PATH_LINE_TO:
        return paths_line_to(outlines, in_ems(step + 1));
    case CAIRO_PATH_CURVE_TO:
        return paths_add(outlines, &(segment){{{ARRAY_LAST(outlines->points), in_ems(step + 1),
                                                in_ems(step + 2), in_ems(step + 3)}},
                                              POINT_HANDLE});
    case CAIRO_PATH_CLOSE_PATH:
        return paths_close(outlines);
    default:
        return paths_begin(outlines, NULL, in_ems(step + 1));
    }
}

/* A glyph that the font cannot give has no outline. */
static bool add_outline(paths *outlines, cairo_scaled_font_t *font, uint32_t number)
{
    cairo_surface_t *surface = cairo_image_surface_create(CAIRO_FORMAT_A8, 1, 1);
    cairo_t *cr = cairo_create(surface);
    cairo_set_scaled_font(cr, font);
    cairo_glyph_path(cr, &(cairo_glyph_t){number, 0, 0}, 1);
    cairo_path_t *path = cairo_copy_path(cr);
    bool ok = path->status != CAIRO_STATUS_NO_MEMORY;
    for (int i = 0, next; ok && i < path->num_data; i = next) {
        next = i + path->data[i].header.length;
        const bool is_idle_move =
            path->data[i].header.type == CAIRO_PATH_MOVE_TO &&
            (next == path->num_data || path->data[next].header.type == CAIRO_PATH_MOVE_TO);
        ok = is_idle_move || add_step(outlines, &path->data[i]);
    }
    cairo_path_destroy(path);
    cairo_destroy(cr);
    cairo_surface_destroy(surface);
    return ok;
}

uint32_t glyph_store_shape(glyph_store *store, uint32_t face, uint32_t number)
{
    const uint32_t key[] = {face, number};
    const uint32_t index = names_add(&store->keys, (slice){(const char *)key, sizeof key});
    if (index == NO_INDEX || index < store->shapes.count)
        return index;
    paths *outlines = &store->outlines;
    glyph_shape made = {number, (uint32_t)outlines->contours.count, 0, EMPTY_BOX};
    if (!add_outline(outlines, store->faces.at[face].font, number))
        return NO_INDEX;
    for (size_t i = made.first_contour; i < outlines->contours.count; i++, made.contour_count++)
        made.ink = box_union(made.ink, contour_box(outlines, &outlines->contours.at[i]));
    return ARRAY_PUSH(store->shapes, made) ? index : NO_INDEX;
}

void glyph_store_free(glyph_store *store)
{
    for (size_t i = 0; i < store->faces.count; i++)
        cairo_scaled_font_destroy(store->faces.at[i].font);
    free(store->faces.at);
    free(store->shapes.at);
    paths_free(&store->outlines);
    names_free(&store->keys);
    *store = (glyph_store){0};
}

cairo_font_options_t *unhinted_font_options(void)
{
    cairo_font_options_t *options = cairo_font_options_create();
    cairo_font_options_set_hint_style(options, CAIRO_HINT_STYLE_NONE);
    cairo_font_options_set_hint_metrics(options, CAIRO_HINT_METRICS_OFF);
    return options;
}
