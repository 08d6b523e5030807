#!/usr/bin/env bash
# ledsend and ledsim, speaking to Matrix Orbital displays.
# shellcheck source=tests/cli/harness.sh
. "$(dirname "$0")/harness.sh"
# shellcheck source=tests/cli/simulator.sh
. "$(dirname "$0")/simulator.sh"

test_xmodem_counts_either_way_past_255_blocks() {
    for url in orbital+serial://pty 'orbital+tcp://:0?blocks=down'; do
        serve "$url"
        round_trip font/300 font/300 1 21 256 33000
    done
    says 1 "blocks=up|down" ledsend "${URL%\?*}" put sent font/4 --timeout 1s --retries 0
}

test_the_firmware_decides_the_protocol() {
    for firmware in 8.1 5.3; do
        serve orbital+tcp://:0 --firmware "$firmware"
        round_trip bitmap/2 bitmap/2 1 300
        unhex "05 04 50 22 E0" >smiley
        send put smiley bitmap/1 --trace trace
        equal "$(ledinfo --json trace | jq -c '[.frame_list[].command | select(test("upload"))]')" \
            '["upload-bitmap"]'
        send rm bitmap/1
    done
    says 1 "only fonts and bitmaps" send put smiley script/1
}

test_directory_move_and_delete() {
    sample 10 root/font/1
    sample 20 root/9-slice/700
    serve orbital+tcp://:0
    equal "$(send info --json | jq -c '[.firmware, .free]')" '["8.5",262114]'
    send call move type=9-slice id=700 new_type=bitmap new_id=2
    equal "$(send ls | xargs)" "20 bitmap/2 10 font/1"
    send rm bitmap/2
    says 1 "no such file" send get bitmap/2 fetched
    says 0 "default font" send put root/font/1 font/1
    says 1 "means no file" send put /dev/null font/2
    says 2 "add --force" send call delete-all
}

test_the_whole_filesystem_goes_both_ways() {
    sample 300 root/font/1
    sample 5 root/bitmap/7
    for firmware in 8.5 8.1; do
        ROOT_DIR=root serve orbital+tcp://:0 --firmware "$firmware"
        send get filesystem image
        ROOT_DIR=copy$firmware serve orbital+tcp://:0 --firmware "$firmware"
        says 2 "add --force" send put image filesystem
        send put image filesystem --force
        diff -r root "copy$firmware"
    done
}

test_sync_and_backup() {
    sample 300 tree/font/3
    sample 300 tree/bitmap/1 2
    sample 5 root/bitmap/9
    serve orbital+tcp://:0
    send sync tree --delete
    send backup copy
    diff -r tree copy
}

test_the_simulator_speaks_xmodem_with_lrzsz() {
    sample 33000 file
    serve orbital+tcp://:0
    exec 3<>"/dev/tcp/127.0.0.1/$PORT"
    unhex "FE DC 85 06 30 03 00 00 E8 80 00 00" >&3
    timeout 60 sx -q file <&3 >&3
    cmp file root/font/3
    unhex "FE DD 85 06 30 03 00 00" >&3
    equal "$(dd bs=1 count=4 status=none <&3 | hex -)" "E8 80 00 00"
    timeout 60 rx -q -c received <&3 >&3
    cmp -n 33000 file received
}

# display COMMAND: a display with firmware 8.5 and the 33000 bytes of font 3, which hands its
# XModem transfers to COMMAND. It runs on a terminal of its own, and sets URL.
display() {
    cat >display.sh <<EOF
take() { dd bs=1 count="\$1" status=none | od -An -tx1 | tr -d ' '; }
[ -e font ] && count='\\001' entry='\\010\\0\\003\\0\\350\\200\\0\\0' || count='\\0' entry=
while code=\$(take 2) && [ "\$code" ]; do
    case \$code in
    fe36) printf '\\205' ;;
    feaf) printf '\\0\\0\\004\\0' ;;
    feb3) printf "\$count\\\\0\$entry" ;;
    fedc) take 10 >/dev/null; $1; count='\\001' entry='\\010\\0\\003\\0\\350\\200\\0\\0' ;;
    fedd) take 6 >/dev/null; printf '\\350\\200\\0\\0'; $1 ;;
    esac
done
EOF
    rm -f there back terminal
    mkfifo there back
    sh display.sh <there >back &
    SIMULATORS+=($!)
    SHELL=$BASH script -qec 'stty raw -echo; tty >terminal; exec sleep 120' /dev/null >there <back &
    SIMULATORS+=($!)
    trap 'kill "${SIMULATORS[@]}"' EXIT
    eventually test -s terminal
    URL=orbital+serial://$(cat terminal)
}

test_the_client_speaks_xmodem_with_lrzsz() {
    sample 33000 file
    display 'rx -q -c received'
    send put file font/3
    cmp -n 33000 file received
    cp file font
    display 'sx -q font'
    send get font/3 fetched
    cmp file fetched
}

test_uploads_equal_the_manuals() {
    needs_shared
    local real=$SHARED/real/orbital
    serve orbital+tcp://:0
    send put "$real/factory_font1_6x7.bin" font/3 --trace trace
    equal "$(frames trace | sed -n '/^FEDC/,/^04$/p')" \
        "$(frames "$real/constructed_xmodem_upload_font.hex")"
    serve orbital+tcp://:0 --firmware 8.1
    send put "$real/manual_bitmap_smiley.bin" bitmap/1 --trace trace
    equal "$(frames trace | grep -A 10 ^FE5E)" "$(frames "$real/manual_echo_upload_smiley.hex")"
}

run_tests
