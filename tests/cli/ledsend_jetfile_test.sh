#!/usr/bin/env bash
# ledsend and ledsim, speaking JetFileII.
# shellcheck source=tests/cli/harness.sh
. "$(dirname "$0")/harness.sh"
# shellcheck source=tests/cli/simulator.sh
. "$(dirname "$0")/simulator.sh"

test_files_of_awkward_sizes_survive_every_transport() {
    for url in jetfile+udp://:0 'jetfile+tcp://:0?check=crc' jetfile+serial://pty; do
        serve "$url"
        round_trip 'D:\T\a.Nmg' D/T/a.Nmg 0 1 768 1536 70000
    done
}

test_each_kind_of_file_goes_by_its_own_command() {
    serve jetfile+udp://:0
    sample 5 file
    for path in C/LOGO.SYS C/FONT/a.fnt D/T/a D/S/a E/P/a.bmp D/A/a.pmg D/F/a.flw D/X/Y/a; do
        send put file "$path" --trace - >>trace
        send get "$path" fetched --trace - >>trace
        cmp file "root/$path"
    done
    equal "$(ledinfo --json trace | jq -r '.frame_list[] | select(.from == "host") | .code' |
        grep '^0[12]0[2-8]' | xargs)" \
        "0202 0102 0203 0103 0204 0104 0205 0105 0206 0106 0207 0107 0208 0108 0208 0108"
}

test_names_keep_their_case_and_match_in_any() {
    serve jetfile+udp://:0
    sample 5 file
    send put file D:/T/Mixed.Nmg
    send get 'd:\t\MIXED.NMG' fetched
    equal "$(send ls | xargs)" "5 D/T/Mixed.Nmg"
    send rm D:/T/mixed.nmg
    equal "$(send ls --json)" '{"files":[]}'
}

test_a_long_folder_is_listed_whole() {
    mkdir -p root/D/T
    touch root/D/T/{1..48}.Nmg
    serve jetfile+udp://:0
    equal "$(send ls D:/T | wc -l)" 48
}

test_a_missing_file_leaves_the_local_one_alone() {
    serve jetfile+udp://:0
    echo old >kept
    says 1 "no such file (status 9008)" send get D:/T/none kept
    equal "$(cat kept)" old
}

test_a_silent_sign_gets_three_tries_and_advice() {
    serve jetfile+udp://:0 --drop 1
    says 1 "TCP instead of UDP" ledsend "$URL" info --timeout 20ms --trace trace
    equal "$(wc -l <trace)" 3
}

test_retries_carry_a_file_over_a_bad_line() {
    serve jetfile+udp://:0 --drop 0.1 --corrupt 0.05 --seed 3
    sample 8000 file
    ledsend "$URL" put file D:/T/a --timeout 30ms --retries 2000 --trace trace
    cmp file root/D/T/a
    [ "$(frames trace | uniq -d | wc -l)" -gt 0 ] || fail "no frame was sent twice"
}

test_a_file_beyond_the_free_space_is_refused_before_its_first_byte() {
    serve jetfile+udp://:0 --capacity 1000
    round_trip D:/T/a D/T/a 900 1000
    sample 1001 large
    says 1 "needs 1001 bytes but the free space is 1000" send put large D:/T/a --trace trace
    equal "$(ledinfo trace | grep -c write-text)" 0
}

test_only_the_addressed_sign_answers() {
    serve 'jetfile+udp://:0?group=2&unit=7'
    equal "$(send info --json | jq -c '[.group, .unit, .width, .height]')" "[2,7,128,32]"
    says 1 "group= and unit=" ledsend "${URL%\?*}" info --timeout 20ms
    URL="${URL%\?*}?group=0&unit=0" send call ping >/dev/null
}

test_logging_in() {
    serve 'jetfile+udp://:0?user=me&password=a%26b'
    URL=${URL%\?*} says 1 "add user= and password=" send ls
    URL="${URL%\?*}?user=me&password=wrong" says 1 "the password is wrong" send ls
    ! grep -F password=wrong stderr || fail "the password was shown"
    LEDKIT_PASSWORD='a&b' URL="${URL%\?*}?user=me" silent send ls
    URL=${URL%\?*} says 1 "a log-in is needed" send ls
}

test_the_clock() {
    serve jetfile+udp://:0
    send call set-time time=2026-05-20T18:30 zone=UTC --trace trace
    contains trace "05 02 02 00 26 20 05 20 18 30 04 0C" # a Wednesday
    equal "$(send call get-time --json | jq -r '.time[:15]')" 2026-05-20T18:3
    TZ=XXX-5:30 send call set-exact-time now
    equal "$(send call get-time --json | jq -r .zone)" +05:30
}

test_every_command_without_required_fields_is_answered() {
    serve jetfile+udp://:0
    send call --list --json >list
    equal "$(jq -r '.commands[].code[:2]' list | sort -u | xargs)" \
        "00 01 02 03 04 05 06 07 08 09 0A 10 11 34"
    jq -r '.commands[] | select(.request | test("(^| )[a-z]") | not) | .name' list |
        grep -v -e partition -e playing -e '^read-next' -e get-next -e stream >names
    while read -r name; do
        send call "$name" --json | jq -e 'type == "object"' >/dev/null
    done <names
}

