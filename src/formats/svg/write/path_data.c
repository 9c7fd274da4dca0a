#include "formats/svg/write/path_data.h"

#include "base/number.h"

enum { MOST_DECIMALS = 22, MOST_VALUES = 7 };

static decimal as_written(const path_data *data, double value)
{
    for (int decimals = data->decimals; decimals <= MOST_DECIMALS; decimals++) {
        const double scale = power_of_ten(decimals), scaled = value * scale;
        if (fabs(scaled - rint(scaled)) <= data->slack * scale)
            return (decimal){data->is_compact ? rint(scaled) / scale : value, decimals};
    }
    return (decimal){value, MOST_DECIMALS + 1};
}

static void add_number(const path_data *data, double value)
{
    text_add_fixed(data->out, value, as_written(data, value).decimals);
}

/* `pairs` joins each x to its y by a comma. */
static void add_command(path_data *data, char letter, const double *values, size_t count,
                        bool pairs)
{
    decimal written[MOST_VALUES];
    if (data->is_compact) {
        for (size_t i = 0; i < count; i++)
            written[i] = as_written(data, values[i]);
        if (!data->out->count)
            data->compact = (compact_state){0};
        compact_add(&data->compact, data->out, letter, written, count);
        return;
    }
    text_add_char(data->out, letter);
    for (size_t i = 0; i < count; i++) {
        if (i)
            text_add_char(data->out, pairs && i % 2 ? ',' : ' ');
        add_number(data, values[i]);
    }
}

static void add_points(path_data *data, char letter, const vec2 *points, size_t count)
{
    double values[MOST_VALUES];
    for (size_t i = 0; i < count; i++) {
        const vec2 point = data->to_local ? affine_point(data->to_local, points[i]) : points[i];
        values[2 * i] = point.x;
        values[2 * i + 1] = point.y;
    }
    add_command(data, letter, values, 2 * count, true);
}

void path_data_add(path_data *data, const paths *all, const contour *line)
{
    add_points(data, 'M', contour_points(all, line), 1);
    segment part = {0};
    for (size_t at = 0; contour_next(all, line, &at, &part);) {
        if (part.kind == POINT_SOURCE_HANDLE && data->next_curve) {
            add_command(data, data->next_curve->letter, data->next_curve->values,
                        data->next_curve->value_count, false);
            at += 3 * (size_t)(data->next_curve++->segment_count - 1);
        } else if (!segment_is_line(&part)) {
            add_points(data, 'C', &part.curve.p[1], 3);
        } else if (!line->closed || at + 1 < line->count) {
            add_points(data, 'L', &part.curve.p[3], 1);
        }
    }
    if (line->closed && (part.kind != POINT_HANDLE || !data->avoids_empty_close))
        add_points(data, 'Z', NULL, 0);
}
