/* The pictures that Cairo draws. */
#ifndef BATTEN_RENDER_WRITERS_H
#define BATTEN_RENDER_WRITERS_H

#include "model/picture.h"

picture_writer write_png, write_pdf, write_ps, write_eps, write_cairo_svg;

#endif
