/* Puts smoothed geometry back into the elements that it came from. */
#include "base/number.h"
#include "formats/svg/write/output.h"
#include "formats/svg/write/path_data.h"
#include "formats/svg/write/restyle.h"

#include <string.h>

/* Shapes that touch must agree after their own transforms, to this share of the rounding step.
 * Others need only stay clear of each other. */
static const double TOUCHING_SLACK = 1e-6, LONE_SLACK = 1e-3;
enum { SHAPES_PER_REPORT = 256 };

static bool contours_equal(const paths *before, const paths *after, size_t index)
{
    const contour *a = &before->contours.at[index], *b = &after->contours.at[index];
    const vec2 *p = contour_points(before, a), *q = contour_points(after, b);
    size_t k = 0;
    for (size_t i = 0; i < a->count; i++) {
        if (k < b->count && vec2_equal(p[i], q[k]) &&
            before->kinds.at[a->first + i] == after->kinds.at[b->first + k])
            k++;
        else if (i == 0 || !vec2_equal(p[i], p[i - 1]))
            return false;
    }
    return k == b->count;
}

static bool has_changed(const svg_shape *shape, const paths *before, const paths *after)
{
    for (size_t i = 0; shape->is_smoothed && i < shape->contour_count; i++)
        if (!contours_equal(before, after, shape->first_contour + i))
            return true;
    return false;
}

static bool set_attribute(xmlNode *element, const char *name, const char *value)
{
    return xmlSetNsProp(element, NULL, (const xmlChar *)name, (const xmlChar *)value) != NULL;
}

static bool write_data(const svg_document *document, const svg_shape *shape, const paths *result,
                       edit_request request, text *buffer)
{
    const affine to_local = affine_inverse(&shape->to_root);
    const double step = lesser(1 / power_of_ten(request.decimals), 1e-2) /
                        greater(affine_stretch(&shape->to_root), 1);
    path_data data = {.out = buffer,
                      .to_local = &to_local,
                      .decimals = request.decimals,
                      .next_curve =
                          document->curves.count ? document->curves.at + shape->first_curve : NULL,
                      .avoids_empty_close = shape->has_mid_markers,
                      .is_compact = request.is_compact};
    text_clear(buffer);
    for (size_t i = 0; i < shape->contour_count; i++) {
        const contour *line = &result->contours.at[shape->first_contour + i];
        data.slack = step * (line->touches ? TOUCHING_SLACK : LONE_SLACK);
        path_data_add(&data, result, line);
    }
    return !buffer->failed;
}

static bool make_path(xmlNode *element, const text *data)
{
    static const char *const old_attributes[] = {"points", "x1", "y1", "x2", "y2"};
    if (strcmp(xml_name(element), "path") != 0) {
        xmlNodeSetName(element, (const xmlChar *)"path");
        for (size_t i = 0; i < COUNT_OF(old_attributes); i++)
            xmlUnsetNsProp(element, NULL, (const xmlChar *)old_attributes[i]);
    }
    return element->name && set_attribute(element, "d", text_string(data));
}

static bool has_important_rule(const css_sheet *sheet)
{
    return sheet->chars.count && memchr(sheet->chars.at, '!', sheet->chars.count);
}

/* In `style`, which outranks the attributes and the rules. It is important only where something
 * else may be, since not every editor reads that. */
static bool restyle_joined(const svg_shape *shape, bool has_important_rules, text *buffer)
{
    const svg_restyling *needs = &shape->restyles;
    if (!needs->loses_fill && !needs->gets_round_joins && !needs->gets_width)
        return true;
    const char *own = xml_node_attribute(shape->element, "style");
    const char *rank = has_important_rules || (own && strchr(own, '!')) ? " !important" : "";
    text_clear(buffer);
    if (own && *own)
        text_printf(buffer, "%s%s", own, own[strlen(own) - 1] == ';' ? "" : ";");
    if (needs->loses_fill)
        text_printf(buffer, "fill:none%s;", rank);
    if (needs->gets_round_joins)
        text_printf(buffer, "stroke-linejoin:round%s;", rank);
    if (needs->gets_width)
        text_printf(buffer, "stroke-width:%.4g%s;", shape->look.width, rank);
    return !buffer->failed && set_attribute(shape->element, "style", buffer->at);
}

