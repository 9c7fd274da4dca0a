/* What a fragment is drawn over. It must not move to before any of that. */
#ifndef BATTEN_FORMATS_SVG_JOIN_COVER_H
#define BATTEN_FORMATS_SVG_JOIN_COVER_H

#include "formats/svg/join/fragments.h"

/* For each fragment, the first shape whose place it may take: it overlaps none of another look from
 * there to its own. NULL if memory runs out. */
uint32_t *cover_find_earliest(const fragment_set *set);

#endif
