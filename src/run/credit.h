/* The line of --credit. */
#ifndef BATTEN_RUN_CREDIT_H
#define BATTEN_RUN_CREDIT_H

#include "run/subject.h"

/* The box that it will cover, in the drawing's units; empty if there is no credit. */
bool credit_find_box(const run_context *run, const paper *sheet, const scene *page, box *covered);
bool credit_add(const run_context *run, const paper *sheet, scene *page);

#endif
