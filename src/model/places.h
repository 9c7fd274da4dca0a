/* Places that a warning names. */
#ifndef BATTEN_MODEL_PLACES_H
#define BATTEN_MODEL_PLACES_H

#include "base/report.h"
#include "geometry/vec2.h"

enum { MOST_LISTED_PLACES = 5 };

typedef struct {
    size_t count;
    vec2 first[MOST_LISTED_PLACES];
} place_list;

static inline void note_place(place_list *list, vec2 place)
{
    if (list->count < MOST_LISTED_PLACES)
        list->first[list->count] = place;
    list->count++;
}

/* Names a place of the drawing in the input's own terms. */
typedef struct {
    const char *input;
    void (*name)(const void *context, vec2 place, text *out); /* NULL for plain coordinates */
    const void *context;
} place_namer;

/* One warning, "INPUT: what, at ...", unless the list is empty. */
void warn_of_places(report *log, const place_namer *namer, const char *what,
                    const place_list *places);

#endif
