/* Paints a picture on a cairo_t of the program that embeds the library.
 *
 * The picture is recorded first and then replayed in one operation. So the painter may reset the
 * clip and the transform as on a surface of its own, and a run that fails paints nothing. */
#ifndef BATTEN_RENDER_HOST_CAIRO_H
#define BATTEN_RENDER_HOST_CAIRO_H

#include "model/picture.h"

#include <cairo.h>

#define HOST_NAME "output to a cairo_t"

typedef struct {
    cairo_t *cr;
    vec2 size; /* of the box that the page is fitted into, in user space */
} host_canvas;

typedef struct {
    cairo_surface_t *surface;
    box page;     /* in the host's user space */
    double scale; /* the surface's units in one of the host's */
} host_recording;

/* Fails if the size is unfit or the context is in error. */
bool host_check(const host_canvas *host, report *log);

/* Call host_discard whether or not this succeeds. It also accepts a recording of all zeros. */
bool host_record(const host_canvas *host, const picture *drawing, host_recording *made,
                 report *log);
bool host_replay(const host_canvas *host, const host_recording *made, report *log);
void host_discard(host_recording *made);

#endif
