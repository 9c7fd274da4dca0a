#include "smooth/guard/piece_index.h"

#include "base/parallel.h"
#include "geometry/meet.h"

/* Two dozen chords stay within this share of a cubic's handle reach. */
static const double CLEARANCE_SHARE = 1.0 / 256;
enum { CHORDS_PER_CURVE = 16, ITEMS_PER_TASK = 2048 };
/* Bundles are made if so many sampled pieces have this many neighbours each, on average. Tuned:
 * with fewer they cost more than they save. */
enum { PIECES_SAMPLED = 64, NEIGHBOURS_FOR_BUNDLES = 48 };

double piece_clearance(const piece *part)
{
    if (part->is_line)
        return 0;
    return CLEARANCE_SHARE * cubic_handle_reach(&part->curve);
}

/* How far beyond its curve the written piece may need room. A vertex between chords may be lifted
 * by their sag, and is rounded. */
static double piece_margin(const piece_index *index, const strand *line, const piece *part)
{
    return piece_clearance(part) +
           (part->flat ? 2 * piece_sag(line, part) + index->grid->error : 0);
}

static double chords_reach(const strand *line, const piece *part)
{
    const chain chords = piece_chords(line, part);
    return part->flat ? capsule_around_points(chords.points, chords.count).radius : 0;
}

static strand *strand_numbered(const piece_index *index, size_t number)
{
    const size_t count = index->set->strands.count;
    return number < count ? &index->set->strands.at[number] : &index->curves.at[number - count];
}

/* Their shapes are left to shape_items. */
static bool add_pieces(piece_index *index, uint32_t number)
{
    const strand *line = strand_numbered(index, number);
    for (uint32_t i = 0; i < line->pieces.count; i++)
        if (line->pieces.at[i].born == index->rounds.count - 1 &&
            !ARRAY_PUSH(
                ARRAY_LAST(index->rounds).tree.items,
                (capsule_item){.owner = number, .part = i, .position = line->pieces.at[i].from}))
            return false;
    return true;
}

static capsule shape_of_piece(const piece_index *index, const strand *line, const piece *part)
{
    const span stretch = span_of(line, part->from, part->to);
    const vec2 a = part->curve.p[0], b = part->curve.p[3];
    /* What has moved may have halved a gap as far again. */
    const double reach = cubic_reach(&part->curve), source_reach = span_reach(&stretch, a, b),
                 moved = part->is_final || !borders_gaps(line, part)
                             ? 0
                             : lesser(greater(reach, source_reach),
                                      line->fit_tolerance > 0 ? line->fit_tolerance / 2 : INFINITY);
    return (capsule){
        a, b,
        greater(source_reach, greater(reach, chords_reach(line, part)) + piece_clearance(part)) +
            (4 * moved > index->least_gap ? moved : 0)};
}

static bool shape_items(void *context, size_t task, size_t worker)
{
    (void)worker;
    const piece_index *index = context;
    const capsule_tree *tree = &ARRAY_LAST(index->rounds).tree;
    const size_t after = smaller_size((task + 1) * ITEMS_PER_TASK, tree->items.count);
    for (size_t i = task * ITEMS_PER_TASK; i < after; i++) {
        capsule_item *item = &tree->items.at[i];
        const strand *line = strand_numbered(index, item->owner);
        item->shape = shape_of_piece(index, line, &line->pieces.at[item->part]);
    }
    return true;
}

static bool gather_curves(piece_index *index, const paths *source, box window)
{
    for (size_t i = 0; i < source->contours.count; i++) {
        segment part;
        for (size_t at = 0; contour_next(source, &source->contours.at[i], &at, &part);) {
            if (segment_is_line(&part) || !box_overlaps(window, cubic_hull_box(&part.curve)))
                continue;
            if (!ARRAY_PUSH(index->curve_pieces,
                            (piece){.curve = part.curve, .to = CHORDS_PER_CURVE, .is_final = true}))
                return false;
            for (int k = 0; k <= CHORDS_PER_CURVE; k++)
                if (!ARRAY_PUSH(index->curve_points,
                                cubic_at(&part.curve, (double)k / CHORDS_PER_CURVE)))
                    return false;
        }
    }
    for (size_t i = 0; i < index->curve_pieces.count; i++)
        if (!ARRAY_PUSH(index->curves,
                        (strand){.points = index->curve_points.at + i * (CHORDS_PER_CURVE + 1),
                                 .edge_count = CHORDS_PER_CURVE,
                                 .pieces = {index->curve_pieces.at + i, 1, 1}}))
            return false;
    return true;
}

