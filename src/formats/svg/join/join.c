#include "formats/svg/join/join.h"

#include "formats/svg/join/fragments.h"
#include "formats/svg/read/curves.h"
#include "formats/svg/read/shape.h"
#include "geometry/capsule_tree.h"

/* What a fragment is drawn over. It must not move to before any of that. */
typedef struct {
    const uint32_t *kin; /* for each shape, plus one; 0 if it has no fragment */
    uint32_t shape, earliest;
    capsule own;
} cover_search;

static double reach_of(const svg_shape *shape)
{
    return shape->ink.strokes ? shape->look.width / 2 * affine_stretch(&shape->to_root) : 0;
}

static capsule capsule_of(const segment *part, double reach)
{
    return (capsule){part->curve.p[0], part->curve.p[3], reach + cubic_reach(&part->curve)};
}

static bool index_shape(capsule_tree *tree, const svg_document *document, uint32_t index)
{
    const svg_shape *shape = &document->shapes.at[index];
    const paths *all = &document->spaces.at[0];
    for (size_t i = 0; i < shape->contour_count; i++) {
        const contour *line = &all->contours.at[shape->first_contour + i];
        if (shape->ink.fills && line->count > 2) {
            const box extent = contour_box(all, line);
            const capsule disc = {box_centre(extent), box_centre(extent),
                                  vec2_length(box_size(extent)) / 2 + reach_of(shape)};
            if (!ARRAY_PUSH(tree->items, (capsule_item){disc, index, 0, 0}))
                return false;
            continue;
        }
        segment part;
        for (size_t at = 0; contour_next(all, line, &at, &part);)
            if (!ARRAY_PUSH(tree->items,
                            (capsule_item){capsule_of(&part, reach_of(shape)), index, 0, 0}))
                return false;
    }
    return true;
}

static bool note_covered(void *context, const capsule_item *item)
{
    cover_search *search = context;
    const capsule *a = &search->own, *b = &item->shape;
    if (item->owner >= search->earliest && item->owner < search->shape &&
        search->kin[item->owner] != search->kin[search->shape] &&
        segment_gap(a->a, a->b, b->a, b->b) < a->radius + b->radius)
        search->earliest = item->owner + 1;
    return true;
}

/* For each fragment, the first shape whose place it may take: it overlaps none of another look from
 * there to its own. NULL if memory runs out. */
static uint32_t *cover_find_earliest(const fragment_set *set)
{
    const svg_document *document = set->document;
    uint32_t *earliest = allocate(set->all.count, sizeof *earliest),
             *kin = allocate(document->shapes.count, sizeof *kin);
    capsule_tree tree = {0};
    bool ok = earliest && kin;
    for (size_t i = 0; ok && i < set->all.count; i++)
        kin[set->all.at[i].shape] = set->all.at[i].kin + 1;
    /* Shapes of one kin that come in a row cover nothing of each other's that matters. */
    const uint32_t first = set->all.at[0].shape, last = ARRAY_LAST(set->all).shape;
    bool is_mixed = false;
    for (uint32_t i = first; ok && i <= last; i++)
        is_mixed |= kin[i] != kin[first];
    for (uint32_t i = first; ok && is_mixed && i <= last; i++)
        ok = document->shapes.at[i].space || !document->shapes.at[i].is_drawn ||
             index_shape(&tree, document, i);
    ok = ok && capsule_tree_build(&tree);
    for (size_t i = 0; ok && is_mixed && i < set->all.count; i++) {
        cover_search search = {.kin = kin, .shape = set->all.at[i].shape};
        segment part;
        for (size_t at = 0;
             contour_next(&document->spaces.at[0], fragment_contour(set, i), &at, &part);) {
            search.own = capsule_of(&part, reach_of(fragment_shape(set, i)));
            capsule_tree_search(&tree, &search.own, note_covered, &search);
        }
        earliest[i] = search.earliest;
    }
    capsule_tree_free(&tree);
    free(kin);
    if (!ok)
        free(earliest);
    return ok ? earliest : NULL;
}

/* A drawing is clearly shattered if it has so many joints, that share of them gentle, and no more
 * ends than that share at forks. Tuned: looser melts diagrams of nodes and edges. */
enum { JOINTS_OF_SHATTERED = 8 };
static const double GENTLE_SHARE = 0.3, MOST_FORKED = 0.3;
/* Of the drawing: the widest gap that is put down to rounding, and what arithmetic alone leaves. */
static const double MOST_GUESSED_GAP = 0.002, LEAST_GAP = 1e-9;

/* Fragments in a row, as `count` of the ends by which they are entered. */
typedef struct {
    uint32_t home; /* the shape that gets it */
    uint32_t first, count;
    uint32_t lead; /* its first contour in the document */
    bool closed;
} line_chain;

typedef struct {
    fragment_set set;
    join_request request;
    uint32_t *earliest;
    bool *is_chained; /* for each contour */
    index_list ends;
    ARRAY(line_chain) chains;
    size_t evened; /* chains whose widths became one */
} joiner;

