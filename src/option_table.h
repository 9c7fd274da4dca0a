/* Every option of a job. To add one, add a row:
 *
 *     OPTION(ID, type, field, parse, ...)
 *
 * A run reads the value as `given->field`, and options_have(given, OPTION_ID) tells whether the
 * user set it. `parse` turns the text in `typed` into `*value`, and is false if the text is bad;
 * job/option_values.h has the usual ways. The rest are fields of option_row: see option_row.h.
 * A row needs a `name`, `tasks` and help; and unless it is a switch, a `placeholder` and either
 * `wants` or a `list`.
 *
 * Parsing, usage errors, --help and completion all follow from the row. A test then asks for a
 * line in the manual and in the man page, and for a default: an `initial`, or else words in
 * parentheses at the end of the help.
 *
 * There is no include guard: a file defines OPTION to pick the parts it needs, and includes this.
 */
// clang-format off

OPTION(KIND, batten_kind, kind, as_kind(typed, value),
    .name = "kind", .placeholder = "KIND", .list = "kinds",
    .tasks = TASKS_SPLINE,
    .batten_spline = {UNDER_SPLINE, "{}; a surface is bezier, bspline or nurbs"})

OPTION(METHOD, const method *, method, as_method(typed, value),
    .name = "method", .letter = 'm', .placeholder = "NAME", .initial = "isosceles", .list = "methods",
    .tasks = TASK_SMOOTH,
    .batten = {UNDER_COMMON, "{}"})

OPTION(CURVINESS, double, curviness, as_number(typed, value, 0, 10),
    .name = "curviness", .letter = 'c', .placeholder = "F", .wants = "a number from 0 to 10",
    .tasks = TASK_SMOOTH, .needs = NEEDS_CURVINESS,
    .batten = {UNDER_COMMON, "handle length, or for hobby the tension; 0 gives the polyline back (0.25; 0.333 for catmull-rom; 1 for hobby)"})

OPTION(ALPHA, double, alpha, as_number(typed, value, 0, 1),
    .name = "alpha", .placeholder = "A", .initial = "0.5", .wants = "a number from 0 to 1",
    .tasks = TASK_SMOOTH | TASK_CURVE, .needs = NEEDS_ALPHA, .kinds = "catmull-rom natural",
    .batten = {UNDER_SMOOTHING, "knot spacing for catmull-rom and natural, 0 to 1"},
    .batten_spline = {UNDER_SPLINE, "knot spacing for catmull-rom and natural, 0 to 1"})

OPTION(DEGREE, int, degree, as_whole(typed, value, 1, MOST_DEGREE),
    .name = "degree", .placeholder = "D", .initial = "3", .wants = "a whole number from 1 to 1000",
    .tasks = TASKS_ALL, .needs = NEEDS_DEGREE, .kinds = "bspline nurbs",
    .batten = {UNDER_SMOOTHING, "2 or 3, for bspline"},
    .batten_spline = {UNDER_SPLINE, "for bspline and nurbs"})

OPTION(TOLERANCE, quantity, tolerance, as_length(typed, value) && value->value > 0,
    .name = "tolerance", .letter = 't', .placeholder = "LEN",
    .wants = "a length above 0, such as 0.5, 0.1mm or 20m",
    .tasks = TASK_SMOOTH, .needs = NEEDS_PROMISES,
    .batten = {UNDER_COMMON, "never stray farther than this from the source (no bound; 0.1mm for fit, or for data its usual edge; auto chooses)"})

OPTION(DETAIL, quantity, detail, as_length(typed, value),
    .name = "detail", .placeholder = "LEN", .wants = "a length, such as 0.5, 0.3mm or 500m",
    .tasks = TASK_SMOOTH,
    .batten = {UNDER_SMOOTHING, "generalize: the narrowest land or water that is left; 0 is off (0.3mm for a picture of a map, 0 for others)"})