static bool gather_points(piece_index *index, const point_list *points, box window)
{
    for (size_t i = 0; points && i < points->count; i++)
        if (box_has(window, points->at[i]) &&
            !ARRAY_PUSH(index->points.items,
                        (capsule_item){.shape = {points->at[i], points->at[i], 0}}))
            return false;
    return capsule_tree_build(&index->points);
}

static bool count_down(void *context, const capsule_item *item)
{
    (void)item;
    return --*(size_t *)context > 0;
}

static bool has_many_neighbours(const capsule_tree *tree)
{
    size_t left = (size_t)PIECES_SAMPLED * NEIGHBOURS_FOR_BUNDLES;
    for (size_t i = 0; left && tree->items.count > PIECES_SAMPLED && i < PIECES_SAMPLED; i++)
        capsule_tree_search(tree, &tree->items.at[i * tree->items.count / PIECES_SAMPLED].shape,
                            count_down, &left);
    return left == 0;
}

static bundle bundle_of_piece(const piece_index *index, const piece_ref *ref)
{
    const cubic curve = even_cubic(ref->part);
    bundle made = bundle_of(&curve, piece_margin(index, ref->line, ref->part));
    made.has_witness = carries_witness(ref);
    made.has_unmoved_witness = made.has_witness && !piece_has_moved(ref);
    return made;
}

static bundle bundle_of_item(const piece_index *index, const capsule_item *item)
{
    strand *line = strand_numbered(index, item->owner);
    return bundle_of_piece(index, &(piece_ref){.line = line, .part = &line->pieces.at[item->part]});
}

static bool build_round(piece_index *index)
{
    piece_round *newest = &ARRAY_LAST(index->rounds);
    const capsule_tree *tree = &newest->tree;
    if (!parallel_for(index->threads, (tree->items.count + ITEMS_PER_TASK - 1) / ITEMS_PER_TASK,
                      shape_items, index) ||
        !capsule_tree_build(&newest->tree))
        return false;
    if (!has_many_neighbours(tree))
        return true;
    bundle *all = newest->bundles = allocate(tree->nodes.count, sizeof *all);
    for (size_t i = 0; all && i < tree->nodes.count; i++)
        all[i] = EMPTY_BUNDLE;
    for (size_t level = 0; all && level < tree->level_count; level++) {
        const size_t below = level ? tree->level_start[level - 1] : 0,
                     children = level ? tree->level_start[level] - below : tree->items.count;
        for (size_t i = 0; i < children; i++) {
            const bundle child = level ? all[below + i] : bundle_of_item(index, &tree->items.at[i]);
            bundle *parent = &all[tree->level_start[level] + i / CAPSULE_TREE_FAN];
            *parent = bundle_union(parent, &child);
        }
    }
    return all != NULL;
}

bool piece_index_start(piece_index *index, const paths *source, const smooth_settings *settings)
{
    if (!gather_curves(index, source, settings->window) ||
        !gather_points(index, settings->points, settings->window) ||
        !ARRAY_PUSH(index->rounds, (piece_round){0}))
        return false;
    size_t count = index->curves.count;
    for (size_t i = 0; i < index->set->strands.count; i++)
        count += index->set->strands.at[i].is_skipped ? 0 : index->set->strands.at[i].pieces.count;
    if (!ARRAY_RESERVE(index->rounds.at[0].tree.items, count))
        return false;
    for (uint32_t i = 0; i < index->set->strands.count + index->curves.count; i++)
        if (!strand_numbered(index, i)->is_skipped && !add_pieces(index, i))
            return false;
    return build_round(index);
}

