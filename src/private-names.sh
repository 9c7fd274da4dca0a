#!/bin/sh
# Writes a header that gives each function of the headers named a private prefix, so that the
# static library cannot clash with the names of the program that links it.
set -eu
sed -n -e '/^static/d' -e '/^typedef/d' -e '/batten_[a-z_]*(/d' \
    -e 's/^[a-zA-Z][a-zA-Z0-9_ ]*[ *]\([a-z][a-z0-9_]*\)(.*/\1/p' \
    -e 's/^extern .*[ *]\([a-z_]*\)\[\];/\1/p' "$@" |
    { cat; awk '/^(picture_writer|geo_reader|handle_rule|subject_step) / { listing = 1 }
                listing { print } /;/ { listing = 0 }' "$@" |
        sed 's/^[a-z_]* //' | tr -cs 'a-z_' '\n'; } |
    sort -u | sed -n 's/..*/#define & batten__&/p'