OPTION(SIMPLIFY, quantity, simplify, as_length(typed, value),
    .name = "simplify", .placeholder = "LEN", .wants = "a length, such as 0.5, 0.1mm or 20m",
    .tasks = TASK_SMOOTH, .needs = NEEDS_PROMISES,
    .batten = {UNDER_SMOOTHING, "first drop vertices that matter less than this (half of -t; else 0.04mm for maps, 0 for others)"})

OPTION(CORNERS, corner_choice, corners, as_corners(typed, value),
    .name = "corners", .placeholder = "RULE", .initial = "auto", .words = "auto none",
    .wants = "auto, none, or a turn from 0 to 180 degrees",
    .tasks = TASK_SMOOTH, .needs = NEEDS_PROMISES,
    .batten = {UNDER_SMOOTHING, "what stays sharp: auto, none, or a turn in degrees"})

OPTION(SNAP, quantity, snap, as_length_or_auto(typed, value),
    .name = "snap", .placeholder = "auto|LEN", .initial = "auto", .words = "auto",
    .wants = "auto or a length, such as 0.01, 0.01mm or 1m",
    .tasks = TASK_SMOOTH, .needs = NEEDS_PROMISES,
    .batten = {UNDER_SMOOTHING, "vertices this close are one"})

OPTION(JOIN, bool, join, as_switch(value),
    .name = "join",
    .tasks = TASK_SMOOTH, .needs = NEEDS_SVG_INPUT,
    .batten = {UNDER_SMOOTHING, "first chain an SVG's loose lines that meet end to end"})

OPTION(REFIT, bool, refit, as_switch(value),
    .name = "refit",
    .tasks = TASK_SMOOTH, .needs = NEEDS_SVG_INPUT | NEEDS_PROMISES,
    .batten = {UNDER_SMOOTHING, "work on an SVG's own curves and arcs too"})

OPTION(ALLOW_CROSSINGS, bool, allow_crossings, as_switch(value),
    .name = "allow-crossings",
    .tasks = TASK_SMOOTH,
    .batten = {UNDER_SMOOTHING, "skip the guard against new crossings"})

OPTION(PLAIN, bool, plain, as_switch(value),
    .name = "plain",
    .tasks = TASK_SMOOTH, .needs = NEEDS_RULE,
    .batten = {UNDER_SMOOTHING, "the bare rule through every vertex, with no promises"})

OPTION(SELECT, selection, chosen, as_selector(typed, value, false),
    .name = "select", .placeholder = "S", .wants = "#id, .class, a layer's name or key=value",
    .tasks = TASK_SMOOTH, .needs = NEEDS_NAMED_PARTS,
    .batten = {UNDER_SMOOTHING, "smooth only #id, .class, a layer, or key=value (all)"})

/* Its patterns join those of --select, so that they keep their order. */
OPTION(EXCLUDE, bool, excludes, as_switch(value) && as_selector(typed, &all->chosen, true),
    .name = "exclude", .placeholder = "S", .wants = "#id, .class, a layer's name or key=value",
    .tasks = TASK_SMOOTH, .needs = NEEDS_NAMED_PARTS,
    .batten = {UNDER_SMOOTHING, "smooth all but that (none)"})

OPTION(COLUMNS, char *, columns, as_string(typed, value),
    .name = "columns", .placeholder = "X,Y[,Z]", .wants = "names or numbers, such as lon,lat or 2,3",
    .tasks = TASKS_ALL, .needs = NEEDS_TABLE_INPUT,
    .batten = {UNDER_SMOOTHING, "a table's columns, by name or number (by its header)"},
    .batten_spline = {UNDER_SPLINE, "by name or number, with any weight or derivative last (by the header)"})

OPTION(PAGE, vec2, page, paper_size_parse(typed->text, value),
    .name = "page", .placeholder = "SIZE", .words = "A0 A1 A2 A3 A4 A5 letter legal tabloid",
    .wants = "A0 to A10, B0 to B10, letter, legal, tabloid, or a size such as 300x200mm",
    .tasks = TASKS_ALL, .needs = NEEDS_PICTURE,
    .batten = {UNDER_COMMON, "A4, letter, 300x200mm... (an SVG's own size, else A4, turned to suit)"},
    .batten_spline = {UNDER_OUTPUT, "A4, letter, 120x80mm... (A4, turned to suit)"})

