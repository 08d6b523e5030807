#!/usr/bin/env bash
# shellcheck source=tests/cli/harness.sh
. "$(dirname "$0")/harness.sh"

test_the_summary_shows_the_markup() {
    ledtext -e $'{red}One\nTwo' -o a.Nmg
    ledinfo a.Nmg >out
    contains out 'a.Nmg: JetFileII text file, 17 bytes'
    contains out '| {red}One'
}

test_hex_gives_offset_bytes_and_meaning() {
    ledtext -e 'A{color=#112233}' -o a.Nmg
    ledinfo --hex a.Nmg | tr -s ' ' >out
    contains out '000008 1C 2F 33 22 11 code = {color=#112233}'
}

# shellcheck disable=SC2016 # the dollar is part of a name
test_json_is_one_object_a_line_whatever_the_name() {
    local name=$'-a "b" $c #é\n\xFF.Nmg'
    ledtext -e 'Hi' -o "$name"
    ledinfo --json -- "$name" "$name" >out
    equal "$(wc -l <out)" 2
    equal "$(head -n 1 out | jq -c '[.file, .format, .problems, .markup]')" \
        '["-a \"b\" $c #é\n\\xFF.Nmg","text",[],"Hi"]'
}

test_a_damaged_file_is_shown_as_far_as_it_goes() {
    ledtext -e 'Hi{pause=3s}' -o - | head -c 12 >cut.Nmg
    ledinfo cut.Nmg >out
    contains out '| Hi'
    contains out 'problem at offset 9'
    equal "$(ledinfo --json cut.Nmg | jq '.problems[0].offset')" 9
    says 1 'cut.Nmg: offset 9 (0x9): error:' ledinfo --check cut.Nmg
}

test_text_of_a_file_is_escaped_for_the_terminal() {
    { printf 'QZ00SAX\x04NoteNmg\033[2J%117s' ''; } >a.Nmg
    ledinfo a.Nmg >out
    contains out 'NoteNmg\x1B[2J'
}

test_a_file_without_a_mark_needs_as() {
    ledtext --kind string -e '{flash}x' -o s
    says 1 '--as string' ledinfo s
    equal "$(ledinfo --as string --json s | jq -r .markup)" '{flash}x'
    says 2 'did you mean string?' ledinfo --as strnig s
}

test_embedded_pictures_are_extracted() {
    convert -size 4x2 xc:blue BMP3:b.bmp
    ledtext -e '{picture=b.bmp}' -o a.Nmg
    silent ledinfo --extract out/deep a.Nmg
    cmp b.bmp out/deep/picture-0.bmp
    cp a.Nmg c.Nmg
    silent ledinfo --extract both a.Nmg c.Nmg
    equal "$(echo both/*/*)" 'both/a/picture-0.bmp both/c/picture-0.bmp'
    equal "$(ledinfo --json a.Nmg | jq -c '.pictures[0] | [.label, .width, .height]')" '["0",4,2]'
}

test_no_real_text_file_has_a_problem() {
    needs_shared
    silent ledinfo --check "$SHARED"/real/jetfile/*.Nmg
    equal "$(ledinfo --json "$SHARED/real/jetfile/editor-pc-pictures.Nmg" |
        jq -c '[.width, .height, (.pictures | length)]')" '[80,7,6]'
}

run_tests
