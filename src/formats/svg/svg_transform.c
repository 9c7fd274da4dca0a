#include "formats/svg/svg_transform.h"

#include "base/number.h"
#include "formats/svg/css/css.h"

enum { MOST_ARGUMENTS = 6 };

typedef enum { MATRIX, TRANSLATE, SCALE, ROTATE, SKEW } transform_kind;

typedef struct {
    const char *name;
    const char *attribute_counts, *css_counts; /* how many arguments it may have, as digits */
    transform_kind kind;
    uint8_t first_axis; /* that of its first argument */
    bool is_uniform;    /* a lone argument is for both axes */
} transform_function;

static const transform_function FUNCTIONS[] = {
    {"matrix", "6", "6", MATRIX, 0, false},        {"translate", "12", "12", TRANSLATE, 0, false},
    {"translateX", "", "1", TRANSLATE, 0, false},  {"translateY", "", "1", TRANSLATE, 1, false},
    {"translate3d", "", "3", TRANSLATE, 0, false}, {"translateZ", "", "1", TRANSLATE, 2, false},
    {"scale", "12", "12", SCALE, 0, true},         {"scaleX", "", "1", SCALE, 0, false},
    {"scaleY", "", "1", SCALE, 1, false},          {"rotate", "13", "1", ROTATE, 0, false},
    {"rotateZ", "", "1", ROTATE, 0, false},        {"skew", "", "12", SKEW, 0, false},
    {"skewX", "1", "1", SKEW, 0, false},           {"skewY", "1", "1", SKEW, 1, false}};

static const transform_function *find_function(slice name, bool is_css)
{
    for (size_t i = 0; i < COUNT_OF(FUNCTIONS); i++)
        if (is_css ? slice_is_any_case(name, FUNCTIONS[i].name) : slice_is(name, FUNCTIONS[i].name))
            return &FUNCTIONS[i];
    return NULL;
}

static bool parse_degrees(slice part, double *degrees)
{
    const struct {
        const char *name;
        double degrees;
    } units[] = {{"deg", 1}, {"grad", 0.9}, {"rad", 1 / DEGREES}, {"turn", 360}};
    const char *end = part.at + part.length, *unit = number_scan(part.at, end, degrees);
    for (size_t i = 0; unit && i < COUNT_OF(units); i++) {
        if (slice_is_any_case(slice_trimmed(unit, end), units[i].name)) {
            *degrees *= units[i].degrees;
            return true;
        }
    }
    return false;
}

static bool parse_css_argument(transform_kind kind, slice part, double whole, css_font font,
                               double *value)
{
    /* Only a zero may go without its unit. */
    if (number_parse(part, value))
        return *value == 0 || kind == MATRIX || kind == SCALE;
    if (kind == SCALE)
        return memchr(part.at, '%', part.length) && css_length_parse(part, 1, font, value);
    if (kind == TRANSLATE)
        return css_length_parse(part, whole, font, value);
    return kind != MATRIX && parse_degrees(part, value);
}

/* Gives their number, or 0 if one is bad. */
static size_t parse_css_arguments(const transform_function *function, slice list, vec2 size,
                                  css_font font, double *values)
{
    const char *at = list.at, *end = at + list.length;
    for (size_t axis = function->first_axis; axis < MOST_ARGUMENTS; axis++) {
        const char *comma = css_find_outside(at, end, ",");
        if (!parse_css_argument(function->kind, slice_trimmed(at, comma),
                                axis == 0 ? size.x : size.y, font, &values[axis]))
            return 0;
        if (comma == end)
            return axis + 1 - function->first_axis;
        at = comma + 1;
    }
    return 0;
}

static affine map_of(transform_kind kind, const double *v)
{
    const double angle = v[0] * DEGREES;
    if (kind == MATRIX)
        return (affine){{v[0], v[1]}, {v[2], v[3]}, {v[4], v[5]}};
    if (kind == TRANSLATE)
        return affine_scale_and_move(1, 1, (vec2){v[0], v[1]});
    if (kind == SCALE)
        return affine_scale_and_move(v[0], v[1], (vec2){0, 0});
    if (kind == SKEW)
        return (affine){{1, tan(v[1] * DEGREES)}, {tan(angle), 1}, {0, 0}};
    const vec2 centre = {v[1], v[2]}, x = {cos(angle), sin(angle)};
    affine turn = {x, vec2_perp(x), {0, 0}};
    turn.origin = vec2_sub(centre, affine_vector(&turn, centre));
    return turn;
}

static bool parse_call(const transform_function *function, slice arguments, bool is_css, vec2 size,
                       css_font font, affine *map)
{
    const double neutral = function->kind == SCALE ? 1 : 0;
    double values[MOST_ARGUMENTS] = {neutral, neutral};
    size_t count = 0;
    if (is_css)
        count = parse_css_arguments(function, arguments, size, font, values);
    else if (!number_list_parse(arguments, values + function->first_axis,
                                MOST_ARGUMENTS - function->first_axis, &count))
        return false;
    if (count == 1 && function->is_uniform)
        values[1] = values[0];
    *map = map_of(function->kind, values);
    return strchr(is_css ? function->css_counts : function->attribute_counts, '0' + (int)count);
}

bool svg_transform_parse(svg_transform_list list, vec2 size, css_font font, affine *map)
{
    *map = IDENTITY;
    if (!list.written.length || slice_is_any_case(list.written, "none"))
        return true;
    const char *at = list.written.at, *end = at + list.written.length;
    while (at < end) {
        const char *open = memchr(at, '(', (size_t)(end - at));
        const char *close = open ? memchr(open, ')', (size_t)(end - open)) : NULL;
        const transform_function *function =
            close ? find_function(slice_trimmed(at, open), list.is_css) : NULL;
        affine next;
        if (!function ||
            !parse_call(function, slice_trimmed(open + 1, close), list.is_css, size, font, &next))
            return false;
        *map = affine_compose(*map, next);
        at = slice_trimmed(close + 1, end).at;
        at += !list.is_css && at < end && *at == ',';
    }
    return true;
}

/* `low` and `high` are the keywords of this axis. */
static bool parse_position(slice word, const char *low, const char *high, double whole,
                           css_font font, double *position)
{
    const char *const keywords[] = {low, "center", high};
    for (size_t i = 0; i < COUNT_OF(keywords); i++) {
        if (slice_is_any_case(word, keywords[i])) {
            *position = whole * (double)i / 2;
            return true;
        }
    }
    return css_length_parse(word, whole, font, position);
}

static bool parse_pair(slice x, slice y, vec2 size, css_font font, vec2 *origin)
{
    return parse_position(x, "left", "right", size.x, font, &origin->x) &&
           parse_position(y, "top", "bottom", size.y, font, &origin->y);
}

bool svg_origin_parse(slice written, vec2 size, css_font font, vec2 *origin)
{
    slice one, other = slice_of("center"), depth;
    double unused;
    if (!css_next_word(&written, &one))
        return false;
    if (css_next_word(&written, &other) && css_next_word(&written, &depth) &&
        (written.length || !css_length_parse(depth, 0, font, &unused)))
        return false;
    /* Only keywords may come in either order. */
    return parse_pair(one, other, size, font, origin) ||
           (is_letter(one.at[0]) && is_letter(other.at[0]) &&
            parse_pair(other, one, size, font, origin));
}
