#include "formats/osm/osm_places.h"

#include "base/parallel.h"

enum { REFERENCES_PER_TASK = 1 << 15 };

typedef struct {
    osm_store *store;
    report *log;
} resolver;

int64_t osm_places_find(const osm_store *store, int64_t id, size_t guess)
{
    const osm_node *nodes = store->nodes.at;
    if (guess < store->nodes.count && nodes[guess].header.id == id)
        return (int64_t)guess;
    size_t low = 0;
    for (size_t high = store->nodes.count; low < high;) {
        const size_t middle = (low + high) / 2;
        if (nodes[middle].header.id < id)
            low = middle + 1;
        else
            high = middle;
    }
    return low < store->nodes.count && nodes[low].header.id == id ? (int64_t)low : MISSING_NODE;
}

static bool resolve_references(void *context, size_t task, size_t worker)
{
    const resolver *job = context;
    osm_store *store = job->store;
    const size_t first = task * REFERENCES_PER_TASK, count = store->references.count;
    int64_t found = MISSING_NODE; /* a way's nodes often follow each other in the table */
    for (size_t i = first; i < smaller_size(first + REFERENCES_PER_TASK, count); i++)
        found = store->references.at[i] =
            osm_places_find(store, store->references.at[i], (size_t)(found + 1));
    return worker != 0 || report_progress(job->log, "joining", 0.5 * (double)first / (double)count);
}

/* A later version may have deleted the node, or taken its tags away. */
static uint32_t find_tagged_node(const osm_store *store, const osm_header *tagged)
{
    const int64_t found = osm_places_find(store, tagged->id, 0);
    return found == MISSING_NODE ||
                   (tagged->version && store->nodes.at[found].header.version > tagged->version)
               ? NO_INDEX
               : (uint32_t)found;
}

/* In the table's own memory, since it is the largest thing that reading holds. */
static void keep_only_places(osm_store *store, point_list *places)
{
    *places = (point_list){(void *)store->nodes.at, store->nodes.count, store->nodes.count};
    for (size_t i = 0; i < places->count; i++)
        memmove(&places->at[i], &store->nodes.at[i].place, sizeof *places->at);
    store->nodes.at = NULL;
    ARRAY_FREE(store->nodes);
    ARRAY_SHRINK(*places);
}

bool osm_places_resolve(osm_store *store, const source *in, point_list *node_places)
{
    for (size_t i = 0; i < store->ways.count; i++) {
        osm_object *way = &store->ways.at[i];
        const int64_t *ids = way->part_count ? store->references.at + way->first_part : NULL;
        way->ends_meet = ids && ids[0] != NO_REFERENCE && ids[0] == ids[way->part_count - 1];
    }
    for (size_t i = 0; i < store->tagged_nodes.count; i++)
        store->tagged_nodes.at[i].first_part =
            find_tagged_node(store, &store->tagged_nodes.at[i].header);
    if (!parallel_for(in->threads,
                      (store->references.count + REFERENCES_PER_TASK - 1) / REFERENCES_PER_TASK,
                      resolve_references, &(resolver){store, in->log}))
        return false;
    keep_only_places(store, node_places);
    return true;
}
