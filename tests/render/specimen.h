/* A page 100 mm square, in millimetres, on which tests set words. */
#ifndef BATTEN_SPECIMEN_H
#define BATTEN_SPECIMEN_H

#include "render/type/typesetter.h"
#include "support.h"

/* In the one family that ./bootstrap installs, which has Arabic and Hebrew too. */
#define TEST_FONT(em) ((font_choice){.family = "DejaVu Sans", .size = (em)})
#define PLAIN_LOOK ((lettering){TEST_FONT(10), BLACK})
#define HALOED_LOOK ((lettering){TEST_FONT(10), BLACK, {1, 0, 0, 1}, 1})

typedef struct {
    report log;
    typesetter setter;
    scene page;
    text warnings;
} specimen;

specimen *specimen_new(void);
void specimen_free(specimen *sheet);

/* Each gives the label that it adds. */
const label *specimen_add(specimen *sheet, label placed, const char *words);
/* Along the upper half of a circle, whose top is the page's centre. */
const label *specimen_add_arched(specimen *sheet, lettering look, double radius, const char *words);

words_size specimen_measure(specimen *sheet, font_choice font, const char *words);

/* The extension chooses the format. A PNG has ten pixels to the millimetre. */
void specimen_write(specimen *sheet, const char *path, size_t threads);

#endif
