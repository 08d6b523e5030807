#!/usr/bin/env bash
# ledmake on a sign of 1,000 items, and again with nothing changed.
# shellcheck source=tests/bench/harness.sh
. "$(dirname "$0")/harness.sh"

# project TEXTS STILLS ANIMATIONS: writes sign.yaml, with a file for each item
project() {
    rm -rf in && mkdir in
    local i
    for ((i = 0; i < $1; i++)); do
        printf '{font=bold14}{red}Offer %d\n{font=normal7}{green}Today only\n' "$i" >"in/offer-number-$i.txt"
    done
    for ((i = 0; i < $2; i++)); do cp photo.jpg "in/photo$i.jpg"; done
    for ((i = 0; i < $3; i++)); do cp "$ROOT/samples/fireworks.gif" "in/clip$i.gif"; done
    {
        printf 'sign: {size: 128x32, pixels: 565}\nplaylist:\n'
        printf '  - file: %s\n' in/*
    } >sign.yaml
}

# compare_builds [GOAL]. Each full build gets a folder of its own, so that no removal is timed.
compare_builds() {
    # shellcheck disable=SC2016 # the inner shell expands it
    measure full sh -c 'exec ledmake sign.yaml -d "full/$$"'
    measure unchanged ledmake sign.yaml -d out
    for tree in full/*; do
        diff -r -x .ledmake "$tree" out || fail "the trees differ"
    done
    [ "$(find out/D -type f | wc -l)" = 1000 ] || fail "items are missing"
    ratio "rebuild against full build" "${WALL[unchanged]}" "${WALL[full]}" "$@"
    rm -rf full out
}

convert -seed 1 -size 640x480 plasma: photo.jpg

heading "ledmake: 600 texts, 300 photos of 640x480 and 100 animations, for 128x32"
project 600 300 100
compare_builds 0.1

# The worst case: building such a text costs little more than asking whether it has changed.
heading "ledmake: 1,000 short texts"
project 1000 0 0
compare_builds
