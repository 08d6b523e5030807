#!/usr/bin/env bash
# ledinfo on traces and hex dumps.
# shellcheck source=tests/cli/harness.sh
. "$(dirname "$0")/harness.sh"
# shellcheck source=tests/cli/simulator.sh
. "$(dirname "$0")/simulator.sh"

BLANK="55 A3 7B A1 00 00 00 00 01 01 0B 00 04 01 00 00"

commands() {
    ledinfo --json "$1" | jq -r '[.frame_list[].command] | join(" ")'
}

test_dumps_of_other_programs_are_read() {
    unhex "$BLANK 00 $BLANK 00 $BLANK" >bytes
    od -An -v -tx1 bytes >od.txt
    basenc --base16 -w 20 bytes | sed 's/$/\r/' >wrapped.txt
    echo '00000000: 55a3 7ba1 0000 0000 0101 0b00 0401 0000  U.{.............' >xxd.txt
    printf '00000000  %s  |U.{.............|\n00000010\n' "$BLANK" >hexdump.txt
    iconv -t UTF-16 od.txt >windows.txt
    equal "$(commands windows.txt)" "blank blank blank"
    equal "$(commands od.txt)" "blank blank blank"
    equal "$(commands wrapped.txt)" "blank blank blank"
    equal "$(commands xxd.txt)" blank
    equal "$(commands hexdump.txt)" blank
}

test_damage_is_flagged_and_the_rest_is_still_read() {
    printf '> %s\n' "$BLANK" "${BLANK/0B/0C}" "${BLANK/A1 00/A1 09}" "$BLANK" "55 A7 00" >trace
    says 1 "line 2 has a wrong sum" ledinfo --check trace
    contains stderr "line 3 is cut off"
    equal "$(commands trace)" "blank blank blank"
    printf '> %s\nhello\n' "$BLANK" >trace
    says 1 "line 2 is not pairs of hex digits" ledinfo --check trace
}

test_traces_give_back_the_files_in_both_directions() {
    sample 1100 file
    while read -r url path option; do
        serve "$url" ${option:+"$option"}
        send put file "$path" --trace up
        send get "$path" fetched --trace down
        for trace in up down; do
            silent ledinfo --check --extract "from-$trace" "$trace"
            cmp file "from-$trace/$path"
            rm -r "from-$trace"
        done
    done <<EOF
jetfile+tcp://:0 D/P/a.bmp
cpower+tcp://:0 a.lpb
cpower+serial://pty?upload=quick b.lpb
orbital+tcp://:0?blocks=down font/3
orbital+tcp://:0 bitmap/3 --firmware=5.0
EOF
}

test_every_real_frame_is_understood() {
    needs_shared
    for capture in "$SHARED"/real/*/*.hex; do
        ledinfo --json "$capture" >json
        equal "$(jq -r '.problems[].message | capture("line (?<n>[0-9]+) has a wrong sum").n // .' json)" \
            "$(awk '/SUM WRONG/ { print NR + 1 }' "$capture")"
        equal "$(jq '[.frame_list[] | select(.command == "unknown" and .code != "0144")] | length' json)" 0
        case $capture in
        */manual_echo*) ;;
        *) equal "$(jq '.frame_list | length' json)" "$(grep -c '^[^#]' "$capture")" ;;
        esac
    done
    equal "$(ledinfo --json "$SHARED/real/jetfile/sign-replies.hex" |
        jq -c '.frame_list | [.[0].fields.width, .[0].fields.height, .[2].fields.status]')" \
        '[80,7,"no such command"]'
}

test_real_captures_give_their_files() {
    needs_shared
    local real=$SHARED/real
    head -n 16 "$real/jetfile/editor-upload.hex" >first.hex
    ledinfo --extract out first.hex "$real"/cpower/peer_bengiled_upload_tcp.hex "$real"/orbital/*.hex
    cmp out/D/T/temp.Nmg "$real/jetfile/editor-upload.Nmg"
    cmp out/C/SEQUENT.SYS "$real/jetfile/editor-type4.SEQUENT.SYS"
    cmp out/00010000.lpb "$real/cpower/peer_00010000.lpb"
    cmp out/font/3 "$real/orbital/factory_font1_6x7.bin"
    cmp out/bitmap/1 "$real/orbital/manual_bitmap_smiley.bin"
}

test_a_capture_of_the_first_format_gives_its_text_back() {
    serve 'jetfile+udp://127.0.0.1:0?format=1'
    send show -e '{green}Hi' --size 32x8 --trace trace
    silent ledinfo --check --extract out trace
    cmp out/D/T/SH root/D/T/SH
    equal "$(ledinfo --json trace | jq .frames)" "$(grep -c '^[<>]' trace)"
}

run_tests
