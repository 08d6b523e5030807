# shellcheck shell=bash
# What the tests of ledimage and ledanim share.
# shellcheck source=tests/cli/harness.sh
source "$(dirname "${BASH_SOURCE[0]}")/harness.sh"

export IMAGES=$SHARED/images MAGICK_THREAD_LIMIT=1

# rgb FILE [OPTION...]: the pixels as ImageMagick reads them, in hex
rgb() {
    convert "$@" -depth 8 rgb:- | hex
}

# ours FILE [OPTION...]: the pixels as ledimage gives them, in hex
ours() {
    ledimage "$@" --to raw -o - | hex
}

# ppm WIDTH HEIGHT HEX...: a picture of these pixels
ppm() {
    printf 'P6 %s %s 255\n' "$1" "$2"
    unhex "${@:3}"
}

# bytes_at FILE OFFSET COUNT
bytes_at() {
    hex -j "$2" -N "$3" "$1"
}

# field FILE FILTER: what jq finds in ledinfo's JSON
field() {
    ledinfo --json "$1" | jq -cr "$2"
}

# within STEPS A B: two files have the same size, and no byte differs by more than STEPS
within() {
    equal "$(wc -c <"$2")" "$(wc -c <"$3")"
    { cmp -l "$2" "$3" || true; } | awk -v most="$1" -v name="$2" '
        function value(octal) { return int(octal / 100) * 64 + int(octal / 10) % 10 * 8 + octal % 10 }
        { gap = value($2) - value($3) }
        gap > most || -gap > most { print name ": byte " $1 " is off by " gap; exit 1 }' >&2
}

# alike A B LEAST_DB: two pictures have at least this peak signal-to-noise ratio
alike() {
    local decibels
    decibels=$(compare -metric PSNR "$1" "$2" null: 2>&1 | cut -d ' ' -f 1) || true
    [ "$decibels" = inf ] || [ "${decibels%.*}" -ge "$3" ] || fail "$1 and $2: $decibels dB"
}
