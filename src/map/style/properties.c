#include "map/style/properties.h"

/* In millimetres. No press prints smaller letters, and there would be no end to trying them. */
static const double LEAST_FONT_SIZE = 0.1;

/* Each reader fills a field of its own type. It gives NULL, or what the value should have been. */
typedef const char *value_reader(slice value, void *field);

/* JOSM's channels run to 1 and CSS's to 255. Only a decimal point tells 1.0 from nearly black. */
static bool parse_fractions(slice value, colour *parsed)
{
    const char *open = memchr(value.at, '(', value.length), *end = value.at + value.length - 1;
    double channels[4] = {0, 0, 0, 1};
    size_t count = 0;
    if (!open ||
        !number_list_parse((slice){open + 1, (size_t)(end - open - 1)}, channels, 4, &count))
        return false;
    const char *after_blue = end;
    while (count == 4 && after_blue > open && *after_blue != ',')
        after_blue--;
    for (size_t i = 0; i < 4; i++)
        if (channels[i] < 0 || channels[i] > 1)
            return false;
    if (!memchr(open, '.', (size_t)(after_blue - open)))
        return false;
    *parsed = (colour){channels[0], channels[1], channels[2], channels[3]};
    return true;
}

static const char *read_colour(slice value, void *field)
{
    /* JOSM may name a colour for its preferences: "road#ff0000". */
    const char *hash = memchr(value.at, '#', value.length);
    if (hash)
        value = (slice){hash, value.length - (size_t)(hash - value.at)};
    if (!colour_parse(value, field))
        return "a colour";
    parse_fractions(value, field);
    return NULL;
}

static const char *read_length(slice value, void *field)
{
    quantity *length = field;
    if (!length_parse(value, length) || length->value < 0)
        return "a length";
    if (length->kind == LENGTH_BARE)
        *length = (quantity){length->value * POINTS_PER_PX, LENGTH_PAGE};
    return NULL;
}

static const char *read_millimetres(slice value, void *field)
{
    quantity length;
    if (read_length(value, &length) || length.kind != LENGTH_PAGE)
        return "a length on the page";
    *(double *)field = length.value / POINTS_PER_MM;
    return NULL;
}

static const char *read_font_size(slice value, void *field)
{
    const char *wanted = read_millimetres(value, field);
    double *size = field;
    if (*size > 0)
        *size = greater(*size, LEAST_FONT_SIZE);
    return wanted;
}

static const char *read_number(slice value, void *field)
{
    return number_parse(value, field) ? NULL : "a number";
}

static bool parse_up_to(slice value, double most, double *number)
{
    return number_parse(value, number) && *number >= 0 && *number <= most;
}

static const char *read_share(slice value, void *field)
{
    return parse_up_to(value, 1, field) ? NULL : "a number from 0 to 1";
}

static const char *read_curviness(slice value, void *field)
{
    return parse_up_to(value, 10, field) ? NULL : "a number from 0 to 10";
}

static const char *read_dashes(slice value, void *field)
{
    dash_pattern *pattern = field;
    paint parsed = {0};
    if (!paint_parse_dashes(&parsed, value, POINTS_PER_PX, POINTS_PER_MM))
        return "none, or up to 8 lengths on the page";
    memcpy(pattern->lengths, parsed.dashes, sizeof pattern->lengths);
    pattern->count = parsed.dash_count;
    return NULL;
}

static const char *read_cap(slice value, void *field)
{
    return line_cap_parse(slice_is(value, "none") ? slice_of("butt") : value, field)
               ? NULL
               : "none, round or square";
}

static const char *read_join(slice value, void *field)
{
    return line_join_parse(value, field) ? NULL : "round, miter or bevel";
}

static bool parse_switch(slice value, const char *off, const char *on, bool *is_on)
{
    *is_on = word_list_has(on, value);
    return *is_on || word_list_has(off, value);
}

