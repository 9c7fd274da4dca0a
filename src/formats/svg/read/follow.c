#include "formats/svg/read/follow.h"

#include "formats/svg/read/shape.h"
#include "formats/svg/svg_document.h"

/* A fill runs back to its start even if its contour is open. An outline may repeat that edge. */
static bool is_open_fill(const svg_document *document, const contour *line)
{
    const paths *drawing = &document->spaces.at[0];
    return !line->closed && line->count > 2 && document->shapes.at[line->owner].ink.fills &&
           !vec2_equal(contour_start(drawing, line), contour_end(drawing, line));
}

static bool has_open_fill(const svg_document *document)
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

/* Closes those whose missing edge is in `strays.outlines`. Where that would show, it adds a stray.
 */
static bool close_open_fills(svg_document *document)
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

/* Of the drawing's size. The least is more than transforms written to a few digits disagree by, and
 * the most is as far as snapping reaches. */
static const double LEAST_SLACK = 1e-5, MOST_SLACK = 0.002;

/* A shape that is copied, and what all its copies have in common. */
typedef struct {
    xmlNode *element;
    affine first_frame;
    uint32_t shape; /* in the document, if it is smoothed; else NO_INDEX */
    svg_ink ink;
    bool is_free, is_animated, has_bad_data;
    bool has_other_frames;
    bool has_loose_copy; /* one that is not all on outlines */
} original;

/* A copy that repeats an outline. */
typedef struct {
    svg_stray stray;
    svg_frame frame;
} repeat;

typedef struct {
    svg_document *document;
    const edge_set *outlines;
    name_pool addresses; /* of the originals' elements */
    ARRAY(original) originals;
    ARRAY(repeat) repeats;
    paths copy; /* the one that was read last, in the root's units */
    svg_curve_list copy_curves;
    bool copy_has_bad_data;
} follower;

static slice address_of(const xmlNode *const *element)
{
    return (slice){(const char *)element, sizeof(const xmlNode *)};
}

static original *find_original(const follower *work, const xmlNode *element)
{
    const uint32_t number = names_find(&work->addresses, address_of(&element));
    return number < work->originals.count ? &work->originals.at[number] : NULL;
}

static bool read_copy(follower *work, const xmlNode *element, const svg_frame *frame)
{
    svg_path_reader reader = {.out = &work->copy, .curves = &work->copy_curves};
    bool understood = true;
    paths_clear(&work->copy);
    work->copy_curves.count = 0;
    if (!svg_shape_read(&reader, element, frame, &understood))
        return false;
    for (size_t i = 0; i < work->copy.points.count; i++)
        work->copy.points.at[i] = affine_point(&frame->to_root, work->copy.points.at[i]);
    work->copy_has_bad_data = reader.error || svg_point_past_limit(&work->copy, 0);
    return true;
}

static bool is_edge(const segment *part)
{
    return segment_is_line(part) && !vec2_equal(part->curve.p[0], part->curve.p[3]);
}

static edge_match match_of(const follower *work, const segment *part)
{
    return edge_set_match(work->outlines, part->curve.p[0], part->curve.p[3], NO_INDEX);
}

/* A glyph that only stands on a line repeats none of its edges. */
static bool compare_copy(follower *work, svg_stray *found, bool *repeats)
{
    point_list *probes = &work->document->strays.probes;
    found->first_probe = (uint32_t)probes->count;
    found->is_all_on_outlines = true;
    for (size_t i = 0; i < work->copy.contours.count; i++) {
        segment part;
        for (size_t at = 0; contour_next(&work->copy, &work->copy.contours.at[i], &at, &part);) {
            if (!is_edge(&part))
                continue;
            const edge_match match = match_of(work, &part);
            *repeats |= match == EDGE_REPEATED;
            found->is_all_on_outlines &= match != EDGE_APART;
            if (match != EDGE_APART &&
                !ARRAY_PUSH(*probes, vec2_lerp(part.curve.p[0], part.curve.p[3], 0.5)))
                return false;
        }
    }
    if (!*repeats)
        probes->count = found->first_probe;
    found->probe_count = (uint32_t)probes->count - found->first_probe;
    return true;
}

