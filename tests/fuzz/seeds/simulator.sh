# shellcheck shell=bash
# The host's side of each trace, after the byte that chooses the device.
bash -eu "$ROOT/tests/fuzz/seeds/capture.sh"
for trace in *; do
    { echo "0${trace:0:1}" && sed -n 's/^> //p' "$trace"; } | tr -d ' ' | basenc --base16 -d >"$trace.bin"
    rm "$trace"
done
