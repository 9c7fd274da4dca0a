#!/bin/sh
# usage: docs/draw.sh BUILD_FOLDER
# Redraws docs/pictures with the programs in that folder. "make pictures" calls it.
# It needs pdftoppm, a CMYK profile and GSHHG's coasts: Debian's poppler-utils, ghostscript, gmt and gmt-gshhg-full.
set -eu
PATH=$(cd "${1:?give the build folder}" && pwd):$PATH
cd "$(dirname "$0")/pictures"
examples=../../examples
cases=../../tests/cases

draw() {
    name=$1
    shift
    batten "$@" -q --background white -o "$name.png"
}

# The README's: the source, the bare rule, and Batten with the options that follow.
compare() {
    example=$1
    shift
    draw "$example-source" "$examples/$example.svg" -m none --dpi 72
    draw "$example-plain" "$examples/$example.svg" --plain --dpi 72
    draw "$example-batten" "$examples/$example.svg" "$@" --dpi 72
}
compare regions
compare shore --corners none
compare logo -m auto

made=$(mktemp -d)
trap 'rm -rf "$made"' EXIT

# The README's coast: a small piece of a map, seen through a magnifying glass.
draw_coast() {
    draw "$@" "$made/fjords.osm" --bbox 4.5,59.62,6.5,60.52 --page 40x36.07mm --margin 0 --dpi 381
}
../../tests/bench/make-coast fjords "$made" >/dev/null
draw_coast coast-source -m none
draw_coast coast-batten

# Each task's "after" shows what its command in tasks.md wrote.
cp -R $examples "$made"
cp "${PRESS_PROFILE:-/usr/share/color/icc/ghostscript/default_cmyk.icc}" "$made/press.icc"
sh ../commands.sh ../tasks.md | (cd "$made" && sh -e)

for task in logo chart; do
    draw $task-before $examples/$task.svg -m none
    draw $task-after "$made/$task.svg" -m none
done

show_pen_down() {
    dot='<marker id="dot" overflow="visible"><circle r="1.6" fill="#c8352b"/></marker>'
    sed "s|<g |$dot<g marker-start=\"url(#dot)\" |" "$2" | draw "$1" - -m none
}
show_pen_down plotter-before $examples/plotter.svg
show_pen_down plotter-after "$made/plotter.svg"

draw_data() {
    draw "$@" -m none --page 120x90mm --margin 0 --dpi 76
}
draw_data walk-before $examples/walk.gpx
draw_data walk-after "$made/walk.gpx"
draw_data cover-before $examples/land-cover.geojson --style $examples/land-cover.mapcss
draw_data cover-after "$made/land-cover.geojson" --style $examples/land-cover.mapcss

draw_pdf() {
    name=$1
    pdf=$2
    shift 2
    pdftoppm -png -singlefile "$@" "$made/$pdf" "$name"
}
batten $examples/cyclades.osm --page A2 --landscape -m none -o "$made/polygons.pdf"
draw_pdf wall-before polygons.pdf -r 160 -x 2150 -y 1475 -W 270 -H 270
draw_pdf wall-after wall.pdf -r 160 -x 2150 -y 1475 -W 270 -H 270
draw_pdf wall-sheet wall.pdf -scale-to 380
batten $examples/cyclades.osm --page A5 --scale 1:800000 -o "$made/screen.pdf"
draw_pdf press-before screen.pdf -r 40
draw_pdf press-after press.pdf -r 40

for style in chart grey outline; do
    draw "style-$style" $examples/cyclades.osm --style $style --page 120x112mm --margin 3mm --dpi 80
done

draw method-none $cases/uneven.svg -m none --dpi 52
for method in isosceles chord catmull-rom natural bspline monotone; do
    draw "method-$method" $cases/uneven.svg -m $method --corners none --dpi 52
done
draw method-fit $cases/uneven.svg -m fit -t 4 --corners none --dpi 52
draw construction $examples/four-points.svg --construction --dpi 110
draw disc-before $examples/pixel-disc.svg -m none --dpi 240
draw disc-after $examples/pixel-disc.svg -m fit -t 1 --dpi 240

for case in close-contours survey-and-river; do
    draw "$case-plain" "$cases/$case.svg" --plain --dpi 60
    draw "$case" "$cases/$case.svg" --dpi 60
done

figure() {
    name=$1
    shift
    batten-spline "$@" --page 80x60mm --margin 1mm --dpi 90 --background white -o "$name.png"
}

for kind in bezier lagrange catmull-rom natural uniform bspline monotone; do
    figure "kind-$kind" curve $examples/wave.txt --kind $kind --construction
done
figure kind-beta curve $examples/wave.txt --kind beta --bias 2 --tension 5 --construction
figure kind-hermite curve $examples/hermite.txt --kind hermite --construction
figure kind-nurbs curve $examples/circle.txt --kind nurbs --degree 2 --knots 0,0,0,1,1,2,2,3,3,4,4,4
figure patch surface $examples/patch.txt --kind bezier --size 4x4 --samples 13
for degree in 1 2 3; do
    figure "degree-$degree" curve $examples/four-points.txt --kind bspline --degree $degree
done
