/* Names a composed map. Subjects are taken in order of importance, and each gets the best position
 * that is still free, or no label. */
#ifndef BATTEN_MAP_LABEL_LABELS_H
#define BATTEN_MAP_LABEL_LABELS_H

#include "map/outlines.h"
#include "render/type/typesetter.h"

/* The outlines are those of compose_map. No label covers what is `taken`. */
bool labels_add(const chart *work, const outline_set *set, const paths *smoothed,
                const outline_set *unsmoothed, const box_list *taken, typesetter *setter,
                scene *page);

#endif