static double width_at(const joiner *work, uint32_t end)
{
    return fragment_shape(&work->set, end / 2)->look.width;
}

/* Lists the fragments of one line, and tells whether it closes. */
static bool follow_line(joiner *work, uint32_t index, bool *closed)
{
    const uint32_t *mate = work->set.mate, first = ends_first_of_chain(mate, index);
    *closed = mate[first] != NO_INDEX;
    for (uint32_t end = first; end != NO_INDEX; end = ends_next_of_chain(mate, first, end)) {
        work->is_chained[work->set.all.at[end / 2].contour] = true;
        if (!ARRAY_PUSH(work->ends, end))
            return false;
    }
    return true;
}

/* A pen's pressure changes the width at most joints. */
static bool is_pressure(const joiner *work, size_t first)
{
    size_t changes = 0;
    for (size_t i = first + 1; i < work->ends.count; i++)
        changes += width_at(work, work->ends.at[i]) != width_at(work, work->ends.at[i - 1]);
    return changes > 1 && 2 * changes > work->ends.count - first;
}

/* Cuts the line that was listed last wherever joining would change the picture. */
static bool cut_into_chains(joiner *work, uint32_t first, bool closed)
{
    const bool ignores_width = work->request.is_asked && is_pressure(work, first);
    const size_t chains_before = work->chains.count;
    uint32_t earliest = 0;
    for (uint32_t i = first; i < work->ends.count; i++) {
        const uint32_t end = work->ends.at[i];
        const fragment *own = &work->set.all.at[end / 2];
        line_chain *last = i > first ? &ARRAY_LAST(work->chains) : NULL;
        earliest = (uint32_t)larger_size(earliest, work->earliest[end / 2]);
        if (last && smaller_size(last->home, own->shape) >= earliest &&
            (ignores_width || width_at(work, end) == width_at(work, work->ends.at[i - 1]))) {
            last->home = (uint32_t)smaller_size(last->home, own->shape);
            last->lead = (uint32_t)smaller_size(last->lead, own->contour);
            last->count++;
            continue;
        }
        earliest = work->earliest[end / 2];
        if (!ARRAY_PUSH(work->chains, (line_chain){own->shape, i, 1, own->contour, false}))
            return false;
    }
    ARRAY_LAST(work->chains).closed = closed && work->chains.count == chains_before + 1;
    work->evened += ignores_width;
    return true;
}

static int compare_chains(const void *a, const void *b)
{
    return ORDER(((const line_chain *)a)->lead, ((const line_chain *)b)->lead);
}

static bool make_chains(joiner *work)
{
    for (uint32_t i = 0; i < work->set.all.count; i++) {
        const fragment *own = &work->set.all.at[i];
        const uint32_t first = (uint32_t)work->ends.count, *mates = work->set.mate + 2 * (size_t)i;
        bool closed;
        if (!work->is_chained[own->contour] && (mates[0] != NO_INDEX || mates[1] != NO_INDEX) &&
            (!follow_line(work, i, &closed) || !cut_into_chains(work, first, closed)))
            return false;
    }
    ARRAY_SORT(work->chains, compare_chains);
    return true;
}

/* The document's geometry and curve commands, as they are made anew. */
typedef struct {
    paths drawing;
    svg_curve_list curves;
} rebuilt;

/* A chain runs the way that its first fragment in the document did. Chains that were cut apart are
 * still of one family, and so continue each other. */
static bool add_chain(const joiner *work, const line_chain *chain, rebuilt *out)
{
    const fragment_set *set = &work->set;
    const svg_document *document = set->document;
    const paths *all = &document->spaces.at[0];
    const uint32_t *ends = work->ends.at + chain->first;
    bool backwards = false;
    for (size_t i = 0; i < chain->count; i++)
        backwards |= set->all.at[ends[i] / 2].contour == chain->lead && ends[i] % 2;
    const contour like = {.owner = chain->home, .family = set->all.at[ends[0] / 2].kin + 1};
    for (size_t i = 0; i < chain->count; i++) {
        const uint32_t end = backwards ? ends[chain->count - 1 - i] ^ 1 : ends[i];
        const contour *line = fragment_contour(set, end / 2);
        if ((i == 0 && !paths_begin(&out->drawing, &like,
                                    (end % 2 ? contour_end : contour_start)(all, line))) ||
            !paths_extend(&out->drawing, all, line, end % 2) ||
            (document->curves.count &&
             !svg_copy_curves(&out->curves, all, line,
                              document->curves.at + set->all.at[end / 2].first_curve,
                              &fragment_shape(set, end / 2)->to_root, end % 2)))
            return false;
    }
    return !chain->closed || paths_close(&out->drawing);
}

static double mean_width(const joiner *work, const line_chain *chain)
{
    const uint32_t *ends = work->ends.at + chain->first;
    double excess = 0;
    for (size_t i = 0; i < chain->count; i++)
        excess += width_at(work, ends[i]) - width_at(work, ends[0]);
    return width_at(work, ends[0]) + excess / chain->count;
}

