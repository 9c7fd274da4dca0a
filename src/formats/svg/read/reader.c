#include "formats/svg/read/reader.h"

#include "base/limits.h"
#include "base/number.h"
#include "formats/svg/read/bounds.h"
#include "formats/svg/read/follow.h"
#include "formats/svg/read/page.h"
#include "formats/svg/read/shape.h"
#include "formats/svg/svg_style.h"
#include "formats/xml/xml_prefix.h"

#include <string.h>

/* In steps of the last decimal. Absolute coordinates can differ by one step on each axis. Relative
 * ones add up their errors along the path. */
static const double ABSOLUTE_ERROR = 1.5, RELATIVE_ERROR = 12;
/* So many numbers on Cairo's grid, and this share, are no chance. Far from all need be, since it
 * writes outlines in units of their own. */
enum { LEAST_ON_GRID = 4 };
static const double LEAST_SHARE_ON_GRID = 0.01;
/* Of the progress of "reading": visiting the tree takes about as long as parsing it. */
static const double VISITING_SHARE = 0.5;
enum { ELEMENTS_PER_REPORT = 256 };

/* What an element inherits. */
typedef struct {
    svg_frame frame;
    svg_style style;
    verdict said;
    const xmlNode *template_root; /* the glyph, marker or the like that it is part of */
    bool is_adrift;               /* in a marker or pattern */
    bool is_held;                 /* in one of those, a symbol or a font */
    bool is_boxed; /* a transform depends on the box around it, which smoothing would change */
} scope;

typedef struct {
    digit_tally digits;
    double stretch_sum;      /* of log(stretch), for each number in `digits` */
    double grid_stretch_sum; /* the same for those on Cairo's grid */
} number_survey;

typedef struct {
    svg_document *document;
    selection *chosen;
    report *log;
    size_t elements, visited;
    const xmlNode *last_template;
    svg_references references;
    /* A <line> is smoothed only once it is joined, so its numbers count only if they are most. */
    number_survey smoothed, of_lines;
} svg_reader;

static bool is_svg_element(const xmlNode *element)
{
    return element->ns ? strcmp((const char *)element->ns->href, SVG_NAMESPACE) == 0
                       : !strchr(xml_name(element), ':');
}

static bool selector_names(const void *subject, const char *pattern)
{
    const xmlNode *element = subject;
    if (pattern[0] == '#' || pattern[0] == '.') {
        const char *words = xml_node_attribute(element, pattern[0] == '#' ? "id" : "class");
        return words &&
               (strcmp(words, pattern + 1) == 0 || word_list_has(words, slice_of(pattern + 1)));
    }
    /* Inkscape names a layer by its label, and Illustrator by its id or data-name. */
    for (const xmlAttr *each = element->properties; each; each = each->next)
        if (word_list_has("label id data-name", slice_of((const char *)each->name)) &&
            strcmp(xml_value(each), pattern) == 0)
            return true;
    return false;
}

static void warn_about(svg_reader *reader, const xmlNode *element, const char *fault,
                       const char *near, const char *result)
{
    report_warn_of_kind(reader->log, fault, "%s:%zu: <%s> has %s at \"%.20s\"; %s",
                        reader->document->name, xml_node_line(element), xml_name(element), fault,
                        near, result);
}

static void count_digits(number_survey *survey, const digit_tally *digits, const affine *to_root)
{
    for (size_t i = 0; i <= MOST_COUNTED_DECIMALS; i++)
        survey->digits.with_decimals[i] += digits->with_decimals[i];
    survey->digits.relative += digits->relative;
    survey->digits.total += digits->total;
    survey->digits.on_cairo_grid += digits->on_cairo_grid;
    survey->grid_stretch_sum += log(affine_stretch(to_root)) * (double)digits->on_cairo_grid;
    survey->stretch_sum += log(affine_stretch(to_root)) * (double)digits->total;
}

/* 0 unless the numbers lie on it. */
static double cairo_grid_step(const number_survey *survey)
{
    const double count = (double)survey->digits.on_cairo_grid;
    return count >= greater(LEAST_ON_GRID, LEAST_SHARE_ON_GRID * (double)survey->digits.total)
               ? exp(survey->grid_stretch_sum / count) / CAIRO_STEPS
               : 0;
}

static void find_rounding(const svg_reader *reader)
{
    const number_survey *survey = reader->of_lines.digits.total > 4 * reader->smoothed.digits.total
                                      ? &reader->of_lines
                                      : &reader->smoothed;
    const digit_tally *digits = &survey->digits;
    const int decimals = usual_decimals(digits->with_decimals, digits->total);
    const double stretch = digits->total ? exp(survey->stretch_sum / (double)digits->total) : 0;
    svg_document *document = reader->document;
    document->rounding_step = greater(stretch / power_of_ten(decimals), cairo_grid_step(survey));
    document->rounding_error =
        document->rounding_step *
        (2 * digits->relative > digits->total ? RELATIVE_ERROR : ABSOLUTE_ERROR);
}