OPTION(LANDSCAPE, bool, landscape, as_switch(value),
    .name = "landscape",
    .tasks = TASKS_ALL, .needs = NEEDS_PICTURE,
    .batten = {UNDER_PAGE, "turn the page"})

OPTION(MARGIN, quantity, margin, as_page_length(typed, value),
    .name = "margin", .placeholder = "LEN", .wants = "a length on the page, such as 10mm",
    .tasks = TASKS_ALL, .needs = NEEDS_PICTURE,
    .batten = {UNDER_PAGE, "around the drawing (10mm; 0 at an SVG's own size)"},
    .batten_spline = {UNDER_OUTPUT, "around the drawing (10mm)"})

OPTION(BLEED, quantity, bleed, as_page_length(typed, value),
    .name = "bleed", .placeholder = "LEN", .wants = "a length on the page, such as 3mm",
    .tasks = TASKS_ALL, .needs = NEEDS_PICTURE | NEEDS_PAGE,
    .batten = {UNDER_PAGE, "add a bleed and crop marks (none)"},
    .batten_spline = {UNDER_OUTPUT, "add a bleed and crop marks (none)"})

OPTION(BBOX, box, bbox, as_bbox(typed, value),
    .name = "bbox", .placeholder = "W,S,E,N",
    .wants = "WEST,SOUTH,EAST,NORTH in degrees, with south below north",
    .tasks = TASK_SMOOTH, .needs = NEEDS_MAP,
    .batten = {UNDER_COMMON, "a map's window, in degrees (the input's bounds, else its data)"})

OPTION(SCALE, double, scale, as_scale(typed, value),
    .name = "scale", .placeholder = "1:N", .wants = "a ratio such as 1:50000",
    .tasks = TASK_SMOOTH, .needs = NEEDS_MAP,
    .batten = {UNDER_PAGE, "a map's scale at its centre (fill the page)"})

OPTION(PROJECTION, char *, projection, as_string(typed, value),
    .name = "projection", .placeholder = "CRS", .wants = "a CRS, such as EPSG:3035",
    .tasks = TASK_SMOOTH, .needs = NEEDS_MAP,
    .batten = {UNDER_PAGE, "any that PROJ knows, such as EPSG:3035 (Mercator)"})

OPTION(CRS, char *, crs, as_string(typed, value),
    .name = "crs", .placeholder = "CRS", .wants = "a CRS, such as EPSG:25832",
    .tasks = TASK_SMOOTH, .needs = NEEDS_MAP,
    .batten = {UNDER_PAGE, "the coordinate system of an input that states none, or one that its numbers belie (unknown; WGS 84 for GeoJSON)"})

OPTION(STYLE, char *, style, as_string(typed, value),
    .name = "style", .placeholder = "NAME|FILE", .initial = "chart", .list = "styles",
    .wants = "a built-in style's name or a file",
    .tasks = TASK_SMOOTH, .needs = NEEDS_MAP,
    .batten = {UNDER_COMMON, "a map's look: {}, or a MapCSS file"})

OPTION(GROUND, int, ground, as_word(typed, value, "land sea"),
    .name = "ground", .placeholder = "land|sea", .words = "land sea", .wants = "land or sea",
    .tasks = TASK_SMOOTH, .needs = NEEDS_MAP | NEEDS_PAGE,
    .batten = {UNDER_PAGE, "what a map with no coast lies on (guessed)"})

OPTION(WATER, string_list, water, as_listed_string(typed, value),
    .name = "water", .placeholder = "FILE", .wants = "a file of lakes, seas or rivers",
    .tasks = TASK_SMOOTH, .needs = NEEDS_MAP,
    .batten = {UNDER_PAGE, "a further input, drawn as water (none)"})

OPTION(LABELS, bool, labels, as_switch(value),
    .name = "labels",
    .tasks = TASK_SMOOTH, .needs = NEEDS_MAP | NEEDS_PAGE,
    .batten = {UNDER_PAGE, "name places, waters and main roads"})

