#include "formats/svg/css/css_length.h"

#include "base/number.h"
#include "formats/svg/css/css.h"

#include <math.h>

/* In em: what CSS assumes where the font is not known. */
static const double X_HEIGHT = 0.5;
/* The keyword `medium` in user units, and the ratio of `larger`, as CSS suggests them. */
static const double MEDIUM_SIZE = 16, SIZE_STEP = 1.2;

typedef struct {
    const char *name;
    double size;
} named_size;

static bool find_size(const named_size *table, size_t count, slice name, double *size)
{
    for (size_t i = 0; i < count; i++) {
        if (slice_is_any_case(name, table[i].name)) {
            *size = table[i].size;
            return true;
        }
    }
    return false;
}

bool css_length_parse(slice part, double whole, css_font font, double *value)
{
    const named_size units[] = {{"", 1},
                                {"px", 1},
                                {"em", font.size},
                                {"ex", X_HEIGHT * font.size},
                                {"rem", font.root_size}};
    const char *end = part.at + part.length;
    double number, one;
    const char *after = number_scan(slice_trimmed(part.at, end).at, end, &number);
    if (!after)
        return false;
    const slice unit = slice_trimmed(after, end);
    if (slice_is(unit, "%"))
        number = number / 100 * whole;
    else if (find_size(units, COUNT_OF(units), unit, &one))
        number *= one;
    else if (length_parse_points(part, POINTS_PER_PX, &number))
        number /= POINTS_PER_PX;
    else
        return false;
    if (!isfinite(number))
        return false;
    *value = number;
    return true;
}

bool css_font_size_parse(slice part, css_font parent, double *size)
{
    const named_size keywords[] = {
        {"xx-small", MEDIUM_SIZE * 3 / 5},   {"x-small", MEDIUM_SIZE * 3 / 4},
        {"small", MEDIUM_SIZE * 8 / 9},      {"medium", MEDIUM_SIZE},
        {"large", MEDIUM_SIZE * 6 / 5},      {"x-large", MEDIUM_SIZE * 3 / 2},
        {"xx-large", MEDIUM_SIZE * 2},       {"xxx-large", MEDIUM_SIZE * 3},
        {"larger", parent.size * SIZE_STEP}, {"smaller", parent.size / SIZE_STEP}};
    double parsed;
    if (!css_length_parse(part, parent.size, parent, &parsed) || parsed < 0)
        return find_size(keywords, COUNT_OF(keywords), part, size);
    *size = parsed;
    return true;
}

bool css_font_parse(slice part, css_font parent, double *size)
{
    /* A bare number is a weight, and a family must follow the size. */
    double weight;
    for (slice word; css_next_word(&part, &word) && part.length;)
        if (!number_parse(word, &weight) && css_font_size_parse(word, parent, size))
            return true;
    return false;
}