static bool move_to_root(svg_reader *reader, const svg_shape *shape, paths *space,
                         size_t first_point)
{
    for (size_t i = first_point; i < space->points.count; i++)
        space->points.at[i] = affine_point(&shape->to_root, space->points.at[i]);
    const vec2 *far = svg_point_past_limit(space, first_point);
    return !far ||
           report_bad_input(reader->log, reader->document->name, xml_node_line(shape->element),
                            "<%s> has the point %g,%g, past the limit of %g",
                            xml_name(shape->element), far->x, far->y, LIMIT_COORDINATE);
}

/* Why its geometry must stay as it is, or NULL. */
static const char *reason_to_stay(const svg_reader *reader, xmlNode *element, const scope *here)
{
    if (svg_is_reshaped(&reader->references.animations, &reader->document->sheet, element))
        return "its geometry is animated or set in CSS";
    return here->is_boxed ? "transform-box would move it if its size changed" : NULL;
}

static bool may_change(svg_reader *reader, xmlNode *element, const scope *here)
{
    const char *reason = reason_to_stay(reader, element, here);
    if (reason)
        report_warn_of_kind(reader->log, reason, "%s:%zu: <%s> is left as it is, since %s",
                            reader->document->name, xml_node_line(element), xml_name(element),
                            reason);
    return !reason;
}

static bool add_shape(svg_reader *reader, xmlNode *element, const scope *here)
{
    svg_document *document = reader->document;
    const svg_style *style = &here->style;
    const bool smoothed = svg_is_smoothable(element) &&
                          selection_admits(reader->chosen, here->said) &&
                          may_change(reader, element, here);
    if (here->template_root && here->template_root != reader->last_template &&
        !ARRAY_PUSH(document->spaces, (paths){0}))
        return false;
    if (here->template_root)
        reader->last_template = here->template_root;
    const size_t space_index = here->template_root ? document->spaces.count - 1 : 0;
    paths *space = &document->spaces.at[space_index];
    svg_shape shape = {
        .element = element,
        .to_root = here->frame.to_root,
        .look = svg_style_paint(style),
        .ink = svg_style_ink(style),
        .space = (uint32_t)space_index,
        .first_contour = (uint32_t)space->contours.count,
        .first_curve = (uint32_t)document->curves.count,
        .is_drawn = !here->template_root && !style->is_undisplayed && !style->is_invisible,
        .is_smoothed = smoothed,
        .is_chosen = svg_is_smoothable(element)
                         ? smoothed
                         : selection_admits(reader->chosen, here->said) && !here->is_boxed,
        .has_mid_markers = style->marks_mid,
        .is_animated = svg_is_animated(&reader->references.animations, element)};
    const treatment treat = !smoothed          ? TREAT_FIXED
                            : style->marks_mid ? TREAT_KEEP_VERTICES
                                               : TREAT_SMOOTH;
    svg_path_reader outline = {
        .out = space,
        .like = {.owner = (uint32_t)document->shapes.count, .treatment = (uint8_t)treat},
        .curves = &document->curves};
    const size_t first_point = space->points.count;
    if (!svg_shape_read(&outline, element, &here->frame, &document->is_plain) ||
        !move_to_root(reader, &shape, space, first_point))
        return false;
    shape.contour_count = (uint32_t)space->contours.count - shape.first_contour;
    for (size_t i = shape.first_contour;
         smoothed && (style->marks_start || style->marks_end) && i < space->contours.count; i++)
        if (space->contours.at[i].closed)
            space->contours.at[i].treatment = TREAT_KEEP_VERTICES;
    if (outline.error)
        warn_about(reader, element, "bad data", *outline.error ? outline.error : "(the end)",
                   "it is drawn up to there");
    if (shape.is_chosen && space_index == 0)
        count_digits(smoothed ? &reader->smoothed : &reader->of_lines, &outline.digits,
                     &shape.to_root);
    /* Fill and stroke fade as one, which takes a group. */
    document->is_plain &=
        style->opacity == 1 || !paint_fills(&shape.look) || !paint_strokes(&shape.look);
    return ARRAY_PUSH(document->shapes, shape);
}

static bool enter_frame(svg_reader *reader, xmlNode *element, scope *here)
{
    const svg_style *style = &here->style;
    const bool is_root = element->parent->type != XML_ELEMENT_NODE;
    svg_bounds content = {EMPTY_BOX, EMPTY_BOX, false};
    if (svg_frame_needs_box(style)) {
        here->is_boxed = true;
        if (!svg_bounds_find(&reader->document->sheet, element, style, &here->frame, &content))
            return false;
    }
    if (content.is_partial && !box_is_empty(content.fill))
        warn_about(reader, element, "a box that cannot be measured", "transform-box",
                   "lines may cross its shapes");
    if (style->bad_transform.length)
        warn_about(reader, element, "a bad transform", style->bad_transform.at, "it is ignored");
    svg_frame_enter(&here->frame, element, style, svg_bounds_box(&content, style));
    here->is_adrift |= content.is_partial;
    reader->document->is_plain &=
        is_root ? !style->transform.written.length : !xml_is_named(element, "svg");
    return true;
}

