/* Closes the pieces of an outline into an area, whatever is missing.
 *
 * The frame is divided into triangles, with the pieces as walls. The area is the set of triangles
 * with the least cost: the length of edge that it invents, a share of that which it lays along the
 * frame, and the evidence that it overrules. That evidence is the side of the piece that a triangle
 * touches, less firmly the side of the nearest piece, and the caller's clues. A piece is turned
 * round if that saves more than its price.
 */
#ifndef BATTEN_MAP_GROUND_CLOSURE_H
#define BATTEN_MAP_GROUND_CLOSURE_H

#include "map/ground/walls.h"
#include "model/places.h"

typedef struct {
    box frame;
    const paths *chains;  /* within the frame, with the inside on the side of positive area */
    clue_list *clues;     /* those that are too near a chain to be of use are removed */
    size_t cells_across;  /* how fine the invented edges are */
    double reach;         /* how firmly the side of the nearest piece counts */
    double turning_price; /* for each unit of a chain's length */
    double area_price;    /* for taking in the whole frame */
    bool has_families;    /* a run of chains of one family agrees, and is turned as one */
} closure_problem;

typedef struct {
    place_list invented, turned;
} closure_notes;

/* Appends rings that have no owner, and a negative area if they are holes. */
bool closure_find(const closure_problem *problem, paths *rings, closure_notes *notes);

#endif
