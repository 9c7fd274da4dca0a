#!/bin/sh
# Tests the programs and the examples from outside. make sets srcdir and builddir.
set -u
# shellcheck source=tests/support.sh
. "${srcdir:?}/tests/support.sh"
examples=$srcdir/examples
PATH=$builddir/examples:$PATH

cp "$examples/four-points.svg" a.svg
cp "$examples/cyclades.osm" map.osm

expect 0 'Usage: batten' 'batten --help'
expect 0 'batten 1.' 'batten --version'
expect 2 'Usage: batten' 'batten'
expect 0 '%PDF' 'batten a.svg -o a.pdf -o a.png && test -s a.png && cat a.pdf'
expect 0 'd="M10,80C21.25,80 ' 'gzip <a.svg | batten - -f svg -o -'
expect 0 '<svg' 'batten map.osm -fcairo-svg -o-'
expect 0 '"pieces_in": 3, "pieces_out": 3' 'batten a.svg --stats -o a.eps'
expect 0 '' 'batten a.svg --select=#none -q -o a.ps 2>said && test ! -s said'
needing bzip2 expect 0 'way-' 'bzip2 <map.osm | batten - -f svg -o -'

# Help and completion list what the library's tables hold, and only what suits the program.
expect 0 'chart, grey, outline' 'batten --help'
expect 0 'bezier, hermite' 'batten-spline --help'
expect 0 '(isosceles)' 'batten --help'
expect 0 'needs -f' 'batten --help | tr -s "\n " " "'
expect 2 'unknown option --kind' 'batten a.svg --kind bezier -o a.pdf'
cat >complete.bash <<'END'
. "$srcdir/data/completion.bash"
COMP_WORDS=("$@")
COMP_CWORD=$(($# - 1))
_batten "$1"
echo "<${COMPREPLY[*]}>"
END
needing bash expect 0 '<--tolerance>' 'bash complete.bash batten --tol'
needing bash expect 0 '<natural none>' 'bash complete.bash batten -m n'
needing bash expect 0 '<fit>' 'bash complete.bash batten --method = f'
needing bash expect 0 '<fit>' "HOME='$builddir' bash complete.bash '~/batten' -m f"
needing bash expect 0 '<grey>' 'bash complete.bash batten --style g'
needing bash expect 0 '<auto>' 'bash complete.bash batten --corners a'
needing bash expect 0 '<cairo-svg>' 'bash complete.bash batten -f c'
needing bash expect 0 '<cairo-svg csv>' 'bash complete.bash batten-spline curve -f c'
needing bash expect 0 '<bezier bspline beta>' 'bash complete.bash batten-spline curve --kind b'
needing bash expect 0 '<surface>' 'bash complete.bash batten-spline s'
needing bash expect 0 '<>' 'bash complete.bash batten -o a'

expect 2 'did you mean --tolerance?' 'batten a.svg --tolerence 1 -o a.pdf'
expect 2 '--curviness does not apply to the method natural' 'batten a.svg -m natural -c 1 -o a.pdf'
expect 2 '--curviness takes a number' 'batten a.svg -c nan -o a.pdf'
expect 2 '--bbox applies only to maps' 'batten a.svg --bbox 0,0,1,1 -o a.pdf'
expect 2 '--dpi applies only to PNG' 'batten a.svg --dpi 50 -o a.pdf'
expect 2 'such as 0.1mm' 'batten map.osm -t 1 -o a.pdf'
expect 2 'no space before its unit; write 0.5mm' 'batten a.svg -t 0.5 mm -o a.pdf'
expect 2 'write 1in' 'batten --margin=1 in a.svg -o a.pdf'
expect 0 '' 'cp a.svg in && batten -t 0.5 in -o a.pdf'
expect 2 'needs a value' 'batten a.svg -o'
expect 2 'gives no format' 'batten a.svg -o a.doc'
expect 2 'standard output: ' 'batten a.svg -o -'
expect 2 'csv is not for smoothing' 'batten a.svg -f csv -o a.out'
expect 0 '--curviness 0 gives' 'batten a.svg -c 0 -o flat.svg'
expect 0 '--corners none' 'printf "0 0\n4 0\n4 4\n0 4\n0 0\n" | batten - -o square.svg'
expect 1 'missing.svg: cannot open' 'batten missing.svg -o a.pdf'

# A full disk, a closed pipe, a link, and an output that is the input.
needing /dev/full expect 1 '/dev/full: cannot write' 'batten map.osm -f pdf -o /dev/full'
echo earlier >small.svg
expect 1 'small.svg: cannot write' 'ulimit -f 8; batten map.osm -o small.svg'
expect 0 'earlier' 'cat small.svg'
expect 0 'standard output: cannot write' 'batten map.osm -f svg --precision 12 -o - | true'
expect 0 '%PDF' 'ln -s real.pdf link.pdf && batten a.svg -o link.pdf && test -L link.pdf && cat real.pdf'
expect 0 '<path' 'cp a.svg same.svg && batten same.svg -o same.svg && cat same.svg'

# One output fails, so the other is not replaced either.
echo earlier >kept.pdf
expect 1 'nowhere/a.png: cannot write' 'batten a.svg -o kept.pdf -o nowhere/a.png'
needing /dev/full expect 1 '/dev/full: cannot write' 'batten a.svg -f pdf -o kept.pdf -o /dev/full'
expect 0 'earlier' 'cat kept.pdf'

cp "$examples"/*.txt .
spline='batten-spline curve four-points.txt --kind bspline'
expect 0 '1.5,0,2' "$spline --degree 2 --samples 3 -f csv -o -"
expect 0 'nan nan nan 0' "$spline --degree 1 --frame -f txt -o -"
expect 0 'd="M0,0C1,-3 2,-1 4,-4"' "$spline --view 0,0 -f svg -o -"
expect 2 '--samples does not apply to a picture' "$spline --samples 5 -o c.png"
expect 0 'l 100 101' "$spline -f obj -o -"
expect 0 '{ VECT' "$spline --closed -f oogl -o -"
expect 0 '>P3</text>' 'batten-spline curve four-points.txt --kind bezier --construction -f svg -o -'
expect 0 'f 5//5 8//8 9//9 6//6' 'batten-spline surface patch.txt --kind bezier --size 4x4 --samples 3 -o p.pdf -o p.obj && cat p.obj'
expect 0 '' "$(sed -n '1s/^# //p' circle.txt)"
expect 1 'degree 4 needs at least 5, and there are 4' "$spline --degree 4 -o c.txt"
expect 1 'knot 5 is 0.5, after 1' "$spline --knots 0,0,0,1,0.5,2,2,2 -o c.txt"
expect 1 'four-points.txt:2: the weight is 0' 'batten-spline curve four-points.txt --kind nurbs -o c.txt'
expect 1 'takes 20 points, and there are 16' 'batten-spline surface patch.txt --kind bezier --size 4x5 -o c.txt'
expect 2 '--bias does not apply to a bspline curve' "$spline --bias 2 -o c.txt"

# De Casteljau's first step lies a quarter of the way along each edge of the polygon.
printf '%s\n' '0 0' '4 8' '8 0' >arch.txt
arch='batten-spline curve arch.txt --kind bezier -f svg -o -'
expect 0 'M1,-2L5,-6' "$arch --construction --at 0.25"
expect 0 'M2,-4L6,-4' "$arch --construction"
expect 2 '--at applies only with --construction' "$arch --at 0.25"
expect 2 'up to 30' 'seq 31 | sed "s/.*/& &/" | batten-spline curve - --kind bezier --construction --at 0 -o c.svg'

# The net's x and y are 0 to 3, so a uniform quadratic surface spans 0.5 to 2.5.
surface='batten-spline surface patch.txt --kind bspline --size 4x4 --degree 2 --samples 2'
corners='-f csv -o - | cut -d, -f1,2 | xargs'
expect 0 '0.5,0.5 0.5,2.5 2.5,0.5 2.5,2.5' "$surface --knots uniform $corners"
expect 0 '0,0 0,3 3,0 3,3' "$surface --knots clamped $corners"
expect 0 '0,0.5 0,2.5 3,0.5 3,2.5' "$surface --knots 0,0,0,1,2,2,2/0,1,2,3,4,5,6 $corners"
expect 0 '' "$surface -o whole.svg && $surface --knots 0,0,0,.25,.5,.5,.5 -o part.svg && cmp whole.svg part.svg"
expect 1 'knots' "$surface --knots 0,1,2 -o c.txt"
expect 2 '--knots takes' "$surface --knots 0,0,0,1,2,2,2/ -o c.txt"
expect 2 '--knots does not apply to a bezier surface' 'batten-spline surface patch.txt --kind bezier --size 4x4 --knots uniform -o c.txt'

# The copies of linked files do not outlast the run, even one that fails.
echo '<svg xmlns="http://www.w3.org/2000/svg"><image width="9" height="9" href="a.svg"/></svg>' >links.svg
expect 0 '' 'mkdir copies && TMPDIR=copies batten links.svg -o links.png && rmdir copies'
needing /dev/full expect 0 '' 'mkdir copies && ! TMPDIR=copies batten links.svg -f pdf -o /dev/full && rmdir copies'
expect 1 'a.svg: cannot copy it' 'TMPDIR=nowhere batten links.svg -o links.png'

# A PDF for the press, with a real profile and qpdf as the judge.
press=/usr/share/color/icc/ghostscript/default_cmyk.icc
with_press() { needing "$press" "$@"; }
expect 2 '--cmyk applies only to PDF' 'batten a.svg --cmyk press.icc -o a.png'
expect 0 '/BleedBox' "$spline --bleed 3mm -f pdf -o -"
with_press expect 0 '/OutputIntents' "$spline --cmyk $press -f pdf -o -"
with_press needing qpdf expect 0 'PDF Version: 1.5' "batten map.osm --bleed 3mm --cmyk $press -o inks.pdf && qpdf --check inks.pdf"
with_press needing /dev/full expect 1 '/dev/full: cannot write' "batten a.svg --cmyk $press -f pdf -o /dev/full"

expect 0 '' 'smooth-file map.osm example.pdf && test -s example.pdf'
expect 0 '0,0 10,7.5 27.5,30 40,30' 'control-points'
expect 0 'PNG' 'own-cairo ring.png && cat ring.png'
expect 0 'M0,0 L50,0 C' 'neighbours'
expect 0 'd="M0,0C10,7.5 ' 'in-memory'
expect 0 'PNG' 'side-by-side map.osm both.png && cat both.png'

from_python="LD_LIBRARY_PATH='$builddir/.libs' python3 '$examples/from-python.py'"
needing python3 needing loadable-libbatten expect 0 '<path' "$from_python <a.svg"
needing python3 needing loadable-libbatten expect 1 'drawing: the file is empty' "$from_python </dev/null"

expect 0 '' '! ls -A | grep "^\.batten"'
finish cli
