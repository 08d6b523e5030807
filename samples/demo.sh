#!/usr/bin/env bash
# Usage: demo.sh OUT
# Builds the sample sign into OUT/sign, draws it, and explains one of its files.
set -euo pipefail
samples=$(dirname "$0") out=$1 moment=2026-12-24T17:30

ledmake "$samples/sign.yaml" -d "$out/sign"
ledview "$out/sign" --at $moment --scale 5 -o "$out/sign.gif"
ledview "$out/sign/D/T/hello.Nmg" --at $moment --scale 4 -o "$out/preview.png"
ledinfo "$out/sign/D/T/hello.Nmg"

echo
echo "The sign's files:"
find "$out/sign" -type f ! -name '.*' | LC_ALL=C sort | sed 's/^/  /'
echo "What it shows: $out/sign.gif, and that one text: $out/preview.png"
