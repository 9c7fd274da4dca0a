#!/bin/sh
# Every released option of batten does what it did, and the exit codes stay.
set -u
# shellcheck source=tests/support.sh
. "${srcdir:?}/tests/support.sh"
cp "$srcdir/tests/release/drawing.svg" a.svg
cp "$srcdir/tests/release/island.osm" map.osm
echo '<gpx><rte><rtept lon="0" lat="0"/><rtept lon="0.001" lat="0.002"/></rte></gpx>' >walk.gpx
echo '{"type": "LineString", "coordinates": [[0, 0], [1, 2]]}' >line.geojson

# writes WORDS ARGUMENTS: the SVG has the words.
writes() { expect 0 "$1" "batten $2 -f svg -o -"; }
# differ ARGUMENTS ONE OTHER, agree ARGUMENTS ONE OTHER: the SVGs of two sets of options.
both() { echo "batten $1 $2 -o one.svg && batten $1 $3 -o other.svg"; }
differ() { expect 0 '' "$(both "$@") && ! cmp one.svg other.svg"; }
agree() { expect 0 '' "$(both "$@") && cmp one.svg other.svg"; }
# curves IDS OPTIONS: just these lines of the drawing become curves.
curves() {
    expect 0 "[$1]" "batten a.svg $2 -o out.svg &&
        echo [\$(sed -n '/ d=\"[^\"]*C/s/.* id=\"\\([a-z]*\\)\".*/\\1/p' out.svg)]"
}
# page WIDTH HEIGHT OPTIONS: the paper, in whole points.
page() { expect 0 "%%BoundingBox: 0 0 $1 $2" "batten a.svg $3 -f eps -o -"; }

expect 0 'Usage: batten' 'batten --help'
expect 0 'Usage: batten' 'batten -h'
expect 0 'batten 1.' 'batten --version'

# Inputs and outputs
expect 0 '<path' 'gzip <a.svg | batten - --format=svg --output -'
expect 0 '<path' 'cp a.svg ./-a.svg && batten -fsvg -o- -- -a.svg'
needing bzip2 expect 0 'way-1' 'bzip2 <map.osm | batten - -f svg -o -'
writes '<path' line.geojson
differ map.osm '' walk.gpx
expect 0 '' 'batten map.osm --page A8 -o m.png -o m.pdf -o m.ps -o m.eps -o m.svg -o m.geojson -o m.json'
for pair in png:PNG pdf:%PDF ps:%!PS-Adobe eps:EPSF svg:way-1 geojson:FeatureCollection; do
    expect 0 "${pair#*:}" "cat m.${pair%:*}"
    expect 0 "${pair#*:}" "batten map.osm --page A8 -f ${pair%:*} -o -"
done
expect 0 'FeatureCollection' 'cat m.json'
expect 0 '<svg' 'batten map.osm -f cairo-svg -o cairo.svg && ! grep way-1 cairo.svg && cat cairo.svg'

# Smoothing
for method in isosceles chord catmull-rom natural bspline fit; do
    curves 'wave hill' "--method $method -t 2 --corners none"
done
curves '' '-m none'
curves '' '--curviness 0'
differ a.svg '-c 0.1' '-c 10'
differ 'a.svg -m catmull-rom' '--alpha 0' '--alpha 1'
differ 'a.svg -m natural' '--alpha 0' '--alpha 1'
differ 'a.svg -m bspline' '--degree 2' '--degree 3'
differ 'a.svg -m fit --corners none' '--tolerance 0.05' '-t 3'
for length in 0.1mm 0.01cm 0.01in 0.5pt 1px 5m 0.005km; do
    writes 'way-1' "map.osm -t $length"
