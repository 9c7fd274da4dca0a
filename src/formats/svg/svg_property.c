#include "formats/svg/svg_property.h"

#include "base/number.h"

/* What a percentage in a stroke is taken of. librsvg paints these, and Batten needs to know only
 * whether they are zero. */
static const double NOMINAL_VIEWPORT = 100;

static const char OTHER_DISPLAYS[] = "inline-block list-item run-in compact marker contents flex "
                                     "inline-flex grid inline-grid flow-root table inline-table";

typedef struct {
    slice value;
    bool is_attribute;
    css_font font, parent_font;
} setting;

/* A part of svg_style. */
typedef struct {
    size_t offset, size;
} field;

#define FIELD(name)                                                                                \
    {                                                                                              \
        offsetof(svg_style, name), sizeof(((svg_style *)NULL)->name)                               \
    }

struct svg_property {
    const char *name;
    /* Only the property's own fields are kept of what it sets, and none if it is ignored. */
    value_status (*parse)(const setting *given, svg_style *out);
    bool is_inherited;
    field fields[3];
};

svg_style svg_initial_style(void)
{
    return (svg_style){.look = {.fill = BLACK, .width = 1, .miter_limit = 4},
                       .fill_opacity = 1,
                       .stroke_opacity = 1,
                       .fills = true,
                       .font = CSS_INITIAL_FONT,
                       .opacity = 1};
}

static value_status understood_if(bool is_valid)
{
    return is_valid ? VALUE_UNDERSTOOD : VALUE_IGNORED;
}

static bool has_char(slice value, char wanted)
{
    return memchr(value.at, wanted, value.length) != NULL;
}

/* Such as url(), hsl() or rgb(var()), which are taken to be valid. */
static bool is_other_paint(slice value)
{
    const char *end = value.at + value.length, *open = memchr(value.at, '(', value.length);
    if (open)
        return !starts_with_any_case(value.at, "rgb") ||
               has_char(slice_trimmed(open + 1, end), '(');
    return slice_is_any_case(value, "currentColor") ||
           word_list_has("context-fill context-stroke", value);
}

static value_status parse_paint(const setting *given, svg_style *out)
{
    const slice value = given->value;
    out->fills = out->strokes =
        !slice_is_any_case(value, "none") && !slice_is_any_case(value, "transparent");
    if (!colour_parse_strictly(value, &out->look.fill))
        return is_other_paint(value) ? VALUE_UNPAINTED : VALUE_IGNORED;
    out->look.stroke = out->look.fill;
    return VALUE_UNDERSTOOD;
}

static value_status parse_opacity(const setting *given, svg_style *out)
{
    double share;
    if (!number_parse(given->value, &share) &&
        !(has_char(given->value, '%') && css_length_parse(given->value, 1, given->font, &share)))
        return VALUE_IGNORED;
    out->opacity = out->fill_opacity = out->stroke_opacity = clamped(share, 0, 1);
    return VALUE_UNDERSTOOD;
}

static value_status parse_fill_rule(const setting *given, svg_style *out)
{
    out->look.even_odd = slice_is_any_case(given->value, "evenodd");
    return understood_if(out->look.even_odd || slice_is_any_case(given->value, "nonzero"));
}

static value_status parse_stroke_length(slice value, css_font font, double least, double *length)
{
    if (!css_length_parse(value, NOMINAL_VIEWPORT, font, length) || *length < least)
        return VALUE_IGNORED;
    return has_char(value, '%') ? VALUE_UNPAINTED : VALUE_UNDERSTOOD;
}

static value_status parse_width(const setting *given, svg_style *out)
{
    return parse_stroke_length(given->value, given->font, 0, &out->look.width);
}

static value_status parse_dash_offset(const setting *given, svg_style *out)
{
    return parse_stroke_length(given->value, given->font, -INFINITY, &out->look.dash_offset);
}

static value_status parse_dashes(const setting *given, svg_style *out)
{
    slice rest = given->value, word;
    size_t count = 0;
    out->look.dash_count = 0;
    if (slice_is_any_case(rest, "none"))
        return VALUE_UNDERSTOOD;
    double total = 0;
    for (double length; css_next_word(&rest, &word); count++) {
        if (parse_stroke_length(word, given->font, 0, &length) == VALUE_IGNORED)
            return VALUE_IGNORED;
        if (count < MOST_DASHES)
            out->look.dashes[count] = length;
        total += length;
    }
    out->look.dash_count = total > 0 ? smaller_size(count, MOST_DASHES) : 0;
    return count > MOST_DASHES || has_char(given->value, '%') ? VALUE_UNPAINTED
                                                              : understood_if(count > 0);
}

static value_status parse_cap(const setting *given, svg_style *out)
{
    return understood_if(line_cap_parse(given->value, &out->look.cap));
}

static value_status parse_join(const setting *given, svg_style *out)
{
    return understood_if(line_join_parse(given->value, &out->look.join));
}

static value_status parse_miter_limit(const setting *given, svg_style *out)
{
    return understood_if(number_parse(given->value, &out->look.miter_limit) &&
                         out->look.miter_limit >= 1);
}

static value_status parse_reference(slice value)
{
    return has_char(value, '(') ? VALUE_UNPAINTED : understood_if(slice_is_any_case(value, "none"));
}

static value_status parse_marker(const setting *given, svg_style *out)
{
    out->marks_start = out->marks_mid = out->marks_end = has_char(given->value, '(');
    return parse_reference(given->value);
}

