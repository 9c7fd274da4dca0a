#include "formats/svg/read/open_fill.h"

static bool is_open_fill(const svg_document *document, const contour *line)
{
    const paths *drawing = &document->spaces.at[0];
    return !line->closed && line->count > 2 && document->shapes.at[line->owner].ink.fills &&
           !vec2_equal(contour_start(drawing, line), contour_end(drawing, line));
}

bool svg_has_open_fill(const svg_document *document)
{
    const paths *drawing = &document->spaces.at[0];
    for (size_t i = 0; drawing->contours.count > 1 && i < drawing->contours.count; i++)
        if (is_open_fill(document, &drawing->contours.at[i]))
            return true;
    return false;
}

static bool add_stray(svg_strays *strays, const svg_shape *shape, vec2 middle)
{
    const svg_stray stray = {
        .element = shape->element,
        .cause = shape->is_smoothed
                     ? "its fill is not closed, and closing it would add to its stroke or markers"
                     : "it is not smoothed itself",
        .shape = NO_INDEX,
        .first_probe = (uint32_t)strays->probes.count,
        .probe_count = 1};
    return ARRAY_PUSH(strays->list, stray) && ARRAY_PUSH(strays->probes, middle);
}

static bool close_contours(paths *drawing, const index_list *chosen)
{
    paths closed = {0};
    bool ok = true;
    for (size_t i = 0, next = 0; ok && i < drawing->contours.count; i++) {
        const bool closes = next < chosen->count && chosen->at[next] == i;
        next += closes;
        ok = paths_copy_contour(&closed, drawing, &drawing->contours.at[i]) &&
             (!closes || paths_close(&closed));
    }
    paths_free(ok ? drawing : &closed);
    if (ok)
        *drawing = closed;
    return ok;
}

bool svg_close_open_fills(svg_document *document)
{
    paths *drawing = &document->spaces.at[0];
    index_list chosen = {0};
    bool ok = true;
    for (uint32_t i = 0; ok && i < drawing->contours.count; i++) {
        const contour *line = &drawing->contours.at[i];
        const vec2 start = contour_start(drawing, line), end = contour_end(drawing, line);
        if (!is_open_fill(document, line) ||
            edge_set_match(&document->strays.outlines, end, start, i) != EDGE_REPEATED)
            continue;
        const svg_shape *shape = &document->shapes.at[line->owner];
        ok = shape->is_smoothed && !shape->ink.strokes && !shape->ink.marks
                 ? ARRAY_PUSH(chosen, i)
                 : add_stray(&document->strays, shape, vec2_lerp(start, end, 0.5));
    }
    ok = ok && (!chosen.count || close_contours(drawing, &chosen));
    ARRAY_FREE(chosen);
    return ok;
}
