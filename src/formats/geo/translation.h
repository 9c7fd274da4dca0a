/* What the writers of data share. */
#ifndef BATTEN_FORMATS_GEO_TRANSLATION_H
#define BATTEN_FORMATS_GEO_TRANSLATION_H

#include "model/picture.h"

/* The document that all inputs come from, if `release` is its own; else NULL. */
const kept_document *edited_document(const atlas *map, void (*release)(kept_document *));

/* Reports the loss of what only an edit keeps, but for the inputs of `edited`, which may be NULL.
 */
bool check_left_out(const atlas *map, const kept_document *edited, const char *output, report *log);

/* The features as one format can hold them. What need not change is borrowed. */
typedef struct {
    const atlas *original;
    atlas named, moved;
} translation;

/* Makes `wanted` point to them: in its coordinate system, and if several layers must become one,
 * with the name of each feature's layer as a property. Call translation_end in any case. */
bool translation_begin(translation *work, data_output *wanted, bool has_layers, report *log);
void translation_end(translation *work);

/* Gives each vertex that lacks a height or a time, between two that have one, what lies between. */
bool fill_gaps(atlas *map);

#endif
