/* The colours in a stream of drawing operators. */
#ifndef BATTEN_RENDER_PDF_CONTENT_H
#define BATTEN_RENDER_PDF_CONTENT_H

#include "render/pdf/press.h"

/* Copies the stream, with `k` and `K` in place of `rg` and `RG`. */
bool content_convert(slice content, const press_profile *press, text *out);

#endif
