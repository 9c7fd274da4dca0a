#include "run/lengths.h"

bool lengths_convert(quantity given, option_id id, const length_scales *scales, double *units,
                     report *log)
{
    const double scale = given.kind == LENGTH_BARE   ? scales->per_bare
                         : given.kind == LENGTH_PAGE ? scales->per_point
                                                     : scales->per_metre;
    if (given.kind == LENGTH_UNSET)
        return true;
    *units = given.value * scale;
    return scale > 0 || given.value == 0 ||
           report_fail(log, BATTEN_ERROR_USAGE, "--%s: %s", option_rows[id].name, scales->hint);
}

bool lengths_check_units(const options *given, const length_scales *scales, report *log)
{
    double unused;
    return lengths_convert(given->tolerance, OPTION_TOLERANCE, scales, &unused, log) &&
           lengths_convert(given->detail, OPTION_DETAIL, scales, &unused, log) &&
           lengths_convert(given->simplify, OPTION_SIMPLIFY, scales, &unused, log) &&
           lengths_convert(given->snap, OPTION_SNAP, scales, &unused, log);
}

bool lengths_paper(const options *given, double bare_points, paper_options *wanted, report *log)
{
    const length_scales to_points = {bare_points, 1, 0, "give the length a unit, as in 10mm", ""};
    *wanted = (paper_options){.size = given->page, .landscape = given->landscape, .margin = -1};
    return lengths_convert(given->margin, OPTION_MARGIN, &to_points, &wanted->margin, log) &&
           lengths_convert(given->bleed, OPTION_BLEED, &to_points, &wanted->bleed, log);
}
