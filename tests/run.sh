#!/usr/bin/env bash
# Usage: tests/run.sh BUILD TEST...
# Runs test programs side by side. Each prints TAP; only what failed or was skipped is shown.
set -u
BUILD=$(realpath "$1")
shift
export BUILD PATH="$BUILD/bin:$PATH" CMOCKA_MESSAGE_OUTPUT=TAP
# A sanitizer's finding must not pass for the exit status of bad input.
export ASAN_OPTIONS=exitcode=99:allocator_may_return_null=1
export TSAN_OPTIONS="exitcode=99:suppressions='$PWD/tests/tsan-suppressions'"
export UBSAN_OPTIONS=exitcode=99:print_stacktrace=1

logs=$(mktemp -d)
trap 'rm -rf "$logs"' EXIT

run_one() {
    local log=$logs/${1//\//_}
    timeout 900 "$1" >"$log" 2>&1 </dev/null || grep -q '^not ok' "$log" ||
        echo "not ok - ended abnormally" >>"$log"
}

for test; do
    while [ "$(jobs -rp | wc -l)" -ge "$(nproc)" ]; do wait -n; done
    run_one "$test" &
done
wait

passed=0 failed=0 skipped=0
for test; do
    log=$logs/${test//\//_}
    skips=$(grep -c '^\(not \)\?ok .*# SKIP' "$log")
    passes=$(grep '^ok ' "$log" | grep -vc '# SKIP')
    failures=$(grep '^not ok' "$log" | grep -vc '# SKIP')
    printf '%-48s %4d ok\n' "${test##*tests/}" "$passes"
    if [ "$failures" -gt 0 ]; then grep -v '^ok ' "$log"; else grep '# SKIP' "$log"; fi | sed 's/^/    /'
    passed=$((passed + passes)) failed=$((failed + failures)) skipped=$((skipped + skips))
done

echo "$passed passed, $failed failed$([ "$skipped" -eq 0 ] || echo ", $skipped skipped")"
[ "$failed" -eq 0 ] && [ "$passed" -gt 0 ]