OPTION(SCALE_BAR, bool, scale_bar, as_switch(value),
    .name = "scale-bar",
    .tasks = TASK_SMOOTH, .needs = NEEDS_MAP | NEEDS_PAGE,
    .batten = {UNDER_PAGE, "draw a scale bar, true at the map's centre"})

OPTION(GRID, bool, grid, as_switch(value),
    .name = "grid",
    .tasks = TASK_SMOOTH, .needs = NEEDS_MAP | NEEDS_PAGE,
    .batten = {UNDER_PAGE, "draw a graticule, with degrees in the margin, and a frame"})

OPTION(CMYK, char *, cmyk, as_string(typed, value),
    .name = "cmyk", .placeholder = "FILE", .wants = "the ICC profile of a press",
    .tasks = TASKS_ALL, .needs = NEEDS_PDF_OUTPUT,
    .batten = {UNDER_OUTPUT, "convert a PDF's colours with this ICC profile (stay RGB)"},
    .batten_spline = {UNDER_OUTPUT, "convert a PDF's colours with this ICC profile (stay RGB)"})

OPTION(DPI, double, dpi, as_positive(typed, value),
    .name = "dpi", .placeholder = "N", .wants = "a number above 0",
    .tasks = TASKS_ALL, .needs = NEEDS_BITMAP,
    .batten = {UNDER_OUTPUT, "for PNG (96 for SVG input, else 300)"},
    .batten_spline = {UNDER_OUTPUT, "for PNG (300)"})

OPTION(BACKGROUND, colour, background, colour_parse(typed->text, value),
    .name = "background", .placeholder = "COLOUR", .wants = "a colour, such as white or #f4efe1",
    .tasks = TASKS_ALL, .needs = NEEDS_PICTURE | NEEDS_PAGE,
    .batten = {UNDER_PAGE, "behind everything (none)"},
    .batten_spline = {UNDER_OUTPUT, "behind everything (none)"})

OPTION(TITLE, char *, title, as_line(typed, value),
    .name = "title", .placeholder = "TEXT", .wants = "one line of UTF-8 text",
    .tasks = TASKS_ALL, .needs = NEEDS_PICTURE,
    .batten = {UNDER_PAGE, "for the file's metadata (none)"})

OPTION(CREDIT, char *, credit, as_line(typed, value),
    .name = "credit", .placeholder = "TEXT", .wants = "one line of UTF-8 text",
    .tasks = TASKS_ALL, .needs = NEEDS_PICTURE,
    .batten = {UNDER_PAGE, "a line of attribution under the drawing (none)"})

OPTION(FORMAT, const format *, format, as_format(typed, value),
    .name = "format", .letter = 'f', .placeholder = "NAME", .list = "formats",
    .tasks = TASKS_ALL,
    .batten = {UNDER_OUTPUT, "{} (by extension)"},
    .batten_spline = {UNDER_OUTPUT, "{} (by extension)"})

OPTION(PRECISION, int, precision, as_whole(typed, value, 0, 15),
    .name = "precision", .placeholder = "N", .wants = "a number of decimals from 0 to 15",
    .tasks = TASKS_ALL, .needs = NEEDS_DECIMALS,
    .batten = {UNDER_OUTPUT, "decimals in SVG, GeoJSON and GPX (enough for the size)"})

OPTION(LOSSY, bool, lossy, as_switch(value),
    .name = "lossy",
    .tasks = TASK_SMOOTH, .needs = NEEDS_DATA_OUTPUT,
    .batten = {UNDER_OUTPUT, "leave out what a data format cannot hold, and list it"})

OPTION(COMPACT, bool, compact, as_switch(value),
    .name = "compact",
    .tasks = TASK_SMOOTH, .needs = NEEDS_SVG_OUTPUT,
    .batten = {UNDER_OUTPUT, "the shortest SVG path data that keeps the promises"})

