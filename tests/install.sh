#!/bin/sh
# usage: tests/install.sh SOURCE_FOLDER PREFIX
# Uses an installed copy as a stranger would. `make installcheck` calls it.
set -eu
source=$(cd "${1:?give a source folder}" && pwd)
prefix=${2:?give the prefix}
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"
export PKG_CONFIG_PATH="$prefix/lib/pkgconfig" LD_LIBRARY_PATH="$prefix/lib"

for file in man/man1/batten.1 man/man1/batten-spline.1 bash-completion/completions/batten \
    batten/styles/chart.mapcss inkscape/extensions/batten/batten.inx; do
    test -s "$prefix/share/$file"
done

# The man pages lead to the manual, and its links and pictures lead somewhere.
manual=$prefix/share/doc/batten
grep -qF "$manual/README.md" "$prefix/share/man/man1/batten.1"
grep -qF "$manual/README.md" "$prefix/share/man/man1/batten-spline.1"
for page in "$manual/README.md" "$manual"/docs/*.md; do
    grep -o ']([^):#]*[)#]' "$page" | sed 's/^](//; s/.$//' | while read -r link; do
        ls -d "${page%/*}/$link" >/dev/null
    done
done

# The shared library exports the list, and the static one has no name without the prefix.
nm -D --defined-only "$prefix/lib/libbatten.so" | awk '{ print $3 }' | LC_ALL=C sort |
    diff - "$source/src/batten.sym"
if nm -g --defined-only "$prefix/lib/libbatten.a" | awk 'NF == 3' | grep -v ' batten_'; then
    exit 1
fi

"$prefix/bin/batten" "$source/examples/cyclades.osm" -o map.pdf -o map.png
"$prefix/bin/batten-spline" curve "$source/examples/four-points.txt" --kind bezier -o curve.pdf
# The manual's own line builds every example.
build_line=$(grep '^    cc program.c ' "$source/docs/library.md")
for example in "$source"/examples/*.c; do
    cp "$example" program.c
    sh -c "$build_line -o $(basename "$example" .c)"
done
# shellcheck disable=SC2046 # the flags are meant to be split
{
    cc "$source/examples/smooth-file.c" -o static $(pkg-config --cflags batten) \
        $(pkg-config --static --libs batten | sed 's/-lbatten/-l:libbatten.a/')
    echo '#include <batten-spline.h>
    int main() { batten_curve_spec spec = BATTEN_CURVE_SPEC_INIT; return !spec.size || !batten_version(); }' |
        c++ -x c++ -Wall -Wextra -Werror - -o from-cxx $(pkg-config --cflags --libs batten)
}
./own-cairo ring.png
./static "$source/examples/us-states.svg" states.pdf
./from-cxx
test -s map.pdf && test -s curve.pdf && test -s ring.png && test -s states.pdf
sh "$source/tests/manual.sh" "$prefix" "$source/README.md" "$source"/docs/*.md
echo "installed and used: $prefix"
