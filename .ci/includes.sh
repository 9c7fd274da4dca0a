#!/bin/bash
# Checks that the includes in src/ point one way, between folders and between modules.
set -euo pipefail
cd "$(dirname "$0")/../src"

# Each folder, with all that is nested in it, includes only itself and those before it.
LAYERS="base geometry spline model render map general smooth data run formats job"

# Prints "FILE HEADER" for each include in quotes. The headers at the top of src/ and config.h are
# open to all.
list_includes() {
    grep -rE --include='*.[ch]' '^\s*#\s*include\s*"' -- */ |
        sed -E 's/:[^"]*"([^"]*)".*/ \1/' | grep -vE ' (batten|batten-spline|option_row|option_table|config)\.h$'
}

list_includes | awk -v layers="$LAYERS" '
    function refuse(why) { print "src/" $1 " includes " $2 ": " why; failed = 1 }
    BEGIN { for (i = split(layers, names); i > 0; i--) rank[names[i]] = i }
    { from = $1; to = $2; sub("/.*", "", from); sub("/.*", "", to) }
    $2 !~ /\// || $2 ~ /\.\// { refuse("give its whole path from src/"); next }
    from == "cli" { if (to != "cli") refuse("the programs use only the public headers"); next }
    !(from in rank) || !(to in rank) { refuse("one of the folders is not in LAYERS"); next }
    rank[to] > rank[from] { refuse("that folder comes later") }
    END { exit failed }'

# A module is x.c with x.h. tsort names the members of any circle; only GNU's also fails on one.
circles=$(list_includes | sed -E 's/\.[ch]( |$)/\1/g' | tsort 2>&1 >/dev/null) || true
if [ -n "$circles" ]; then
    printf 'These modules include each other in a circle:\n%s\n' "$circles"
    exit 1
fi