static bool is_absorbed(const svg_shape *shape)
{
    return shape->is_joined && !shape->is_generalized && !shape->contour_count;
}

/* The element is only unlinked, since messages and the snapshot may still point to it. */
static bool take_out(svg_document *document, xmlNode *element)
{
    xmlNode *space = element->prev;
    if (!ARRAY_PUSH(document->taken_out, (svg_loose_node){element}))
        return false;
    xmlUnlinkNode(element);
    if (space && xmlIsBlankNode(space)) {
        xmlUnlinkNode(space);
        xmlFreeNode(space);
    }
    return true;
}

static bool edit_shape(svg_document *document, const svg_shape *shape, const paths *result,
                       edit_request request, bool is_needed, text *buffer)
{
    if (is_absorbed(shape))
        return take_out(document, shape->element);
    if (!write_data(document, shape, result, request, buffer))
        return false;
    const char *old =
        xml_node_attribute(shape->element, xml_is_named(shape->element, "path") ? "d" : "points");
    return (!is_needed && (!old || buffer->count >= strlen(old))) ||
           make_path(shape->element, buffer);
}

static bool report_editing(const svg_document *document, size_t shape, report *log)
{
    return (shape + 1) % SHAPES_PER_REPORT ||
           report_progress(log, "writing", (double)shape / (double)document->shapes.count);
}

bool svg_output_edit(svg_document *document, const paths *results, edit_request request,
                     size_t *changed, report *log)
{
    text buffer = {0};
    style_snapshot before = {0};
    bool joins = false, renames = false;
    for (size_t i = 0; i < document->shapes.count; i++)
        joins |= request.edits && document->shapes.at[i].is_joined;
    bool ok = !request.edits || style_snapshot_take(&before, document, document->tree,
                                                    joins ? EDIT_JOINS : EDIT_RENAMES);
    for (size_t i = 0; ok && i < document->shapes.count; i++) {
        const svg_shape *shape = &document->shapes.at[i];
        const paths *result = &results[shape->space];
        const bool is_needed = shape->is_joined || shape->is_generalized ||
                               has_changed(shape, &document->spaces.at[shape->space], result),
                   was_path = xml_is_named(shape->element, "path");
        *changed += is_needed;
        if (request.edits && (is_needed || (request.shortens_all && shape->is_smoothed)))
            ok = edit_shape(document, shape, result, request, is_needed, &buffer);
        renames |= ok && was_path != xml_is_named(shape->element, "path");
        ok = ok && (!request.edits || report_editing(document, i, log));
    }
    ok = ok && (!(renames || joins) || style_snapshot_restore(&before, document->tree, log));
    const bool has_important_rules = has_important_rule(&document->sheet);
    for (size_t i = 0; ok && request.edits && i < document->shapes.count; i++)
        ok = !xml_is_named(document->shapes.at[i].element, "path") ||
             restyle_joined(&document->shapes.at[i], has_important_rules, &buffer);
    if (renames && document->sheet.link.length)
        report_warn(
            log,
            "%s: polygons and polylines become paths, and a linked style sheet (%.*s) "
            "that selects them by type will miss them; select by class, or move it into <style>",
            document->name, SLICE_SHOWN(document->sheet.link));
    style_snapshot_free(&before);
    text_free(&buffer);
    /* Browsers draw nothing of a document without its namespace. */
    xmlNode *root = xmlDocGetRootElement(document->tree);
    return ok && (root->ns || xmlSearchNs(document->tree, root, NULL) ||
                  xmlNewNs(root, (const xmlChar *)SVG_NAMESPACE, NULL));
}