static bool note_copy(void *context, const svg_placement *copy, size_t *vertices)
{
    follower *work = context;
    const xmlNode *element = copy->element;
    const affine *to_root = &copy->frame.to_root;
    const uint32_t number = names_add(&work->addresses, address_of(&element));
    if (number == NO_INDEX || (number == work->originals.count &&
                               !ARRAY_PUSH(work->originals, (original){.element = copy->element,
                                                                       .first_frame = *to_root,
                                                                       .shape = NO_INDEX})))
        return false;
    repeat found = {{.element = element, .to_root = *to_root}, copy->frame};
    bool repeats = false;
    if (!copy->is_adrift &&
        (!read_copy(work, element, &copy->frame) || !compare_copy(work, &found.stray, &repeats)))
        return false;
    *vertices = copy->is_adrift ? 0 : work->copy.points.count;
    original *own = &work->originals.at[number];
    const svg_ink ink = copy->is_clip ? (svg_ink){.fills = true} : svg_style_ink(&copy->style);
    own->ink = (svg_ink){own->ink.fills || ink.fills, own->ink.strokes || ink.strokes,
                         own->ink.marks || ink.marks};
    own->has_bad_data |= repeats && work->copy_has_bad_data;
    own->has_other_frames |= copy->is_adrift || !affine_equal(&own->first_frame, to_root);
    own->has_loose_copy |= !repeats || !found.stray.is_all_on_outlines;
    return !repeats || ARRAY_PUSH(work->repeats, found);
}

/* An edge that is on no outline passes for a curve of the source, so that it stays as it is. */
static bool add_held_edge(svg_document *document, const segment *part, const affine *to_local)
{
    const vec2 end = affine_point(to_local, part->curve.p[3]);
    const segment held = {cubic_from_line(part->curve.p[0], part->curve.p[3]), POINT_SOURCE_HANDLE};
    return paths_add(&document->spaces.at[0], &held) &&
           ARRAY_PUSH(document->curves, (svg_curve){'L', 2, 1, {end.x, end.y}});
}

static bool add_contour(follower *work, const contour *line, const contour *like,
                        const affine *to_local, size_t *next_curve)
{
    svg_document *document = work->document;
    paths *drawing = &document->spaces.at[0];
    bool ok = paths_begin(drawing, like, contour_start(&work->copy, line));
    size_t cubics_left = 0; /* of the source's present curve command */
    segment part;
    for (size_t at = 0; ok && contour_next(&work->copy, line, &at, &part);) {
        if (!segment_is_line(&part) && cubics_left == 0 && *next_curve < work->copy_curves.count) {
            const svg_curve command = work->copy_curves.at[(*next_curve)++];
            cubics_left = command.segment_count;
            ok = ARRAY_PUSH(document->curves, command);
        }
        cubics_left -= !segment_is_line(&part);
        ok = ok && (is_edge(&part) && match_of(work, &part) == EDGE_APART
                        ? add_held_edge(document, &part, to_local)
                        : paths_add(drawing, &part));
    }
    return ok && (!line->closed || paths_close(drawing));
}

