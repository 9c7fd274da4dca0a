/* Mends an area whose rings have come to cross, as a part of them was moved. */
#ifndef BATTEN_GENERAL_UNTANGLE_H
#define BATTEN_GENERAL_UNTANGLE_H

#include "general/draft.h"

/* Gives the area these rings, less what they turn inside out or squeeze to nothing. An area that
 * was not valid before gets them as they are. */
bool untangle_and_set(draft *work, size_t shape, const paths *made);

#endif
