#!/usr/bin/env bash
# From a source to the simulators' screens: ledsend show and sync, and ledsim --screen.
# shellcheck source=tests/cli/harness.sh
. "$(dirname "$0")/harness.sh"
# shellcheck source=tests/cli/simulator.sh
. "$(dirname "$0")/simulator.sh"

# watch URL SIZE [OPTION...]: a simulator that keeps screen.png
watch() {
    serve "$1" --size "$2" --screen screen.png "${@:3}"
}

pixels() {
    convert "$@" -depth 8 rgb:- | cksum
}

# shows PICTURE...: the screen has the pixels that ImageMagick makes of these arguments
shows() {
    [ "$(pixels screen.png)" = "$(pixels "$@")" ] || fail "the screen does not show $*"
}

# shows_markup SIZE MARKUP [OPERATION...]: it shows what ledview does
shows_markup() {
    printf %s "$2" >expected.txt
    ledview expected.txt --size "$1" --scale 1 -o expected.png
    shows expected.png "${@:3}"
}

# card FILE SIZE COLOUR COLOUR: a picture that no flip or shift leaves the same
card() {
    convert -size "$2" xc:black +antialias -fill "$3" -draw 'rectangle 1,1 9,4' \
        -fill "$4" -draw 'line 3,7 20,14' "$1"
}

# asked FILTER: jq over the host's frames in ./trace
asked() {
    ledinfo --json trace | jq -c "[.frame_list[] | select(.from == \"host\")] | $1"
}

# ---- Every family ----

test_a_source_reaches_the_screen_of_every_family() {
    card a.png 64x16 white white
    for url in jetfile+udp://:0 cpower+tcp://:0 orbital+serial://pty; do
        family=${url%%+*}
        ROOT_DIR=$family-root watch "$url" 64x16
        shows -size 64x16 xc:black
        for item in 'file: a.png' 'text: "{color=#ffffff}Open"'; do
            printf 'sign: {family: %s, size: 64x16}\nplaylist:\n  - %s\n' "$family" "$item" >sign.yaml
            silent ledmake sign.yaml -d "$family"
            silent send show -e Before --size 64x16
            silent send sync "$family"
            case $item in
            file*) shows a.png ;;
            *) shows_markup 64x16 '{color=#ffffff}Open' ;;
            esac
        done
        ROOT_DIR=$family-root serve "$url" --size 64x16 --screen again.png
        shows again.png
    done
}

test_a_screen_that_cannot_be_kept_is_refused_at_the_start() {
    says 1 missing/a.png ledsim cpower+tcp://:0 --root root --screen missing/a.png
    says 2 "name a file" ledsim cpower+tcp://:0 --root root --screen -
    says 2 255 ledsim orbital+tcp://:0 --root root --size 256x8
}

test_the_screen_goes_dark_when_the_root_is_removed() {
    watch jetfile+udp://:0 64x16
    send show -e Open
    rm -r root
    send call unblank
    shows -size 64x16 xc:black
}

# ---- JetFileII ----

test_a_sign_blanks_and_shows_urgent_messages() {
    watch jetfile+udp://:0 64x16
    send show -e '{green}Open'
    shows_markup 64x16 '{green}Open'
    cp screen.png open.png
    send call blank
    shows -size 64x16 xc:black
    send call unblank
    shows_markup 64x16 '{green}Open'
    ledtext -e Fire -o fire.Nmg
    send call show-urgent data=@fire.Nmg
    shows_markup 64x16 Fire
    send call show-urgent data=@fire.Nmg seconds=1
    eventually cmp screen.png open.png
}

test_a_sign_shows_streamed_frames() {
    watch jetfile+udp://:0 4x1
    send call start-stream
    send call stream-packet data=00F8E0071F000000
    shows xc:red xc:lime xc:blue xc:black +append
    send call stream-packet data=9C
    shows xc:red xc:lime xc:yellow xc:black +append
    send call end-stream
    shows -size 4x1 xc:black
}

# ---- C-Power ----

