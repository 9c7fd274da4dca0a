/* What ran along a layer's borders, vertex for vertex, keeps doing so when they have moved. */
#ifndef BATTEN_GENERAL_FOLLOWERS_H
#define BATTEN_GENERAL_FOLLOWERS_H

#include "general/draft.h"

/* A layer that has just been generalized. */
typedef struct {
    index_list shapes;
    ARRAY(general_shape) before; /* what each of them was */
} changed_layer;

/* Generalizing a layer moves all its borders a little. This puts those back that had followed the
 * areas that are settled. */
bool followers_return(draft *work, const changed_layer *layer);
/* Moves the lines, and the areas that are not yet settled, with the layer's borders. */
bool followers_move(draft *work, const changed_layer *layer);

#endif
