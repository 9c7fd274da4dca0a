/* The colours of a linear or radial gradient. */
#ifndef BATTEN_RENDER_PDF_GRADIENT_H
#define BATTEN_RENDER_PDF_GRADIENT_H

#include "render/pdf/document.h"
#include "render/pdf/press.h"

/* Whether its colours come from blends between two stops, as in Cairo's gradients. */
bool gradient_is_of_blends(const pdf_document *pdf, pdf_object shading);
/* If the object is a blend between two RGB stops, makes it give inks. */
void gradient_convert_blend(const pdf_document *pdf, pdf_object object, const press_profile *press);

#endif
