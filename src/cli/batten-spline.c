#include "batten-spline.h"
#include "cli/invocation.h"

static const cli_option options[] = {
    {0, NULL, NULL, "The curve or surface:"},
    {0, "kind", "KIND", "bezier, hermite, lagrange, catmull-rom, natural, uniform,"},
    {0, NULL, NULL,
     "                          bspline, beta, nurbs; a surface is bezier, bspline or nurbs"},
    {0, "degree", "D", "for bspline and nurbs (3)"},
    {0, "knots", "KNOTS", "clamped, uniform, or a list such as 0,0,0,1,1,1 (clamped)"},
    {0, "closed", NULL, "make the curve a ring"},
    {0, "alpha", "A", "knot spacing for catmull-rom and natural, 0 to 1 (0.5)"},
    {0, "bias", "B", "for beta (1)"},
    {0, "tension", "T", "for beta (0)"},
    {0, "size", "ROWSxCOLUMNS", "of a surface's net"},
    {0, NULL, NULL, "Output:"},
    {'o', "output", "FILE", ".txt .csv .obj .oogl .svg .pdf .ps .eps .png, or -"},
    {'f', "format", "NAME", "by its extension unless given"},
    {0, "samples", "N", "evenly spaced, with both ends (101; a surface 21 by 21)"},
    {0, "frame", NULL, "add tangent, normal, binormal and curvature to a table"},
    {0, "view", "AZIMUTH,ELEVATION", "in degrees, for a picture in three dimensions (30,25)"},
    {0, "construction", NULL, "draw de Casteljau's steps or the knots"},
    {0, "page", "SIZE", "A4, letter, 120x80mm... (A4, turned to suit)"},
    {0, "margin", "LEN", "around the drawing (10mm)"},
    {0, "dpi", "N", "for PNG (300)"},
    {0, "background", "COLOUR", "behind everything (none)"},
    {'q', "quiet", NULL, "no warnings or progress"},
};

static const cli_program program = {
    .name = "batten-spline",
    .introduction = "Usage: batten-spline curve POINTS --kind KIND [OPTION]... -o OUTPUT\n"
                    "       batten-spline surface NET --kind KIND --size ROWSxCOLUMNS -o OUTPUT\n"
                    "Sample or draw a spline. A row of input is x y or x y z; for nurbs a weight\n"
                    "follows, and for hermite the derivative. A net is listed row by row.\n",
    .options = options,
    .option_count = sizeof options / sizeof *options};

int main(int argc, char **argv)
{
    return invoke(&program, argc, argv, batten_job_run_spline);
}
