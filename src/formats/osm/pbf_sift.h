/* Reads of a PBF file only what the atlas's sieve passes, in four passes:
 *
 * 1. All blocks, for the relations and for the zones of the nodes.
 * 2. The ways, for a survey: see osm_choice.h.
 * 3. The ways again, to store the chosen ones and a sample of the dry ones.
 * 4. The nodes, to store those of these ways. */
#ifndef BATTEN_FORMATS_OSM_PBF_SIFT_H
#define BATTEN_FORMATS_OSM_PBF_SIFT_H

#include "formats/osm/pbf_blob.h"
#include "model/atlas.h"

/* The file must be one that can be read again. `*is_refused` is set, and no feature is added, if it
 * is not sorted, has a history or places on its ways, or has no way that the style draws. */
bool pbf_sift(pbf_file *file, atlas *map, bool *is_refused);

#endif