test_settings_read_back_by_name() {
    serve jetfile+udp://:0
    silent send call set-lamps lamp2=5 mode=flash
    equal "$(send call get-lamps --json)" '{"lamp1":0,"lamp2":5,"lamp3":0,"mode":"flash"}'
    send call blank
    equal "$(send call get-status --json | jq -r .mode)" blank
    equal "$(send call version --json | jq -r .ip)" 127.0.0.1
    says 1 "no such command (status 9005)" send call 0x0144
}

test_renaming_and_formatting() {
    sample 5 root/D/T/a
    serve jetfile+udp://:0
    send call rename to=D:/T/b from=D:/T/a
    says 2 "add --force" send call format drive=D
    says 2 "add --force" send call 0x0702 arguments=44
    test -f root/D/T/b
    send call format drive=D --force
    equal "$(send ls)" ""
}

test_wrong_calls_name_the_remedy() {
    serve jetfile+udp://:0
    says 2 "did you mean get-time" send call get-tiem
    says 2 "add percent=VALUE" send call set-brightness
    says 2 "percent" send call set-brightness percent=101
    says 2 "starts with a dot" send get 'D:\..\x' x
    says 2 "is a folder" send rm D:
    says 2 "did you mean unit" ledsend "$URL?unti=1" info
    says 2 "names no host" ledsend jetfile+udp:// info
    says 2 "--delete goes with sync" send ls --delete
}

test_sync_sends_what_differs_and_the_list_last() {
    sample 40 tree/C/SEQUENT.SYS
    sample 900 tree/D/T/same
    sample 900 tree/D/T/changed
    touch tree/.record
    sample 900 root/D/T/same
    sample 900 root/D/T/changed 2
    sample 5 root/D/P/old
    sample 5 root/C/FONT/stock.fnt
    serve jetfile+udp://:0
    equal "$(send sync tree --delete --dry-run | xargs)" "put D/T/changed put C/SEQUENT.SYS rm D/P/old"
    test ! -e root/C/SEQUENT.SYS
    silent send sync tree
    test -f root/D/P/old
    silent send sync tree --delete
    equal "$(send sync tree --delete --dry-run)" ""
    cmp tree/D/T/changed root/D/T/changed
    equal "$(cd root && find . -type f | sort | xargs)" \
        "./C/FONT/stock.fnt ./C/SEQUENT.SYS ./D/T/changed ./D/T/same"
}

test_a_broken_sync_leaves_the_old_list() {
    sample 40 tree/C/SEQUENT.SYS
    sample 2000 tree/D/T/large
    echo old >old && install -D old root/C/SEQUENT.SYS
    serve jetfile+udp://:0 --capacity 1000
    says 1 "D/T/large" send sync tree
    cmp old root/C/SEQUENT.SYS
    mkdir empty
    says 1 "add --force" send sync empty --delete
}

test_a_backup_restores_a_blank_sign() {
    sample 40 root/C/SEQUENT.SYS
    sample 2000 root/C/FONT/FontList.lst
    sample 0 root/E/T/empty
    { unhex "AA 55" && head -c 133 /dev/zero; } >root/C/CONFIG.SYS
    serve jetfile+tcp://:0
    silent send backup 'my backup'
    ROOT_DIR=blank serve jetfile+tcp://:0
    silent send sync 'my backup'
    diff -r root blank
}

test_config_is_saved_first_and_must_keep_its_length() {
    mkdir -p root/C
    { unhex "AA 55 60 00 10 00" && head -c 210 /dev/zero; } | tee old >root/C/CONFIG.SYS
    { unhex "AA 55 40 00 08 00" && head -c 210 /dev/zero; } >new
    serve jetfile+udp://:0
    equal "$(send info --json | jq .width)" 96
    head -c 200 new >short
    says 1 "has 216 bytes and this one 200" send put short CONFIG.SYS
    send put new C:/CONFIG.SYS
    cmp old CONFIG.SYS.old
    cmp new root/C/CONFIG.SYS
    send put old C:/CONFIG.SYS
    cmp old CONFIG.SYS.old
}

test_show_converts_for_the_signs_own_size() {
    serve jetfile+udp://:0 --size 48x16
    silent send show -e Hello
    equal "$(hex root/D/T/SHOW.Nmg)" "01 5A 30 30 02 41 41 48 65 6C 6C 6F 04"
    equal "$(send call get-playing --json | jq -r .path)" 'D:\T\SHOW.Nmg'
    convert -size 96x32 xc:red still.png
    silent send show still.png
    equal "$(identify -format %wx%h root/D/P/SHOW.bmp)" 48x16
    convert -delay 10 -size 8x8 xc:red xc:blue moving.gif
    silent send show moving.gif --size 24x8
    equal "$(ledinfo --json root/D/F/SHOW.flw | jq -c '[.width, .frames]')" "[24,2]"
    says 1 "did you mean {green}" send show -e '{gren}'
    equal "$(send call get-playing --json | jq -r .path)" 'D:\F\SHOW.flw'
}

