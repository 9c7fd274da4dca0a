/* The steps of laying out a page that all kinds of input share. */
#ifndef BATTEN_RUN_PAGE_H
#define BATTEN_RUN_PAGE_H

#include "map/chart.h"
#include "run/subject.h"

/* Gives the scene its paper, and what the options say of any page. */
void page_open(const run_context *run, const paper *sheet, affine to_page, box frame, scene *page);

/* Chooses the paper, and puts the scene's frame on it. `name` is the input's. */
bool page_fit(const run_context *run, const char *name, scene *page, paper *sheet);

/* Adds any --grid and --scale-bar to a composed map. `taken` gets the boxes that labels must keep
 * off: those of the scale bar, the degrees and the credit to come. */
bool page_add_grid_and_scale(const run_context *run, const chart *map, scene *page,
                             box_list *taken);

/* Crop marks and the credit. */
bool page_add_furniture(const run_context *run, const paper *sheet, scene *page);

/* Adds what goes on top of any page: the first batch's construction, and the furniture. */
bool page_finish(subject *self);

#endif
