#!/usr/bin/env bash
# shellcheck source=tests/cli/pictures.sh
source "$(dirname "$0")/pictures.sh"

R='FF 00 00' G='00 FF 00' B='00 00 FF' K='00 00 00'

# timed_gif TICKS...: one pixel, red, green and blue in turn, with these delays
timed_gif() {
    local colors=(red lime blue) words=() i=0 ticks
    for ticks; do words+=(-delay "$ticks" "xc:${colors[i++ % 3]}"); done
    convert -size 1x1 "${words[@]}" gif:-
}

test_flw_has_the_specified_layout_through_a_pipe() {
    unhex "$R $R $R $R" "$R $R $G $R" |
        ledanim --raw 4x1 - --fps 25 --pixels 888 --to flw -o - | cat >a.flw
    equal "$(hex a.flw)" "$(unhex 5153 0000 0200 0400 0100 0300 2800 000000000000 \
        424B 18000000 0000 00000000 0000FF 0000FF 0000FF 0000FF \
        424B 15000000 0100 00000000 0900 0200 02 4100FF00 | hex)"
    equal "$(field a.flw '[.format, .width, .height, .frames, .problems]')" '["flw",4,1,2,[]]'
}

test_two_bit_flw_pixels_fill_words_from_the_high_bit() {
    ppm 5 1 "$R $G $K $K $R" | ledanim - --pixels rg -o a.flw
    equal "$(field a.flw .width) $(hex -j 32 a.flw)" "8 40 60"
}

test_each_compression_writes_its_codings() {
    local how
    convert rose: \( +clone -fill red -draw 'point 3,3' \) \( +clone -negate \) -depth 8 rgb:- >a.rgb
    for how in none:raw,raw rle:rle,rle xor:xor,xor xor-rle:xor-rle,xor-rle auto:rle,raw \
        smallest:rle,xor-rle; do
        ledanim --raw 70x46 a.rgb --pixels 888 --compress "${how%:*}" -o a.flw
        equal "$(field a.flw '[.frame_heads[].coding] | join(",")')" "raw,${how#*:}"
        ledanim a.flw --to raw -o - | cmp - a.rgb
    done
}

test_rows_are_skipped_only_on_request() {
    head -c $((2 * 8 * 300 * 3)) /dev/zero >a.rgb
    ledanim --raw 8x300 a.rgb --row-skip -o a.flw
    equal "$(tail -c 8 a.flw | hex)" "04 00 FF 11 04 00 2D 11"
    ledanim --raw 8x300 a.rgb -o a.flw
    equal "$(tail -c 8 a.flw | hex)" "04 00 00 00 04 00 00 00"
}

test_unequal_delays_become_repeats() {
    local how
    timed_gif 10 30 20 >a.gif
    for how in auto none rle xor xor-rle smallest; do
        ledanim a.gif --size 8x8 --compress $how -o a.flw
        equal "$(field a.flw '[.delay_ms, .frames, .problems]')" '[100,6,[]]'
        equal "$(ours a.flw --size 1x1)" "$R $G $G $G $B $B"
    done
}

test_delays_without_a_useful_divisor_keep_their_total() {
    unhex "$R $G $B" | ledanim --raw 1x1 - --delay 33ms,34ms,67ms -o a.flw
    equal "$(field a.flw '[.delay_ms, .frames]')" '[33,4]'
    unhex "$R" | ledanim --raw 1x1 - --delay 2min -o a.flw
    equal "$(field a.flw '[.delay_ms, .frames]')" '[60000,2]'
}

test_a_gif_delay_under_20ms_is_100ms() {
    timed_gif 0 1 2 | ledanim - -o a.pmg
    equal "$(field a.pmg '[.frame_heads[].stay]')" '[100,100,20]'
}

test_fps_keeps_the_duration_and_delay_replaces_it() {
    timed_gif 10 30 20 >a.gif
    equal "$(ledanim a.gif --to raw -o - | hex)" "$R $G $B"
    equal "$(ledanim a.gif --fps 10 --to raw -o - | hex)" "$R $G $G $G $B $B"
    equal "$(ledanim a.gif --fps 0.1 --to raw -o - | hex)" "$B"
    ledanim a.gif --delay 250ms -o a.flw
    equal "$(field a.flw '[.delay_ms, .frames]')" '[250,3]'
}

test_imagemagick_plays_the_gif_that_ledanim_writes() {
    convert rose: -colors 200 \( +clone -fill red -draw 'rectangle 5,6 9,8' \) \( +clone \) \
        \( +clone -flip \) -depth 8 rgb:- >a.rgb
    ledanim --raw 70x46 a.rgb --fps 30 -o a.gif
    convert a.gif -coalesce -depth 8 rgb:- | cmp - a.rgb
    equal "$(identify -format '%T %wx%h, ' a.gif)" "3 70x46, 4 5x3, 3 1x1, 3 70x46, "
    grep -q NETSCAPE2.0 a.gif
    convert rose: rose.png
    ledimage rose.png -o rose.gif
    alike rose.gif rose.png 34
}

