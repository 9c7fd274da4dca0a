#include "base/number.h"
#include "geometry/vec2.h"
#include "model/paint.h"

#include <pango/pango.h>
#include <string.h>

static colour from_rgba(uint32_t rgba)
{
    return (colour){(rgba >> 24) / 255.0, (rgba >> 16 & 255) / 255.0, (rgba >> 8 & 255) / 255.0,
                    (rgba & 255) / 255.0};
}

static bool parse_hex(slice digits, colour *parsed)
{
    const bool doubled = digits.length == 3 || digits.length == 4;
    if (!doubled && digits.length != 6 && digits.length != 8)
        return false;
    uint32_t rgba = 0;
    for (size_t i = 0; i < digits.length; i++) {
        if (!g_ascii_isxdigit(digits.at[i]))
            return false;
        const uint32_t value = (uint32_t)g_ascii_xdigit_value(digits.at[i]);
        rgba = doubled ? rgba << 8 | value * 17 : rgba << 4 | value;
    }
    *parsed = from_rgba(digits.length % 3 == 0 ? rgba << 8 | 255 : rgba);
    return true;
}

/* Pango has X11's names as well as CSS's. Those have a digit or a space, but for four. */
static bool parse_name(slice part, colour *parsed)
{
    char name[32] = "";
    if (part.length >= sizeof name)
        return false;
    for (size_t i = 0; i < part.length; i++) {
        if (!is_letter(part.at[i]))
            return false;
        name[i] = lower_case(part.at[i]);
    }
    PangoColor found;
    if (word_list_has("lightgoldenrod lightslateblue navyblue violetred", slice_of(name)) ||
        !pango_color_parse(&found, name))
        return false;
    *parsed = (colour){found.red / 65535.0, found.green / 65535.0, found.blue / 65535.0, 1};
    return true;
}

/* CSS parts all channels by commas, and then the first three are all numbers or all percentages.
 * Or it parts them by spaces, with a slash before the alpha. */
static bool is_css_form(const char *separators, size_t percentages)
{
    if (strcmp(separators, ",, ") == 0 || strcmp(separators, ",,, ") == 0)
        return percentages == 0 || percentages == 3;
    return strcmp(separators, "   ") == 0 || strcmp(separators, "  / ") == 0;
}

static bool parse_channels(const char *at, const char *end, bool is_strict, colour *parsed)
{
    double channels[4] = {0, 0, 0, 1};
    char separators[5] = ""; /* the one after each channel; a space for none */
    size_t count = 0, percentages = 0;
    for (; count < 4 && at < end; count++) {
        double value;
        at = number_scan(slice_trimmed(at, end).at, end, &value);
        if (!at)
            return false;
        const bool percent = at < end && *at == '%';
        percentages += percent && count < 3;
        channels[count] = clamped(value / (percent ? 100 : count < 3 ? 255 : 1), 0, 1);
        at = slice_trimmed(at + percent, end).at;
        separators[count] = ' ';
        if (at < end && (*at == ',' || (*at == '/' && count == 2)))
            separators[count] = *at++;
    }
    *parsed = (colour){channels[0], channels[1], channels[2], channels[3]};
    return count >= 3 && at == end && (!is_strict || is_css_form(separators, percentages));
}

static bool parse_colour(slice part, bool is_strict, colour *parsed)
{
    if (part.length && part.at[0] == '#')
        return parse_hex((slice){part.at + 1, part.length - 1}, parsed);
    const char *open = memchr(part.at, '(', part.length);
    if (open) {
        const slice function = {part.at, (size_t)(open - part.at)};
        const char *close = part.at + part.length - 1;
        return (slice_is_any_case(function, "rgb") || slice_is_any_case(function, "rgba")) &&
               *close == ')' && parse_channels(open + 1, close, is_strict, parsed);
    }
    if (slice_is_any_case(part, "none") || slice_is_any_case(part, "transparent")) {
        *parsed = (colour){0};
        return true;
    }
    return parse_name(part, parsed);
}

bool colour_parse(slice part, colour *parsed)
{
    return parse_colour(part, false, parsed);
}

bool colour_parse_strictly(slice part, colour *parsed)
{
    return parse_colour(part, true, parsed);
}
