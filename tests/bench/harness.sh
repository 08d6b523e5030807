# shellcheck shell=bash
# What the benchmarks share. A benchmark sources this, which puts the tools on PATH and moves to an
# empty folder. It makes its inputs, calls `measure` for each contender, checks that their outputs
# agree, and prints its results with `ratio`, `figure` and `memory`.
#
# A missed goal is marked but is no failure, since the machine may be busy. Wrong output is one.
set -euo pipefail
export LC_ALL=C

ROOT=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
BUILD=${BUILD:-$ROOT/build}
PATH=$BUILD/bin:$BUILD/tests/bench:$PATH

WORK=$(mktemp -d "$BUILD/bench-XXXXXX")
trap 'rm -rf "$WORK"' EXIT
cd "$WORK"

# By name: the best wall time and the least CPU time in ms, and the peak memory in MiB.
declare -A WALL CPU PEAK

fail() {
    echo "$*" >&2
    exit 1
}

# needs PACKAGE...: installs the peers
needs() {
    "$ROOT/.ci/install-packages" "$@"
}

heading() {
    printf '\n%s (%s cores, load %s)\n' "$*" "$(nproc)" "$(cut -d ' ' -f 1 /proc/loadavg)"
}

# measure NAME COMMAND...: runs it once to warm the caches, then RUNS times (default 7)
measure() {
    local name=$1 times
    shift
    times=$(stopwatch "${RUNS:-7}" "$@") || fail "$* failed"
    read -r "WALL[$name]" "CPU[$name]" "PEAK[$name]" <<<"$times"
    printf '  %-40s %9.1f ms wall %9.1f ms CPU %7.1f MiB\n' \
        "$name" "${WALL[$name]}" "${CPU[$name]}" "${PEAK[$name]}"
}

# figure LABEL VALUE UNIT [MOST]
figure() {
    awk -v label="$1" -v value="$2" -v unit="$3" -v most="${4:-}" 'BEGIN {
        printf "  %-50s %8.2f %-4s", "= " label, value, unit
        if (most != "") printf " goal %-5s %s", most, (value <= most + 0 ? "met" : "MISSED")
        print ""
    }'
}

# ratio LABEL A B [MOST], as in: ratio "time against convert" "${WALL[ours]}" "${WALL[peer]}" 0.65
ratio() {
    figure "$1" "$(awk -v a="$2" -v b="$3" 'BEGIN { print a / b }')" x "${4:-}"
}

# memory NAME MOST_MIB
memory() {
    figure "memory of $1" "${PEAK[$1]}" MiB "$2"
}

# alike A B LEAST_DB: two pictures have at least this peak signal-to-noise ratio
alike() {
    local decibels
    decibels=$(compare -metric PSNR "$1" "$2" null: 2>&1 | cut -d ' ' -f 1) || true
    [ "$decibels" = inf ] || awk -v got="$decibels" -v least="$3" 'BEGIN { exit got + 0 < least }' ||
        fail "$1 and $2 differ: $decibels dB"
}
