#include "map/label/labels.h"

#include "map/label/peers.h"
#include "map/label/subjects.h"
#include "map/nest.h"
#include "render/type/letter_case.h"

/* An island is ranked and lettered by the size of its land, whether an outline or a node has its
 * name. */

/* In ems: the side of a square island whose name has the style's size. Type grows with the fourth
 * root of that side. Tuned by eye: a wider range is unreadable, or outshouts the cities. */
static const double USUAL_SPAN = 3, LEAST_SHARE = 0.8, MOST_SHARE = 1.4;
/* In ems. A name on its node would hide a shorter island, so it goes by the outline. On a longer
 * one it stays, since the node may stand for something else, such as an island in a lake. */
static const double HIDDEN_LENGTH = 6;
/* In ems. Names keep off land of this span. With less, none finds room among skerries. */
static const double AVOIDED_SPAN = 1;

/* The islands' nodes, each as a contour, and then the closed coasts. */
typedef struct {
    paths shapes;
    index_list nodes; /* their subjects */
    nesting nested;
    uint32_t *names_within; /* for each shape */
} survey;

/* The share of the style's size at which its name is set. */
static double island_type_share(const subject *island)
{
    const double span = sqrt(island->size) / (USUAL_SPAN * island->look->text.size);
    return clamped(pow(span, 0.25), LEAST_SHARE, MOST_SHARE);
}

static bool survey_make(survey *made, const subject_list *list, const outline_set *set,
                        const paths *smoothed, box frame)
{
    for (uint32_t i = 0; i < list->items.count; i++) {
        const subject *item = &list->items.at[i];
        if (item->is_island && item->form == SUBJECT_POINT &&
            !(ARRAY_PUSH(made->nodes, i) && paths_begin(&made->shapes, NULL, item->extent.low)))
            return false;
    }
    for (size_t i = 0; i < set->items.count; i++) {
        const contour *ring = &smoothed->contours.at[set->items.at[i].first_contour];
        if (set->items.at[i].is_coast && ring->closed &&
            box_overlaps(frame, contour_box(smoothed, ring)) &&
            !paths_copy_contour(&made->shapes, smoothed, ring))
            return false;
    }
    made->names_within = allocate(made->shapes.contours.count + 1, sizeof *made->names_within);
    if (!made->names_within || (made->nodes.count && !nesting_find(&made->nested, &made->shapes)))
        return false;
    for (size_t i = 0; i < made->nodes.count; i++)
        if (made->nested.facts[i].parent != NO_INDEX)
            made->names_within[made->nested.facts[i].parent]++;
    return true;
}

/* The smallest named island that the node is on, or NULL. */
static const subject *outline_around(const subject_list *list, const subject *node)
{
    const subject *found = NULL;
    for (const subject *each = list->items.at; each < list->items.at + list->items.count; each++)
        if (each->is_island && each->form == SUBJECT_AREA &&
            box_has(each->extent, node->extent.low) && (!found || each->size < found->size) &&
            contour_winding(&list->geometry, subject_mainland(list, each), node->extent.low))
            found = each;
    return found;
}

/* A node that gives way to an outline is left with an empty name. */
static bool measure_node(subject_list *list, const survey *land, size_t index, box frame)
{
    subject *node = &list->items.at[land->nodes.at[index]];
    const subject *named = outline_around(list, node);
    const uint32_t around = land->nested.facts[index].parent;
    node->size = 0;
    if (named && (strstr(node->name, named->name) || strstr(named->name, node->name)))
        node->name = "";
    if (named || around == NO_INDEX || land->names_within[around] > 1)
        return true;
    const contour *ring = &land->shapes.contours.at[around];
    if (box_longer_side(contour_box(&land->shapes, ring)) > HIDDEN_LENGTH * node->look->text.size) {
        node->size = fabs(land->nested.facts[around].area);
        return true;
    }
    const subject like = *node;
    node->name = "";
    return subjects_add_ring(list, like, &land->shapes, ring, frame);
}

/* Gives each island's node the size of the coast around it, and adds the other land as subjects
 * with empty names, for islands' names to keep off. Call it before the subjects are ranked. */