test_call_gives_the_manuals_text_frames() {
    needs_shared
    serve cpower+serial://pty
    send call show-text data=abc --trace 1
    send call show-text align=center data=$'abc\rcba' --trace 2
    ROOT_DIR=other serve 'cpower+tcp://:0'
    URL="$URL?card=255"
    printf 辨識中 | iconv -f utf-8 -t big5 >first
    send call show-text effect=blink align=center valign=center speed=3 color=#00FF00 data=@first --trace 3
    send call set-windows y=0,16 width=64 height=16
    printf 歡迎入場，請勿跟車。 | iconv -f utf-8 -t big5 >second
    send call show-text window=1 effect=scroll-left align=center valign=center speed=2 data=@second --trace 4
    equal "$(cat 1 2 3 4 | frames -)" "$(frames "$SHARED/real/cpower/manual_frames.hex" | tail -n 4)"
}

test_call_gives_the_frames_of_deployed_applications() {
    needs_shared
    frames "$SHARED/real/cpower/field_frames.hex" >known
    serve cpower+tcp://:0
    send call show-rich-text align=center speed=6 seconds=0 'text=1A2 3456' --trace trace
    contains known "$(frames trace)"
    serve cpower+serial://pty
    send call keep-windows --trace trace
    contains known "$(frames trace)"
}

test_show_gives_another_clients_picture_frames() {
    needs_shared
    peer=$SHARED/real/cpower/peer_ruby_simple_image_tcp.hex
    unhex "$(frames "$peer" | sed -n '2s/^.\{56\}//p; 3s/^.\{34\}//p' | sed 's/....$//')" >peer.i1
    ledimage peer.i1 -o peer.png
    watch cpower+tcp://:0 32x16
    silent send show peer.png --size 32x16 --trace trace
    equal "$(frames trace)" "$(frames "$peer")"
    shows peer.png
    send call show-picture format=i1 data=@peer.i1 --trace trace
    equal "$(frames trace)" "$(frames "$peer" | tail -n 2)"
    cp "$peer" trace
    equal "$(asked 'map(.command)')" '["set-windows","display","show-picture"]'
    equal "$(asked '.[2].fields | [.format, .data_size]')" '["i1",200]'
}

test_markup_of_one_colour_goes_as_plain_text() {
    watch cpower+serial://pty 64x16
    silent send show --size 64x16 --trace trace \
        -e '{font=normal16}{align=left}{valign=top}{line-space=0}{speed=0}abc'
    contains trace "A5 68 32 01 7B 01 0F 00 00 00 12 00 00 00 00 00 03 02 FF 00 00 61 62 63 00 62 03 AE"
    equal "$(asked '.[0].fields.entries')" '[{"x":0,"y":0,"width":64,"height":16}]'

    markup='{color=#112233}{in=move-up}{speed=5}{pause=9s}{align=right}{valign=bottom}ab{br}c'
    silent send show --size 64x16 --trace trace -e "$markup"
    contains trace "12 00 08 1A 05 00 09 00 11 22 33 61 62 0D 63 00"
    shows_markup 64x16 "$markup"
    silent send show --size 64x16 --trace trace -e '{wrap=off}{in=move-left}{font=normal14}News'
    equal "$(asked '.[1].fields | [.effect, .size, .data]')" '["scroll-left",16,"News"]'
}

test_markup_of_several_colours_goes_as_rich_text() {
    watch cpower+tcp://:0 64x16
    markup='{red}a{color=#00ffff}{font=normal12}b'
    silent send show --size 64x16 --trace trace -e "$markup"
    contains trace "02 00 00 01 02 00 03 10 00 61 61 00 62 00 00 00"
    equal "$(asked '.[1].fields.entries[1]')" '{"text":"b","color":"cyan","size":12}'
    shows_markup 64x16 "{valign=top}$markup"
    markup='{sign-encoding=gb2312}{font=sonti16}a{green}中'
    silent send show --size 64x16 --trace trace -e "$markup"
    contains trace "12 00 61 22 D6 D0 00 00 00"
}

