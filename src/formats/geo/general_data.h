/* Generalizes features that stay data. */
#ifndef BATTEN_FORMATS_GEO_GENERAL_DATA_H
#define BATTEN_FORMATS_GEO_GENERAL_DATA_H

#include "model/atlas.h"
#include "run/subject.h"

/* Does nothing unless it is asked for. The features are gathered and their systems united; `scales`
 * lead to metres. A feature of which nothing is left goes. */
bool generalize_features(subject *self, atlas *all, const length_scales *scales);

#endif
