#!/usr/bin/env bash
# shellcheck source=tests/cli/harness.sh
. "$(dirname "$0")/harness.sh"

MONO='DejaVu Sans Mono'

# project LINE...: writes sign.yaml; SIGN may hold more of the sign's keys
project() {
    printf '%s\n' "sign: {size: 64x16${SIGN:+, $SIGN}}" "$@" >sign.yaml
}

# items ITEM...: the same for a project that is a play list
items() {
    project "playlist:" "${@/#/  - }"
}

# picture FILE COLOR
picture() {
    convert -size 32x16 "xc:$2" "png:$1"
}

animation() {
    convert -delay 10 -size 32x16 xc:red xc:lime "$1"
}

# files [DIR]: what would be sent to the sign
files() {
    (cd "${1:-out}" && find . -type f ! -name '.*' -printf '%P\n' | LC_ALL=C sort | xargs -d '\n')
}

# listed: the paths in the play list
listed() {
    ledinfo --json out/C/SEQUENT.SYS | jq -r '[.. | .file? // empty][1:] | join(" ")'
}

# rebuilt: builds again, and gives the files that this replaced or added
rebuilt() {
    find out -type f -printf '%P %i\n' | sort >before
    rm -rf held && cp -al out held.new && mv held.new held # keeps the old inodes from being reused
    ledmake sign.yaml -d out
    find out -type f ! -name '.*' -printf '%P %i\n' | sort | comm -13 before - | cut -d ' ' -f 1 |
        LC_ALL=C sort | xargs
}

snapshot() {
    find out -printf '%P %i\n' | sort
}