test_array_frames_have_their_own_times_and_effects() {
    unhex "$R $G $B" | ledanim --raw 1x1 - --size 4x4 --delay 1s,0ms --in move-left+grow,twinkle \
        --out scroll-up --speed 2,6 --direction right,left --last-width 3 -o a.pmg
    equal "$(bytes_at a.pmg 10 1) $(bytes_at a.pmg 27 2)" "01 03 00"
    equal "$(bytes_at a.pmg 31 12)" "46 48 02 00 02 00 31 38 02 00 60 38"
    equal "$(bytes_at a.pmg 99 8)" "00 32 31 31 E8 03 00 00"
    equal "$(bytes_at a.pmg 111 8)" "46 48 01 00 04 00 45 38"
    equal "$(bytes_at a.pmg 179 8)" "00 36 30 31 00 00 00 00"
    equal "$(ours a.pmg --size 1x1)" "$R $G $B"
    ledanim a.pmg -o - --to pmg | cmp - a.pmg
}

test_bands_beyond_sixteen_go_to_the_end() {
    unhex "$R $G" | ledanim --raw 1x1 - --size 1x36 --fit stretch --bands 18,17 --in jump+grow -o a.pmg
    equal "$(bytes_at a.pmg 33 2) $(bytes_at a.pmg 113 2)" "10 02 10 01"
    equal "$(hex -j $((31 + 2 * 80 + 2 * 72)) a.pmg)" "02 00 30 30 02 00 60 30 03 00 30 30"
    silent ledinfo --check a.pmg
    ledanim - -o copy.pmg <a.pmg
    cmp copy.pmg a.pmg
    says 1 'add up to 9, but a frame has 36 rows' ledanim a.pmg --bands 4+5 -o b.pmg
    says 1 'at most 36 bands' ledanim a.pmg --bands 37 -o b.pmg
}

test_a_folder_is_read_in_natural_order() {
    local n
    mkdir frames
    for n in {1..12}; do ppm 1 1 "$(printf '%02X' "$n")" 0000 >"frames/frame$n.ppm"; done
    touch frames/.DS_Store frames/Thumbs.db
    silent ledanim frames -o a.rgb
    equal "$(hex a.rgb)" "$(printf '%02X 00 00\n' {1..12} | xargs)"
    says 0 'may be in the wrong order' ledanim frames/frame*.ppm -o a.flw
    silent ledanim frames/frame{1..12}.ppm -o a.flw
    silent ledanim frames/frame{12..1}.ppm -o a.flw
    echo hello >frames/notes.txt
    says 0 'notes.txt is no picture, and is left out' ledanim frames -o a.flw
    : >frames/frame13.png
    says 1 'frame13.png: error: the file is empty' ledanim frames -o a.flw
    mkdir empty
    says 1 'holds no pictures' ledanim empty -o a.flw
}

test_later_inputs_are_fitted_to_the_first() {
    ppm 3 1 "$R $R $R" >a.ppm
    ppm 2 2 "$G $G $G $G" >b.ppm
    equal "$(ledanim a.ppm b.ppm --to raw -o - | hex)" "$R $R $R $K $G $K"
}

test_raw_input_must_be_whole_frames() {
    head -c 20 /dev/zero >a.rgb
    says 1 'frame 2: the data ends within a frame; check that the frames are 2x2' \
        ledanim --raw 2x2 a.rgb -o a.flw
    says 1 'there are no frames' ledanim --raw 2x2 /dev/null -o a.flw
    head -c $((65536 * 3)) /dev/zero >a.rgb
    says 1 'limit of 65535 frames' ledanim --raw 1x1 a.rgb --pixels 888 -o a.flw
    [ ! -e a.flw ]
}

test_flw_text_types_are_named_and_not_converted() {
    unhex 5153 0200 0100 1000 0800 0000 6400 000000000000 41000000 >a.flw
    equal "$(field a.flw '[.format, .type, .problems]')" '["flw","text-symbols",[]]'
    says 1 'of type 2, text-symbols' ledanim a.flw -o a.gif
}

test_wrong_calls_say_what_to_change() {
    ppm 1 1 "$R" >a.ppm
    says 2 'either --fps or --delay' ledanim a.ppm --fps 10 --delay 1s -o a.flw
    says 2 'the format bmp holds one frame' ledanim a.ppm -o a.bmp
    says 2 'did you mean move-left?' ledanim a.ppm --in jump,move-lft -o a.pmg
    says 2 '--fps' ledanim a.ppm --fps 0 -o a.flw
    says 2 'give 1ms or more' ledanim a.ppm --delay 0s -o a.flw
    says 2 'give -o FILE' ledanim a.ppm
    says 0 'flw files hold no effects' ledanim a.ppm --in jump -o a.flw
}

test_a_rate_may_be_a_fraction() {
    head -c 6 /dev/zero | ledanim --raw 1x1 - --fps 30000/1001 -o a.flw
    equal "$(od -An -tu2 -j12 -N2 a.flw | xargs)" 33
}

run_tests
