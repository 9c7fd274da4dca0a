#include "job/options.h"

#include "base/parallel.h"

#include <string.h>

static const double MOST_CURVINESS = 10;
enum { MOST_PRECISION = 15, MOST_SAMPLES = 100000000 };

static const struct {
    const char *name;
    const char *wants; /* NULL for a switch */
} table[OPTION_COUNT] = {
    [OPTION_METHOD] = {"method", "one of"},
    [OPTION_CURVINESS] = {"curviness", "a number from 0 to 10"},
    [OPTION_ALPHA] = {"alpha", "a number from 0 to 1"},
    [OPTION_DEGREE] = {"degree", "a whole number from 1 to 1000"},
    [OPTION_TOLERANCE] = {"tolerance", "a length above 0, such as 0.5, 0.1mm or 20m"},
    [OPTION_SIMPLIFY] = {"simplify", "a length, such as 0.5, 0.1mm or 20m"},
    [OPTION_CORNERS] = {"corners", "auto, none, or a turn from 0 to 180 degrees"},
    [OPTION_SNAP] = {"snap", "auto or a length, such as 0.01, 0.01mm or 1m"},
    [OPTION_ALLOW_CROSSINGS] = {"allow-crossings", NULL},
    [OPTION_PLAIN] = {"plain", NULL},
    [OPTION_SELECT] = {"select", "#id, .class, a layer's name or key=value"},
    [OPTION_EXCLUDE] = {"exclude", "#id, .class, a layer's name or key=value"},
    [OPTION_PAGE] = {"page",
                     "A0 to A10, B0 to B10, letter, legal, tabloid, or a size such as 300x200mm"},
    [OPTION_LANDSCAPE] = {"landscape", NULL},
    [OPTION_MARGIN] = {"margin", "a length on the page, such as 10mm"},
    [OPTION_BLEED] = {"bleed", "a length on the page, such as 3mm"},
    [OPTION_BBOX] = {"bbox", "WEST,SOUTH,EAST,NORTH in degrees, with south below north"},
    [OPTION_SCALE] = {"scale", "a ratio such as 1:50000"},
    [OPTION_PROJECTION] = {"projection", "a CRS, such as EPSG:3035"},
    [OPTION_STYLE] = {"style", "a built-in style's name or a file"},
    [OPTION_DPI] = {"dpi", "a number above 0"},
    [OPTION_BACKGROUND] = {"background", "a colour, such as white or #f4efe1"},
    [OPTION_TITLE] = {"title", "one line of UTF-8 text"},
    [OPTION_CREDIT] = {"credit", "one line of UTF-8 text"},
    [OPTION_FORMAT] = {"format", "one of"},
    [OPTION_PRECISION] = {"precision", "a number of decimals from 0 to 15"},
    [OPTION_CONSTRUCTION] = {"construction", NULL},
    [OPTION_STATS] = {"stats", NULL},
    [OPTION_THREADS] = {"threads", "a whole number from 1 to 1024"},
    [OPTION_KIND] = {"kind", "one of"},
    [OPTION_KNOTS] = {"knots", "clamped, uniform, or numbers such as 0,0,0,1,1,1"},
    [OPTION_CLOSED] = {"closed", NULL},
    [OPTION_BIAS] = {"bias", "a number above 0"},
    [OPTION_TENSION] = {"tension", "a number"},
    [OPTION_SIZE] = {"size", "ROWSxCOLUMNS, such as 4x4"},
    [OPTION_SAMPLES] = {"samples", "a whole number from 2 to 100000000"},
    [OPTION_FRAME] = {"frame", NULL},
    [OPTION_VIEW] = {"view", "AZIMUTH,ELEVATION in degrees"},
};

options options_default(void)
{
    return (options){.method = method_at(0),
                     .alpha = 0.5,
                     .degree = 3,
                     .bias = 1,
                     .threads = (int)processor_count()};
}

const char *option_name(option_id id)
{
    return table[id].name;
}

const char *kind_name(batten_kind kind)
{
    static const char *const names[] = {"bezier",  "hermite", "lagrange", "catmull-rom", "natural",
                                        "uniform", "bspline", "beta",     "nurbs"};
    return names[kind];
}

static bool parse_within(slice value, double low, double high, double *number)
{
    return number_parse(value, number) && *number >= low && *number <= high;
}

static bool parse_whole(slice value, int low, int high, int *number)
{
    int64_t parsed;
    if (!integer_parse(value, &parsed) || parsed < low || parsed > high)
        return false;
    *number = (int)parsed;
    return true;
}

static bool parse_size(slice value, quantity *size)
{
    return length_parse(value, size) && size->value >= 0;
}