bool piece_index_extend(piece_index *index, const index_list *changed)
{
    if (!ARRAY_PUSH(index->rounds, (piece_round){0}))
        return false;
    for (size_t i = 0; i < changed->count; i++)
        if (!add_pieces(index, changed->at[i]))
            return false;
    return build_round(index);
}

void piece_index_free(piece_index *index)
{
    for (size_t i = 0; i < index->rounds.count; i++) {
        capsule_tree_free(&index->rounds.at[i].tree);
        free(index->rounds.at[i].bundles);
    }
    free(index->rounds.at);
    capsule_tree_free(&index->points);
    free(index->curves.at);
    free(index->curve_points.at);
    free(index->curve_pieces.at);
}

bool piece_index_find(const piece_index *index, piece_name name, piece_ref *found)
{
    strand *line = strand_numbered(index, name.strand);
    const size_t at = strand_find_piece(line, name.from);
    if (at == line->pieces.count || line->pieces.at[at].from != name.from ||
        line->pieces.at[at].born != name.born)
        return false;
    *found = (piece_ref){.strand_number = name.strand, .line = line, .part = &line->pieces.at[at]};
    return true;
}

bool piece_index_resolve(const piece_index *index, size_t round, const capsule_item *item,
                         piece_ref *found)
{
    strand *line = strand_numbered(index, item->owner);
    if (line->changed <= round)
        *found = (piece_ref){
            .strand_number = item->owner, .line = line, .part = &line->pieces.at[item->part]};
    else if (!piece_index_find(index, (piece_name){item->owner, (uint16_t)round, item->position},
                               found))
        return false;
    found->shape = item->shape;
    return true;
}

typedef struct {
    const piece_index *index;
    size_t round;
    piece_visitor *visit;
    void *context;
    bundle_probe probe;
} piece_search;

static bool visit_item(void *context, const capsule_item *item)
{
    const piece_search *search = context;
    piece_ref found;
    return !piece_index_resolve(search->index, search->round, item, &found) ||
           search->visit(search->context, &found);
}

bool piece_index_search(const piece_index *index, const capsule *shape, piece_visitor *visit,
                        void *context)
{
    for (size_t round = 0; round < index->rounds.count; round++) {
        piece_search search = {.index = index, .round = round, .visit = visit, .context = context};
        if (!capsule_tree_search(&index->rounds.at[round].tree, shape, visit_item, &search))
            return false;
    }
    return true;
}

static bool is_clear(const piece_search *search, const bundle *curves)
{
    const bool is_newest = search->round + 1 == search->index->rounds.count;
    return !(is_newest ? curves->has_unmoved_witness : curves->has_witness) &&
           bundle_is_clear(curves, &search->probe);
}

static bool is_clear_of_node(void *context, size_t node)
{
    const piece_search *search = context;
    return is_clear(search, &search->index->rounds.at[search->round].bundles[node]);
}

static bool visit_unless_clear(void *context, const capsule_item *item)
{
    const piece_search *search = context;
    piece_ref found;
    if (!piece_index_resolve(search->index, search->round, item, &found))
        return true;
    const bundle own = bundle_of_piece(search->index, &found);
    return is_clear(search, &own) || search->visit(search->context, &found);
}

bool piece_index_search_around(const piece_index *index, const piece_ref *own, piece_visitor *visit,
                               void *context)
{
    piece_search search = {.index = index, .visit = visit, .context = context};
    /* Outside a crowd the ends of a fitted piece move too, and may squeeze a gap. */
    const bool may_prune =
        own->line->fit_tolerance == 0 || strand_spacing(own->line, own->part->from) > 0;
    for (; search.round < index->rounds.count; search.round++) {
        const piece_round *each = &index->rounds.at[search.round];
        const bool prunes = may_prune && each->bundles;
        if (prunes) {
            const cubic curve = even_cubic(own->part);
            search.probe = bundle_probe_of(&curve, piece_margin(index, own->line, own->part));
        }
        if (!capsule_tree_search_pruned(&each->tree, &own->shape, prunes ? is_clear_of_node : NULL,
                                        prunes ? visit_unless_clear : visit_item, &search))
            return false;
    }
    return true;
}