test_the_sample_builds_a_sound_tree() {
    silent ledmake "$ROOT/samples/sign.yaml" -d out --strict
    silent ledinfo --check out/C/*.SYS out/C/FONT/* out/D/[TPF]/*
    [ ! -e out/C/CONFIG.SYS ]
    for path in $(listed | tr -d : | tr '\134' /); do
        [ -f "out/$path" ] || fail "$path is listed but missing"
    done
    ledmake "$ROOT/samples/sign.yaml" -d again -j 1
    diff -r -x .ledmake out again
}

test_each_file_is_what_its_own_tool_makes() {
    picture red.png red
    animation blink.gif
    echo '{green}Offers' >offers.txt
    SIGN='pixels: 565, drive: F' project "fonts: {custom-a: {family: $MONO, height: 12}}" \
        'strings: {A: "9.99"}' 'pictures: {B: {file: red.png, size: 8x8}}' \
        'logo: {x: 34, width: 30, height: 8, text: "{time}"}' 'style: {color: green}' \
        'playlist: [{file: offers.txt}, {file: red.png, fit: cover}, {file: blink.gif}]'
    silent ledmake sign.yaml -d out
    equal "$(files)" "C/DEFAULT.SYS C/FONT/FONTLIST.LST C/FONT/custom-a.fnt C/LOGO.SYS \
C/SEQUENT.SYS F/F/blink.flw F/P/B F/P/red.bmp F/S/A F/T/offers.Nmg"
    equal "$(listed)" 'F:\T\offers.Nmg F:\P\red.bmp F:\F\blink.flw'
    equal "$(hex out/F/S/A)" "39 2E 39 39"
    equal "$(hex out/C/LOGO.SYS)" "4C 4F 47 4F 1E 00 08 00 22 00 00 00 01 01 00 00 0B 2F 04"
    ledtext offers.txt -o - | cmp - out/F/T/offers.Nmg
    ledimage red.png --size 64x16 --fit cover --pixels 565 --to bmp -o - | cmp - out/F/P/red.bmp
    ledimage blink.gif --size 64x16 --to flw -o - | cmp - out/F/F/blink.flw
    ledfont "$MONO" --height 12 -o custom-a.fnt
    cmp custom-a.fnt out/C/FONT/custom-a.fnt
    ledfont --list custom-a=custom-a.fnt -o - | cmp - out/C/FONT/FONTLIST.LST
}

test_a_format_without_the_signs_pixels_keeps_their_colours() {
    convert -delay 10 -size 64x16 xc:'#2040FF' xc:black blue.gif
    SIGN='pixels: mono' items '{file: blue.gif}' '{file: blue.gif, to: pmg, name: array}'
    silent ledmake sign.yaml -d out
    equal "$(files)" "C/SEQUENT.SYS D/F/blue.flw D/P/array.pmg"
    ledimage out/D/F/blue.flw -o first.png 2>/dev/null
    equal "$(convert first.png -format '%k %[fx:mean]' info:)" "1 1"
}

test_finished_files_keep_their_bytes() {
    ledtext -e Ready --header spec -o ready.Nmg
    SOURCE_DATE_EPOCH=1700000000 ledfont "$MONO" --height 10 -o own.fnt
    ledfont --list bold14=own.fnt custom-b=own.fnt -o OLD.LST
    project 'fonts: {base: OLD.LST, custom-c: own.fnt}' \
        'playlist: [{file: ready.Nmg}, {text: "{font=custom-b}b"}]'
    silent ledmake sign.yaml -d out
    cmp ready.Nmg out/D/T/ready.Nmg
    cmp own.fnt out/C/FONT/custom-c.fnt
    equal "$(wc -c <out/C/FONT/FONTLIST.LST)" $((4 + 3 * 28))
}

test_short_names_are_distinct_and_stable() {
    mkdir -p one/a one/b
    for name in summer-sale-1 summer-sale-2 a/menu b/MENU 'Größe #1' con plain; do
        echo "Hi" >"one/$name.txt"
        echo "  - file: '$name.txt'"
    done >list
    project playlist: "$(cat list)" '  - text: Hi' '  - {text: Hi, repeat: 2}'
    mv sign.yaml one
    cp -r one "other place"
    silent ledmake one/sign.yaml -d out
    equal "$(files | tr ' ' '\n' | grep -E '^D/T/[a-z0-9]{1,8}\.Nmg$' | sort -uf | wc -l)" 8
    [ -f out/D/T/plain.Nmg ] && [ ! -e out/D/T/con.Nmg ]
    project playlist: '  - text: Hi' "$(tac list)"
    mv sign.yaml "other place"
    (cd "other place" && ledmake sign.yaml -d ../moved)
    equal "$(files moved)" "$(files)"
    items '{text: a, name: same}' '{text: b, name: SAME}'
    says 1 "the item on line 3 is called 'SAME' too" ledmake sign.yaml -d out
}

test_typography_changes_nothing() {
    items "text: It's 9 - 5 at the caf"$'e\xCC\x81'
    ledmake sign.yaml -d plain 2>/dev/null
    items 'text: It'$'\xE2\x80\x99''s 9 – 5 at the café'
    ledmake sign.yaml -d out 2>/dev/null
    diff -r -x .ledmake plain out
}

test_what_is_used_must_be_there() {
    items 'text: "{font=custom-b}x"' 'text: "{string=A}"' 'text: "{sign-picture=P drive=E}"' \
        'file: absent.png' 'text: "{picture=gone.png}"'
    says 1 "sign.yaml:3:12: error: text: the font custom-b is used but missing" ledmake sign.yaml -d out
    contains stderr 'the string D:\S\A is used but missing'
    contains stderr 'the picture E:\P\P is used but missing'
    contains stderr 'sign.yaml:6:11: error: file: absent.png: cannot open'
    contains stderr 'sign.yaml:7:12: error: text: '
    [ ! -e out ]
    project 'strings: {A: x}' 'playlist: [{text: "{string=A}"}]'
    silent ledmake sign.yaml -d out
    project 'playlist: [{text: "{string=A}"}]'
    says 1 "used but missing" ledmake sign.yaml -d out
    project 'logo: {width: 8, height: 8, text: "{font=custom-a}"}'
    says 1 "used but missing" ledmake sign.yaml -d out
}

test_the_files_must_fit_the_drive() {
    picture red.png red
    SIGN='capacity: 3126' items 'file: red.png'
    silent ledmake sign.yaml -d out
    SIGN='capacity: 3KB' items 'file: red.png'
    says 1 "capacity: the files take 3126 bytes, but there is room for 3072" ledmake sign.yaml -d out
}

test_warnings_come_again_until_they_are_mended() {
    printf 'Fine\n{font=normal24}Tall' >tall.txt
    items 'file: tall.txt' '{text: x, when: {from: 2027-01-01, until: 2026-01-01}}'
    says 0 "tall.txt:2:" ledmake sign.yaml -d out
    contains stderr "sign.yaml:4:21: warning: when: this schedule can never play"
    ledmake sign.yaml -d out 2>&1 | diff - stderr
    items 'file: tall.txt'
    says 1 "tall.txt:2:" ledmake sign.yaml -d out --strict
}

test_text_is_measured_in_the_projects_fonts() {
    project "fonts: {custom-a: {family: $MONO, height: 16}}" 'playlist: [{text: "{font=custom-a}Hi"}]'
    silent ledmake sign.yaml -d out
    sed -i 's/height: 16/height: 24/' sign.yaml
    says 0 "warning: text: " ledmake sign.yaml -d out
}

test_only_what_changed_is_rebuilt() {
    picture a.png red
    picture b.png blue
    picture inner.png lime
    echo '{picture=inner.png}' >c.txt
    cp "$(fc-match -f '%{file}' "$MONO")" font.ttf
    project 'fonts: {custom-a: {file: font.ttf, height: 12}}' \
        'playlist: [{file: a.png}, {file: b.png, fit: contain}, {file: c.txt}]'
    ledmake sign.yaml -d out
    snapshot >first
    ledmake sign.yaml -d out
    snapshot | diff first -
    touch a.png
    equal "$(rebuilt)" ""
    cp -p a.png dated && picture a.png yellow && touch -r dated a.png
    equal "$(rebuilt)" D/P/a.bmp
    sed -i s/contain/cover/ sign.yaml
    equal "$(rebuilt)" D/P/b.bmp
    picture inner.png white
    equal "$(rebuilt)" D/T/c.Nmg
    cp "$(fc-match -f '%{file}' "$MONO:bold")" font.ttf
    equal "$(rebuilt)" "C/FONT/FONTLIST.LST C/FONT/custom-a.fnt"
    sed -i 's/64x16/64x16, pixels: 565/' sign.yaml
    equal "$(rebuilt)" "D/P/a.bmp D/P/b.bmp"
    rm out/D/P/a.bmp && echo spoilt >out/D/T/c.Nmg
    equal "$(rebuilt)" "D/P/a.bmp D/T/c.Nmg"
}

test_another_project_does_not_pass_for_the_last() {
    mkdir one two
    items 'file: a.txt'
    echo One >one/a.txt && echo Two >two/a.txt && cp sign.yaml one && cp sign.yaml two
    ledmake one/sign.yaml -d out
    ledmake two/sign.yaml -d out
    contains out/D/T/a.Nmg Two
}

test_only_its_own_stale_files_are_removed() {
    picture p.png red
    items '{text: a, name: a}' '{text: b, name: b}' '{text: c, name: c}' 'file: p.png'
    ledmake sign.yaml -d out
    echo mine >out/D/T/mine.Nmg
    echo edited >out/D/T/c.Nmg
    items '{text: a, name: A}'
    silent ledmake sign.yaml -d out
    equal "$(files)" "C/SEQUENT.SYS D/T/A.Nmg D/T/c.Nmg D/T/mine.Nmg"
    [ ! -e out/D/P ]
}

test_a_damaged_record_is_harmless() {
    items '{text: a, name: a}'
    ledmake sign.yaml -d out
    cp -r out good
    for damage in 'head -c 50' 'tr a b' 'sed s/ledmake.1/ledmake_2/' true; do
        $damage <good/.ledmake >out/.ledmake
        silent ledmake sign.yaml -d out
        diff -r -x .ledmake out good
    done
}

test_a_failed_build_leaves_the_tree_as_it_was() {
    echo Old >a.txt
    items 'file: a.txt'
    ledmake sign.yaml -d out
    snapshot >first
    echo New >a.txt
    echo 'not a picture' >bad.png
    items 'file: a.txt' 'file: bad.png'
    says 1 "bad.png" ledmake sign.yaml -d out
    snapshot | diff first -
    mkdir out/D/T/b.Nmg
    items 'file: a.txt' '{text: b, name: b}'
    says 1 "is a folder" ledmake sign.yaml -d out
    contains out/D/T/a.Nmg Old
}

# shellcheck disable=SC2016 # the dollars are meant
test_make_understands_the_depfile() {
    mkdir 'my $ #dir'
    picture 'my $ #dir/a:b=c 100%.png' red
    echo '{picture="a:b=c 100%.png"}' >'my $ #dir/text.txt'
    items 'file: "my $ #dir/text.txt"'
    printf 'out/.ledmake:\n\tledmake sign.yaml -d out --depfile out.d\n-include out.d\n' >Makefile
    export MAKEFLAGS=
    make -s
    for input in sign.yaml my*/*; do
        make -q
        touch -d '-1 hour' sign.yaml my*/*
        touch -d '-1 minute' out/.ledmake
        touch "$input"
        if make -q; then fail "make missed $input"; fi
        make -s
    done
    items 'text: Hi'
    rm 'my $ #dir/text.txt'
    ledmake sign.yaml -d out --depfile - | diff - <(printf 'out/.ledmake: \\\n sign.yaml\nsign.yaml:\n')
}

test_an_installed_font_is_an_input() {
    items "text: '{ttf=\"$MONO\" height=12}Hi{/ttf}'"
    ledmake sign.yaml -d out --depfile out.d
    contains out.d DejaVuSansMono.ttf
}

test_a_config_is_built_only_on_request() {
    ledsys --set width=80 --set height=7 -o OLD.SYS 2>/dev/null
    project 'config: {base: OLD.SYS, width: 64, height: 16}'
    silent ledmake sign.yaml -d out --depfile out.d
    ledsys --base OLD.SYS --set width=64 --set height=16 -o - | cmp - out/C/CONFIG.SYS
    contains out.d OLD.SYS
    project 'config: {base: OLD.SYS}'
    says 0 "it is for a sign of 80x7, not 64x16" ledmake sign.yaml -d out
    items 'text: Hi'
    ledmake sign.yaml -d out
    [ ! -e out/C/CONFIG.SYS ]
    equal "$(cat out/.size)" 64x16
}

test_each_sign_of_a_fleet_gets_its_own_tree() {
    picture red.png red
    cat >sign.yaml <<'YAML'
sign: {pixels: 565}
signs:
  window: {size: 128x32}
  door: {size: 64x16, drive: E, logo: ~}
logo: {width: 32, height: 8, text: "{time}"}
playlist:
  - file: red.png
  - {text: Push, name: push, only: door}
YAML
    silent ledmake sign.yaml -d out
    equal "$(files)" "door/C/SEQUENT.SYS door/E/P/red.bmp door/E/T/push.Nmg \
window/C/LOGO.SYS window/C/SEQUENT.SYS window/D/P/red.bmp"
    equal "$(identify -format '%wx%h ' out/*/?/P/red.bmp)" "64x16 128x32 "
    sed -i /window/d sign.yaml
    ledmake sign.yaml -d out
    equal "$(ls out)" door
    sed -i 's/only: door/only: gate/' sign.yaml
    says 1 "no sign is called 'gate'" ledmake sign.yaml -d out
    echo 'signs: {../up: {size: 8x8}}' >sign.yaml
    says 1 "cannot be a folder's name" ledmake sign.yaml -d out
}