static bool parse_corners(slice value, options *all)
{
    all->corners = slice_is(value, "auto")   ? CORNERS_AUTO
                   : slice_is(value, "none") ? CORNERS_NONE
                                             : CORNERS_BY_ANGLE;
    const bool ok =
        all->corners != CORNERS_BY_ANGLE || parse_within(value, 0, 180, &all->corner_angle);
    all->corner_angle *= DEGREES;
    return ok;
}

/* West beyond east crosses the 180th meridian. */
static bool parse_bbox(slice value, box *window)
{
    double v[4];
    size_t count;
    if (!number_list_parse(value, v, COUNT_OF(v), &count) || count != 4)
        return false;
    *window = (box){{v[0], v[1]}, {v[2] < v[0] ? v[2] + 360 : v[2], v[3]}};
    return box_holds((box){{-360, -90}, {540, 90}}, *window) && box_size(*window).x > 0 &&
           box_size(*window).x <= 360 && v[1] < v[3];
}

static bool parse_scale(slice value, double *scale)
{
    char digits[32];
    size_t count = 0;
    for (size_t i = starts_with_any_case(value.at, "1:") ? 2 : 0;
         i < value.length && count < sizeof digits; i++)
        if (!strchr(" ,_'", value.at[i])) /* as in 1:25,000 */
            digits[count++] = value.at[i];
    return parse_within((slice){digits, count}, 1, 1e12, scale);
}

static bool parse_kind(slice value, batten_kind *kind)
{
    for (*kind = BATTEN_BEZIER; *kind <= BATTEN_NURBS; ++*kind)
        if (slice_is(value, kind_name(*kind)))
            return true;
    return false;
}

static bool parse_net_size(slice value, int size[2])
{
    const char *by = strpbrk(value.at, "xX");
    return by && parse_whole(slice_trimmed(value.at, by), 1, MOST_SAMPLES, &size[0]) &&
           parse_whole(slice_of(by + 1), 1, MOST_SAMPLES, &size[1]);
}

static bool parse_view(slice value, vec2 *angles)
{
    double v[2] = {0};
    size_t count;
    const bool ok = number_list_parse(value, v, COUNT_OF(v), &count) && count == 2;
    *angles = (vec2){v[0], v[1]};
    return ok;
}

static bool is_one_line(slice value)
{
    for (size_t i = 0; i < value.length; i++)
        if ((unsigned char)value.at[i] < ' ')
            return false;
    return is_utf8(value);
}

/* Sets all but the strings, which it only checks. */
static bool parse_value(options *all, option_id id, slice value)
{
    switch (id) {
    case OPTION_METHOD:
        all->method = method_named(value.at);
        return all->method != NULL;
    case OPTION_FORMAT:
        all->format = format_named(value.at);
        return all->format != NULL;
    case OPTION_CURVINESS:
        return parse_within(value, 0, MOST_CURVINESS, &all->curviness);
    case OPTION_ALPHA:
        return parse_within(value, 0, 1, &all->alpha);
    case OPTION_DEGREE:
        return parse_whole(value, 1, MOST_DEGREE, &all->degree);
    case OPTION_TOLERANCE:
        return parse_size(value, &all->tolerance) && all->tolerance.value > 0;
    case OPTION_SIMPLIFY:
        return parse_size(value, &all->simplify);
    case OPTION_CORNERS:
        return parse_corners(value, all);
    case OPTION_SNAP:
        all->snap = (quantity){0};
        return slice_is(value, "auto") || parse_size(value, &all->snap);
    case OPTION_PAGE:
        return paper_size_parse(value, &all->page);
    case OPTION_MARGIN:
        return parse_size(value, &all->margin) && all->margin.kind != LENGTH_GROUND;
    case OPTION_BLEED:
        return parse_size(value, &all->bleed) && all->bleed.kind != LENGTH_GROUND;
    case OPTION_BBOX:
        return parse_bbox(value, &all->bbox);
    case OPTION_SCALE:
        return parse_scale(value, &all->scale);
    case OPTION_DPI:
        return number_parse(value, &all->dpi) && all->dpi > 0;
    case OPTION_BACKGROUND:
        return colour_parse(value, &all->background);
    case OPTION_PRECISION:
        return parse_whole(value, 0, MOST_PRECISION, &all->precision);
    case OPTION_THREADS:
        return parse_whole(value, 1, 1024, &all->threads);
    case OPTION_KIND:
        return parse_kind(value, &all->kind);
    case OPTION_KNOTS:
        return value.length && (!is_letter(value.at[0]) || word_list_has("clamped uniform", value));
    case OPTION_BIAS:
        return number_parse(value, &all->bias) && all->bias > 0;
    case OPTION_TENSION:
        return number_parse(value, &all->tension);
    case OPTION_SIZE:
        return parse_net_size(value, all->size);
    case OPTION_SAMPLES:
        return parse_whole(value, 2, MOST_SAMPLES, &all->samples);
    case OPTION_VIEW:
        return parse_view(value, &all->view);
    case OPTION_TITLE:
    case OPTION_CREDIT:
        return is_one_line(value);
    default:
        return value.length > 0;
    }
}

