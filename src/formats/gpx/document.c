#include "formats/gpx/document.h"

void gpx_add_text(text *out, slice content)
{
    for (const char *at = content.at; at < content.at + content.length; at++) {
        const char *escape = *at == '&'                                               ? "&amp;"
                             : *at == '<'                                             ? "&lt;"
                             : *at == '>'                                             ? "&gt;"
                             : *at == '"'                                             ? "&quot;"
                             : *at == '\r'                                            ? "&#13;"
                             : (unsigned char)*at < ' ' && *at != '\t' && *at != '\n' ? " "
                                                                                      : NULL;
        text_append(out, escape ? escape : at, escape ? strlen(escape) : 1);
    }
}

void gpx_add_element(text *out, const char *prefix, slice name, slice content)
{
    text_printf(out, "<%s%.*s>", prefix, (int)name.length, name.at);
    gpx_add_text(out, content);
    text_printf(out, "</%s%.*s>", prefix, (int)name.length, name.at);
}

void gpx_add_longitude(text *out, double degrees)
{
    text_add_shortest(out, degrees == 180        ? -180
                           : fabs(degrees) > 180 ? remainder(degrees, 360)
                                                 : degrees);
}

void gpx_release(kept_document *self)
{
    gpx_document *document = (gpx_document *)self;
    text_free(&document->chars);
    free(document->elements.at);
    free(document);
}
