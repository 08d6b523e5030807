#!/usr/bin/env bash
# The content formats of C-Power and Matrix Orbital, and the same sources built for them.
# shellcheck source=tests/cli/harness.sh
. "$(dirname "$0")/harness.sh"

pixels_of() {
    convert "$1" -depth 8 rgb:- | hex
}

test_the_manuals_smiley_is_made_from_a_picture() {
    echo 'P2 5 4 1  0 1 0 1 0  0 0 0 0 0  1 0 0 0 1  0 1 1 1 0' >smiley.pgm
    silent ledimage smiley.pgm --to orbital -o smiley.bin
    equal "$(hex smiley.bin)" '05 04 50 22 E0'
    equal "$(ledinfo --json smiley.bin | jq -c '[.format, .width, .height]')" '["orbital-bitmap",5,4]'
    silent ledview smiley.bin --scale 1 -o shown.png
    equal "$(pixels_of shown.png)" "$(pixels_of smiley.pgm)"
}

test_the_factory_bitmap_survives_png_and_back() {
    needs_shared
    local factory=$SHARED/real/orbital/factory_bitmap1_192x64.bin
    silent ledimage "$factory" -o a.png
    silent ledimage a.png --to orbital -o a.bin
    cmp a.bin "$factory"
    # 192 is a multiple of 8, so the pixels are those of a PBM, whose set bits are black.
    { printf 'P4 192 64\n' && tail -c +3 "$factory"; } | convert pbm:- -negate wanted.png
    equal "$(compare -metric AE a.png wanted.png null: 2>&1)" 0
}

test_the_factory_image_yields_its_three_files() {
    needs_shared
    local real=$SHARED/real/orbital image
    tail -c 16384 "$real"/GLK*.ebin >bare
    for image in "$real"/GLK*.ebin bare; do
        rm -rf out
        silent ledinfo --check --extract out "$image"
        equal "$(find out -type f | wc -l)" 3
        cmp out/font/1 "$real/factory_font1_6x7.bin"
        cmp out/font/2 "$real/factory_font2_prop16.bin"
        cmp out/bitmap/1 "$real/factory_bitmap1_192x64.bin"
    done
}

test_a_chain_of_pages_that_loops_is_a_problem() {
    { unhex 01 01 01 01 01 01 01 01 09 08 && head -c 246 /dev/zero && unhex 08 81 00 01 && head -c 16124 /dev/zero; } >image
    says 1 'offset 256 (0x100): error: the pages of bitmap/1 break off after 128 bytes' ledinfo --check image
}

test_a_picture_beyond_one_byte_a_side_is_refused() {
    convert -size 256x8 xc:white wide.png
    says 1 'limit of 255 pixels a side' ledimage wide.png --to orbital -o a.bin
    [ ! -e a.bin ]
}

test_a_mask_is_set_wherever_the_picture_is_opaque() {
    convert -size 1x1 xc:black xc:none xc:white xc:none +append PNG32:a.png
    silent ledimage a.png --to orbital-mask --size 8x1 --fit none --background white -o a.mask
    equal "$(hex a.mask)" '08 01 28'
}

test_a_9_slice_has_its_margins_before_the_pixels() {
    convert -size 8x3 xc:white a.png
    silent ledimage a.png --to orbital-9slice --corner 3x1 -o a.9slice
    equal "$(hex a.9slice)" '08 03 01 01 03 03 FF FF FF'
    silent ledimage a.9slice --as orbital-9slice -o back.png
    equal "$(pixels_of back.png)" "$(pixels_of a.png)"
    says 1 'leave no middle' ledimage a.png --to orbital-9slice --corner 4x1 -o b.9slice
}

test_an_animation_has_offsets_then_times_then_bitmaps() {
    convert -size 8x1 -delay 20 xc:white -delay 150 xc:black a.gif
    silent ledanim a.gif --to orbital-animation -o a.anim
    equal "$(hex a.anim)" '02 0D 00 00 00 10 00 00 00 02 00 0F 00 08 01 FF 08 01 00'
    equal "$(ledanim a.anim --to raw -o - | hex)" "$(pixels_of a.gif)"
    head -c 99 /dev/zero | says 1 'limit of 32 frames' ledanim --raw 1x1 - --to orbital-animation -o b.anim
}

test_the_open_clients_programs_are_read_and_shown() {
    needs_shared
    local real=$SHARED/real/cpower
    silent ledinfo --check "$real"/peer_*.lp?
    equal "$(ledinfo --json "$real"/peer_{anim.lpb,playbill.lpp} | jq -c '[.format, .width, .height, .frames]' | xargs)" \
        '[cpower-program,32,16,3] [cpower-playbill,32,16,null]'
    silent ledview "$real/peer_rgb.lpb" --scale 1 -o a.png
    # By its planes, the top row is red, the bottom row green and the right column blue.
    equal "$(convert a.png -format '%[hex:p{9,0}] %[hex:p{9,15}] %[hex:p{31,9}] %[hex:p{20,9}]' info:)" \
        'FF0000 00FF00 0000FF 000000'
}

