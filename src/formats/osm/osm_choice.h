/* Chooses the ways and relations that a picture needs, from a survey of them all.
 *
 * It needs what the style shows. If the data fill the file's bounds, the page is known beforehand,
 * and that narrows to what is shown at its zoom and reaches its surroundings. Of a relation or a
 * ring of coast, all ways are taken or none. */
#ifndef BATTEN_FORMATS_OSM_OSM_CHOICE_H
#define BATTEN_FORMATS_OSM_OSM_CHOICE_H

#include "formats/osm/pbf_facts.h"

/* A way that is a member, or that is coast and not closed. */
typedef struct {
    int64_t id;
    unsigned beyond;
    bool is_chosen;
} linked_way;

typedef ARRAY(linked_way) linked_ways;

typedef struct {
    int64_t node;
    uint32_t way; /* among the open ones */
    bool is_last, is_within;
} coast_end;

typedef struct {
    sieve_view view;
    ARRAY(feature_use) relation_uses; /* for each of the store's */
    linked_ways members, open_coast;
    ARRAY(coast_end) coast_ends;
    size_t islands;
    uint32_t drawn_zooms;
    unsigned rims; /* that what is drawn reaches */
    bool draws_any, has_dry_ways, has_broken_coast;

    bool is_narrowed, drops_far_coast;
    uint32_t chosen_zooms;
    size_t chosen_islands;
} osm_choice;

/* These are called in this order, with the ways in the order of their ids. */
bool osm_choice_list_members(osm_choice *choice, const osm_store *store);
bool osm_choice_survey_way(osm_choice *choice, int64_t id, const int64_t *nodes, size_t count,
                           const object_facts *facts);
/* Marks the store's relations that are left out. */
bool osm_choice_settle(osm_choice *choice, osm_store *store);
bool osm_choice_takes_way(osm_choice *choice, int64_t id, const object_facts *facts);
/* Whether it is a far part of a mainland's coast, of which a few nodes will do. They are all beyond
 * one side of the window, so the coast still goes the same way round it. */
bool osm_choice_thins_way(const osm_choice *choice, int64_t id, const object_facts *facts);

void osm_choice_free(osm_choice *choice);

#endif
