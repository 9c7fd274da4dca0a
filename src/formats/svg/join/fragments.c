#include "formats/svg/join/fragments.h"

#include "formats/svg/read/curves.h"
#include "formats/svg/read/references.h"
#include "formats/svg/read/shape.h"
#include "geometry/capsule_tree.h"

#include <string.h>

/* Of the shorter fragment: the widest gap that rounding is blamed for. Tuned: more joins the dashes
 * of a line that was drawn dashed. */
static const double MOST_GAP = 0.2;
static const double GENTLE_TURN = 30 * DEGREES;
/* Tuned: more joins a thin line to a thick one, and less breaks up the stroke of a pen. */
static const double MOST_WIDENING = 2;
/* For one end, so that the hub of a star takes no quadratic time. */
enum { MOST_ENDS_MET = 12, MOST_ENDS_REFUSED = 96 };

/* What is compared as paint, or as geometry, or is the element's own. */
static const char NOT_COMPARED[] =
    "id d points x1 y1 x2 y2 transform style fill stroke stroke-width "
    "stroke-linecap stroke-linejoin nodetypes";

static bool may_join(const svg_document *document, const svg_shape *shape, const name_pool *named)
{
    if (shape->space || !shape->is_drawn || !shape->is_chosen || shape->is_animated ||
        shape->ink.marks || !paint_strokes(&shape->look) || xmlFirstElementChild(shape->element) ||
        !xml_is_named(shape->element, "line polyline path") ||
        xml_is_named(shape->element->parent, "switch") || svg_is_named_in(named, shape->element))
        return false;
    for (const xmlAttr *each = shape->element->properties; each; each = each->next)
        if (strstr(xml_value(each), "url(") || strcmp((const char *)each->name, "pathLength") == 0)
            return false;
    /* A fill does not show on a single edge. */
    for (size_t i = 0; shape->ink.fills && i < shape->contour_count; i++)
        if (document->spaces.at[0].contours.at[shape->first_contour + i].count > 2)
            return false;
    return true;
}

static uint64_t hash_text(uint64_t hash, slice chars)
{
    for (size_t i = 0; i < chars.length; i++)
        hash = hash_mix(hash + (unsigned char)chars.at[i]);
    return hash_mix(hash + 1);
}

/* Whether it is drawn without being a shape, so that what it covers is not known. */
static bool is_barrier(const xmlNode *element)
{
    if (!xml_is_named(element, "text use image foreignObject flowRoot"))
        return false;
    for (const xmlNode *up = element->parent; up->type == XML_ELEMENT_NODE; up = up->parent)
        if (!xml_is_named(up, "g a switch svg"))
            return false;
    return true;
}

/* One pass over the elements in the document's order. */
typedef struct {
    xmlNode *at;
    const xmlNode *barrier; /* the last that was passed, or NULL */
} barrier_walk;

static void walk_to(barrier_walk *walk, const xmlNode *element)
{
    for (; walk->at && walk->at != element; walk->at = xml_next_element(walk->at))
        if (is_barrier(walk->at))
            walk->barrier = walk->at;
}

/* The rules that reach it may set what is not understood, such as a filter. */
static bool hash_rules(css_sheet *sheet, const xmlNode *element, uint64_t *hash)
{
    if (!css_find_rules(sheet, element))
        return false;
    for (size_t i = 0; i < sheet->found.count; i++) {
        const slice block = sheet->rules.at[sheet->found.at[i]].declarations;
        *hash = hash_text(*hash, block);
    }
    return true;
}

/* NO_INDEX if memory ran out. */
static uint32_t kin_of(svg_document *document, const svg_shape *shape, const xmlNode *barrier,
                       name_pool *kins)
{
    const paint *look = &shape->look;
    uint64_t others = 0;
    const bool look_is_all = document->is_plain && !document->sheet.rules.count;
    if (!look_is_all && !hash_rules(&document->sheet, shape->element, &others))
        return NO_INDEX;
    for (const xmlAttr *each = shape->element->properties; each; each = each->next)
        if (!word_list_has(NOT_COMPARED, slice_of((const char *)each->name)) ||
            (!look_is_all && strcmp((const char *)each->name, "style") == 0))
            others += hash_text(hash_text(0, slice_of((const char *)each->name)),
                                slice_of(xml_value(each)));
    for (size_t i = 0; i < look->dash_count; i++)
        others = hash_mix(others + (uint64_t)(1e6 * lesser(look->dashes[i], 1e9)));
    const struct {
        const xmlNode *parent, *barrier;
        uint64_t others, ends;
        colour stroke;
        affine to_root;
    } key = {shape->element->parent, barrier,       others, 8 * (uint64_t)look->cap + look->join,
             look->stroke,           shape->to_root};
    return names_add(kins, (slice){(const char *)&key, sizeof key});
}