static const char *read_smooth(slice value, void *field)
{
    return parse_switch(value, "auto", "none", field) ? NULL : "none or auto";
}

static const char *read_stacking(slice value, void *field)
{
    return parse_switch(value, "none", "layer", field) ? NULL : "none or layer";
}

static const char *read_weight(slice value, void *field)
{
    return parse_switch(value, "normal 100 200 300 400 500", "bold 600 700 800 900", field)
               ? NULL
               : "normal or bold";
}

static const char *read_slant(slice value, void *field)
{
    return parse_switch(value, "normal", "italic oblique", field) ? NULL : "normal or italic";
}

static const char *read_shape(slice value, void *field)
{
    *(symbol_shape *)field = slice_is(value, "square")     ? SYMBOL_SQUARE
                             : slice_is(value, "triangle") ? SYMBOL_TRIANGLE
                                                           : SYMBOL_CIRCLE;
    return word_list_has("circle square triangle", value) ? NULL : "circle, square or triangle";
}

static const char *read_position(slice value, void *field)
{
    *(text_position *)field = slice_is(value, "line") ? TEXT_ON_LINE : TEXT_AT_CENTRE;
    return word_list_has("line center", value) ? NULL : "line or center";
}

static const char *read_case(slice value, void *field)
{
    static const char *const names[] = {[CASE_KEPT] = "none",
                                        [CASE_UPPER] = "uppercase",
                                        [CASE_LOWER] = "lowercase",
                                        [CASE_CAPITALIZED] = "capitalize"};
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        if (slice_is(value, names[i])) {
            *(text_case *)field = (text_case)i;
            return NULL;
        }
    }
    return "none, uppercase, lowercase or capitalize";
}

#define FIELD(member) offsetof(style, member), sizeof(((style *)NULL)->member)

/* A property with no reader is a text. Only those of the first release are strict, since a sheet
 * could then give the others any value. */
