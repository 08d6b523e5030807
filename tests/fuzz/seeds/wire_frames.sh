# shellcheck shell=bash
# Each frame of the traces, as bytes.
bash -eu "$ROOT/tests/fuzz/seeds/capture.sh"
traces=(*)
cut -c 3- "${traces[@]}" | sort -u | tr -d ' ' | while read -r frame; do
    basenc --base16 -d <<<"$frame" >"frame-$((count = ${count:-0} + 1))"
done
rm "${traces[@]}"