test_a_fleet_cannot_multiply_its_source_without_end() {
    project signs: "$(seq -f '  s%g:' 900)" playlist: "$(seq -f '  - {text: %g, only: s1}' 900)"
    says 1 "split the fleet" capped ledmake sign.yaml -d out
}

test_errors_name_file_line_and_key() {
    items '{file: a.png, fti: cover}'
    says 1 "sign.yaml:3:19: error: unknown key 'fti'; did you mean fit?" ledmake sign.yaml -d out
    items 'text: "Hi {gren}"'
    says 1 "sign.yaml:3:15: error: text: unknown tag {gren}" ledmake sign.yaml -d out
    items 'text: {time}'
    says 1 "put quotes around" ledmake sign.yaml -d out
    SIGN='family: jetfil' items 'text: Hi'
    says 1 "did you mean jetfile?" ledmake sign.yaml -d out
    echo 'sign: {drive: D}' >sign.yaml
    says 1 "sign.yaml:1:7: error: sign: the key 'size' is missing" ledmake sign.yaml -d out
    says 2 "-d DIR" ledmake sign.yaml
}

test_unquoted_text_that_a_hash_cuts_short_gets_a_warning() {
    printf 'sign: {size: 128x32}\nplaylist:\n  - text: Open # a comment\n  - text: Table #5 is free\n' >sign.yaml
    says 0 'sign.yaml:4:11: warning: text: YAML takes all from the # on' ledmake sign.yaml -d out
    equal "$(grep -c warning stderr)" 1
}

test_an_item_chooses_its_compression() {
    echo "{sign: {size: 8x7}, playlist: [{file: $ROOT/samples/test-card/walk.pgm, compress: none}]}" >sign.yaml
    silent ledmake sign.yaml -d out
    equal "$(wc -c <out/D/F/walk.flw)" $((20 + 8 * (12 + 8 * 7 * 2)))
}

run_tests