static bool add_follower(follower *work, const repeat *found, original *own)
{
    svg_document *document = work->document;
    const svg_frame frame = found->frame;
    const affine to_local = affine_inverse(&frame.to_root);
    if (!read_copy(work, own->element, &frame))
        return false;
    own->shape = (uint32_t)document->shapes.count;
    const contour like = {.owner = own->shape,
                          .treatment = own->ink.marks ? TREAT_KEEP_VERTICES : TREAT_SMOOTH};
    bool ok =
        ARRAY_PUSH(document->shapes,
                   (svg_shape){.element = own->element,
                               .to_root = frame.to_root,
                               .ink = own->ink,
                               .first_contour = (uint32_t)document->spaces.at[0].contours.count,
                               .contour_count = (uint32_t)work->copy.contours.count,
                               .first_curve = (uint32_t)document->curves.count,
                               .is_smoothed = true,
                               .has_mid_markers = own->ink.marks,
                               .is_animated = own->is_animated});
    for (size_t i = 0, next_curve = 0; ok && i < work->copy.contours.count; i++)
        ok = add_contour(work, &work->copy.contours.at[i], &like, &to_local, &next_curve);
    return ok;
}

/* Why it cannot follow here, or NULL. */
static const char *hindrance(const original *own)
{
    if (own->shape != NO_INDEX)
        return "it is smoothed where else it is drawn";
    if (!svg_is_smoothable(own->element))
        return "only a path, polygon or polyline can follow";
    if (!own->is_free)
        return "it is excluded, animated, or part of a symbol";
    if (own->has_other_frames && own->has_loose_copy)
        return "it is also drawn where it repeats none";
    return own->has_bad_data ? "its data is bad" : NULL;
}

static bool settle_repeats(follower *work, const svg_references *references)
{
    svg_document *document = work->document;
    for (size_t i = 0; i < references->free_shapes.count; i++) {
        original *own = find_original(work, references->free_shapes.at[i]);
        if (own)
            own->is_free = true;
    }
    for (uint32_t i = 0; i < document->shapes.count; i++) {
        original *own = find_original(work, document->shapes.at[i].element);
        if (own && document->shapes.at[i].is_smoothed)
            own->shape = i;
    }
    for (size_t i = 0; i < work->repeats.count; i++) {
        svg_stray stray = work->repeats.at[i].stray;
        original *own = find_original(work, stray.element);
        if (!own)
            continue;
        own->is_animated = svg_is_animated(&references->animations, own->element);
        stray.cause = hindrance(own);
        if (!stray.cause && !add_follower(work, &work->repeats.at[i], own))
            return false;
        stray.shape = own->shape;
        const svg_shape *shape = own->shape == NO_INDEX ? NULL : &document->shapes.at[own->shape];
        const bool is_in_drawing =
            shape && shape->space == 0 && affine_equal(&shape->to_root, &stray.to_root);
        if (!is_in_drawing && !ARRAY_PUSH(document->strays.list, stray))
            return false;
    }
    return true;
}

static bool follow_copies(svg_document *document, const svg_references *references, report *log)
{
    follower work = {.document = document, .outlines = &document->strays.outlines};
    bool is_complete = true;
    const bool ok =
        svg_copies_visit(document, &references->users, note_copy, &work, &is_complete) &&
        (!is_complete || settle_repeats(&work, references));
    if (ok && !is_complete)
        report_warn(log,
                    "%s: <use>, clip paths and masks make too many copies to compare, so none "
                    "follows an outline that it repeats",
                    document->name);
    names_free(&work.addresses);
    ARRAY_FREE(work.originals);
    ARRAY_FREE(work.repeats);
    paths_free(&work.copy);
    ARRAY_FREE(work.copy_curves);
    return ok;
}

bool svg_follow_outlines(svg_document *document, const svg_references *references, report *log)
{
    if (!references->users.count && !has_open_fill(document))
        return true;
    const paths *drawing = &document->spaces.at[0];
    const double size = box_longer_side(box_around(drawing->points.at, drawing->points.count));
    edge_set *outlines = &document->strays.outlines;
    bool ok =
        edge_set_build(outlines, drawing, true,
                       clamped(document->rounding_error, LEAST_SLACK * size, MOST_SLACK * size));
    if (ok && outlines->tree.items.count)
        ok = (!references->users.count || follow_copies(document, references, log)) &&
             close_open_fills(document);
    if (!document->strays.list.count)
        edge_set_free(outlines);
    return ok;
}