static void enter_template(const xmlNode *element, scope *here)
{
    const bool is_template = !svg_is_drawn_in_place(element);
    if (is_template &&
        (!here->template_root || xml_is_named(element, "marker pattern symbol clipPath mask"))) {
        here->frame.to_root = IDENTITY;
        here->said.selected = false;
    }
    if (is_template || (here->template_root && xml_is_named(element->parent, "defs")))
        here->template_root = element;
    here->is_adrift |= is_template && xml_is_named(element, "marker pattern");
    here->is_held |= is_template && !xml_is_named(element, "defs clipPath mask");
}

/* A reference in any other template is found when that template is copied. */
static bool note_reference(svg_reader *reader, xmlNode *element, const scope *here)
{
    return (here->template_root && !here->is_adrift) || !svg_makes_copies(element, &here->style) ||
           ARRAY_PUSH(reader->references.users,
                      (svg_placement){element, here->frame, here->style, here->is_adrift, false});
}

static bool visit_shape(svg_reader *reader, xmlNode *element, const scope *here)
{
    for (xmlNode *child = xmlFirstElementChild(element); child;
         child = xmlNextElementSibling(child))
        reader->document->is_plain &= xml_is_named(child, "title desc");
    if (!here->template_root || here->said.selected)
        return add_shape(reader, element, here);
    return here->is_held || here->said.excluded || reason_to_stay(reader, element, here) ||
           ARRAY_PUSH(reader->references.free_shapes, element);
}

static size_t count_elements(xmlNode *root)
{
    size_t count = 0;
    for (xmlNode *each = root; each; each = xml_next_element(each))
        count++;
    return count;
}

static bool report_visit(svg_reader *reader)
{
    reader->visited++;
    const double left = 1 - (double)reader->visited / (double)reader->elements;
    return reader->visited % ELEMENTS_PER_REPORT ||
           report_progress(reader->log, "reading", 1 - VISITING_SHARE * left);
}

static bool visit(svg_reader *reader, xmlNode *element, scope here)
{
    if (!report_visit(reader))
        return false;
    if (!is_svg_element(element) || xml_is_named(element, "title desc metadata style"))
        return true;
    const bool is_shape = svg_is_shape(element);
    enter_template(element, &here);
    here.said = selection_judge(reader->chosen, here.said, selector_names, element);
    if (!css_find_rules(&reader->document->sheet, element))
        return false;
    const bool understood = svg_style_apply(&here.style, element, &reader->document->sheet);
    const bool is_plain_group = xml_is_named(element, "svg g defs") && here.style.opacity == 1;
    reader->document->is_plain &= understood && (is_shape || is_plain_group);
    if (!enter_frame(reader, element, &here))
        return false;
    if (!affine_is_invertible(&here.frame.to_root))
        return true; /* nothing in it is drawn */
    if (!note_reference(reader, element, &here))
        return false;
    if (is_shape)
        return visit_shape(reader, element, &here);
    for (xmlNode *child = xmlFirstElementChild(element); child;
         child = xmlNextElementSibling(child))
        if (!visit(reader, child, here))
            return false;
    return true;
}

bool svg_read(source *in, selection *chosen, svg_document *document)
{
    unpack_reserve_progress(in->bytes, VISITING_SHARE);
    *document = (svg_document){
        .path = in->path, .name = in->name, .tree = xml_read_tree(in), .is_plain = true};
    if (!document->tree || !xml_declare_prefixes(document->tree, in) ||
        !ARRAY_PUSH(document->spaces, (paths){0}))
        return false;
    xmlNode *root = xmlDocGetRootElement(document->tree);
    if (!xml_is_named(root, "svg") || !is_svg_element(root))
        return report_bad_input(
            in->log, in->name, xml_node_line(root),
            "the root element is <%s>%s%s; Batten reads SVG's <svg>, <osm> and <gpx>",
            xml_name(root), root->ns ? " in the namespace " : "",
            root->ns ? (const char *)root->ns->href : "");
    for (const xmlNode *node = root->doc->children; node; node = node->next)
        document->is_plain &= node->type != XML_PI_NODE; /* it may link a style sheet */
    if (!css_read(root, &document->sheet) || !svg_read_size(document))
        return false;
    document->is_plain &= !document->sheet.is_intricate;
    svg_reader reader = {
        .document = document, .chosen = chosen, .log = in->log, .elements = count_elements(root)};
    const scope top = {.frame = {IDENTITY, svg_root_viewport(document), CSS_INITIAL_FONT},
                       .style = svg_initial_style()};
    bool ok = svg_animation_targets_find(root, &reader.references.animations) &&
              visit(&reader, root, top);
    if (ok) {
        find_rounding(&reader);
        svg_find_page(document, EMPTY_BOX);
        ok = svg_follow_outlines(document, &reader.references, in->log);
    }
    ARRAY_FREE(reader.references.users);
    ARRAY_FREE(reader.references.free_shapes);
    svg_animation_targets_free(&reader.references.animations);
    return ok;
}