static const struct {
    const char *name;
    size_t offset, size;
    value_reader *read;
    bool is_strict;
} PROPERTIES[PROPERTY_COUNT] = {
    [PROPERTY_COLOR] = {"color", FIELD(stroke), read_colour, true},
    [PROPERTY_WIDTH] = {"width", FIELD(width), read_length, true},
    [PROPERTY_OPACITY] = {"opacity", FIELD(opacity), read_share, true},
    [PROPERTY_DASHES] = {"dashes", FIELD(dashes), read_dashes, true},
    [PROPERTY_LINECAP] = {"linecap", FIELD(cap), read_cap, true},
    [PROPERTY_LINEJOIN] = {"linejoin", FIELD(join), read_join, true},
    [PROPERTY_CASING_COLOR] = {"casing-color", FIELD(casing), read_colour, true},
    [PROPERTY_CASING_WIDTH] = {"casing-width", FIELD(casing_width), read_length, true},
    [PROPERTY_CASING_DASHES] = {"casing-dashes", FIELD(casing_dashes), read_dashes, false},
    [PROPERTY_CASING_LINECAP] = {"casing-linecap", FIELD(casing_cap), read_cap, false},
    [PROPERTY_FILL_COLOR] = {"fill-color", FIELD(fill), read_colour, true},
    [PROPERTY_FILL_OPACITY] = {"fill-opacity", FIELD(fill_opacity), read_share, true},
    [PROPERTY_Z_INDEX] = {"z-index", FIELD(z_index), read_number, true},
    [PROPERTY_OBJECT_Z_INDEX] = {"object-z-index", FIELD(object_z_index), read_number, false},
    [PROPERTY_STACKING] = {"stacking", FIELD(is_stacked), read_stacking, false},
    [PROPERTY_SMOOTH] = {"smooth", FIELD(is_angular), read_smooth, true},
    [PROPERTY_CURVINESS] = {"curviness", FIELD(curviness), read_curviness, true},
    [PROPERTY_LAYER_NAME] = {"layer-name", FIELD(layer_name), NULL, true},
    [PROPERTY_SYMBOL_SHAPE] = {"symbol-shape", FIELD(symbol.shape), read_shape, false},
    [PROPERTY_SYMBOL_SIZE] = {"symbol-size", FIELD(symbol.size), read_length, false},
    [PROPERTY_SYMBOL_FILL_COLOR] = {"symbol-fill-color", FIELD(symbol.fill), read_colour, false},
    [PROPERTY_SYMBOL_STROKE_COLOR] = {"symbol-stroke-color", FIELD(symbol.stroke), read_colour,
                                      false},
    [PROPERTY_SYMBOL_STROKE_WIDTH] = {"symbol-stroke-width", FIELD(symbol.stroke_width),
                                      read_length, false},
    [PROPERTY_TEXT] = {"text", FIELD(text.key), NULL, false},
    [PROPERTY_FONT_SIZE] = {"font-size", FIELD(text.size), read_font_size, false},
    [PROPERTY_FONT_FAMILY] = {"font-family", FIELD(text.family), NULL, false},
    [PROPERTY_FONT_WEIGHT] = {"font-weight", FIELD(text.is_bold), read_weight, false},
    [PROPERTY_FONT_STYLE] = {"font-style", FIELD(text.is_italic), read_slant, false},
    [PROPERTY_TEXT_COLOR] = {"text-color", FIELD(text.ink), read_colour, false},
    [PROPERTY_TEXT_HALO_COLOR] = {"text-halo-color", FIELD(text.halo), read_colour, false},
    [PROPERTY_TEXT_HALO_OPACITY] = {"text-halo-opacity", FIELD(text.halo_opacity), read_share,
                                    false},
    [PROPERTY_TEXT_HALO_RADIUS] = {"text-halo-radius", FIELD(text.halo_radius), read_millimetres,
                                   false},
    [PROPERTY_TEXT_POSITION] = {"text-position", FIELD(text.position), read_position, false},
    [PROPERTY_TEXT_TRANSFORM] = {"text-transform", FIELD(text.letter_case), read_case, false},
    [PROPERTY_TEXT_PRIORITY] = {"text-priority", FIELD(text.priority), read_number, false}};

style_property property_named(slice name)
{
    style_property property = 0;
    while (property < PROPERTY_COUNT && !slice_is_any_case(name, PROPERTIES[property].name))
        property++;
    return property;
}

static void *field_of(style *look, style_property property)
{
    return (char *)look + PROPERTIES[property].offset;
}

static void copy_property(style *look, const style *from, style_property property)
{
    memcpy(field_of(look, property), (const char *)from + PROPERTIES[property].offset,
           PROPERTIES[property].size);
    look->set |= (uint64_t)1 << property;
}

static bool add_text(style_property property, slice value, name_pool *names, uint32_t *number)
{
    *number = NO_INDEX;
    if (property == PROPERTY_TEXT && (value.length == 0 || slice_is(value, "none")))
        return true;
    *number = names_add(
        names, property == PROPERTY_TEXT && slice_is(value, "auto") ? slice_of("name") : value);
    return *number != NO_INDEX;
}

bool property_set(style *look, style_property property, slice value, name_pool *names,
                  const char **wanted)
{
    value_reader *read = PROPERTIES[property].read;
    style parsed = {0}; /* so that a bad value leaves an earlier one alone */
    *wanted = read             ? read(value, field_of(&parsed, property))
              : is_utf8(value) ? NULL
                               : "UTF-8 text";
    if (*wanted)
        return true;
    if (!read && !add_text(property, value, names, field_of(&parsed, property)))
        return false;
    copy_property(look, &parsed, property);
    return true;
}

bool property_is_strict(style_property property)
{
    return PROPERTIES[property].is_strict;
}

void style_override(style *look, const style *with)
{
    for (style_property property = 0; property < PROPERTY_COUNT; property++)
        if (style_sets(with, property))
            copy_property(look, with, property);
}
