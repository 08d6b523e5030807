#!/usr/bin/env bash
# shellcheck source=tests/cli/harness.sh
. "$(dirname "$0")/harness.sh"

size_of() {
    identify -format '%wx%h' "$1"
}

# The colours of a picture, as sorted hex
colors_of() {
    convert "$1" -depth 8 rgb:- | od -An -v -tx1 -w3 | tr -d ' ' | sort -u | xargs
}

# bare OUT ARGUMENT...: a preview of one pixel for each LED
bare() {
    silent ledview --scale 1 -o "$@"
}

test_text_is_red_on_black_until_a_code_says_otherwise() {
    bare a.png -e Hi --size 20x7
    equal "$(size_of a.png) $(colors_of a.png)" '20x7 000000 ff0000'
    bare b.png -e '{green}a{yellow}b{color=#112233}c{bg=#0000FF} ' --size 30x7
    equal "$(colors_of b.png)" '000000 0000ff 00ff00 112233 ffff00'
}

test_palettes_mix_their_colours_within_or_between_letters() {
    bare bands.png -e '{color=mix-bands}I' --size 6x7
    equal "$(colors_of bands.png)" '000000 00ff00 ff0000 ffff00'
    bare one.png -e '{color=mix-letters}I' --size 6x7
    bare three.png -e '{color=mix-letters}III' --size 18x7
    equal "$(colors_of one.png), $(colors_of three.png)" '000000 ffff00, 000000 00ff00 ff0000 ffff00'
    bare fade.png -e '{color=blue-white-vertical}I' --size 6x7
    equal "$(convert fade.png -format '%[hex:p{2,0}] %[hex:p{2,3}] %[hex:p{2,6}]' info:)" '0000FF 7F7FFF FFFFFF'
    bare lamps.png -e '{rgyw red=16 yellow=32 white=1}I' --size 6x7
    equal "$(colors_of lamps.png)" '000000 312101'
}

test_grounds_and_shadows_are_drawn() {
    bare a.png -e '{page-bg=#000011}{line-bg=#000022}{shadow=1 color=#000033}H' --size 9x9
    equal "$(colors_of a.png)" '000011 000022 000033 ff0000'
}

test_markup_and_its_text_file_look_the_same() {
    printf '{font=bold14}One{page}{picture=%s}' "$ROOT/samples/logo.png" >a.txt
    ledtext a.txt -o a.Nmg
    silent ledview a.txt --size 40x30 --scale 3 -o a.png
    silent ledview a.Nmg --size 40x30 --scale 3 -o b.png
    cmp a.png b.png
    equal "$(size_of a.png)" 120x180
}

test_a_real_font_gives_exactly_its_glyphs() {
    needs_shared
    local font=$SHARED/real/jetfile/Wester12.fnt width height stride
    read -r width height stride < <(tail -c 48 "$font" | od -An -tu4 -N12)
    mkdir fonts
    cp "$font" fonts/
    ledfont --list -o fonts/FONTLIST.LST custom-a=fonts/Wester12.fnt
    bare got.png -e '{font=custom-a}{color=white}W' --size "${width}x$height" --fonts fonts
    {
        printf 'P4 %d %d\n' $((stride * 8)) "$height"
        head -c $((88 * height * stride)) "$font" | tail -c $((height * stride))
    } | convert pbm:- -negate -crop "${width}x$height+0+0" -depth 8 rgb:wanted
    convert got.png -depth 8 rgb:got
    cmp got wanted
}

test_an_editor_file_brings_its_own_size() {
    needs_shared
    bare a.png "$SHARED/real/jetfile/editor-pc-pictures.Nmg"
    equal "$(size_of a.png)" 80x28
}

test_a_picture_is_shown_pixel_for_pixel() {
    convert -size 3x2 gradient:red-blue -depth 8 BMP3:a.bmp
    bare a.png a.bmp
    equal "$(compare -metric AE a.bmp a.png null: 2>&1)" 0
}

test_a_gif_keeps_the_pauses() {
    silent ledview -e '{pause=2s}a{page}{pause=500ms}b' --size 8x7 -o a.gif
    equal "$(identify -format '%T ' a.gif)" '200 50 '
}

test_a_file_does_not_depend_on_the_clock_or_the_zone() {
    bare a.png -e '{clock seconds=yes}' --at 1970-01-01T01:02:03
    SOURCE_DATE_EPOCH=3723 TZ=Asia/Tokyo bare b.png -e '{clock seconds=yes}'
    bare c.png -e 01:02:03
    cmp a.png b.png
    cmp a.png c.png
}

test_a_pipe_gets_one_plain_still_for_each_page() {
    ledview -e '{in=move-left}T{page}T' --size 6x7 >out
    equal "$(cat out)" $'▀▀█▀▀ \n  █   \n  █   \n  ▀   \n\n▀▀█▀▀ \n  █   \n  █   \n  ▀   '
}

test_ctrl_c_restores_the_terminal() {
    # The terminal itself gets the Ctrl-C, once the first frame is there.
    mkfifo keys
    SHELL=$BASH TERM=xterm env --default-signal=INT \
        script -qefc "exec ledview -e '{pause=60s}a' --size 6x7" /dev/null <keys >screen &
    exec 3>keys
    until grep -q '38;2;255;0;0' screen; do sleep 0.05; done
    printf '\003' >&3
    wait $! || true
    equal "$(tail -c 10 screen)" $'\033[0m\033[?25h'
}

