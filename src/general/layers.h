/* Sorts areas into layers in which none overlap, and generalizes each. */
#ifndef BATTEN_GENERAL_LAYERS_H
#define BATTEN_GENERAL_LAYERS_H

#include "general/draft.h"

/* Either the land, or the areas that lie on it. */
bool layers_generalize(draft *work, bool is_land);

#endif
