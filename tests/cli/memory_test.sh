#!/usr/bin/env bash
# A failing allocation must give an error or the right result: no crash, leak, wrong or stray file.
# shellcheck source=tests/cli/harness.sh
. "$(dirname "$0")/harness.sh"
# shellcheck source=tests/cli/simulator.sh
. "$(dirname "$0")/simulator.sh"

# How many of a command's allocations are made to fail, one in each run, evenly spread.
FAILURES=${FAILURES:-$(if is_sanitized; then echo 15; else echo 60; fi)}

# survives TOOL ARGUMENT...: it writes into out/, or to standard output
survives() {
    local tool=$BUILD/tests/failing/$1 count at status
    shift
    rm -rf out right
    mkdir out
    "$tool" "$@" >stdout.right 2>stderr || fail "${tool##*/} $*: $(cat stderr)"
    count=$(sed -n 's/^allocations: //p' stderr)
    [ "$count" -gt 0 ]
    mv out right
    for ((at = 1; at <= count; at += 1 + count / FAILURES)); do
        rm -rf out
        mkdir out
        status=0
        FAIL_AT=$at "$tool" "$@" >stdout 2>stderr || status=$?
        if [ $status = 0 ]; then
            diff -r -x .ledmake right out >>stderr && cmp stdout.right stdout >>stderr
        else
            [ $status -le 2 ] && [ -s stderr ] && ! diff -r -x .ledmake right out | grep -v '^Only in right' >>stderr
        fi || fail "${tool##*/} $*: allocation $at of $count, exit status $status:"$'\n'"$(cat stderr)"
    done
}

test_ledtext() {
    cp "$ROOT/samples/logo.png" .
    echo '{font=bold14}Größe{picture=logo.png}{counter=2027-01-01}{ttf=DejaVu Sans}я{/ttf}' >a.txt
    survives ledtext a.txt --size 200x32 -o out/a.Nmg
    cp right/a.Nmg .
    survives ledtext --decompile a.Nmg -o out/a.txt
}

test_ledinfo() {
    ledtext "$ROOT/samples/hello.txt" -o a.Nmg
    survives ledinfo --json a.Nmg
    survives ledinfo --extract out a.Nmg
}

test_ledimage_and_ledanim() {
    convert -size 40x20 gradient:red-blue a.jpg
    convert -delay 10 -size 8x4 xc:red xc:blue -delay 30 xc:green a.gif
    survives ledimage a.jpg "$ROOT/samples/logo.png" --size 16x8 --pixels pal4 -j 1 -d out
    for format in flw pmg gif lpb; do
        survives ledanim a.gif -o out/a.$format
        cp right/a.$format in.$format
        survives ledanim in.$format --to raw -o -
    done
}

test_ledfont() {
    survives ledfont "$ROOT/fonts/builtin/6x7.bdf" -o out/a.fnt
    cp right/a.fnt .
    survives ledfont a.fnt -o out/a.bdf
    survives ledfont --list custom-a=a.fnt -o out/FONTLIST.LST
}

test_ledsys() {
    echo '{kind: playlist, items: [{file: D:/T/a.Nmg, when: [{days: [mon], start: "22:00", end: "02:00"}]}]}' >a.yaml
    survives ledsys a.yaml -o out/SEQUENT.SYS
    cp right/SEQUENT.SYS .
    survives ledsys --decompile SEQUENT.SYS -o out/a.yaml
}

test_ledview() {
    survives ledview "$ROOT/samples/hello.txt" --scale 2 -o out/a.png
}

test_ledmake() {
    cp "$ROOT/samples/logo.png" .
    cat >sign.yaml <<END
sign: {size: 32x16}
signs: {a: {}, b: {family: cpower}}
fonts: {custom-a: $ROOT/fonts/builtin/6x7.bdf}
strings: {S: x}
playlist: [{text: "{font=custom-a}{string=S}", when: {days: mon}}, {file: logo.png}]
END
    survives ledmake sign.yaml -j 1 -d out
}

test_ledsend() {
    ROOT_DIR=sign serve jetfile+udp://127.0.0.1:0
    send show -e Hi --trace show.hex
    survives ledsend "$URL" --timeout 20s backup out
    survives ledinfo --extract out show.hex
}

run_tests
