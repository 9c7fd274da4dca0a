#include "render/pdf/content.h"

#include "base/number.h"

enum { INK_DECIMALS = 3 }; /* a tenth of a percent is finer than a plate holds */

static bool ends_word(char c)
{
    return is_space(c) || (!is_digit(c) && strchr("()<>[]{}/%", c));
}

/* Brackets nest within a string, unless they are escaped. */
static const char *string_end(const char *at, const char *end)
{
    for (size_t depth = 0; at < end; at++) {
        if (*at == '\\' && at + 1 < end)
            at++;
        else if (*at == '(')
            depth++;
        else if (*at == ')' && --depth == 0)
            return at + 1;
    }
    return end;
}

/* Cairo puts an image among the operators only for a glyph of a bitmap font. It has no colours,
 * and its bytes end with a line that starts "EI". */
static const char *inline_image_end(const char *at, const char *end)
{
    for (; end - at > 3; at++)
        if (memcmp(at, "\nEI", 3) == 0 && is_space(at[3]))
            return at + 3;
    return end;
}

static const char *token_end(const char *start, const char *end)
{
    if (*start == '(')
        return string_end(start, end);
    const char *at = start + 1;
    if (*start != '/' && ends_word(*start))
        return at;
    while (at < end && !ends_word(*at))
        at++;
    return slice_is((slice){start, (size_t)(at - start)}, "ID") ? inline_image_end(at, end) : at;
}

static bool parse_colour(const slice operands[RGB_CHANNELS], double rgb[RGB_CHANNELS])
{
    for (size_t i = 0; i < RGB_CHANNELS; i++)
        if (!operands[i].at || !number_parse(operands[i], &rgb[i]))
            return false;
    return true;
}

static void add_inks(const press_profile *press, const double rgb[RGB_CHANNELS], text *out)
{
    double inks[INK_COUNT];
    press_convert_colour(press, rgb, rgb_is_grey(rgb), inks);
    for (size_t i = 0; i < INK_COUNT; i++) {
        text_add_fixed(out, inks[i], INK_DECIMALS);
        text_add_char(out, ' ');
    }
}

bool content_convert(slice content, const press_profile *press, text *out)
{
    const char *end = content.at + content.length, *uncopied = content.at;
    slice operands[RGB_CHANNELS] = {0}; /* the last tokens */
    for (const char *at = content.at; at < end;) {
        if (is_space(*at)) {
            at++;
            continue;
        }
        const slice token = {at, (size_t)(token_end(at, end) - at)};
        const bool fills = slice_is(token, "rg");
        double rgb[RGB_CHANNELS];
        at += token.length;
        if ((fills || slice_is(token, "RG")) && parse_colour(operands, rgb)) {
            text_append(out, uncopied, (size_t)(operands[0].at - uncopied));
            add_inks(press, rgb, out);
            text_add_char(out, fills ? 'k' : 'K');
            uncopied = at;
        }
        operands[0] = operands[1];
        operands[1] = operands[2];
        operands[2] = token;
    }
    text_append(out, uncopied, (size_t)(end - uncopied));
    return !out->failed;
}