static bool list_fragments(fragment_set *set)
{
    svg_document *document = set->document;
    const paths *all = &document->spaces.at[0];
    name_pool named = {0}, kins = {0};
    barrier_walk walk = {xmlDocGetRootElement(document->tree), NULL};
    css_forget_tree(&document->sheet);
    bool ok = svg_find_named_ids(document, NULL, &named);
    for (uint32_t i = 0; ok && i < document->shapes.count; i++) {
        const svg_shape *shape = &document->shapes.at[i];
        if (!may_join(document, shape, &named))
            continue;
        walk_to(&walk, shape->element);
        fragment made = {i, 0, shape->first_curve, kin_of(document, shape, walk.barrier, &kins)};
        ok = made.kin != NO_INDEX;
        for (uint32_t k = 0; ok && k < shape->contour_count; k++) {
            made.contour = shape->first_contour + k;
            const contour *line = &all->contours.at[made.contour];
            ok = line->closed || box_longer_side(contour_box(all, line)) == 0 ||
                 ARRAY_PUSH(set->all, made);
            if (document->curves.count)
                made.first_curve +=
                    (uint32_t)svg_count_curves(all, line, document->curves.at + made.first_curve);
        }
    }
    names_free(&named);
    names_free(&kins);
    return ok;
}

typedef struct {
    fragment_set *set;
    double radius;
    bool is_guess, failed;
    const capsule_item *own;
    size_t met, refused;
    meeting_list meetings;
} matcher;

/* The direction in which a line leaves by this end. */
static vec2 way_out(const fragment_set *set, uint32_t end)
{
    const contour *line = fragment_contour(set, end / 2);
    const vec2 *tip = contour_points(&set->document->spaces.at[0], line) +
                      (end % 2 ? line->count - 1 : 0),
               *next = tip;
    while (vec2_equal(*next, *tip))
        next += end % 2 ? -1 : 1;
    return vec2_towards(*next, *tip);
}

static double turn_between(const fragment_set *set, uint32_t one, uint32_t other)
{
    return fabs(vec2_turn(way_out(set, one), vec2_scale(way_out(set, other), -1)));
}

/* An item's owner is its end, and its position the size of its fragment. */
static bool try_end(void *context, const capsule_item *other)
{
    matcher *work = context;
    const fragment_set *set = work->set;
    const uint32_t a = work->own->owner, b = other->owner;
    const double gap = vec2_distance(work->own->shape.a, other->shape.a),
                 widths = fragment_shape(set, a / 2)->look.width /
                          fragment_shape(set, b / 2)->look.width;
    const bool is_one_edge = a / 2 == b / 2 && fragment_contour(set, a / 2)->count < 4;
    if (a == b || is_one_edge || set->all.at[a / 2].kin != set->all.at[b / 2].kin ||
        gap > work->radius ||
        (work->is_guess && gap > MOST_GAP * lesser(work->own->position, other->position)) ||
        greater(widths, 1 / widths) >= MOST_WIDENING)
        return ++work->refused < MOST_ENDS_REFUSED;
    work->met++;
    /* The straightest and nearest go first. */
    const double cost = turn_between(set, a, b) + (gap > 0 ? PI * gap / work->radius : 0) +
                        (widths != 1 ? 2 * PI : 0);
    work->failed = a < b && !ARRAY_PUSH(work->meetings, (meeting){.ends = {a, b}, .cost = cost});
    return !work->failed && work->met < MOST_ENDS_MET;
}

static void count_joints(fragment_set *set)
{
    for (uint32_t end = 0; end < 2 * set->all.count; end++) {
        if (set->mate[end] == NO_INDEX || set->mate[end] < end)
            continue;
        set->joints++;
        set->gentle_joints += turn_between(set, end, set->mate[end]) < GENTLE_TURN;
    }
}

bool fragments_find(fragment_set *set, svg_document *document, double radius, bool is_guess)
{
    const paths *all = &document->spaces.at[0];
    capsule_tree tree = {0};
    *set = (fragment_set){.document = document};
    matcher work = {.set = set, .radius = radius, .is_guess = is_guess};
    bool ok = list_fragments(set) && (set->mate = ends_unpaired(set->all.count));
    for (uint32_t end = 0; ok && end < 2 * set->all.count; end++) {
        const contour *line = fragment_contour(set, end / 2);
        const vec2 point = (end % 2 ? contour_end : contour_start)(all, line);
        ok = ARRAY_PUSH(
            tree.items,
            (capsule_item){{point, point, 0}, end, 0, box_longer_side(contour_box(all, line))});
    }
    ok = ok && capsule_tree_build(&tree);
    for (size_t i = 0; ok && i < tree.items.count; i++) {
        work.own = &tree.items.at[i];
        work.met = work.refused = 0;
        capsule_tree_search(&tree, &(capsule){work.own->shape.a, work.own->shape.a, radius},
                            try_end, &work);
        set->forks += work.met > 1;
        ok = !work.failed;
    }
    if (ok) {
        ends_pair(set->mate, &work.meetings);
        count_joints(set);
    }
    capsule_tree_free(&tree);
    free(work.meetings.at);
    return ok;
}

void fragments_free(fragment_set *set)
{
    free(set->all.at);
    free(set->mate);
}