test_what_a_card_lacks_is_warned_of_at_its_tag() {
    serve cpower+tcp://:0
    while IFS='|' read -r markup warning; do
        says 0 "-e:1:2: warning: $warning" send show --size 64x16 -e "$markup"
    done <<'END'
a{flash}b|{flash} is left out
a{time}|{time} is left out
a{bg=red}b|{bg} is left out
a{out=move-left}|{out} is left out
a{in=grow}|{in} is left out
a{page}b|{page} becomes a line break
a{pause=1500ms}|{pause} is rounded up
a{wrap=off}|{wrap} is left out
a{valign=fill}|{valign} centres
a{valign=top}{green}b|{valign} is left out
a{color=#ff4000}b|this colour becomes red
a{color=mix-wave}b|a card has no patterns
a{font=bold14}b|a card has no bold fonts
a{font=custom-a}b|{font} is left out
a{font=normal24}b|the card's font for normal24 is 24 pixels high
END
    says 0 "-e:1:7: warning: {date} is left out" send show --size 64x16 -e '{time}{date=DD}'
    silent send show --size 64x16 -e '{out=jump}{/flash}a'
    says 0 "-e:1:11: warning: this {speed} is left out" send show --size 64x16 -e '{speed=1}a{speed=2}b'
    says 1 "nothing was sent" send show --size 64x16 --strict -e '{flash}a' --trace trace
    says 1 "did you mean {green}" send show --size 64x16 -e '{gren}a' --trace trace
    [ ! -s trace ]
}

test_markup_with_pictures_is_drawn() {
    watch cpower+tcp://:0 64x16
    card a.png 24x16 blue lime
    silent send show --size 64x16 --trace trace -e '{picture=a.png}Hi'
    equal "$(asked '.[-1].fields.format')" '"i1"'
    shows_markup 64x16 '{picture=a.png}Hi'
    silent send show --size 64x16 --trace trace -e '{picture=a.png}{page}Hi'
    equal "$(asked '.[-1].fields.format')" '"gif"'
    shows_markup 64x16 '{picture=a.png}'
    says 1 "add --size" send show -e '{picture=a.png}'
}

test_an_animation_goes_as_a_gif_or_by_its_name() {
    watch cpower+tcp://:0 32x16
    card 1.png 32x16 '#804020' lime
    card 2.png 32x16 red blue
    convert -delay 20 1.png 2.png a.gif
    silent send show a.gif --trace trace
    equal "$(asked '.[-1].fields.format')" '"gif"'
    shows 1.png
    convert 2.png b.gif
    send put b.gif b.gif
    send call show-stored-gif name=b.gif --trace trace
    equal "$(asked '.[0] | [.command, .fields.name]')" '["show-stored-gif","b.gif"]'
    shows 2.png
}

test_a_picture_beyond_the_commands_limit_is_refused() {
    watch cpower+tcp://:0 16x8
    convert -size 16x8 xc:red a.png
    says 1 "at most 51200" send show a.png --size 256x128 --pixels 888 --trace trace
    [ ! -s trace ]
    sample 51189 data
    silent send call show-picture format=gif data=@data --trace trace
    equal "$(asked '[length, .[-1].packets]')" '[256,256]'
    sample 51190 data
    says 1 "at most 51200" send call show-picture format=gif data=@data
}

test_windows_hold_their_own_parts_and_can_be_kept() {
    watch cpower+tcp://:0 32x8
    convert -size 40x8 xc:blue a.gif
    send call set-windows x=0,16 width=16,8 height=8
    send call show-picture window=1 format=gif x=2 data=@a.gif
    send call show-static-text x=2 y=1 width=12 height=7 size=8 color=yellow data=Hi
    shows_markup 12x7 '{align=left}{yellow}Hi' -background black -extent 32x8-2-1 \
        -fill blue -draw 'rectangle 18,0 23,7'
    cp screen.png windows.png
    says 1 "cannot show this" send call show-text window=2 data=a
    says 1 "1 to 8" send call set-windows x=1,2,3,4,5,6,7,8,9 width=1 height=1
    says 2 "add height=" send call set-windows width=1
    send call keep-windows
    send call end-windows
    shows -size 32x8 xc:black
    send call restart
    shows windows.png
    send call set-power power=off
    shows -size 32x8 xc:black
    send call set-power power=on
    send call forget-windows
    send call restart
    shows -size 32x8 xc:black
}

test_a_cards_playbill_tells_its_size_and_colours() {
    serve cpower+tcp://:0 --screen screen.png
    says 0 "add --size" send show -e Hi --trace trace
    equal "$(asked 'any(.command == "set-windows")')" false
    printf 'sign: {family: cpower, size: 48x16, pixels: mono}\nplaylist: [{text: a}]\n' >sign.yaml
    ledmake sign.yaml -d site
    send sync site
    convert -size 3x1 xc:blue a.png
    silent send show a.png
    shows -size 48x16 xc:red
}

test_packets_get_through_a_bad_line() {
    watch cpower+tcp://:0 64x32 --drop 0.1 --corrupt 0.1 --seed 3
    card a.png 64x32 red cyan
    silent ledsend "$URL" show a.png --size 64x32 --pixels 888 --timeout 50ms --retries 100
    shows a.png
}

test_sync_takes_an_old_timetable_away_with_its_playbill() {
    serve cpower+tcp://:0
    sample 20 root/playbill.lpt
    sample 20 site/a.gif
    send sync site
    [ -e root/playbill.lpt ]
    sample 20 root/b.gif
    sample 20 site/playbill.lpp
    equal "$(send sync site --dry-run | xargs)" "put playbill.lpp rm playbill.lpt"
    send sync site --trace trace
    equal "$(cd root && echo *)" "a.gif b.gif playbill.lpp"
    equal "$(asked '.[-1].command')" '"restart-app"'
}

# ---- Matrix Orbital ----

test_a_display_draws_pictures_and_text() {
    watch orbital+tcp://:0 5x4
    echo 'P1 5 4  1 0 1 0 1  1 1 1 1 1  0 1 1 1 0  1 0 0 0 1' >smiley.pbm
    silent send show smiley.pbm --trace trace
    contains trace "FE 64 00 00 05 04 50 22 E0"
    shows smiley.pbm
    equal "$(send call get-screen --json | jq -r .data)" 5022E0
    says 1 255 send show smiley.pbm --size 256x4
    equal "$(send show smiley.pbm --dry-run | xargs)" "call clear call draw-pixels"

    watch orbital+serial://pty 64x16 --firmware 8.0
    says 1 "add --size" send show -e Hi
    says 0 "-e:1:3: warning: {in} is left out" send show -e 'Hi{in=move-up}' --size 64x16
    shows_markup 64x16 '{color=#ffffff}Hi'
}

# settle: the display has acted on all that was sent
settle() {
    send call get-version >/dev/null
}

test_a_display_draws_stored_bitmaps_through_their_masks() {
    mkdir -p root/bitmap root/bitmap-mask
    unhex 04 01 F0 >root/bitmap/1
    unhex 03 01 20 >root/bitmap/2
    unhex 03 01 A0 >root/bitmap-mask/2
    watch orbital+serial://pty 8x1
    row() { settle && send call get-screen --json | jq -r .data; }
    equal "$(row)" F0
    send call draw-bitmap id=2 x=2
    equal "$(row)" D8
    send call clear
    equal "$(row)" 00
    send call restart
    shows -size 4x1 xc:white xc:black +append
}

test_a_display_writes_text_in_the_chosen_font() {
    mkdir -p root/font
    unhex 02 02 61 62 00 0A 02 00 0B 01 90 C0 >root/font/3 # a is a diagonal, and b a bar
    watch orbital+tcp://:0 6x5
    exec 3<>"/dev/tcp/127.0.0.1/$PORT"
    write() { { printf %b "$1" && unhex FE 36; } >&3 && head -c 1 <&3 >/dev/null; }
    rows() { echo "P1 6 5 $*" | convert - -negate expected.png && shows expected.png; }
    write a
    rows 000000 000000 000000 000000 000000
    write '\xFE\x31\x03\x00aba'
    rows 100100 010100 000000 100000 010000
    write '\nb'
    rows 100000 010000 000000 100000 100000
    write '\xFE\x58\xFE\x47\x02\x02b\xFE\x79\x01\x01a'
    rows 000000 010000 001000 000100 000100
}

run_tests
