#include "render/type/shaped_line.h"

#include <glib.h>

void shaped_line_clear(shaped_line *line)
{
    *line = (shaped_line){.set = line->set};
    line->set.clusters.count = line->set.glyphs.count = 0;
    text_clear(&line->set.chars);
}

static void add_reversed(text *out, slice chars)
{
    char *reversed = g_utf8_strreverse(chars.at, (gssize)chars.length);
    text_add(out, reversed);
    g_free(reversed);
}

bool shaped_line_add_cluster(shaped_line *line, uint32_t face, slice chars, bool is_right_to_left)
{
    galley *set = &line->set;
    const glyph_cluster made = {.start = {line->advance, 0},
                                .direction = {1, 0},
                                .face = face,
                                .first_glyph = (uint32_t)set->glyphs.count,
                                .first_byte = (uint32_t)set->chars.count,
                                .byte_count = (uint32_t)chars.length};
    if (is_right_to_left)
        add_reversed(&set->chars, chars);
    else
        text_append(&set->chars, chars.at, chars.length);
    return !set->chars.failed && ARRAY_PUSH(set->clusters, made);
}

bool shaped_line_add_glyph(shaped_line *line, glyph_store *store, uint32_t number, vec2 offset)
{
    glyph_cluster *cluster = &ARRAY_LAST(line->set.clusters);
    const set_glyph made = {glyph_store_shape(store, cluster->face, number),
                            {cluster->advance + offset.x, offset.y}};
    cluster->glyph_count++;
    return made.shape != NO_INDEX && ARRAY_PUSH(line->set.glyphs, made);
}

void shaped_line_move_on(shaped_line *line, double advance)
{
    ARRAY_LAST(line->set.clusters).advance += advance;
    line->advance += advance;
}
