#!/usr/bin/env bash
# Usage: tests/fuzz/run.sh BUILD SECONDS FUZZER...
# Runs each fuzzer from a fixed seed, JOBS at a time. Its first inputs are made by the tools:
# NAME_fuzz starts from what seeds/NAME.sh writes into an empty folder.
set -u
build=$(realpath "$1") seconds=$2
shift 2
ROOT=$(realpath "$(dirname "$0")/../..")
export ROOT PATH="$build/bin:$PATH" ASAN_OPTIONS=allocator_may_return_null=1

fuzz() {
    local name work
    name=$(basename "$1" _fuzz)
    work=$build/fuzz/work/$name
    rm -rf "$work/seeds"
    mkdir -p "$work/seeds" "$work/corpus"
    if (cd "$work/seeds" && bash -eu "$ROOT/tests/fuzz/seeds/$name.sh") >"$work/log" 2>&1 &&
        "$1" -seed=1 -max_total_time="$seconds" -max_len=8192 -timeout=20 \
            -artifact_prefix="$work/" "$work/corpus" "$work/seeds" >>"$work/log" 2>&1; then
        printf '%-20s %s\n' "$name" "$(grep '^Done' "$work/log")"
    else
        tail -n 40 "$work/log"
        echo "$name: FAILED; see $work"
        return 1
    fi
}

export build seconds
export -f fuzz
# shellcheck disable=SC2016 # the inner shell expands it
printf '%s\0' "$@" | xargs -0 -r -n 1 -P "${JOBS:-$(nproc)}" bash -c 'fuzz "$1"' -
