/* Closes lines that cross a frame into rings, along its edge.
 *
 * Going round the frame, the stretches between the lines' ends are inside and outside by turns.
 * So there are two ways to close them, phases 0 and 1. */
#ifndef BATTEN_MAP_FRAME_H
#define BATTEN_MAP_FRAME_H

#include "model/paths.h"
#include "model/places.h"

typedef struct {
    double along, nudge; /* a side is 1 long; the nudge orders ends at one place */
    uint32_t end;        /* twice its chain, plus one if the chain ends rather than starts here */
} frame_end;

typedef struct {
    box frame;
    const point_list *landmarks; /* points that should be inside, or NULL */
    double largest_scrap;       /* a shorter line that stops short is dropped, and breaks nothing */
    paths chains;               /* each from the frame to the frame */
    paths rings;                /* those wholly within it */
    place_list extended, loose; /* ends that were taken on to the frame; ends that could not be */
    bool is_broken; /* a line comes in and ends loose, so the others do not tell inside from outside
                     */
    ARRAY(frame_end) ends;
} frame_cut;

/* Cuts a line at the frame. */
bool frame_cut_add(frame_cut *cut, const paths *from, const contour *line);

/* Call once, when all lines are in. An end that stops just short of the frame is taken straight on,
 * unless that crosses a line. Chains with any other loose end are dropped. */
bool frame_cut_finish(frame_cut *cut);

/* Positive if more chains have the inside on their left in phase 1, negative if in phase 0. Its
 * size is the number of ends if all agree. */
long frame_cut_vote(const frame_cut *cut);

/* The phase whose inside is clearly the lesser: it takes in no whole side. -1 if neither is. */
int frame_cut_lesser_phase(const frame_cut *cut);

/* Appends the rings of that phase, with positive areas and no owner. */
bool frame_cut_close(const frame_cut *cut, int phase, paths *out);

void frame_cut_free(frame_cut *cut);

/* Whether the line crosses a chord of the contours from `first` on. */
bool line_crosses_any(const paths *all, size_t first, vec2 from, vec2 to);

/* Appends the part within the frame of polygons that are laid out as nest.h does. */
bool clip_polygons(paths *out, const paths *from, const contour *rings, size_t count, box frame);

#endif