static value_status parse_stencil(const setting *given, svg_style *out)
{
    const slice url = given->value;
    const char *hash = memchr(url.at, '#', url.length);
    out->clip_id = out->mask_id =
        hash ? (slice){hash + 1, smaller_size(strcspn(hash + 1, ")\"' "),
                                              (size_t)(url.at + url.length - hash - 1))}
             : (slice){"", 0};
    return parse_reference(url);
}

static value_status parse_display(const setting *given, svg_style *out)
{
    out->has_no_display = slice_is_any_case(given->value, "none");
    if (word_list_has(OTHER_DISPLAYS, given->value))
        return VALUE_UNPAINTED;
    return understood_if(out->has_no_display || word_list_has("inline block", given->value));
}

static value_status parse_visibility(const setting *given, svg_style *out)
{
    out->is_invisible =
        slice_is_any_case(given->value, "hidden") || slice_is_any_case(given->value, "collapse");
    return understood_if(out->is_invisible || slice_is_any_case(given->value, "visible"));
}

static value_status parse_font_size(const setting *given, svg_style *out)
{
    return understood_if(css_font_size_parse(given->value, given->parent_font, &out->font.size));
}

static value_status parse_font(const setting *given, svg_style *out)
{
    return understood_if(!given->is_attribute &&
                         css_font_parse(given->value, given->parent_font, &out->font.size));
}

static value_status parse_transform(const setting *given, svg_style *out)
{
    affine unused;
    out->transform = (svg_transform_list){given->value, !given->is_attribute};
    return understood_if((given->is_attribute || given->value.length) &&
                         svg_transform_parse(out->transform, (vec2){0, 0}, given->font, &unused));
}

static value_status parse_origin(const setting *given, svg_style *out)
{
    vec2 unused;
    out->origin = given->value;
    return understood_if(svg_origin_parse(given->value, (vec2){0, 0}, given->font, &unused));
}

static value_status parse_transform_box(const setting *given, svg_style *out)
{
    out->transform_box = word_list_has("fill-box content-box", given->value)    ? FILL_BOX
                         : word_list_has("stroke-box border-box", given->value) ? STROKE_BOX
                                                                                : VIEW_BOX;
    /* It has no attribute. */
    return understood_if(!given->is_attribute &&
                         (out->transform_box != VIEW_BOX || slice_is(given->value, "view-box")));
}

static const svg_property PROPERTIES[] = {
    {"fill", parse_paint, true, {FIELD(look.fill), FIELD(fills)}},
    {"fill-opacity", parse_opacity, true, {FIELD(fill_opacity)}},
    {"fill-rule", parse_fill_rule, true, {FIELD(look.even_odd)}},
    {"stroke", parse_paint, true, {FIELD(look.stroke), FIELD(strokes)}},
    {"stroke-opacity", parse_opacity, true, {FIELD(stroke_opacity)}},
    {"stroke-width", parse_width, true, {FIELD(look.width)}},
    {"stroke-linecap", parse_cap, true, {FIELD(look.cap)}},
    {"stroke-linejoin", parse_join, true, {FIELD(look.join)}},
    {"stroke-miterlimit", parse_miter_limit, true, {FIELD(look.miter_limit)}},
    {"stroke-dasharray", parse_dashes, true, {FIELD(look.dashes), FIELD(look.dash_count)}},
    {"stroke-dashoffset", parse_dash_offset, true, {FIELD(look.dash_offset)}},
    {"marker", parse_marker, true, {FIELD(marks_start), FIELD(marks_mid), FIELD(marks_end)}},
    {"marker-start", parse_marker, true, {FIELD(marks_start)}},
    {"marker-mid", parse_marker, true, {FIELD(marks_mid)}},
    {"marker-end", parse_marker, true, {FIELD(marks_end)}},
    {"visibility", parse_visibility, true, {FIELD(is_invisible)}},
    {"font-size", parse_font_size, true, {FIELD(font.size)}},
    {"font", parse_font, true, {FIELD(font.size)}},
    {"opacity", parse_opacity, false, {FIELD(opacity)}},
    {"display", parse_display, false, {FIELD(has_no_display)}},
    {"clip-path", parse_stencil, false, {FIELD(clip_id)}},
    {"mask", parse_stencil, false, {FIELD(mask_id)}},
    {"transform", parse_transform, false, {FIELD(transform)}},
    {"transform-origin", parse_origin, false, {FIELD(origin)}},
    {"transform-box", parse_transform_box, false, {FIELD(transform_box)}}};

const svg_property *svg_property_named(const css_declaration *given)
{
    for (size_t i = 0; i < COUNT_OF(PROPERTIES); i++)
        if (css_declares(given, PROPERTIES[i].name))
            return &PROPERTIES[i];
    return NULL;
}

static void copy_fields(const svg_property *property, const svg_style *from, svg_style *to)
{
    for (size_t i = 0; i < COUNT_OF(property->fields); i++) {
        const field each = property->fields[i];
        memcpy((char *)to + each.offset, (const char *)from + each.offset, each.size);
    }
}

value_status svg_property_set(const svg_property *property, const css_declaration *given,
                              const svg_style *parent, css_font font, svg_style *style)
{
    const slice value = given->value;
    const bool is_unset = slice_is_any_case(value, "unset") || slice_is_any_case(value, "revert");
    svg_style parsed = svg_initial_style();
    value_status status = VALUE_UNDERSTOOD;
    if (slice_is_any_case(value, "inherit") || (is_unset && property->is_inherited))
        parsed = *parent;
    else if (!is_unset && !slice_is_any_case(value, "initial"))
        status =
            property->parse(&(setting){value, given->is_attribute, font, parent->font}, &parsed);
    if (status != VALUE_IGNORED)
        copy_fields(property, &parsed, style);
    return status;
}
