/* Cairo formats and packs a PDF on one thread. So a large drawing is cut into runs of marks, each
 * is painted as a PDF of its own, and qpdf stacks them on one page. */
#ifndef BATTEN_RENDER_PDF_PARTS_H
#define BATTEN_RENDER_PDF_PARTS_H

#include "render/painter.h"
#include "render/pdf/document.h"

/* A part is some 30 ms of work, and loading qpdf for fewer of them costs what it saves. */
enum { POINTS_PER_PART = 1 << 15, FEWEST_PARTS = 4 };

typedef struct {
    mark_range marks;
    text file;
    cairo_status_t status;
} pdf_part;

typedef ARRAY(pdf_part) pdf_part_list;

/* Gives at least one part. The cuts do not depend on the number of threads. */
bool parts_cut(const picture *drawing, pdf_part_list *parts);
void parts_free(pdf_part_list *parts);

/* Puts the parts' pages under the document's own, the first lowest. They must outlive it. */
bool parts_put_under(const pdf_document *pdf, const pdf_part *parts, size_t count);

#endif
