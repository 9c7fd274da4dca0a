#!/bin/sh
# Point lists are read as the release that stored them did.
set -u
# shellcheck source=tests/support.sh
. "${srcdir:?}/tests/support.sh"

# A spline of degree 1, sampled once at each point, gives the points back.
echoed='batten-spline curve list --kind bspline --degree 1 --samples 2 -o out.txt'
# reads ROWS TEXT: a list of two points gives these rows. TEXT may have printf's escapes.
reads() {
    printf '%b' "$2" >list
    expect 0 "[$1]" "$echoed && echo \"[\$(paste -s -d ';' out.txt)]\""
}
refuses() {
    printf '%b' "$1" >list
    expect 1 'list' "$echoed"
}

# Version 1
reads '1 2;3 4' '1 2\n3 4\n'
reads '1 2;3 4' '1\t2\r\n3\t4'
reads '1 2;3 4' '1,2\n3,4\n'
reads '1 2;3 4' '1;2\n3;4\n'
reads '1 2 3;4 5 6' '1, 2, 3\n4, 5, 6\n'
reads '-0.5 200;3 0.25' '-.5 2e2\n+3 25E-2\n'
reads '1 2;3 4' '\0357\0273\02771 2\n3 4\n'
reads '1 2;3 4' 'A title\nx y\n1 2\n3 4\n'
reads '1 2;3 4' '2024 survey\nx y\n1 2\n3 4\n'
reads '1 2;3 4' '# 9 9\n% 9 9\n1 2 # 9\n3 4 // 9\n'
reads '1.5 2;3 4.25' '1,5;2\n3;4,25\n'
reads '1.5 2;3 4.25' '1,5\t2\n3\t4,25\n'
reads '1.5 2;3 4.25' '"1,5",2\n3,"4,25"\n'
reads '1234.5 2;3 4' '1,234.5;2\n3;4\n'
reads '1234.5 2;3 4' '1.234,5;2\n3;4\n'
reads '1234 2;1234 4' "1'234;2\n1 234;4\n"
reads '1100 2;900 4' '1,100;2\n900;4\n'
reads '1.1 2.5;900 4' '1,100;2,5\n900;4\n'
reads '1.1 2;1.2 4' '1,100;2\n1,200;4\n'
refuses '1,5 2,5\n3,5 4,5\n'
refuses '1,5;2\n3.5;4\n'

# Version 2 names its columns.
reads '1 2;3 4' 'id,y,x\n7,2,1\n8,4,3\n'
reads '1 2 5;3 4 6' 'name;Easting (m);Northing (m);ele\nA;1;2;5\nB;3;4;6\n'
reads '1 2;3 4' 'stop_lat,stop_lon\n2,1\n4,3\n'
reads '1 2;3 4' 'A,2024-03-04,1,2\nB,2024-03-05,3,4\n'
reads '1 2;3 4' 'x,y,note\n1,2,"two\nlines"\n3,4,\n'
reads '1 2;3 4' 'x,y,note\n1,2,"\n3,4,"\n'
reads '1 2;3 4' 'name,x,y\nA,1,2\nB,#N/A,9\nC,NA,\nD,3,4\n'

# Each stored list gives back the x and y of all its rows.
for list in "$srcdir"/tests/release/1.*/points/*.txt; do
    awk '/^-?[0-9]/ { print $1 + 0, $2 + 0 }' "$list" >wanted
    expect 0 '' "batten-spline curve '$list' --columns 1,2 --kind bspline --degree 1 \
        --samples $(wc -l <wanted) -o out.txt &&
        awk '{ printf \"%g %g\\n\", sprintf(\"%.9f\", \$1) + 0, sprintf(\"%.9f\", \$2) + 0 }' out.txt |
        sed 's/-0\$/0/; s/^-0 /0 /' | diff wanted -"
done
for release in "$srcdir"/tests/release/1.*; do
    cp -f "$release"/points/*.txt .
    for list in circle four-points patch; do
        expect 0 '' "$(sed -n '1s/^# //p' $list.txt)"
    done
    expect 0 '' 'test -s circle.pdf && test -s curve.pdf && test -s patch.obj && rm ./*.pdf ./*.obj'
    expect 0 '<path' 'batten wave.txt -f svg -o -'
    expect 0 '' 'batten-spline curve hermite.txt --kind hermite -o out.txt'
done

# For batten, an empty line starts a new polyline, and one column is a series of measurements.
printf '0 0\n1 2\n3 1\n\n0 4\n1 6\n3 5\n' >two.txt
expect 0 '"pieces_in": 4,' 'batten two.txt --stats -o out.svg'
printf '3\n1\n4\n2\n' >series.txt
expect 0 '"pieces_in": 3,' 'batten series.txt --stats -o out.svg'

finish 'release point lists'