OPTION(CONSTRUCTION, bool, construction, as_switch(value),
    .name = "construction",
    .tasks = TASK_SMOOTH | TASK_CURVE, .needs = NEEDS_PICTURE | NEEDS_PAGE,
    .batten = {UNDER_PAGE, "also draw the source, vertices, tangents and handles"},
    .batten_spline = {UNDER_OUTPUT, "draw de Casteljau's steps or the knots"})

OPTION(AT, double, at, as_number(typed, value, 0, 1),
    .name = "at", .placeholder = "T", .initial = "0.5", .wants = "a number from 0 to 1",
    .tasks = TASK_CURVE, .needs = NEEDS_CONSTRUCTION, .kinds = "bezier",
    .batten_spline = {UNDER_OUTPUT, "the parameter of de Casteljau's steps, 0 to 1"})

OPTION(STATS, bool, stats, as_switch(value),
    .name = "stats",
    .tasks = TASK_SMOOTH,
    .batten = {UNDER_OUTPUT, "print figures as JSON on standard error"})

OPTION(THREADS, int, threads, as_whole(typed, value, 1, 1024),
    .name = "threads", .placeholder = "N", .wants = "a whole number from 1 to 1024",
    .tasks = TASKS_ALL,
    .batten = {UNDER_OUTPUT, "the output does not depend on it (usable cores)"})

OPTION(KNOTS, char *, knots, as_knots(typed, value),
    .name = "knots", .placeholder = "KNOTS", .words = "clamped uniform",
    .wants = "clamped, uniform, or numbers such as 0,0,0,1,1,1",
    .tasks = TASKS_SPLINE, .kinds = "lagrange bspline nurbs",
    .batten_spline = {UNDER_SPLINE, "clamped, uniform, or a list such as 0,0,0,1,1,1; a surface "
                                    "may have two lists, parted by / (clamped)"})

OPTION(CLOSED, bool, closed, as_switch(value),
    .name = "closed",
    .tasks = TASK_CURVE, .kinds = "hermite catmull-rom natural uniform bspline beta nurbs",
    .batten_spline = {UNDER_SPLINE, "make the curve a ring"})

OPTION(BIAS, double, bias, as_positive(typed, value),
    .name = "bias", .placeholder = "B", .initial = "1", .wants = "a number above 0",
    .tasks = TASK_CURVE, .kinds = "beta",
    .batten_spline = {UNDER_SPLINE, "for beta"})

OPTION(TENSION, double, tension, number_parse(typed->text, value),
    .name = "tension", .placeholder = "T", .initial = "0", .wants = "a number",
    .tasks = TASK_CURVE, .kinds = "beta",
    .batten_spline = {UNDER_SPLINE, "for beta"})

OPTION(SIZE, net_size, size, as_net_size(typed, value),
    .name = "size", .placeholder = "ROWSxCOLUMNS", .wants = "ROWSxCOLUMNS, such as 4x4",
    .tasks = TASK_SURFACE,
    .batten_spline = {UNDER_SPLINE, "of a surface's net"})

OPTION(SAMPLES, int, samples, as_whole(typed, value, 2, MOST_SAMPLES),
    .name = "samples", .placeholder = "N", .wants = "a whole number from 2 to 100000000",
    .tasks = TASKS_SPLINE, .needs = NEEDS_SAMPLES,
    .batten_spline = {UNDER_OUTPUT, "evenly spaced, with both ends (101; a surface 21 by 21)"})

OPTION(FRAME, bool, frame, as_switch(value),
    .name = "frame",
    .tasks = TASK_CURVE, .needs = NEEDS_TABLE,
    .batten_spline = {UNDER_OUTPUT, "add tangent, normal, binormal and curvature to a table"})

OPTION(VIEW, vec2, view, as_pair(typed, value),
    .name = "view", .placeholder = "AZIMUTH,ELEVATION", .initial = "30,25",
    .wants = "AZIMUTH,ELEVATION in degrees",
    .tasks = TASKS_SPLINE, .needs = NEEDS_PICTURE,
    .batten_spline = {UNDER_OUTPUT, "in degrees, for a picture in three dimensions"})

// clang-format on
#undef OPTION