done
differ a.svg '--simplify 0' '--simplify 9'
curves '' '--corners 0'
curves 'wave hill' '--corners 180'
agree a.svg '' '--corners auto --snap auto'
echo '<svg><polyline points="0,0 9,20 30,30"/><polyline points="30.3,30 50,25 60,0"/></svg>' >gap.svg
differ gap.svg '--snap 0' '--snap 1'
curves 'wave hill' '--allow-crossings --corners none'
curves 'wave hill' '--plain'
curves 'wave' '--plain --select "#wave"'
curves 'wave' '--plain --select .water'
curves 'hill' '--plain --select Hills'
curves 'wave hill' '--plain --select .water --select Hills'
curves 'hill' '--plain --exclude "#wave"'
differ 'map.osm --plain' '--select natural=water' '--select natural'
differ 'map.osm --plain' '' '--exclude natural=coastline'

# The page. With a background, the ink reaches its edges.
paper='--background white --margin 0 --page'
page 2384 3371 "$paper A0"
page 596 842 "$paper A4"
page 74 105 "$paper A10"
page 2835 4009 "$paper B0"
page 88 125 "$paper B10"
page 612 792 "$paper letter"
page 612 1008 "$paper legal"
page 792 1224 "$paper tabloid"
page 851 567 "$paper 300x200mm"
page 792 612 "$paper letter --landscape"
differ map.osm '--margin 0' '--margin 20mm'
agree map.osm '' '--margin 10mm'
differ map.osm '' '--bleed 3mm'
writes '#f4efe1' 'a.svg --background "#f4efe1"'
agree a.svg '--background red' '--background "rgb(255,0,0)"'
writes '>A title</title>' 'map.osm --title "A title"'
writes '>A credit</text>' 'map.osm --credit "A credit"'
differ a.svg '' --construction

# Maps
differ map.osm '' '--bbox 0,0,0.01,0.01'
differ map.osm '--scale 1:20000' '--scale 1:50000'
agree map.osm '--scale 1:25000' '--scale 1:25,000'
differ map.osm '' '--projection EPSG:3035'
writes 'way-1' 'map.osm --projection +proj=robin'
differ map.osm '--style chart' '--style grey'
differ map.osm '--style grey' '--style outline'
echo 'way { color: #123456; }' >own.mapcss
writes '#123456' 'map.osm --style own.mapcss'

# Output. A PNG's width and height are in its bytes 16 to 23.
pixels='-f png -o - | od -An -tu1 -j16 -N8 | xargs'
expect 0 '0 0 0 96 0 0 0 48' "batten a.svg $pixels"
expect 0 '0 0 0 192 0 0 0 96' "batten a.svg --dpi 192 $pixels"
differ a.svg '--precision 0' '--precision 15'
for figure in pieces_in pieces_out largest_distance unit shared_arcs corners repairs snap snapped \
    unmended unguarded; do
    expect 0 "\"$figure\":" 'batten a.svg --stats -o out.svg 2>&1 >/dev/null'
done
agree map.osm '--threads 1' '--threads 1024'
warned='batten a.svg --select "#none" -o out.svg 2>said'
expect 0 '' "$warned && test -s said"
expect 0 '' "$warned -q && test ! -s said"
expect 0 '' "$warned --quiet && test ! -s said"

# 1 is for bad input or I/O, and 2 for bad usage.
echo '<svg><g></svg>' >broken.svg
expect 1 'missing.svg' 'batten missing.svg -o out.pdf'
expect 1 'broken.svg' 'batten broken.svg -o out.pdf'
expect 1 'nowhere/out.pdf' 'batten a.svg -o nowhere/out.pdf'
expect 2 '' 'batten'
expect 2 '' 'batten a.svg'
expect 2 '' 'batten a.svg -o'
expect 2 '--no-such-option' 'batten a.svg --no-such-option -o out.pdf'
expect 2 '--method' 'batten a.svg -m no-such-method -o out.pdf'
expect 2 '--tolerance' 'batten a.svg -t -1 -o out.pdf'
expect 2 '--curviness' 'batten a.svg -m natural -c 1 -o out.pdf'

finish 'release options'
