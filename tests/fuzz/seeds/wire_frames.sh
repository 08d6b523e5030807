# shellcheck shell=bash
# Each frame of the traces, as bytes.
bash -eu "$ROOT/tests/fuzz/seeds/capture.sh"
traces=(*)
cut -c 3- "${traces[@]}" | sort -u | tr -d ' ' | cat -n | while read -r number frame; do
    basenc --base16 -d <<<"$frame" >"frame-$number"
done
rm "${traces[@]}"