/* `made` gets the shape's new state. The old one is still read for later chains. */
static bool add_shape(const joiner *work, const svg_shape *shape, size_t *next_chain, rebuilt *out,
                      svg_shape *made)
{
    const svg_document *document = work->set.document;
    const paths *all = &document->spaces.at[shape->space];
    const size_t first = out->drawing.contours.count;
    size_t curve = shape->first_curve;
    *made = *shape;
    made->first_curve = (uint32_t)out->curves.count;
    for (uint32_t i = shape->first_contour; i < shape->first_contour + shape->contour_count; i++) {
        const contour *line = &all->contours.at[i];
        const bool is_chained = !shape->space && work->is_chained[i];
        const line_chain *chain =
            is_chained && *next_chain < work->chains.count ? &work->chains.at[*next_chain] : NULL;
        if (chain && chain->lead == i) {
            ++*next_chain;
            made->is_smoothed = true;
            made->is_joined |= chain->count > 1 || chain->closed;
            made->look.width = mean_width(work, chain);
            if (!add_chain(work, chain, out))
                return false;
        } else if (is_chained) {
            made->is_joined = true;
        } else if (!shape->space && !paths_copy_contour(&out->drawing, all, line)) {
            return false;
        }
        /* A circle has curves but no commands. A polygon that follows has one for each held edge.
         */
        if (!document->curves.count || !svg_is_smoothable(shape->element))
            continue;
        if (!is_chained && !svg_copy_curves(&out->curves, all, line, document->curves.at + curve,
                                            &shape->to_root, false))
            return false;
        curve += svg_count_curves(all, line, document->curves.at + curve);
    }
    if (!shape->space) {
        made->first_contour = (uint32_t)first;
        made->contour_count = (uint32_t)(out->drawing.contours.count - first);
    }
    return true;
}

/* Two ends with round caps looked like a round join, and an edge alone showed no fill. */
static void keep_look(const svg_shape *old, svg_shape *made)
{
    made->restyles = (svg_restyling){.loses_fill = made->ink.fills,
                                     .gets_round_joins = made->look.cap == CAP_ROUND &&
                                                         made->look.join != JOIN_ROUND,
                                     .gets_width = made->look.width != old->look.width};
    made->look.fill = (colour){0};
    made->ink.fills = false;
    made->look.join = made->restyles.gets_round_joins ? JOIN_ROUND : made->look.join;
}

static bool rebuild(joiner *work)
{
    svg_document *document = work->set.document;
    rebuilt out = {0};
    svg_shape *shapes = allocate(document->shapes.count, sizeof *shapes);
    bool ok = shapes != NULL;
    for (size_t i = 0, next_chain = 0; ok && i < document->shapes.count; i++) {
        const size_t chains_before = next_chain;
        ok = add_shape(work, &document->shapes.at[i], &next_chain, &out, &shapes[i]);
        if (next_chain > chains_before)
            keep_look(&document->shapes.at[i], &shapes[i]);
    }
    for (size_t i = 0; ok && i < document->shapes.count; i++)
        document->shapes.at[i] = shapes[i];
    paths_free(ok ? &document->spaces.at[0] : &out.drawing);
    free(ok ? document->curves.at : out.curves.at);
    if (ok) {
        document->spaces.at[0] = out.drawing;
        document->curves = out.curves;
    }
    free(shapes);
    return ok;
}

static bool find_fragments(fragment_set *set, svg_document *document, double radius)
{
    const point_list *points = &document->spaces.at[0].points;
    const double size = box_longer_side(box_around(points->at, points->count)),
                 guess =
                     clamped(document->rounding_error, LEAST_GAP * size, MOST_GUESSED_GAP * size);
    return fragments_find(set, document, radius < 0 ? guess : radius, radius < 0);
}

static bool is_clearly_shattered(const fragment_set *set)
{
    return set->joints >= JOINTS_OF_SHATTERED &&
           (double)set->gentle_joints >= GENTLE_SHARE * (double)set->joints &&
           (double)set->forks <= MOST_FORKED * 2 * (double)set->joints;
}

bool svg_join(svg_document *document, join_request request, report *log)
{
    joiner work = {.request = request};
    bool ok = find_fragments(&work.set, document, request.radius);
    if (ok && work.set.joints && (request.is_asked || is_clearly_shattered(&work.set))) {
        work.earliest = cover_find_earliest(&work.set);
        work.is_chained = allocate(document->spaces.at[0].contours.count, sizeof(bool));
        ok = work.earliest && work.is_chained && make_chains(&work) && rebuild(&work);
    }
    if (ok && work.evened)
        report_warn(log,
                    "%s: the width varies along %zu joined line%s, and becomes its mean; without "
                    "--join, -m auto keeps it",
                    document->name, work.evened, plural(work.evened));
    fragments_free(&work.set);
    free(work.earliest);
    free(work.is_chained);
    free(work.ends.at);
    free(work.chains.at);
    return ok;
}

bool svg_count_joints(svg_document *document, size_t *count)
{
    fragment_set set;
    const bool ok = find_fragments(&set, document, -1);
    *count = set.joints;
    fragments_free(&set);
    return ok;
}
