#include "formats/osm/osm_choice.h"

/* So many islands are kept wherever they are. They tell that an empty window is sea, and outvote a
 * ring that is drawn backwards. */
enum { WITNESS_ISLANDS = 64 };
/* A shorter way is not worth thinning, and may be all of a small ring's shape. */
enum { LEAST_THINNED_NODES = 256 };

/* For anything that starts with its id. */
static int compare_ids(const void *a, const void *b)
{
    return ORDER(*(const int64_t *)a, *(const int64_t *)b);
}

static linked_way *find_way(const linked_ways *ways, int64_t id)
{
    return ways->count ? bsearch(&id, ways->at, ways->count, sizeof *ways->at, compare_ids) : NULL;
}

bool osm_choice_list_members(osm_choice *choice, const osm_store *store)
{
    linked_ways *ways = &choice->members;
    for (size_t i = 0; i < store->members.count; i++)
        if (!store->members.at[i].is_relation &&
            !ARRAY_PUSH(*ways, (linked_way){.id = store->members.at[i].id}))
            return false;
    ARRAY_SORT(*ways, compare_ids);
    size_t kept = 0;
    for (size_t i = 0; i < ways->count; i++)
        if (kept == 0 || ways->at[i].id != ways->at[kept - 1].id)
            ways->at[kept++] = ways->at[i];
    ways->count = kept;
    return true;
}

bool osm_choice_survey_way(osm_choice *choice, int64_t id, const int64_t *nodes, size_t count,
                           const object_facts *facts)
{
    linked_way *member = find_way(&choice->members, id);
    if (member)
        member->beyond = facts->beyond;
    if (!facts->points)
        return true;
    choice->has_dry_ways |= facts->use.is_dry;
    if (facts->use.is_drawn && !facts->missing_nodes) {
        choice->draws_any = true;
        choice->drawn_zooms |= facts->use.drawn_zooms;
        choice->rims |= facts->is_border ? 0 : facts->rims;
    }
    if (!facts->is_coast)
        return true;
    choice->has_broken_coast |= facts->missing_nodes > 0;
    choice->islands += facts->is_closed;
    const uint32_t way = (uint32_t)choice->open_coast.count;
    return facts->is_closed ||
           (ARRAY_PUSH(choice->open_coast, (linked_way){id, facts->beyond, true}) &&
            ARRAY_PUSH(choice->coast_ends,
                       (coast_end){nodes[0], way, false, facts->ends_within[0]}) &&
            ARRAY_PUSH(choice->coast_ends,
                       (coast_end){nodes[count - 1], way, true, facts->ends_within[1]}));
}

static bool is_shown(const osm_choice *choice, const feature_use *use)
{
    return choice->is_narrowed ? use->shown_zooms & choice->view.zooms : use->is_shown;
}

/* One that lacks members may be closed round the window, and so is never beyond it. */
static bool is_beyond(const osm_choice *choice, const osm_store *store, const osm_object *relation)
{
    unsigned beyond = choice->is_narrowed ? ZONE_BEYOND : 0;
    for (size_t i = relation->first_part; i < relation->first_part + relation->part_count; i++) {
        const osm_member *member = &store->members.at[i];
        beyond &= member->is_relation ? 0 : find_way(&choice->members, member->id)->beyond;
    }
    return beyond;
}

/* Chooses its ways, and lists the relations in it that were not met before. */
static bool choose_members(osm_choice *choice, const osm_store *store, const osm_object *relation,
                           bool *is_met, index_list *met)
{
    for (size_t i = relation->first_part; i < relation->first_part + relation->part_count; i++) {
        const osm_member *member = &store->members.at[i];
        if (!member->is_relation) {
            find_way(&choice->members, member->id)->is_chosen = true;
            continue;
        }
        const osm_object *inner = bsearch(&member->id, store->relations.at, store->relations.count,
                                          sizeof *inner, compare_ids);
        if (!inner || is_met[inner - store->relations.at])
            continue;
        is_met[inner - store->relations.at] = true;
        if (!ARRAY_PUSH(*met, (uint32_t)(inner - store->relations.at)))
            return false;
    }
    return true;
}

static bool choose_relations(osm_choice *choice, osm_store *store)
{
    index_list met = {0};
    bool *is_met = allocate(store->relations.count, sizeof *is_met);
    bool ok = is_met != NULL;
    for (uint32_t i = 0; ok && i < store->relations.count; i++) {
        osm_object *relation = &store->relations.at[i];
        is_met[i] =
            is_shown(choice, &choice->relation_uses.at[i]) && !is_beyond(choice, store, relation);
        relation->is_left_out = !is_met[i];
        ok = !is_met[i] || ARRAY_PUSH(met, i);
    }
    for (size_t i = 0; ok && i < met.count; i++)
        ok = choose_members(choice, store, &store->relations.at[met.at[i]], is_met, &met);
    free(met.at);
    free(is_met);
    return ok;
}

