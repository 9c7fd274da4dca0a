/* The open lines of a document that may be parts of longer ones, and which of their ends meet. */
#ifndef BATTEN_FORMATS_SVG_JOIN_FRAGMENTS_H
#define BATTEN_FORMATS_SVG_JOIN_FRAGMENTS_H

#include "formats/svg/svg_document.h"
#include "geometry/line_ends.h"

typedef struct {
    uint32_t shape, contour, first_curve;
    uint32_t kin; /* the same for those that look alike but for width, and have one parent */
} fragment;

typedef struct {
    svg_document *document;
    ARRAY(fragment) all;
    uint32_t *mate;       /* of their ends */
    size_t joints;        /* pairs of ends that are mates */
    size_t gentle_joints; /* those with a slight turn */
    size_t forks;         /* ends that meet more than one other */
} fragment_set;

/* Ends meet within `radius`, or if it `is_guess` within a part of the shorter fragment too. */
bool fragments_find(fragment_set *set, svg_document *document, double radius, bool is_guess);
void fragments_free(fragment_set *set);

static inline const contour *fragment_contour(const fragment_set *set, size_t index)
{
    return &set->document->spaces.at[0].contours.at[set->all.at[index].contour];
}

static inline svg_shape *fragment_shape(const fragment_set *set, size_t index)
{
    return &set->document->shapes.at[set->all.at[index].shape];
}

#endif
