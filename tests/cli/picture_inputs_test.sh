#!/usr/bin/env bash
# Every input decodes to the pixels that other programs find in it, or is refused with a reason.
# shellcheck source=tests/cli/pictures.sh
source "$(dirname "$0")/pictures.sh"

test_png_suite_decodes_to_its_stored_values() {
    needs_shared
    silent ledimage "$IMAGES"/pngsuite/*.png --background '#204080' --to raw -d ours
    mkdir theirs
    mogrify -path theirs -format rgb -set colorspace sRGB -background '#204080' -alpha remove \
        -depth 8 "$IMAGES"/pngsuite/*.png
    cat ours/* >ours.rgb
    cat theirs/* >theirs.rgb
    within 2 ours.rgb theirs.rgb # ImageMagick blends in 16 bits, and then rounds down
}

test_bmp_suite_decodes_to_its_references() {
    needs_shared
    local file name
    silent ledimage "$IMAGES"/bmpsuite-g/*.bmp --to raw -d ours
    silent ledinfo --check "$IMAGES"/bmpsuite-g/*.bmp
    mogrify -path . -format rgb -depth 8 "$IMAGES"/bmpsuite-ref/*.png
    for file in ours/*; do
        name=$(basename "$file" .rgb)
        case $name in
        pal8nonsquare) name=pal8nonsquare-e ;;
        rgb16-565pal) name=rgb16-565 ;;
        rgb16bfdef) name=rgb16 ;;
        rgb24pal | rgb32*) name=rgb24 ;;
        esac
        [ -f "$name.rgb" ] || name=${name:0:4}
        cmp "$file" "$name.rgb"
    done
}

test_gif_suite_decodes_to_its_frames() {
    needs_shared
    local conf frames
    cd "$IMAGES/gif"
    for conf in *.conf; do
        mapfile -t frames < <(sed -n 's/^pixels = //p' "$conf")
        equal "$conf $(ours "${conf%.conf}.gif" --background '#010203')" \
            "$conf $(cat "${frames[@]}" | od -An -v -tx1 -w4 | tr a-f A-F |
                awk '{ print $4 == "00" ? "01 02 03" : $1 " " $2 " " $3 }' | xargs)"
    done
}

test_real_gifs_decode_as_imagemagick_has_them() {
    needs_shared
    local file
    for file in "$IMAGES"/gif-real/*.gif; do
        ledimage "$file" -o ours.rgb
        convert "$file" -coalesce -background black -alpha remove -depth 8 rgb:- | cmp - ours.rgb
    done
}

test_apng_blends_and_disposes_as_a_browser_does() {
    needs_shared
    local name
    # Each of these is made to end in solid green.
    for name in blend_op_over dispose_op_{none_region,previous,previous_region} single_frame \
        single_frame_default split_fdat; do
        ledimage "$IMAGES/apng/$name.png" -o frames.rgb
        equal "$name $(tail -c $((128 * 64 * 3)) frames.rgb | od -An -v -tx1 -w3 | sort -u)" \
            "$name  00 ff 00"
    done
    ledimage "$IMAGES/apng/blend_op_source_transparent.png" --background blue -o frames.rgb
    equal "$(tail -c $((128 * 64 * 3)) frames.rgb | od -An -v -tx1 -w3 | sort -u)" " 00 00 ff"
    for name in muybridge animated-red-blue; do
        cmp <(ledimage "$IMAGES/apng/$name.apng" --to raw -o -) \
            <(ledimage "$IMAGES/gif-real/$name.gif" --to raw -o -)
    done
}

test_apng_delays_are_fractions_of_a_second() {
    needs_shared
    ledanim "$IMAGES/apng/delay.png" -o a.pmg
    equal "$(field a.pmg '[.frame_heads[].stay]')" '[500,1000,500,1000]'
    ledanim "$IMAGES/apng/delay_zero_denom.png" -o a.pmg
    equal "$(field a.pmg '[.frame_heads[].stay]')" '[500,1000]'
}

test_jpeg_suite_decodes_as_imagemagick_has_it() {
    needs_shared
    local file
    for file in "$IMAGES"/jpeg/*.jp*g; do
        ledimage "$file" -o ours.rgb
        convert "$file" -colorspace sRGB -depth 8 theirs.rgb
        within 1 ours.rgb theirs.rgb
    done
}

test_photos_stand_upright_whatever_their_exif_orientation() {
    local n entry
    convert -size 32x16 gradient:red-blue -fill white -draw 'rectangle 0,0 7,7' plain.jpg
    for n in {1..8}; do
        for entry in "4D4D002A00000008 0001 0112 0003 00000001 000${n}0000" \
            "49492A0008000000 0100 1201 0300 01000000 0${n}000000"; do
            { unhex FFD8 FFE1 0022 457869660000 "$entry" 00000000 && tail -c +3 plain.jpg; } >a.jpg
            equal "$(ours a.jpg)" "$(rgb a.jpg -auto-orient)"
        done
        equal "$(ours a.jpg --rotate 90)" "$(rgb a.jpg -auto-orient -rotate 90)"
    done
}

test_a_jpeg_that_is_shrunk_while_decoding_keeps_its_geometry() {
    convert -size 1001x515 xc:blue -fill yellow -draw 'circle 700,300 700,490' big.jpg
    convert big.jpg big.ppm
    ledimage big.jpg --size 40x24 --fit cover --rotate 270 -o shrunk.png
    ledimage big.ppm --size 40x24 --fit cover --rotate 270 -o whole.png
    alike shrunk.png whole.png 30
    ledimage big.jpg --size 40x24 -o shrunk.png
    ledimage big.ppm --size 40x24 -o whole.png
    alike shrunk.png whole.png 34
}

test_cmyk_grey_and_progressive_jpegs_keep_their_colours() {
    convert -size 16x16 xc:'#C83214' want.png
    convert want.png -colorspace CMYK -quality 100 cmyk.jpg
    convert want.png -interlace JPEG -quality 100 progressive.jpg
    convert want.png -colorspace Gray grey.jpg
    ledimage cmyk.jpg progressive.jpg grey.jpg --to png -d out
    alike out/cmyk.png want.png 40
    alike out/progressive.png want.png 40
    equal "$(rgb out/grey.png)" "$(rgb grey.jpg)"
}

test_every_kind_of_pnm_is_read() {
    local kind
    convert rose: -resize 11x5! rose.png
    for kind in pbm pgm ppm; do
        convert rose.png "binary.$kind"
        convert "binary.$kind" -compress none "text.$kind"
        equal "$(ours "binary.$kind")" "$(rgb "binary.$kind")"
        equal "$(ours "text.$kind")" "$(rgb "binary.$kind")"
    done
    convert rose.png -depth 16 deep.ppm
    equal "$(ours deep.ppm)" "$(rgb rose.png)"
    printf 'P1\r\n# a comment\r\n3 1\r\n010\r\n' >tight.pbm
    equal "$(ours tight.pbm)" "FF FF FF 00 00 00 FF FF FF"
    equal "$({ ppm 1 1 010203 && ppm 1 1 040506; } | ours -)" "01 02 03 04 05 06"
}

test_transparent_pixels_take_the_background() {
    local kind
    convert -size 2x1 xc:none -fill white -draw 'point 1,0' a.png
    convert a.png PNG8:palette.png
    convert a.png a.gif
    convert a.png a.bmp
    convert a.png -background black -alpha remove -transparent black -define png:color-type=0 grey.png
    convert a.png -background red -alpha remove -transparent red PNG24:keyed.png
    for kind in a.png palette.png a.gif a.bmp grey.png keyed.png; do
        equal "$kind $(ours $kind --background '#123456')" "$kind 12 34 56 FF FF FF"
    done
}

test_the_format_is_found_from_the_bytes() {
    convert rose: png:photo.jpg
    equal "$(ours photo.jpg)" "$(rgb rose:)"
    equal "$(ours - <photo.jpg)" "$(rgb rose:)"
}

test_other_formats_are_refused_by_name_with_a_command() {
    printf 'RIFF\0\0\0\0WEBPVP8 ' >a
    says 1 'a WebP picture, which ledkit does not read; convert it with: convert' ledimage a -o b.bmp
    printf '\0\0\0\30ftypheic' >a
    says 1 'a HEIC picture' ledimage a -o b.bmp
    printf '\0\0\0\30ftypisom' >a
    says 1 'an MP4 video, which ledkit does not read; convert it with: ffmpeg' ledanim a -o b.flw
    printf '<?xml version="1.0"?>\n<svg/>' >a
    says 1 'rsvg-convert' ledimage a -o b.bmp
    printf 'II*\0\10\0\0\0' >a
    says 1 'a TIFF picture' ledimage a -o b.bmp
    printf '%%PDF-1.4' >a
    says 1 'a PDF document' ledimage a -o b.bmp
    echo 'BMW for sale, as good as new' >a
    says 1 'no picture that ledkit reads' ledimage a -o b.bmp
    : >a
    says 1 'the file is empty' ledimage a -o b.bmp
    [ ! -e b.bmp ]
}

test_a_cut_off_picture_leaves_the_old_output() {
    local kind
    convert rose: rose.png
    for kind in jpg gif bmp ppm; do convert rose: "rose.$kind"; done
    for kind in pmg flw nmg; do ledimage rose.png -o "rose.$kind"; done
    echo old >out.bmp
    for kind in png jpg gif bmp ppm pmg flw nmg; do
        head -c -100 "rose.$kind" >short
        says 1 'cut off' ledimage short -o out.bmp
    done
    equal "$(cat out.bmp)" old
    equal "$(find . -name '.ledkit*')" ''
}

test_corrupt_pixels_are_refused() {
    convert rose: rose.png
    convert rose: rose.jpg
    printf 'junk' | dd of=rose.png bs=1 seek=2000 conv=notrunc status=none
    says 1 'the PNG file is damaged' ledimage rose.png -o out.bmp
    unhex FFD9 | dd of=rose.jpg bs=1 seek=1000 conv=notrunc status=none
    says 1 'the JPEG file is damaged' ledimage rose.jpg -o out.bmp
}

test_a_small_file_that_declares_a_huge_picture_is_refused() {
    local file
    unhex 89504E470D0A1A0A 0000000D49484452 0000FFFF0000FFFF 0802000000 39674E07 \
        0000000049444154 35AF061E >a.png
    unhex FFD8 FFC0000B08 FF00FF00 01011100 FFDA0008010100003F00 >a.jpg
    unhex 474946383961 FFFFFFFF 800000 000000FFFFFF 2C 00000000 01000100 00 02024C01003B >a.gif
    unhex 424D 00000000 00000000 36000000 28000000 FFFF0000FFFF0000 01001800 \
        "$(printf '%048d' 0)" >a.bmp
    printf 'P6 65535 65535 255\n' >a.ppm
    unhex 5153 0000 0100 FFFFFFFF 0200 6400 000000000000 >a.flw
    unhex 015A30300243435044 0200 FFFFFFFF 1000 0100 "$(printf '%024d' 0)" >a.pmg
    for file in a.*; do
        says 1 'over the limit of 256 megapixels' capped ledimage "$file" --size 8x8 -o out.bmp
    done
    printf 'P6 16000 16000 255\n' >b.ppm
    says 1 'give a smaller --size' capped ledimage b.ppm -o out.bmp
    says 1 'cut off' capped ledimage b.ppm --size 8x8 -o out.bmp
}

test_a_large_picture_is_never_held_whole() {
    ! is_sanitized || skip "sanitizers need more address space"
    local kind
    ppm 1 1 336699 >dot.ppm
    for kind in png bmp gif; do
        ledimage dot.ppm --size 3000x3000 -o "large.$kind"
        equal "$(ulimit -s 1024 -d 16384 && ours "large.$kind" --size 1x1)" "33 66 99"
    done
}

test_real_sign_files_give_their_pictures() {
    needs_shared
    local name
    for name in red-green-blue red-green-blue-pc; do
        silent ledinfo --check "$SHARED/real/jetfile/$name.pmg"
        silent ledimage "$SHARED/real/jetfile/$name.pmg" -o bars.png
        equal "$(rgb bars.png -sample 3x1!)" "FF 00 00 00 FF 00 00 00 FF"
    done
    tail -c +71 "$SHARED/real/jetfile/sdk-picture.Nmg" >inside.bmp
    equal "$(ours "$SHARED/real/jetfile/sdk-picture.Nmg")" "$(rgb inside.bmp)"
    says 1 'holds no picture' ledimage "$SHARED/real/jetfile/editor-upload.Nmg" -o a.png
}

run_tests
