#!/usr/bin/env bash
# ledfont beside otf2bdf, drawing the same characters of the same font file at 16 pixels.
# shellcheck source=tests/bench/harness.sh
source "$(dirname "$0")/harness.sh"
needs otf2bdf fontconfig jq fonts-dejavu-core fonts-wqy-microhei

# otf2bdf's exit status is never 0, so both run in a shell that drops it. The outputs are checked.
IGNORING_STATUS=(sh -c '"$@" 2>/dev/null; true' -)

# Their code points. Each pair has a line of its own, so that an unused one spoils no other.
gb2312_characters() {
    awk 'BEGIN { for (a = 161; a <= 247; a++) for (b = 161; b <= 254; b++) printf "%c%c\n", a, b }' |
        { iconv -c -f GB2312 -t UTF-16LE || true; } | od -An -v -tu2 -w2 | awk '$1 > 127 { printf "%d ", $1 }'
}

lit_glyphs() {
    ledinfo --json "$1" | jq .lit_glyphs
}

# contest CHARSET FAMILY CHARACTERS
contest() {
    local file
    file=$(fc-match -f '%{file}' "$2")
    heading "$1 from $2"
    measure ledfont "${IGNORING_STATUS[@]}" ledfont "$file" --height 16 --charset "$1" -o "$1.fnt"
    measure otf2bdf "${IGNORING_STATUS[@]}" otf2bdf -p 16 -r 72 -l "$3" -o "$1.bdf" "$file"
    ledfont "$1.bdf" --height 24 --charset "$1" -o "peer-$1.fnt" 2>/dev/null
    [ "$(lit_glyphs "$1.fnt")" = "$(lit_glyphs "peer-$1.fnt")" ] ||
        fail "the two made different numbers of glyphs"
    ratio "time against otf2bdf, $(lit_glyphs "$1.fnt") glyphs" "${WALL[ledfont]}" "${WALL[otf2bdf]}" 1
}

RUNS=${RUNS:-200} contest ascii 'DejaVu Sans' 32_126
RUNS=${RUNS:-15} contest gb2312 'WenQuanYi Micro Hei' "$(gb2312_characters)"