static bool keep_string(options *all, option_id id, slice value)
{
    char **const slots[OPTION_COUNT] = {[OPTION_PROJECTION] = &all->projection,
                                        [OPTION_STYLE] = &all->style,
                                        [OPTION_TITLE] = &all->title,
                                        [OPTION_CREDIT] = &all->credit,
                                        [OPTION_KNOTS] = &all->knots};
    char **slot = slots[id];
    if (!slot && id != OPTION_SELECT && id != OPTION_EXCLUDE)
        return true;
    char *copy = string_copy(value.at, value.length);
    if (copy && slot) {
        free(*slot);
        *slot = copy;
        return true;
    }
    if (copy &&
        ARRAY_PUSH(all->chosen, (selector){.pattern = copy, .excludes = id == OPTION_EXCLUDE}))
        return true;
    free(copy);
    return false;
}

static bool refuse_value(option_id id, const char *value, report *log)
{
    text choices = {0};
    for (size_t i = 0; id == OPTION_METHOD && method_at(i); i++)
        text_printf(&choices, "%s %s", i ? "," : "", method_at(i)->name);
    for (batten_kind kind = BATTEN_BEZIER; id == OPTION_KIND && kind <= BATTEN_NURBS; kind++)
        text_printf(&choices, "%s %s", kind ? "," : "", kind_name(kind));
    for (size_t i = 0; id == OPTION_FORMAT && format_at(i); i++)
        text_printf(&choices, "%s %s", i ? "," : "", format_at(i)->name);
    report_fail(log, BATTEN_ERROR_USAGE, "--%s takes %s%s, not \"%.60s\"", table[id].name,
                table[id].wants, text_string(&choices), value);
    text_free(&choices);
    return false;
}

bool options_set(options *all, const char *name, const char *value, report *log)
{
    option_id id = 0;
    while (id < OPTION_COUNT && strcmp(table[id].name, name) != 0)
        id++;
    if (id == OPTION_COUNT)
        return report_fail(log, BATTEN_ERROR_USAGE, "there is no option \"%.60s\"", name);
    if (!table[id].wants && value)
        return report_fail(log, BATTEN_ERROR_USAGE, "--%s takes no value", name);
    options changed = *all; /* a bad value leaves the options as they were */
    if (table[id].wants && (!value || !parse_value(&changed, id, slice_of(value))))
        return refuse_value(id, value ? value : "", log);
    if (value && !keep_string(&changed, id, slice_of(value)))
        return false;
    changed.given |= OPTION_BIT(id);
    *all = changed;
    return true;
}

void options_free(options *all)
{
    for (size_t i = 0; i < all->chosen.count; i++)
        free(all->chosen.at[i].pattern);
    free(all->chosen.at);
    free(all->projection);
    free(all->style);
    free(all->title);
    free(all->credit);
    free(all->knots);
}

bool options_forbid(const options *all, uint64_t unwanted, const char *why, report *log)
{
    for (option_id id = 0; id < OPTION_COUNT; id++)
        if (options_have(all, id) && (unwanted & OPTION_BIT(id)))
            return report_fail(log, BATTEN_ERROR_USAGE, "--%s %s", table[id].name, why);
    return true;
}

bool options_check_method(const options *all, report *log)
{
    const method *chosen = all->method;
    const uint64_t unused = (chosen->curviness > 0 ? 0 : OPTION_BIT(OPTION_CURVINESS)) |
                            (chosen->takes_alpha ? 0 : OPTION_BIT(OPTION_ALPHA)) |
                            (chosen->takes_degree ? 0 : OPTION_BIT(OPTION_DEGREE)) |
                            (chosen->rule ? 0 : OPTION_BIT(OPTION_PLAIN));
    const uint64_t promises = OPTION_BIT(OPTION_TOLERANCE) | OPTION_BIT(OPTION_SIMPLIFY) |
                              OPTION_BIT(OPTION_CORNERS) | OPTION_BIT(OPTION_SNAP);
    char why[64];
    format_into(why, sizeof why, "does not apply to the method %s", chosen->name);
    if (chosen->takes_degree && all->degree != 2 && all->degree != 3)
        return report_fail(log, BATTEN_ERROR_USAGE,
                           "--degree takes 2 or 3 for the method %s, not %d", chosen->name,
                           all->degree);
    return options_forbid(all, TOOLKIT_OPTIONS, "applies only to the spline toolkit", log) &&
           options_forbid(all, unused, why, log) &&
           (!options_have(all, OPTION_PLAIN) ||
            options_forbid(all, promises, "does not apply with --plain, which is the bare rule",
                           log));
}