test_streaming_and_the_ticker() {
    serve jetfile+udp://:0 --size 4x1
    convert -delay 10 -size 4x1 xc:red xc:lime moving.gif
    silent send stream moving.gif speed=5 --pixels rg --trace trace
    equal "$(ledinfo --json trace | jq -r '.frame_list[] | select(.from == "host") | .fields |
        .speed // .data // empty' | xargs)" "5 AA 55"
    equal "$(send call get-status --json | jq -r .mode)" schedule
    send ticker -e News direction=right --size 64x8
    equal "$(send call get-status --json | jq -r .mode)" ticker
}

test_the_first_format() {
    for url in jetfile+udp://:0 jetfile+tcp://:0 jetfile+serial://pty; do
        serve "$url?format=1&unit=0"
        printf 'This is a sample' >codes
        send put codes D:/T/0 --trace trace
        contains trace "> $(printf '\001Z00\002A0\006This is a sample\003' | hex)"
        contains trace "< 4F 4B"
        send call set-time time=2026-03-04T04:03
        equal "$(send info --json | jq -r '"\(.width) \(.time[:13])"')" "128 2026-03-04T04"
    done
    convert -size 4x3 'xc:#030400' BMP3:small.bmp
    send put small.bmp E:/P/AB
    cmp small.bmp root/E/P/AB
    send call write-string file=a data=42
    equal "$(cat root/D/S/a)" 42
    send show -e Hello
    equal "$(hex root/D/T/SH)" "01 5A 30 30 02 41 41 48 65 6C 6C 6F 04"
    contains root/C/SEQUENT.SYS SH
    send call delete-all --force
    equal "$(find root/C root/D -type f)" ""
    says 1 "name of two" send put codes D:/T/long.Nmg
    says 2 "use format=2" send ls
}

test_over_tcp_a_frame_waits_for_one_more_byte() {
    serve jetfile+tcp://:0
    exec 3<>"/dev/tcp/127.0.0.1/$PORT"
    unhex "55 A3 7B A1 00 00 00 00 01 01" >&3
    unhex "0B 00 04 01 00 00" >&3
    equal "$(send call get-status --json | jq -r .mode)" schedule
    unhex 00 >&3
    equal "$(head -c 22 <&3 | hex | cut -d ' ' -f 2,13-)" "A4 04 01 00 01 00 90 20 01 20 00"
}

test_no_path_leads_outside_the_root() {
    mkdir -p root/D outside
    echo secret >outside/file
    ln -s ../../outside root/D/T
    ln -s ../../outside/file root/D/link
    serve jetfile+udp://:0
    says 1 "no such file" send get D:/T/file fetched
    says 1 "no such file" send get D:/link fetched
    says 1 "refused" send put outside/file D:/T/new
    says 1 "refused" send call write-text name=../../../new size=1 data=41
    says 1 "refused" send call 0x0706 arguments="$(printf 'D:\\..\\..\\outside\\file\0' | hex)"
    equal "$(find . -name new)$(ls outside)" file
}

test_progress_shows_on_a_terminal() {
    serve jetfile+udp://:0
    sample 2000 file
    on_terminal ledsend "$URL" --timeout 20s put file D:/T/a >screen
    contains screen "/2000 D/T/a"
}

test_the_editors_upload_replays() {
    needs_shared
    serve jetfile+udp://:0
    exec 3<>"/dev/udp/127.0.0.1/$PORT"
    for frame in $(frames "$SHARED/real/jetfile/editor-upload.hex" | head -n 16); do
        basenc --base16 -d <<<"$frame" >&3
    done
    eventually cmp root/C/SEQUENT.SYS "$SHARED/real/jetfile/editor-type4.SEQUENT.SYS"
    cmp root/D/T/temp.Nmg "$SHARED/real/jetfile/editor-upload.Nmg"
}

test_show_and_rm_guard_against_a_blank_sign() {
    serve jetfile+udp://127.0.0.1:0 --size 32x8
    : >failed-render.png
    says 1 'the file is empty' send show failed-render.png
    says 2 'add --force' send rm CONFIG.SYS
    [ ! -e root/C/SEQUENT.SYS ]
}

test_show_takes_encodings_and_the_pixels_of_any_sign() {
    serve jetfile+udp://127.0.0.1:0 --size 32x8
    printf '\xE9' >a.txt
    silent send show a.txt --encoding latin1 --sign-encoding latin1
    equal "$(tail -c 3 root/D/T/SHOW.Nmg | hex)" '17 E9 04'
    printf 'P6 1 1 255 \xC0\x20\xFF' >a.ppm
    silent send show a.ppm --pixels rg --fit stretch --dither none
    equal "$(tail -c 2 root/D/P/SHOW.bmp | hex)" '00 F8'
}

run_tests
