#!/usr/bin/env bash
# Usage: demo.sh OUT
# Builds the sample sign into OUT/sign, draws it, and explains one of its files.
set -euo pipefail
samples=$(dirname "$0") out=$1 moment=2026-12-18T17:30

ledmake "$samples/sign.yaml" -d "$out/sign"
ledview "$out/sign" --at $moment --scale 6 -o "$out/preview.gif"
ledview "$out/sign" --at $moment --scale 6 -o "$out/pages.png"

texts=("$out"/sign/D/T/*)
ledinfo "${texts[0]}"
echo
echo "The sign's files:"
find "$out/sign" -type f ! -name '.*' | LC_ALL=C sort | sed 's/^/  /'
echo "What it shows: $out/preview.gif and $out/pages.png"