make_project() {
    convert -size 32x16 xc:blue blue.png
    cat >sign.yaml <<END
sign: {family: $1, size: 32x16}
strings: {S: "9"}
playlist:
  - text: "{green}Hi{string=S}"
  - {file: blue.png, repeat: 3, when: {days: mon-fri, start: "08:30", end: "18:00"}}
END
}

test_a_cpower_tree_shows_what_a_jetfile_tree_does() {
    make_project jetfile
    silent ledmake sign.yaml -d jetfile
    make_project cpower
    silent ledmake sign.yaml -d cpower
    silent ledinfo --check cpower/*
    equal "$(echo cpower/*)" 'cpower/00010000.lpb cpower/00010001.lpb cpower/playbill.lpp cpower/playbill.lpt'
    equal "$(hex cpower/playbill.lpt)" '4C 54 00 01 02 00 00 00 00 7F 00 00 3B 17 01 00 3E 1E 08 00 12'
    equal "$(ledinfo --json cpower/00010001.lpb | jq .repeat)" 3
    for moment in 2026-12-21T12:00 2026-12-20T12:00; do
        silent ledview jetfile --at $moment -o a.png
        silent ledview cpower --at $moment -o b.png
        cmp a.png b.png
    done
}

test_a_changed_string_or_repeat_reaches_the_program() {
    make_project cpower
    ledmake sign.yaml -d tree
    cp -r tree before
    sed -i 's/"9"/"8"/; s/repeat: 3/repeat: 4/' sign.yaml
    ledmake sign.yaml -d tree
    equal "$(diff -rq before tree | grep -c '\.lpb')" 2
}

test_markups_effects_reach_a_cpower_program() {
    echo '{sign: {family: cpower, size: 16x8}, playlist: [{text:
        "{in=move-up}{speed=4}{pause=7s}a{page}{wrap=off}{in=move-left}abcdef"}]}' >sign.yaml
    silent ledmake sign.yaml -d tree
    equal "$(ledinfo --json tree/00010000.lpb | jq -c '[.frames, (.windows[0].items[] | .effect, .speed, .stay)]')" \
        '[4,"move-up",4,7,"scroll-left",4,0]'
}

test_a_cpower_picture_with_only_an_effect_stays_the_usual_time() {
    convert -size 8x8 xc:red a.png
    echo '{sign: {family: cpower, size: 64x16}, playlist: [{file: a.png, in: move-left}]}' >sign.yaml
    silent ledmake sign.yaml -d tree
    equal "$(ledinfo --json tree/00010000.lpb | jq '.windows[0].items[0].stay')" 3
}

test_an_orbital_tree_has_a_bitmap_for_each_item() {
    make_project orbital
    echo "fonts: {custom-a: {file: $ROOT/fonts/builtin/6x7.bdf}}" >>sign.yaml
    says 0 'when is left out for orbital' ledmake sign.yaml -d tree
    contains stderr 'shows only the first item by itself'
    equal "$(echo tree/*/*)" 'tree/bitmap/1 tree/bitmap/2 tree/font/3'
    equal "$(ledinfo --json tree/font/3 | jq -r .format)" orbital-font
    ledview -e '{color=white}Hi9' --size 32x16 --scale 1 -o wanted.png
    silent ledview tree/bitmap/1 --scale 1 -o got.png
    cmp got.png wanted.png
    silent ledview tree --scale 1 -o all.png
    equal "$(identify -format %wx%h all.png)" 32x32
}

test_what_a_family_cannot_do_is_reported_at_its_place() {
    cat >sign.yaml <<'END'
sign: {family: cpower, size: 64x16}
logo: {width: 8, height: 8, text: x}
playlist:
  - text: "a{time}{in=radar}"
    when: {from: 2026-12-31}
  - text: "{color=#202020}dim"
END
    says 0 'sign.yaml:2:1: warning: logo is left out for cpower' ledmake sign.yaml -d tree
    contains stderr 'sign.yaml:4:13: warning: text: {time} is left out'
    contains stderr 'lack the effect radar'
    contains stderr 'sign.yaml:5:11: warning: from and until are left out'
    contains stderr 'cannot be told from its ground'
    echo '  - text: "{font=custom-b}{string=X}"' >>sign.yaml
    says 1 'the font custom-b is used but missing' ledmake sign.yaml -d other
    contains stderr 'D/S/X is used but missing'
}

run_tests
