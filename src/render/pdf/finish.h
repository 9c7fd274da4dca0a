/* What Cairo cannot write: one page from several parts, and the boxes and inks of a print shop. */
#ifndef BATTEN_RENDER_PDF_FINISH_H
#define BATTEN_RENDER_PDF_FINISH_H

#include "render/pdf/parts.h"

/* Makes the file from Cairo's. One part that needs nothing more is written as it is. */
bool finish_pdf(const pdf_part *parts, size_t count, const picture *drawing, sink *out);

/* The fraction of "writing" that is done when finish_pdf is called. */
double finish_starts_at(const picture *drawing);

#endif