make_tree() {
    mkdir -p sign/C sign/D/T sign/D/S sign/D/P
    ledtext -e '{green}{string=P}' -o sign/D/T/DAY.NMG
    ledtext -e '{yellow}x' -o sign/D/T/night.Nmg
    ledtext --kind string -e 9 -o sign/D/S/P
    ledsys - -o sign/C/CONFIG.SYS 2>/dev/null <<<'{kind: config, width: 40, height: 8}'
    ledsys - -o sign/C/LOGO.SYS <<<'{kind: logo, x: 0, y: 0, width: 6, height: 8, text: "{color=blue}L"}'
    ledsys - -o sign/C/SEQUENT.SYS <<<'{kind: playlist, items: [
        {file: D:/T/day.Nmg, when: [{start: "08:00", end: "17:59"}]},
        {file: D:/T/night.Nmg, when: [{start: "18:00", end: "22:00"}]}]}'
}

test_a_tree_plays_what_its_list_selects_under_the_logo() {
    make_tree
    bare day.png sign --at 2026-12-24T12:00
    equal "$(size_of day.png) $(colors_of day.png)" '40x8 000000 0000ff 00ff00'
    bare night.png sign --at '2026-12-24 6:00 PM'
    equal "$(colors_of night.png)" '000000 0000ff ffff00'
    bare all.png sign
    equal "$(size_of all.png)" 40x16
    says 0 'nothing plays' ledview sign --at 2026-12-24T03:00 -o dark.png
}

test_a_tree_without_a_list_plays_every_file() {
    make_tree
    rm sign/C/SEQUENT.SYS
    bare all.png sign --at 2026-12-24T03:00
    equal "$(size_of all.png)" 40x16
    says 1 'neither C/SEQUENT.SYS nor' ledview sign/D
}

test_a_text_inside_a_tree_finds_its_strings() {
    make_tree
    bare a.png sign/D/T/DAY.NMG
    equal "$(size_of a.png) $(colors_of a.png)" '40x8 000000 00ff00'
    cp sign/D/T/DAY.NMG .
    says 0 'D/S/P is left out' ledview DAY.NMG -o b.png
    says 1 'nothing to show' ledview sign/C/CONFIG.SYS
}

test_a_picture_stays_as_long_as_its_list_says() {
    echo "{sign: {size: 8x8}, playlist: [{file: $ROOT/samples/logo.png, stay: 9s}]}" >sign.yaml
    ledmake sign.yaml -d sign
    silent ledview sign -o a.gif
    equal "$(identify -format %T a.gif)" 900
}

test_a_missing_glyph_or_font_is_never_a_silent_gap() {
    cat >sign.yaml <<END
sign: {size: 64x16, sign_encoding: latin1}
fonts: {custom-a: $ROOT/fonts/builtin/6x7.bdf}
playlist: [{text: "{font=custom-a}Größe"}]
END
    says 0 'sign.yaml:3:37: warning: text: the font custom-a has no glyph for the character F6' ledmake sign.yaml -d sign
    says 0 'has no glyph for the character DF' ledview sign -o a.png
    says 0 'beyond ASCII are left blank' ledview -e Größe --sign-encoding latin1 -o a.png
    says 0 'custom-b is not at hand' ledview -e '{font=custom-b}a' --fonts sign/C/FONT -o a.png
}

test_ledtext_warns_of_what_will_not_fit() {
    silent ledtext --size 30x15 -e 'ab cd efghi' -o a.Nmg
    silent ledtext --size 30x7 -e '{wrap=off}{in=move-left}A long line that runs on' -o a.Nmg
    says 0 '-e:2:7: warning: the text does not fit 30x15' ledtext --size 30x15 -e $'one\nthree more' -o a.Nmg
    says 0 '-e:1:11: warning: this word does not fit' ledtext --size 30x32 -e '{red}abcdefg' -o a.Nmg
    says 0 '-e:1:14: warning: font bold14 is 14 pixels high' ledtext --size 80x7 -e '{font=bold14}ab' -o a.Nmg
    says 1 '-e:1:1: error: this picture is 28x28' ledtext --strict --size 80x7 \
        -e "{picture=$ROOT/samples/logo.png}" -o b.Nmg
    [ ! -e b.Nmg ]
}

test_ttf_embeds_a_picture_of_its_height_in_the_current_colour() {
    silent ledtext -e $'{green}{ttf=DejaVu Sans height=16}Привет\n{{я{/ttf}' -o a.Nmg
    equal "$(ledinfo --json a.Nmg | jq -c '[.pictures[].height]')" '[16,16]'
    ledinfo --extract . a.Nmg
    equal "$(colors_of picture-0.bmp)" '000000 00ff00'
    says 1 '-e:1:26: error:' ledtext -e '{ttf=No Such Family 1234}я{/ttf}' -o b.Nmg
    says 1 '-e:1:1: error: {ttf} is not closed' ledtext -e '{ttf=DejaVu Sans}я' -o b.Nmg
}

run_tests
