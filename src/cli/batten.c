#include "cli/invocation.h"

static const cli_option options[] = {
    {0, NULL, NULL, "Common options:"},
    {'o', "output", "FILE", ".png .pdf .ps .eps .svg .geojson, or -; may be repeated"},
    {'m', "method", "NAME", "isosceles, chord, catmull-rom, natural, bspline, fit, none"},
    {'t', "tolerance", "LEN", "never stray farther than this from the source"},
    {'c', "curviness", "F", "handle length; 0 gives the polyline back (0.25)"},
    {0, "page", "SIZE", "A4, letter, 300x200mm... (an SVG's own size, else A4)"},
    {0, "style", "NAME|FILE", "a map's look: chart, outline, grey, or a MapCSS file"},
    {0, "bbox", "W,S,E,N", "a map's window, in degrees"},
    {0, NULL, NULL,
     "A LEN is on the page (0.1mm, cm, in, pt, px), on the ground (20m, km), or bare,\nin the "
     "units of an SVG or a point list."},
    {0, NULL, NULL, "Smoothing:"},
    {0, "alpha", "A", "knot spacing for catmull-rom and natural, 0 to 1 (0.5)"},
    {0, "degree", "2|3", "for bspline (3)"},
    {0, "simplify", "LEN", "first drop vertices that matter less than this"},
    {0, "corners", "RULE", "what stays sharp: auto, none, or a turn in degrees"},
    {0, "snap", "auto|LEN", "vertices this close are one (auto)"},
    {0, "allow-crossings", NULL, "skip the guard against new crossings"},
    {0, "plain", NULL, "the bare rule through every vertex, with no promises"},
    {0, "select", "S", "smooth only #id, .class, a layer, or key=value"},
    {0, "exclude", "S", "smooth all but that"},
    {0, NULL, NULL, "The page:"},
    {0, "landscape", NULL, "turn the page"},
    {0, "margin", "LEN", "around the drawing (10mm)"},
    {0, "bleed", "LEN", "add a bleed and crop marks"},
    {0, "scale", "1:N", "a map's scale at its centre (fill the page)"},
    {0, "projection", "CRS", "any that PROJ knows, such as EPSG:3035 (Mercator)"},
    {0, "background", "COLOUR", "behind everything (none)"},
    {0, "title", "TEXT", "for the file's metadata"},
    {0, "credit", "TEXT", "a line of attribution under the drawing"},
    {0, "construction", NULL, "also draw the source, vertices, tangents and handles"},
    {0, NULL, NULL, "Output:"},
    {'f', "format", "NAME", "png, pdf, ps, eps, svg, cairo-svg, geojson (by extension)"},
    {0, "dpi", "N", "for PNG (96 for SVG input, else 300)"},
    {0, "precision", "N", "decimals in SVG and GeoJSON (enough for the size)"},
    {0, "stats", NULL, "print figures as JSON on standard error"},
    {0, "threads", "N", "the output does not depend on it (all cores)"},
    {'q', "quiet", NULL, "no warnings or progress"},
};

static const cli_program program = {
    .name = "batten",
    .introduction =
        "Usage: batten [OPTION]... INPUT... -o OUTPUT\n"
        "Turn the polylines of SVG, OSM XML, GeoJSON, GPX or a point list into Beziers.\n"
        "\n"
        "  batten drawing.svg -o smooth.svg                  through every vertex\n"
        "  batten traced.svg -m fit -t 1 -o fair.svg         the fewest curves\n"
        "  batten island.osm.bz2 --page A3 -o chart.pdf      a map to print\n"
        "  batten coast.osm walk.gpx -o walk.png             a track over a coast\n",
    .options = options,
    .option_count = sizeof options / sizeof *options};

int main(int argc, char **argv)
{
    return invoke(&program, argc, argv, NULL);
}
