/* Measures words, and sets them on a page. Lengths are in the drawing's units. */
#ifndef BATTEN_RENDER_TYPE_TYPESETTER_H
#define BATTEN_RENDER_TYPE_TYPESETTER_H

#include "base/report.h"
#include "model/scene.h"
#include "render/type/shaper.h"

/* It starts as all zeros but for `log`, and loads nothing until it is given words. It is for one
 * thread, and must outlive the writing of any scene that it has added to. */
typedef struct {
    report *log;
    PangoLayout *layout;
    glyph_store store;
    text words; /* the latest, made fit for one line */
    shaped_line line;
} typesetter;

typedef struct {
    double advance;
    double ascent, descent; /* how far its ink reaches above and below the baseline */
    bool is_whole;          /* each of its characters is in some font */
} words_size;

/* Whether any family in a list with commas is installed. */
bool typesetter_has_family(typesetter *setter, const char *list);

/* It gives no warnings, so words may be measured and then left out. */
bool typesetter_measure(typesetter *setter, const font_choice *font, const char *words,
                        words_size *size);

/* Adds a straight label. */
bool typesetter_add(typesetter *setter, scene *page, label placed, const char *words,
                    const char *layer);

/* Adds a label whose baseline is the middle of `line`, from left to right. */
bool typesetter_add_along(typesetter *setter, scene *page, const lettering *look, const paths *from,
                          const contour *line, const char *words, const char *layer);

void typesetter_free(typesetter *setter);

/* The box that a straight label would cover, with its halo. */
box label_box(const label *placed, words_size size);

#endif
