#include "formats/svg/svg_document.h"

void svg_free(svg_document *document)
{
    for (size_t i = 0; i < document->spaces.count; i++)
        paths_free(&document->spaces.at[i]);
    css_free(&document->sheet);
    free(document->spaces.at);
    free(document->shapes.at);
    free(document->curves.at);
    free(document->strays.list.at);
    free(document->strays.probes.at);
    edge_set_free(&document->strays.outlines);
    for (size_t i = 0; i < document->taken_out.count; i++)
        xmlFreeNode(document->taken_out.at[i].node);
    free(document->taken_out.at);
    xmlFreeDoc(document->tree);
    *document = (svg_document){0};
}
