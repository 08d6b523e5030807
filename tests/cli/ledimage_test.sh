#!/usr/bin/env bash
# shellcheck source=tests/cli/pictures.sh
source "$(dirname "$0")/pictures.sh"

R='FF 00 00' G='00 FF 00' B='00 00 FF' Y='FF FF 00' W='FF FF FF' K='00 00 00'

test_imagemagick_reads_every_depth_at_every_width() {
    local width pixels
    convert -seed 1 -size 33x3 xc: +noise Random -channel G -separate +channel -threshold 50% all.ppm
    for width in {1..33}; do
        ledimage all.ppm --size "${width}x3" --fit none -o "$((100 + width)).ppm" --to png
    done
    convert 1*.ppm -depth 8 rgb:- >want.rgb
    for pixels in mono pal4 pal8 565 888; do
        silent ledimage 1*.ppm --pixels $pixels -d $pixels
        convert $pixels/*.bmp -threshold 50% -depth 8 rgb:- | cmp - want.rgb
        silent ledinfo --check $pixels/*.bmp
        equal "$(field $pixels/133.bmp '[.format, .width, .height, .frames, .pixels]')" \
            "[\"bmp\",33,3,1,\"$pixels\"]"
    done
}

test_a_565_bmp_has_the_vendors_header_and_the_nearest_levels() {
    ppm 1 2 070707 FF0000 | ledimage - --pixels 565 --dither none -o a.bmp
    equal "$(hex a.bmp)" "$(unhex 424D 4A000000 00000000 42000000 28000000 01000000 02000000 \
        0100 1000 03000000 08000000 "$(printf '%032d' 0)" 00F80000 E0070000 1F000000 \
        00F80000 41080000 | hex)"
}

test_a_set_bit_is_white_and_the_brightest_channel_counts() {
    ppm 4 1 "$R" "$K" "$B" 7F7F7F | ledimage - --pixels mono -o a.bmp
    equal "$(hex -j 54 a.bmp)" "00 00 00 00 FF FF FF 00 A0 00 00 00"
}

test_a_palette_is_exact_when_the_colours_fit() {
    convert rose: -colors 16 -depth 8 few.png
    convert rose: -colors 256 -depth 8 many.png
    ledimage few.png --pixels pal4 -o few.bmp
    ledimage many.png --pixels pal8 --dither diffuse -o many.bmp
    equal "$(rgb few.bmp)" "$(rgb few.png)"
    equal "$(rgb many.bmp)" "$(rgb many.png)"
}

test_a_chosen_palette_is_close_to_the_picture() {
    convert rose: rose.png
    ledimage rose.png --pixels pal4 --dither none -o few.bmp
    ledimage rose.png --pixels pal8 --dither none -o many.bmp
    alike few.bmp rose.png 26
    alike many.bmp rose.png 37
}

test_array_pictures_store_each_pixel_type() {
    local type=0 row pixels
    ppm 4 1 "$R" "$G" "$Y" "$K" >a.ppm
    for row in 'rg 9C' 'rg88 FF0000FFFFFF0000' '565 1F00E007FF070000' '888 0000FF00FF0000FFFF000000' \
        '8888 0000FF0000FF000000FFFF0000000000' 'rgyw 8420'; do
        read -r pixels row <<<"$row"
        silent ledimage a.ppm --pixels "$pixels" -o a.pmg
        equal "$(bytes_at a.pmg 9 1) $(hex -j 111 a.pmg)" "0$((type++)) $(unhex "$row" | hex)"
        equal "$(ours a.pmg)" "$R $G $Y $K"
    done
    ppm 1 1 "$W" | ledimage - --pixels rgyw -o white.pmg
    equal "$(hex -j 111 white.pmg) $(field white.pmg .width)" "10 2"
}

test_an_array_picture_is_written_as_the_vendors_programs_write_it() {
    needs_shared
    ledimage "$SHARED/real/jetfile/red-green-blue.pmg" -o ours.pmg
    equal "$(bytes_at ours.pmg 19 12)" "E8 0A 00 00 80 0A 00 00 BB BB BB BB"
    cmp -n 19 ours.pmg "$SHARED/real/jetfile/red-green-blue.pmg"
    cmp -i 31 -n 69 ours.pmg "$SHARED/real/jetfile/red-green-blue.pmg"
    equal "$(bytes_at ours.pmg 100 11)" "30 30 31 B8 0B 00 00 CC CC CC CC"
    cmp -i 111 ours.pmg "$SHARED/real/jetfile/red-green-blue.pmg"
}

test_a_text_file_wraps_the_picture_as_markup_does() {
    ppm 2 1 "$R" "$B" >a.ppm
    ledimage a.ppm --to nmg -d .
    ledimage a.ppm --pixels 565 -o a.bmp
    ledtext -e '{picture=a.bmp}' -o markup.Nmg
    cmp a.Nmg markup.Nmg
    equal "$(ours a.Nmg)" "$R $B"
}

test_each_fit_scales_and_centres() {
    ppm 4 2 "$R $R $G $G" "$R $R $G $G" >a.ppm
    equal "$(ours a.ppm --size 2x3 --background blue)" "$B $B $R $G $B $B"
    equal "$(ours a.ppm --size 2x2 --fit cover)" "$R $G $R $G"
    equal "$(ours a.ppm --size 1x1 --fit stretch)" "80 80 00"
    equal "$(ours a.ppm --size 6x1 --fit none)" "$K $R $R $G $G $K"
}

test_pixel_art_is_enlarged_to_sharp_squares() {
    convert rose: -resize 7x5! small.png
    equal "$(ours small.png --size 21x15)" "$(rgb small.png -sample 300%)"
}

test_scaling_averages_areas_as_imagemagick_does() {
    local size
    convert rose: rose.bmp
    for size in 33x17 69x47 101x9; do
        ledimage rose.bmp --size $size --fit stretch -o ours.rgb
        convert rose.bmp -scale $size! -depth 8 theirs.rgb
        within 1 ours.rgb theirs.rgb
    done
}

test_rotation_is_clockwise_and_comes_before_fitting() {
    ppm 2 1 "$R" "$G" >a.ppm
    equal "$(ours a.ppm --rotate 90 --size 2x2)" "$R $K $G $K"
    equal "$(ours a.ppm --rotate 180)" "$G $R"
    equal "$(ours a.ppm --rotate 270 --size 1x2)" "$G $R"
}

test_tones_change_the_picture_but_not_the_background() {
    ppm 1 1 FF8000 >a.ppm
    equal "$(ours a.ppm --invert --size 2x1 --background '#102030')" "00 7F FF 10 20 30"
    equal "$(ours a.ppm --gamma 2 --size 2x1 --background '#102030')" "FF 40 00 10 20 30"
    equal "$(ours a.ppm --swap-rg --size 2x1 --background '#102030')" "80 FF 00 20 10 30"
}

test_hidden_white_leaves_no_fringe_and_no_speckles() {
    local dither
    convert -size 40x40 xc:'rgba(255,255,255,0)' -fill '#800000' -draw 'rectangle 13,13 26,26' \
        PNG32:logo.png
    equal "$(ours logo.png --size 7x7 | xargs -n 3 | cut -c 4- | sort -u)" "00 00"
    for dither in ordered diffuse; do
        ledimage logo.png --size 20x20 --background '#35679A' --pixels 565 --dither $dither -o a.png
        equal "$(rgb a.png -crop 20x6+0+14 | xargs -n 3 | sort -u)" "31 65 9C"
    done
}

test_a_blank_result_gets_a_warning_with_the_remedy() {
    convert -size 4x4 xc:none -fill black -draw 'point 1,1' black.png
    ppm 1 1 "$B" >blue.ppm
    says 0 'the result is blank, as the picture has the colour of the background; try --invert or --background white' \
        ledimage black.png -o a.bmp
    silent ledimage black.png --invert -o a.bmp
    silent ledimage black.png --background white -o a.bmp
    says 0 'the result is blank' ledimage blue.ppm --pixels rg -o a.pmg
    contains stderr '--pixels mono'
    silent ledimage blue.ppm --pixels mono -o a.bmp
    says 1 'error: the result is blank' ledimage blue.ppm --pixels rg --strict -o strict.pmg
    [ ! -e strict.pmg ]
    ppm 1 1 "$K" | silent ledimage - -o meant.bmp
}

test_a_still_format_keeps_the_first_frame_and_says_so() {
    { ppm 1 1 "$R" && ppm 1 1 "$G"; } >two.ppm
    says 0 'only the first frame' ledimage two.ppm -o a.png
    equal "$(rgb a.png)" "$R"
}

test_a_batch_gives_the_same_bytes_with_any_number_of_jobs() {
    local n
    mkdir in
    convert rose: in/rose.png
    for n in {1..8}; do ledimage in/rose.png --size "$((n * 9))x40" -o "in/-é \$#'$n.bmp"; done
    silent ledimage in --size 32x16 --pixels pal4 -j 1 -d one
    silent ledimage in/* --size 32x16 --pixels pal4 -j 7 -d seven
    diff -r one seven
    equal "$(find one -name '*.bmp' | wc -l)" 9
    on_terminal ledimage in -d shown >screen
    contains screen '/9 files'
}

test_a_bad_input_does_not_stop_the_batch() {
    ppm 1 1 "$R" >good.ppm
    echo junk >bad.png
    says 1 'bad.png: error' ledimage bad.png good.ppm -d out
    equal "$(ls out)" good.bmp
}

test_wrong_calls_say_what_to_change() {
    ppm 1 1 "$R" >a.ppm
    says 2 'bmp files cannot hold rg pixels; choose from mono, pal4, pal8, 565, 888' \
        ledimage a.ppm --pixels rg -o a.bmp
    says 2 'picks the format unless --to does' ledimage a.ppm -o a.jpg
    says 2 'did you mean cover?' ledimage a.ppm --fit covr -o a.bmp
    says 2 'from 0.1 to 10' ledimage a.ppm --gamma 0 -o a.bmp
    says 2 '--rotate' ledimage a.ppm --rotate 45 -o a.bmp
    says 2 'no input' ledimage -o a.bmp
    says 1 'give a smaller --size' ledimage a.ppm --size 65535x65535 -o a.bmp
}

run_tests
