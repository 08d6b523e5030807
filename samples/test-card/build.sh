#!/usr/bin/env bash
# Usage: build.sh OUT
# Builds the test cards, each as a tree in OUT. Put the sign's own FONTLIST.LST beside this script
# first: a list without its stock fonts would leave it unable to show text.
set -euo pipefail
here=$(dirname "$0") out=$1

if [ ! -f "$here/FONTLIST.LST" ]; then
    echo "Fetch the sign's font list first: ledsend URL get C:/FONT/FONTLIST.LST $here/FONTLIST.LST" >&2
    exit 1
fi
ledmake "$here/sign.yaml" -d "$out"

for coding in none rle xor xor-rle row-skip; do
    options=(--compress "$coding")
    [ "$coding" != row-skip ] || options=(--compress rle --row-skip)
    for walk in "$out/flw-$coding"/?/F/walk.flw; do
        ledanim "$walk" --delay 250ms "${options[@]}" -o "$walk"
    done
done
