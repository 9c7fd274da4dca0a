/* Turns a PDF that Cairo wrote into one for a press. */
#ifndef BATTEN_RENDER_PDF_CMYK_H
#define BATTEN_RENDER_PDF_CMYK_H

#include "render/pdf/document.h"
#include "render/pdf/press.h"

/* Converts every RGB colour, or else tags it as sRGB with a warning, and adds the output intent.
 * Its progress runs between the two fractions of "writing". */
bool cmyk_convert(const pdf_document *pdf, press_profile *press, double from, double to);

#endif