/* Gives each way of the coast the one that follows it. The coast is broken unless they all run on,
 * or end at the bounds. */
static void link_coast(osm_choice *choice, uint32_t *next)
{
    const coast_end *ends = choice->coast_ends.at;
    ARRAY_SORT(choice->coast_ends, compare_ids);
    for (size_t i = 0; i < choice->open_coast.count; i++)
        next[i] = NO_INDEX;
    for (size_t first = 0, after = 1; first < choice->coast_ends.count; first = after++) {
        while (after < choice->coast_ends.count && ends[after].node == ends[first].node)
            after++;
        if (after - first == 2 && ends[first].is_last != ends[first + 1].is_last)
            next[ends[first + !ends[first].is_last].way] = ends[first + ends[first].is_last].way;
        else
            choice->has_broken_coast |= after - first > 1 || ends[first].is_within;
    }
}

/* Leaves out the ring that starts with this way if it is beyond the window. A coast that is no ring
 * says where the land is, wherever it runs. It uses up the links, so each way is walked once. */
static void judge_coast(osm_choice *choice, uint32_t *next, uint32_t first)
{
    linked_way *ways = choice->open_coast.at;
    unsigned beyond = ZONE_BEYOND;
    uint32_t at = first;
    do {
        const linked_way *member = find_way(&choice->members, ways[at].id);
        beyond &= member && member->is_chosen ? 0 : ways[at].beyond;
        at = next[at];
    } while (at != first && at != NO_INDEX);
    const bool is_chosen = at == NO_INDEX || !beyond;
    for (at = first; next[at] != NO_INDEX;) {
        const uint32_t following = next[at];
        ways[at].is_chosen = is_chosen;
        next[at] = NO_INDEX;
        at = following;
    }
}

bool osm_choice_settle(osm_choice *choice, osm_store *store)
{
    const uint32_t zooms = choice->view.zooms;
    choice->is_narrowed =
        zooms && (choice->drawn_zooms & zooms) == zooms && choice->rims == ZONE_RIM;
    uint32_t *next = allocate(choice->open_coast.count, sizeof *next);
    const bool ok = next && choose_relations(choice, store);
    if (ok)
        link_coast(choice, next);
    for (uint32_t i = 0; ok && i < choice->open_coast.count; i++)
        judge_coast(choice, next, i);
    /* Where the land is in any doubt, all islands are evidence. Roads raise such doubt, and so may
     * a projection that bends the bounds away from the frame. */
    choice->drops_far_coast = choice->is_narrowed && choice->view.is_mercator &&
                              !choice->has_broken_coast && !choice->has_dry_ways &&
                              choice->islands > WITNESS_ISLANDS;
    free(next);
    return ok;
}

static bool takes_coast(osm_choice *choice, int64_t id, const object_facts *facts)
{
    const linked_way *open = find_way(&choice->open_coast, id);
    return !choice->drops_far_coast ||
           (open ? open->is_chosen : choice->chosen_islands++ < WITNESS_ISLANDS || !facts->beyond);
}

bool osm_choice_takes_way(osm_choice *choice, int64_t id, const object_facts *facts)
{
    const linked_way *member = find_way(&choice->members, id);
    if (member && member->is_chosen)
        return true;
    if (!facts->points || !is_shown(choice, &facts->use))
        return false;
    if (facts->is_coast)
        return takes_coast(choice, id, facts);
    /* The page would zoom in if nothing were drawn at its own zoom, so the first is kept. */
    const uint32_t zooms = facts->missing_nodes ? 0 : facts->use.drawn_zooms & choice->view.zooms;
    const bool is_first = zooms & ~choice->chosen_zooms;
    choice->chosen_zooms |= zooms;
    return !choice->is_narrowed || !facts->beyond || is_first;
}

bool osm_choice_thins_way(const osm_choice *choice, int64_t id, const object_facts *facts)
{
    return choice->drops_far_coast && facts->is_coast && !facts->is_closed && facts->beyond &&
           facts->points >= LEAST_THINNED_NODES && !find_way(&choice->members, id);
}

void osm_choice_free(osm_choice *choice)
{
    free(choice->relation_uses.at);
    free(choice->members.at);
    free(choice->open_coast.at);
    free(choice->coast_ends.at);
}
