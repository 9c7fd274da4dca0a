#include "formats/svg/read/path.h"

#include "base/number.h"
#include "formats/svg/read/arc.h"

#include <float.h>
#include <string.h>

typedef struct {
    svg_path_reader *reader;
    const char *at, *end;
    vec2 pen, start;
    vec2 handle;     /* the last control point, which S and T mirror */
    char last_curve; /* C or Q if the last command was of that family */
    bool in_contour;
} path_scanner;

static size_t decimals_of(const char *start, const char *stop)
{
    const char *point = memchr(start, '.', (size_t)(stop - start));
    const char *last = point ? point : stop;
    while (last + 1 < stop && is_digit(last[1]))
        last++;
    long decimals = point ? last - point : 0;
    for (const char *at = start; at < stop; at++)
        if (lower_case(*at) == 'e')
            decimals -= strtol(at + 1, NULL, 10) % 1000;
    return decimals < 0 ? 0 : smaller_size((size_t)decimals, MOST_COUNTED_DECIMALS);
}

/* Whether it is an odd step, to its last decimal. With under five, too many are so by chance. */
static bool is_on_cairo_grid(double value, size_t decimals)
{
    const double steps = value * CAIRO_STEPS;
    return decimals >= 5 &&
           fabs(steps - rint(steps)) * power_of_ten((int)decimals) < 0.6 * CAIRO_STEPS &&
           fmod(rint(steps), 2) != 0;
}

void svg_count_digits(digit_tally *digits, const char *x, const char *y)
{
    const char *numbers[] = {x, y};
    for (size_t i = 0; x && y && i < COUNT_OF(numbers); i++) {
        digits->with_decimals[decimals_of(numbers[i], numbers[i] + strlen(numbers[i]))]++;
        digits->total++;
    }
}

static bool scan_values(path_scanner *scan, char command, double *values, size_t count)
{
    const char kind = lower_case(command);
    digit_tally *digits = &scan->reader->digits;
    for (size_t i = 0; i < count; i++) {
        const char *start = skip_space(scan->at), *stop;
        if (kind == 'a' && (i == 3 || i == 4)) { /* flags are one digit, with nothing between */
            stop = *start == '0' || *start == '1' ? start + 1 : NULL;
            values[i] = *start == '1';
        } else {
            stop = number_scan(start, scan->end, &values[i]);
        }
        if (!stop) {
            scan->reader->error = start;
            return false;
        }
        if (count <= 2) {
            const size_t decimals = decimals_of(start, stop);
            digits->with_decimals[decimals]++;
            digits->on_cairo_grid += is_on_cairo_grid(values[i], decimals);
            digits->relative += kind == command;
            digits->total++;
        }
        scan->at = skip_space(stop);
        scan->at += *scan->at == ',';
    }
    return true;
}

static bool move_to(path_scanner *scan, vec2 point)
{
    scan->pen = scan->start = point;
    scan->in_contour = true;
    return paths_begin(scan->reader->out, &scan->reader->like, point);
}

static bool line_to(path_scanner *scan, vec2 point)
{
    scan->pen = point;
    return paths_line_to(scan->reader->out, point);
}

static bool close_contour(path_scanner *scan)
{
    paths *out = scan->reader->out;
    /* Relative steps come back to the start only to within the error of their sum. */
    const double noise = 1e-12 * greater(1, vec2_length(scan->start));
    if (vec2_distance(scan->pen, scan->start) < noise)
        ARRAY_LAST(out->points) = scan->start;
    scan->pen = scan->start;
    scan->in_contour = false;
    return paths_close(out);
}

static bool add_curves(path_scanner *scan, const cubic *parts, svg_curve command)
{
    for (size_t i = 0; i < command.segment_count; i++)
        if (!paths_add(scan->reader->out, &(segment){parts[i], POINT_SOURCE_HANDLE}))
            return false;
    scan->pen = parts[command.segment_count - 1].p[3];
    return ARRAY_PUSH(*scan->reader->curves, command);
}

static bool cubic_to(path_scanner *scan, vec2 first, vec2 second, vec2 end)
{
    scan->handle = second;
    scan->last_curve = 'C';
    return add_curves(scan, &(cubic){{scan->pen, first, second, end}},
                      (svg_curve){'C', 6, 1, {first.x, first.y, second.x, second.y, end.x, end.y}});
}

