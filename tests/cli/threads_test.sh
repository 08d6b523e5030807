#!/usr/bin/env bash
# Batches give the same files with any number of threads. `make races` runs this under TSan.
# shellcheck source=tests/cli/harness.sh
. "$(dirname "$0")/harness.sh"

same_with_any_threads() {
    "$@" -j 1 -d one 2>messages-one
    "$@" -j 6 -d six 2>messages-six || fail "$(cat messages-six)"
    diff -r -x .ledmake one six
    equal "$(sort messages-six)" "$(sort messages-one)"
}

test_ledtext() {
    for i in $(seq 12); do
        echo "{font=bold14}Café $i{picture=$ROOT/samples/logo.png}{ttf=DejaVu Sans}я{/ttf}" >"$i.txt"
    done
    same_with_any_threads ledtext --size 64x32 ./*.txt
}

test_ledimage() {
    for i in 1 2 3 4; do
        convert -size 60x40 "gradient:red-gray${i}0" -write "j$i.jpg" -write "g$i.gif" "p$i.png"
    done
    same_with_any_threads ledimage --size 20x10 --pixels pal4 ./*.jpg ./*.gif ./*.png
}

test_ledmake() {
    cp "$ROOT"/samples/*.{txt,png,gif} .
    cat "$ROOT/samples/sign.yaml" - >sign.yaml <<<'signs: {a: {}, b: {family: cpower}, c: {family: orbital}}'
    same_with_any_threads ledmake sign.yaml
}

run_tests