static bool islands_measure(subject_list *list, const outline_set *set, const paths *smoothed,
                            box frame)
{
    subject nameless = {.name = "", .is_island = true};
    for (size_t i = 0; !nameless.look && i < list->items.count; i++)
        nameless.look = list->items.at[i].is_island ? list->items.at[i].look : NULL;
    if (!nameless.look)
        return true;
    const double least = AVOIDED_SPAN * nameless.look->text.size;
    survey land = {0};
    bool ok = survey_make(&land, list, set, smoothed, frame);
    for (size_t i = 0; ok && i < land.nodes.count; i++)
        ok = measure_node(list, &land, i, frame);
    for (size_t i = land.nodes.count; ok && i < land.shapes.contours.count; i++) {
        const contour *ring = &land.shapes.contours.at[i];
        ok = contour_area(&land.shapes, ring) < least * least ||
             subjects_add_ring(list, nameless, &land.shapes, ring, frame);
    }
    paths_free(&land.shapes);
    free(land.nodes.at);
    nesting_free(&land.nested);
    free(land.names_within);
    return ok;
}

/* In millimetres: the space inside the frame, and how near two places of one name are taken to be
 * one, such as an island's node and its outline. */
static const double INSET = 0.8, SAME_PLACE = 40;
/* In ems: how far a crowded name may move off a point that has no symbol. Less leaves out a town
 * beside a city, and more lets a name be taken for another place's. */
static const double LEEWAY = 0.8;

static box symbol_box(const chart *work, const style *look, vec2 centre)
{
    const double width = look->is_drawn && style_has_symbol(look)
                             ? style_millimetres(look->symbol.size, work->metre) +
                                   style_symbol(look, work->metre).width
                             : 0;
    return box_grown((box){centre, centre}, width / 2);
}

static bool take_symbols(placer *job, const outline_set *unsmoothed)
{
    for (size_t i = 0; i < unsmoothed->geometry.contours.count; i++) {
        const contour *point = &unsmoothed->geometry.contours.at[i];
        const uint32_t index = unsmoothed->items.at[point->owner].feature;
        const atlas *map = &job->work->map;
        const style *look = chart_look(job->work, index);
        const box covered =
            symbol_box(job->work, look, contour_start(&unsmoothed->geometry, point));
        if (point->count == 1 && box_longer_side(covered) > 0 &&
            !room_take(
                &job->room, covered,
                (importance){look->text.priority, standing_of(map, &map->features.at[index])}))
            return false;
    }
    return true;
}

static lettering lettering_of(const chart *work, const text_style *look)
{
    const font_choice font = {
        look->family == NO_INDEX ? NULL : names_get(&work->sheet.names, look->family), look->size,
        look->is_bold ? WEIGHT_BOLD : WEIGHT_NORMAL, look->is_italic};
    colour halo = look->halo;
    halo.alpha *= look->halo_opacity;
    return (lettering){font, look->ink, halo, halo.alpha > 0 ? look->halo_radius : 0};
}

static bool find_namesakes(placer *job)
{
    job->name = names_add(&job->names, slice_of(job->item->name));
    if (job->name == NO_INDEX ||
        (job->name == job->last_placed.count && !ARRAY_PUSH(job->last_placed, NO_INDEX)))
        return false;
    job->namesakes.count = 0;
    for (uint32_t i = job->last_placed.at[job->name]; i != NO_INDEX;
         i = job->placed.at[i].earlier) {
        const placed_name *other = &job->placed.at[i];
        if (other->item->look->text.is_italic == job->look.font.is_italic &&
            !ARRAY_PUSH(job->namesakes, other->at))
            return false;
    }
    return true;
}

static bool take_in_hand(placer *job, const subject *item, double share)
{
    const slice name = slice_trimmed(item->name, item->name + strlen(item->name));
    job->item = item;
    job->look = lettering_of(job->work, &item->look->text);
    job->look.font.size *= share;
    job->is_placed = false;
    if (!find_namesakes(job))
        return false;
    text_clear(&job->words);
    text_add_in_case(&job->words, name, item->look->text.letter_case);
    return !job->words.failed &&
           typesetter_measure(job->setter, &job->look.font, text_string(&job->words), &job->size);
}

/* Whether its name already stands on it or by it. */
static bool is_named(const placer *job)
{
    for (size_t i = 0; i < job->namesakes.count; i++) {
        const vec2 at = job->namesakes.at[i];
        if (vec2_distance(box_clamp(job->item->extent, at), at) < SAME_PLACE)
            return true;
    }
    return false;
}

static bool place_by_form(placer *job)
{
    const subject *item = job->item;
    if (item->form == SUBJECT_LINE)
        return place_along(job);
    if (item->form == SUBJECT_AREA)
        return is_named(job) || place_inside(job);
    const box symbol = symbol_box(job->work, item->look, item->extent.low);
    if (box_longer_side(symbol) == 0)
        return is_named(job) || place_around(job, symbol);
    /* A symbol that lies under words cannot be told by its name. */
    if (has_namesake_within(job, item->extent.low, job->size.advance) ||
        (box_has(job->room.frame, item->extent.low) &&
         !room_is_free(&job->room, item->extent, WORTH_OF_WORDS)))
        return true;
    return place_around(job, symbol) &&
           (!job->is_placed || room_take(&job->room, symbol, WORTH_OF_NAMED));
}

