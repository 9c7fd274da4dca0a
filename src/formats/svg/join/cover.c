#include "formats/svg/join/cover.h"

#include "geometry/capsule_tree.h"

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

uint32_t *cover_find_earliest(const fragment_set *set)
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
