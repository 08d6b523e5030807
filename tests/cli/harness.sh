# shellcheck shell=bash
# What the tests of the tools share. A test file sources this, defines functions named test_*, and
# ends with run_tests. Each runs in an empty folder of its own, and stops at its first failure.

ROOT=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
SHARED=$ROOT/../shared # files from real signs and public suites, which cannot be shipped
SKIPPED=77

fail() {
    echo "$*" >&2
    exit 1
}

skip() {
    echo "$*"
    exit "$SKIPPED"
}

needs_shared() {
    [ -d "$SHARED/real" ] || skip "the real sample files are not here"
}

# equal ACTUAL EXPECTED
equal() {
    [ "$1" = "$2" ] || fail "expected: $2"$'\n'"  but got: $1"
}

# contains FILE TEXT
contains() {
    grep -qF -- "$2" "$1" || fail "$1 lacks '$2':"$'\n'"$(cat "$1")"
}

# hex [FILE]: the bytes as "01 5A 30"
hex() {
    od -An -v -tx1 "$@" | tr a-f A-F | xargs
}

# unhex "01 5A 30": the bytes
unhex() {
    printf '%b' "$(tr -d ' \n' <<<"$*" | sed 's/../\\x&/g')"
}

# says STATUS TEXT COMMAND...: it exits with STATUS, and TEXT is in its messages, kept in ./stderr
says() {
    local expected=$1 text=$2 status=0
    shift 2
    "$@" 2>stderr || status=$?
    [ "$status" = "$expected" ] || fail "$* exited with $status, not $expected:"$'\n'"$(cat stderr)"
    contains stderr "$text"
}

# silent COMMAND...: it succeeds without a message
silent() {
    "$@" 2>stderr || fail "$* failed:"$'\n'"$(cat stderr)"
    [ ! -s stderr ] || fail "$* said:"$'\n'"$(cat stderr)"
}

is_sanitized() {
    grep -q fsanitize "$BUILD/flags"
}

# capped COMMAND...: it runs in 256 MiB. Sanitizers need more address space, so they cap each block.
capped() {
    if is_sanitized; then
        ASAN_OPTIONS=$ASAN_OPTIONS:max_allocation_size_mb=256 "$@"
    else
        (ulimit -v 262144 && "$@")
    fi
}

# on_terminal COMMAND...: it runs on a pty of its own, whose screen goes to standard output
on_terminal() {
    SHELL=$BASH TERM=xterm script -qec "$(printf '%q ' "$@")" /dev/null </dev/null
}

run_tests() {
    local name folder status
    for name in $(compgen -A function test_); do
        folder=$(mktemp -d)
        mkdir "$folder/work"
        (
            set -eEo pipefail
            trap 'echo "line $LINENO failed: $BASH_COMMAND" >&2' ERR
            cd "$folder/work"
            "$name"
        ) >"$folder/log" 2>&1
        status=$?
        case $status in
        0) echo "ok - $name" ;;
        "$SKIPPED") echo "ok - $name # SKIP $(tail -n 1 "$folder/log")" ;;
        *) echo "not ok - $name" && sed 's/^/# /' "$folder/log" ;;
        esac
        rm -rf "$folder"
    done
}
