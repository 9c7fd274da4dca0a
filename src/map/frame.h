/* Closes lines that cross a frame into rings, along its edge.
 *
 * Going round the frame, the stretches between the lines' ends are inside and outside by turns.
 * So there are two ways to close them, phases 0 and 1. */
#ifndef BATTEN_MAP_FRAME_H
#define BATTEN_MAP_FRAME_H

#include "model/paths.h"

typedef struct {
    double along, nudge; /* a side is 1 long; the nudge orders ends at one place */
    uint32_t end;        /* twice its chain, plus one if the chain ends rather than starts here */
} frame_end;

typedef struct {
    box frame;
    double bleed; /* a line that stops in this strip inside the frame runs on to it */
    paths chains;
    paths rings;        /* those wholly within it */
    size_t loose_count; /* of the chains' ends. Only without any can they be closed here */
    ARRAY(frame_end) ends;
} frame_cut;

/* Cuts a line at the frame. */
bool frame_cut_add(frame_cut *cut, const paths *from, const contour *line);

/* Whether a line that ends here stops visibly short of the frame. */
bool is_loose_end(box frame, vec2 end);

/* Call once, when all lines are in. */
bool frame_cut_finish(frame_cut *cut);

/* Positive if more chains have the inside on their left in phase 1, negative if in phase 0. Its
 * size is the number of ends if all agree. */
long frame_cut_vote(const frame_cut *cut);

/* Appends the rings of that phase, with positive areas and no owner. */
bool frame_cut_close(const frame_cut *cut, int phase, paths *out);

void frame_cut_free(frame_cut *cut);

/* Appends the part within the frame of polygons that are laid out as nest.h does. `out` may be
 * `from`. */
bool clip_polygons(paths *out, const paths *from, const contour *rings, size_t count, box frame);

#endif