static bool quadratic_to(path_scanner *scan, vec2 handle, vec2 end)
{
    const cubic raised = {
        {scan->pen, vec2_lerp(scan->pen, handle, 2.0 / 3), vec2_lerp(end, handle, 2.0 / 3), end}};
    scan->handle = handle;
    scan->last_curve = 'Q';
    return add_curves(scan, &raised, (svg_curve){'Q', 4, 1, {handle.x, handle.y, end.x, end.y}});
}

static bool arc_to(path_scanner *scan, const double *v, vec2 end)
{
    const svg_arc arc = {scan->pen,      end,       {fabs(v[0]), fabs(v[1])},
                         v[2] * DEGREES, v[3] != 0, v[4] != 0};
    cubic parts[MOST_ARC_CUBICS];
    const size_t count = svg_arc_to_cubics(&arc, parts);
    if (count == 0)
        return line_to(scan, end);
    return add_curves(
        scan, parts,
        (svg_curve){'A', 7, (uint8_t)count, {v[0], v[1], v[2], v[3], v[4], end.x, end.y}});
}

/* Takes the error of the addition off a sum of short decimals, so that a point is the same by
 * whichever relative steps it is reached. */
static double tidy_sum(double origin, double step)
{
    const double sum = origin + step, steps = 1e9, near = rint(sum * steps) / steps;
    return origin != 0 && fabs(near - sum) <= 4 * DBL_EPSILON * greater(fabs(origin), fabs(step))
               ? near
               : sum;
}

static vec2 point_from(vec2 origin, const double *values)
{
    return (vec2){tidy_sum(origin.x, values[0]), tidy_sum(origin.y, values[1])};
}

static bool obey(path_scanner *scan, char command, const double *v)
{
    const char kind = lower_case(command), last_curve = scan->last_curve;
    const vec2 pen = scan->pen, origin = kind == command ? pen : (vec2){0, 0};
    const vec2 first = point_from(origin, v);
    scan->last_curve = 0;
    if (kind == 'm')
        return move_to(scan, first);
    if (!scan->in_contour && kind == 'z')
        return true;
    if (!scan->in_contour && !move_to(scan, pen))
        return false;
    const vec2 second = point_from(origin, v + 2),
               mirrored = {tidy_sum(2 * pen.x, -scan->handle.x),
                           tidy_sum(2 * pen.y, -scan->handle.y)};
    switch (kind) {
    case 'l':
        return line_to(scan, first);
    case 'h':
        return line_to(scan, (vec2){first.x, pen.y});
    case 'v':
        return line_to(scan, (vec2){pen.x, tidy_sum(origin.y, v[0])});
    case 'c':
        return cubic_to(scan, first, second, point_from(origin, v + 4));
    case 's':
        return cubic_to(scan, last_curve == 'C' ? mirrored : pen, first, second);
    case 'q':
        return quadratic_to(scan, first, second);
    case 't':
        return quadratic_to(scan, last_curve == 'Q' ? mirrored : pen, first);
    case 'a':
        return arc_to(scan, v, point_from(origin, v + 5));
    default:
        return close_contour(scan);
    }
}

/* Numbers after a move draw lines, and none may follow a close. */
static char repeated(char command)
{
    return (char)(command == 'M'               ? 'L'
                  : command == 'm'             ? 'l'
                  : lower_case(command) == 'z' ? '?'
                                               : command);
}

bool svg_path_read(svg_path_reader *reader, const char *data)
{
    static const char commands[] = "mlhvcsqtaz";
    static const size_t value_counts[] = {2, 2, 1, 1, 6, 4, 4, 2, 7, 0};
    path_scanner scan = {.reader = reader, .at = data, .end = data + strlen(data)};
    const char *first = skip_space(data);
    char command = '?';
    while (*skip_space(scan.at)) {
        const char *start = skip_space(scan.at);
        const bool is_first = start == first;
        scan.at = start;
        command = (char)(is_letter(*start) ? *scan.at++ : repeated(command));
        const char *known = strchr(commands, lower_case(command));
        double values[7] = {0};
        if (!known || (is_first && *known != 'm')) {
            reader->error = start;
            break;
        }
        if (!scan_values(&scan, command, values, value_counts[known - commands]))
            break;
        if (!obey(&scan, command, values))
            return false;
    }
    return true;
}

bool svg_points_read(svg_path_reader *reader, const char *data, bool closed)
{
    path_scanner scan = {.reader = reader, .at = data, .end = data + strlen(data)};
    double v[2];
    while (*skip_space(scan.at) && scan_values(&scan, 'L', v, 2))
        if (!(scan.in_contour ? line_to : move_to)(&scan, (vec2){v[0], v[1]}))
            return false;
    return !closed || !scan.in_contour || close_contour(&scan);
}
