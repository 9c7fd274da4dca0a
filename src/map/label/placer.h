/* What the ways to place a label share. Each tries positions from the best down, and sets
 * `is_placed` if one is free. */
#ifndef BATTEN_MAP_LABEL_PLACER_H
#define BATTEN_MAP_LABEL_PLACER_H

#include "geometry/capsule_tree.h"
#include "map/label/room.h"
#include "map/label/subjects.h"
#include "render/type/typesetter.h"

#define LABEL_LAYER "Labels"
/* In ems: how far above its baseline the middle of a word seems to be. */
#define WORD_MIDDLE 0.33
/* Nothing may cover words, or a symbol that has its name. */
#define WORTH_OF_WORDS ((importance){INFINITY, 1})
#define WORTH_OF_NAMED ((importance){INFINITY, 0})

typedef struct {
    const subject *item;
    vec2 at;
    uint32_t earlier; /* the one before it with the same name, or NO_INDEX */
} placed_name;

typedef struct {
    const chart *work;
    typesetter *setter;
    scene *page;
    subject_list subjects;
    label_room room;
    capsule_tree areas; /* see peers.h */
    ARRAY(placed_name) placed;
    name_pool names;
    index_list last_placed; /* for each of those names, or NO_INDEX */

    /* Of the label in hand: */
    const subject *item;
    uint32_t name;
    text words;
    words_size size;
    lettering look;
    point_list namesakes; /* where the same name stands, upright or italic as this one is */
    importance yields_to; /* the least of a symbol that it may not cover */
    box_list footprint;
    bool is_placed;
} placer;

/* Adds the cover of words that run between two points of their baseline to the footprint. */
bool footprint_add(placer *job, vec2 from, vec2 to, words_size size);
bool footprint_is_free(const placer *job);
/* Takes the footprint for a label that stands at `at`. */
bool footprint_take(placer *job, vec2 at);

bool has_namesake_within(const placer *job, vec2 at, double distance);

/* Beside a symbol of this extent, or on the spot if it has no size. */
bool place_around(placer *job, box symbol);
bool place_inside(placer *job);
bool place_along(placer *job);

#endif
