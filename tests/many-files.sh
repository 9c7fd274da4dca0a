#!/bin/sh
# Tests --output-dir.
set -u
# shellcheck source=tests/support.sh
. "${srcdir:?}/tests/support.sh"

mkdir other
cp "$srcdir/examples/four-points.svg" a.svg
cp "$srcdir/examples/pixel-disc.svg" b.svg
cp "$srcdir/tests/cases/names.osm" map.osm.xml
cp "$srcdir/tests/cases/survey-line.geojson" line.geojson
cp b.svg other/a.svg
cp a.svg 'say "a".svg'
gzip <a.svg >c.svgz
gzip <a.svg >d.svg.gz
echo '<svg' >bad.svg

# Each result is what the file would get alone.
expect 0 '' 'batten a.svg b.svg -m chord -c 0.3 --output-dir new/deep/ && batten b.svg -m chord -c 0.3 -o alone.svg'
expect 0 '' 'cmp alone.svg new/deep/b.svg && test -s new/deep/a.svg'
expect 0 '' 'batten a.svg b.svg --output-dir new/deep && ! cmp alone.svg new/deep/b.svg'

expect 0 'c.svg d.svg' 'batten c.svgz d.svg.gz --output-dir unpacked && ls unpacked | xargs'
expect 0 'a.pdf d.pdf map.pdf' 'batten a.svg d.svg.gz map.osm.xml -f PDF --output-dir pdf && ls pdf | xargs'
expect 0 'a.svg' 'batten a.svg -f cairo-svg --output-dir cairo && ls cairo | grep -x a.svg'
expect 0 '' 'batten a.svg -f eps --output-dir . && test -s a.eps'

# A bad file does not stop the rest, and each message names its file.
expect 1 '2 of 4 files failed' 'batten a.svg bad.svg missing.svg b.svg --output-dir rest'
expect 0 'a.svg b.svg' 'ls rest | xargs'
expect 1 'line.geojson: --join applies only' 'batten line.geojson a.svg --join --output-dir mixed'
expect 2 '--curviness does not apply' 'batten a.svg b.svg -m natural -c 1 --output-dir none'
expect 0 'warning: b.svg: --select' 'batten a.svg b.svg --select=#none --output-dir warned'
expect 0 '{"input": "say \u0022a\u0022.svg", "pieces_in": 3' 'batten say*.svg --stats --output-dir stats'

# The other files of a Shapefile belong to its .shp, if that is named.
touch lone.dbf
expect 0 '' 'batten line.geojson -q -o shape.shp && batten shape.* --output-dir shapes && test -s shapes/shape.dbf'
expect 1 '1 of 2 files failed' 'batten shape.* lone.dbf --output-dir shapes'

# No input is replaced, by whatever name it is reached.
mkdir linked water
ln -s ../b.svg linked/a.svg
cp line.geojson water
expect 2 'would replace the input a.svg' 'batten a.svg --output-dir .'
expect 2 'would replace the input a.svg' 'batten a.svg --output-dir unmade/..'
expect 2 'would replace the input b.svg' 'batten a.svg b.svg --output-dir linked'
expect 2 'would replace the input water/' 'batten line.geojson --water water/line.geojson --output-dir water'
expect 0 '' "cmp a.svg '$srcdir/examples/four-points.svg' && cmp b.svg other/a.svg"

# No output is shared.
mkdir alias
ln -s a.svg alias/b.svg
expect 2 'a.svg and other/a.svg would both be written to twice/a.svg' 'batten b.svg a.svg other/a.svg --output-dir twice'
expect 0 '' 'test ! -e twice'
expect 1 'a.svg and b.svg would both' 'batten a.svg b.svg --output-dir alias'
expect 0 '' 'cmp alias/a.svg rest/a.svg'

# Bad usage leaves no folder of its own, and takes none away. Bad input leaves it to other runs.
mkdir empty
expect 2 'choose one with --format' 'batten map.osm.xml --output-dir fresh/../empty/below'
expect 0 '' 'test ! -e fresh && test -d empty && test ! -e empty/below'
expect 1 'other: it is a folder' 'batten other --output-dir some'
expect 0 '' 'test -d some'

expect 2 'not both' 'batten a.svg -o x.svg --output-dir out'
expect 2 'standard input' 'batten - --output-dir out <a.svg'
expect 2 'no input' 'batten --output-dir out'
expect 2 'needs a value' 'batten a.svg --output-dir='
expect 1 'b.svg: cannot make the folder' 'batten a.svg --output-dir b.svg'
finish 'many files'
