/* Writes an edited document, with whatever the options add around it. */
#include "formats/svg/write/output.h"

#include "base/number.h"
#include "formats/svg/write/restyle.h"
#include "formats/svg/write/scene.h"
#include "formats/svg/write/writer.h"

#include <libxml/parser.h>

static const double BYTES_PER_POINT = 18; /* measured on coasts */

static bool set_text(xmlNode *element, const char *name, const char *pattern, ...)
    PRINTF_LIKE(3, 4);

static bool set_text(xmlNode *element, const char *name, const char *pattern, ...)
{
    char value[200];
    va_list arguments;
    va_start(arguments, pattern);
    format_list(value, sizeof value, pattern, arguments);
    va_end(arguments);
    return xmlSetProp(element, (const xmlChar *)name, (const xmlChar *)value) != NULL;
}

static bool set_box(xmlNode *element, box outline)
{
    const vec2 size = box_size(outline);
    return set_text(element, "x", "%.9g", outline.low.x) &&
           set_text(element, "y", "%.9g", outline.low.y) &&
           set_text(element, "width", "%.9g", size.x) &&
           set_text(element, "height", "%.9g", size.y);
}

static bool set_view(xmlNode *element, box view)
{
    return set_text(element, "viewBox", "%.9g %.9g %.9g %.9g", view.low.x, view.low.y,
                    box_size(view).x, box_size(view).y);
}

static xmlNode *add_first_child(xmlNode *parent, const char *name, const char *content)
{
    xmlNode *child =
        xmlNewDocRawNode(parent->doc, parent->ns, (const xmlChar *)name, (const xmlChar *)content);
    if (!child)
        return NULL;
    return parent->children ? xmlAddPrevSibling(parent->children, child)
                            : xmlAddChild(parent, child);
}

/* A size in CSS would overrule the attributes that place the document. */
static bool overrule_css_size(xmlNode *element)
{
    const char *own = xml_node_attribute(element, "style");
    text style = {0};
    text_printf(&style, "%s%swidth:%spx !important;height:%spx !important", own ? own : "",
                own ? ";" : "", xml_node_attribute(element, "width"),
                xml_node_attribute(element, "height"));
    const bool ok =
        !style.failed && xmlSetProp(element, (const xmlChar *)"style", (const xmlChar *)style.at);
    text_free(&style);
    return ok;
}

/* The document becomes a nested <svg>, which keeps its percentages and its clipping. The new root
 * has the same user units. */
static bool put_on_paper(xmlDoc *tree, const picture *drawing)
{
    const scene *page = drawing->page;
    const affine from_page = affine_inverse(&page->to_page);
    const box placed = affine_box(&from_page, drawing->document->placed);
    xmlNode *sheet = xmlNewDocNode(tree, NULL, (const xmlChar *)"svg", NULL);
    if (!sheet)
        return false;
    xmlNode *inner = xmlDocSetRootElement(tree, sheet);
    xmlAddChild(sheet, inner);
    xmlSetNs(sheet, xmlNewNs(sheet, (const xmlChar *)SVG_NAMESPACE, NULL));
    return sheet->ns && set_text(sheet, "width", "%.9gmm", page->page.x / POINTS_PER_MM) &&
           set_text(sheet, "height", "%.9gmm", page->page.y / POINTS_PER_MM) &&
           set_view(sheet, affine_box(&from_page, (box){{0, 0}, page->page})) &&
           set_text(sheet, "preserveAspectRatio", "none") && set_box(inner, placed) &&
           (vec2_is_zero(drawing->document->source->css_size) || overrule_css_size(inner)) &&
           (xml_node_attribute(inner, "viewBox") || set_view(inner, placed));
}

static bool add_background(xmlNode *root, const scene *page)
{
    const affine from_page = affine_inverse(&page->to_page);
    xmlNode *rect = add_first_child(root, "rect", NULL);
    return rect && set_box(rect, affine_box(&from_page, page->bleed_box)) &&
           set_text(rect, "style",
                    "fill:%s;fill-opacity:%.4g;stroke:none;opacity:1;visibility:visible",
                    colour_to_hex(page->background).chars, page->background.alpha);
}

static bool add_overlay(xmlNode *root, const picture *drawing)
{
    xmlBuffer *buffer = xmlBufferCreate();
    xmlDoc *overlay = NULL;
    if (buffer && svg_scene_write(drawing->page, drawing->document->first_added_mark, true,
                                  xmlOutputBufferCreateBuffer(buffer, NULL)))
        overlay = xmlReadMemory((const char *)xmlBufferContent(buffer), xmlBufferLength(buffer),
                                NULL, NULL, XML_PARSE_HUGE | XML_PARSE_NONET | XML_PARSE_NOERROR);
    bool ok = overlay != NULL;
    for (xmlNode *layer = ok ? xmlFirstElementChild(xmlDocGetRootElement(overlay)) : NULL;
         ok && layer; layer = xmlNextElementSibling(layer))
        ok = xmlAddChild(root, xmlDocCopyNode(layer, root->doc, 1)) != NULL;
    xmlFreeDoc(overlay);
    if (buffer)
        xmlBufferFree(buffer);
    return ok;
}

static bool has_overlay(const picture *drawing)
{
    return drawing->page->marks.count > drawing->document->first_added_mark ||
           drawing->page->labels.count;
}

static bool decorate(xmlDoc *tree, const picture *drawing)
{
    const scene *page = drawing->page;
    if (drawing->document->has_paper && !put_on_paper(tree, drawing))
        return false;
    xmlNode *root = xmlDocGetRootElement(tree);
    return (page->background.alpha == 0 || add_background(root, page)) &&
           (!page->title || add_first_child(root, "title", page->title)) &&
           (!has_overlay(drawing) || add_overlay(root, drawing));
}

static bool save(xmlDoc *tree, metered_sink *out)
{
    xmlOutputBuffer *output = xml_output_to(out);
    return output && xmlSaveFileTo(output, tree, "UTF-8") >= 0;
}

/* The document, with the scene's background, paper and added marks. */
static bool write_document(const picture *drawing, metered_sink *out)
{
    const scene *page = drawing->page;
    xmlDoc *tree = drawing->document->source->tree;
    if (!drawing->document->has_paper && page->background.alpha == 0 && !page->title &&
        !has_overlay(drawing))
        return save(tree, out);
    xmlDoc *copy = xmlCopyDoc(tree, 1); /* other outputs draw the document as it is */
    style_snapshot before = {0};
    const bool ok = copy &&
                    style_snapshot_take(&before, drawing->document->source, copy, EDIT_ADDS) &&
                    decorate(copy, drawing) &&
                    style_snapshot_restore(&before, copy, out->out->log) && save(copy, out);
    style_snapshot_free(&before);
    xmlFreeDoc(copy);
    return ok;
}

bool write_svg(const picture *drawing, sink *out)
{
    metered_sink metered = {out, byte_meter_for(drawing, BYTES_PER_POINT, 0, 1)};
    const bool ok = drawing->document
                        ? write_document(drawing, &metered)
                        : svg_scene_write(drawing->page, 0, false, xml_output_to(&metered));
    return ok && out->log->status == BATTEN_OK;
}