/* It covers a symbol only as a last resort, and only a lesser one. */
static bool place(placer *job)
{
    const subject *item = job->item;
    job->yields_to = (importance){-INFINITY, 0};
    if (!place_by_form(job))
        return false;
    if (job->is_placed || item->form != SUBJECT_POINT)
        return true;
    job->yields_to = (importance){item->look->text.priority, item->is_island ? 0 : item->size};
    if (!place_by_form(job))
        return false;
    const bool is_bare = box_longer_side(symbol_box(job->work, item->look, item->extent.low)) == 0;
    return job->is_placed || !is_bare || is_named(job) ||
           place_around(job, box_grown(item->extent, LEEWAY * job->look.font.size));
}

/* A large island's name goes back to the style's size before it is left out. */
static bool set_name(placer *job, const subject *item)
{
    const double share = item->is_island ? island_type_share(item) : 1;
    if (!take_in_hand(job, item, share))
        return false;
    if (!job->size.is_whole || !(job->size.advance > 0))
        return true;
    return place(job) &&
           (job->is_placed || share <= 1 || (take_in_hand(job, item, 1) && place(job)));
}

static bool place_all(placer *job)
{
    report *log = job->work->log;
    const size_t count = job->subjects.items.count;
    const char *unset = NULL;
    size_t unset_count = 0;
    for (size_t i = 0; i < count; i++) {
        const subject *item = &job->subjects.items.at[i];
        if ((i % 256 == 0 && !report_progress(log, "labelling", (double)i / (double)count)) ||
            (*item->name && !set_name(job, item)))
            return false;
        if (*item->name && !job->size.is_whole && unset_count++ == 0)
            unset = item->name;
    }
    if (unset)
        report_warn(
            log, "%s: %zu name%s left out, such as \"%s\", since no installed font has the letters",
            job->work->namer.input, unset_count, plural(unset_count), unset);
    else if (!job->placed.count && (count || !job->work->lacks_text_key))
        report_warn(log, "%s: --labels adds nothing: %s", job->work->namer.input,
                    count ? "there is no room for any name"
                          : "nothing in the window has a name that the style shows at this scale");
    return true;
}

static bool warn_of_fonts(const placer *job)
{
    const name_pool *names = &job->work->sheet.names;
    bool *is_checked = allocate(names->starts.count, sizeof *is_checked);
    if (!is_checked)
        return false;
    for (size_t i = 0; i < job->subjects.items.count; i++) {
        const uint32_t family = job->subjects.items.at[i].look->text.family;
        if (family == NO_INDEX || is_checked[family])
            continue;
        is_checked[family] = true;
        if (!typesetter_has_family(job->setter, names_get(names, family)))
            report_warn(job->work->log,
                        "the style's font-family \"%s\" is not installed, so another is used",
                        names_get(names, family));
    }
    free(is_checked);
    return true;
}

bool labels_add(const chart *work, const outline_set *set, const paths *smoothed,
                const outline_set *unsmoothed, const box_list *taken, typesetter *setter,
                scene *page)
{
    const box frame = box_intersection(work->frame, paper_trim_in(&work->paper, page));
    placer job = {.work = work, .setter = setter, .page = page};
    bool ok = room_init(&job.room, box_grown(frame, -INSET)) && take_symbols(&job, unsmoothed) &&
              subjects_add(&job.subjects, work, set, smoothed, frame) &&
              subjects_add(&job.subjects, work, unsmoothed, &unsmoothed->geometry, frame) &&
              islands_measure(&job.subjects, set, smoothed, frame) &&
              subjects_rank(&job.subjects) && peers_index(&job) && warn_of_fonts(&job);
    for (size_t i = 0; ok && i < taken->count; i++)
        ok = room_take(&job.room, taken->at[i], WORTH_OF_WORDS);
    ok = ok && place_all(&job);
    subjects_free(&job.subjects);
    room_free(&job.room);
    capsule_tree_free(&job.areas);
    names_free(&job.names);
    free(job.last_placed.at);
    text_free(&job.words);
    free(job.placed.at);
    free(job.namesakes.at);
    free(job.footprint.at);
    return ok;
}
