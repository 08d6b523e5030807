#!/usr/bin/env bash
# shellcheck source=tests/cli/harness.sh
. "$(dirname "$0")/harness.sh"

SMALL=$ROOT/fonts/builtin/5x5.bdf
NORMAL=$ROOT/fonts/builtin/6x7.bdf
CHINESE='WenQuanYi Micro Hei'

# bdf CHARSET ASCENT DESCENT GLYPH...: each glyph is "CODE ADVANCE WIDTH HEIGHT X Y ROW..."
bdf() {
    local charset=$1 ascent=$2 descent=$3 glyph code advance width height x y rows
    shift 3
    printf '%s\n' 'STARTFONT 2.1' 'FONT test' 'SIZE 8 75 75' 'FONTBOUNDINGBOX 8 8 0 0' \
        'STARTPROPERTIES 4' "FONT_ASCENT $ascent" "FONT_DESCENT $descent" \
        "CHARSET_REGISTRY \"${charset%-*}\"" "CHARSET_ENCODING \"${charset##*-}\"" \
        ENDPROPERTIES "CHARS $#"
    for glyph; do
        read -r code advance width height x y rows <<<"$glyph"
        printf '%s\n' "STARTCHAR c$code" "ENCODING $((code))" 'SWIDTH 500 0' "DWIDTH $advance 0" \
            "BBX $width $height $x $y" BITMAP "${rows// /$'\n'}" ENDCHAR
    done
    echo ENDFONT
}

# cell FILE: WIDTHxHEIGHT
cell() {
    ledinfo --json "$1" | jq -r '"\(.width)x\(.height)"'
}

# glyph FILE SLOT SIZE: a glyph's bytes
glyph() {
    hex -j $(($2 * $3)) -N "$3" "$1"
}

has_ink() {
    [[ $(glyph "$@") = *[1-9A-F]* ]]
}

# ---- Bitmap fonts ----

test_a_bitmap_font_is_copied_into_256_cells_and_a_trailer() {
    SOURCE_DATE_EPOCH=43200 silent ledfont "$NORMAL" -o a.fnt
    equal "$(wc -c <a.fnt)" 1856
    equal "$(glyph a.fnt 65 7)" '70 88 88 F8 88 88 88'
    equal "$(hex -j 1792 -N 48 a.fnt)" "04 46 4F 4E 54 00 00 00 00 00 00 00 60 F8 D8 40 \
06 00 00 00 07 00 00 00 01 00 00 00 40 07 00 00 FF FF FF FF 00 00 00 00 4C 4C 49 42 2A 00 00 00"
    silent ledinfo --check a.fnt
}

test_every_column_of_a_wide_glyph_is_kept() {
    local width row
    for width in 9 33 65; do
        row=80$(printf '00%.0s' $(seq $((width / 8))) | cut -c3-)80
        bdf ISO10646-1 1 0 "65 $width $width 1 0 0 $row" >wide.bdf
        ledfont wide.bdf -o wide.fnt 2>/dev/null
        equal "$(cell wide.fnt)" "${width}x1"
        equal "$(glyph wide.fnt 65 $((width / 8 + 1)) | tr -d ' ')" "$row"
    done
}

test_glyph_boxes_with_offsets_share_the_baseline() {
    bdf ISO10646-1 3 2 '65 4 1 1 0 0 80' '66 4 1 2 2 -2 80 80' '67 4 2 1 1 2 C0' \
        '68 4 3 1 -1 -1 E0' >a.bdf
    ledfont a.bdf -o a.fnt 2>/dev/null
    equal "$(cell a.fnt)" 4x5
    equal "$(glyph a.fnt 65 5)" '00 00 80 00 00'
    equal "$(glyph a.fnt 66 5)" '00 00 00 20 20'
    equal "$(glyph a.fnt 67 5)" '60 00 00 00 00'
    equal "$(glyph a.fnt 68 5)" '00 00 00 E0 00'
}

test_nothing_is_cut_off_without_a_warning() {
    bdf ISO10646-1 2 0 '65 2 1 3 0 0 80 80 80' >tall.bdf
    says 0 'cuts off part of A (U+0041)' ledfont tall.bdf -o a.fnt
    silent ledfont tall.bdf --height 3 --to orbital -o a.bin
    says 0 'cuts off part of' ledfont "$NORMAL" --width 4 -o a.fnt
    says 1 'need 7 rows, not 6' ledfont "$NORMAL" --height 6 -o b.fnt
    [ ! -e b.fnt ]
}

test_a_larger_cell_pads_a_bitmap_font() {
    silent ledfont "$SMALL" --height 7 --width 8 -o a.fnt
    equal "$(glyph a.fnt 76 7)" '00 80 80 80 80 F0 00'
}

test_a_bitmap_font_in_a_legacy_code_page_is_recoded() {
    bdf KOI8-R 1 0 '0xF6 8 8 1 0 0 A5' >koi.bdf # Ж
    ledfont koi.bdf --charset cp1251 -o a.fnt 2>/dev/null
    equal "$(glyph a.fnt 0xC6 1)" A5
    bdf GB2312.1980-0 1 0 '0x3021 8 8 1 0 0 A5' >gb.bdf # 啊, which is B0A1
    ledfont gb.bdf --charset gb2312 -o a.fnt 2>/dev/null
    equal "$(glyph a.fnt $((15 * 94)) 1)" A5
}

test_a_bdf_converts_however_it_was_saved() {
    ledfont "$SMALL" -o clean.fnt
    { printf '\xEF\xBB\xBF' && sed 's/$/\r/' "$SMALL"; } >windows.bdf
    iconv -t UTF-16 "$SMALL" >wide.bdf
    for name in windows wide; do
        silent ledfont $name.bdf -o $name.fnt
        cmp clean.fnt $name.fnt
    done
    ledfont - -o - <"$SMALL" | cmp - clean.fnt
}

# ---- Outline fonts ----

test_an_outline_font_fills_its_cell_and_leaves_a_gap() {
    silent ledfont 'DejaVu Sans Mono' --height 12 --width 8 -o a.fnt
    local byte row=0 lit=()
    for byte in $(hex -N 3072 a.fnt); do
        ((row / 12 == 95 || (0x$byte & 1) == 0)) || fail "glyph $((row / 12)) lights the gap"
        ((0x$byte == 0)) || lit[row % 12]=1
        row=$((row + 1))
    done
    [ "${#lit[@]}" -ge 11 ]
}

test_accents_descenders_and_overhangs_stay_inside() {
    for height in 9 16 33 70; do
        silent ledfont 'DejaVu Serif Bold' --height $height --charset latin1 -o a.fnt
        equal "$(cell a.fnt | cut -dx -f2)" $height
    done
}

test_a_narrow_cell_squeezes_glyphs_and_says_so() {
    says 0 'W (U+0057)' ledfont 'DejaVu Sans' --height 16 --width 8 -o a.fnt
    contains stderr 'squeezed'
    ! grep -q 'cuts off' stderr || fail 'something was cut off'
}

test_a_code_page_puts_letters_at_its_codes() {
    silent ledfont 'DejaVu Sans Mono' --height 12 --width 8 --charset koi8-r -o koi.fnt
    silent ledfont koi.fnt --charset koi8-r -o koi.bdf
    ledfont koi.bdf --charset cp1251 -o windows.fnt 2>/dev/null
    has_ink koi.fnt 0xF6 12
    equal "$(glyph windows.fnt 0xC6 12)" "$(glyph koi.fnt 0xF6 12)"
}

test_missing_characters_are_listed_unless_a_fallback_has_them() {
    says 0 'é (U+00E9)' ledfont <(sed 's/^ENCODING 101$/ENCODING 232/; s/^ENCODING 102$/ENCODING 234/' \
        "$NORMAL") --charset latin1 -o a.fnt
    says 1 'the font lacks ¡ (U+00A1) to' ledfont --strict "$NORMAL" --charset latin1 -o b.fnt
    [ ! -e b.fnt ]
    ledfont "$NORMAL" --charset latin1 --fallback 'DejaVu Sans Mono' -o c.fnt 2>stderr
    ! grep -q lacks stderr || fail "$(cat stderr)"
    equal "$(cell c.fnt)" 6x7
    equal "$(glyph c.fnt 65 7)" '70 88 88 F8 88 88 88'
    has_ink c.fnt 0xE9 7
}

test_a_gb2312_font_has_87_rows_of_94_and_survives_bdf() {
    # The font maps this character, but to a glyph without an outline.
    says 0 '℃ (U+2103)' ledfont "$CHINESE" --height 16 --charset gb2312 -o a.fnt
    equal "$(wc -c <a.fnt) $(cell a.fnt)" "$((87 * 94 * 32 + 64)) 16x16"
    # 一, D2BB, is one level stroke.
    local rows
    rows=$(od -An -v -tx2 -w2 -j $((((0xD2 - 0xA1) * 94 + 0xBB - 0xA1) * 32)) -N 32 a.fnt | grep -vc 0000)
    [ "$rows" -ge 1 ] && [ "$rows" -le 2 ]
    silent ledfont a.fnt -o a.bdf
    silent ledfont a.bdf -o b.fnt
    cmp a.fnt b.fnt
}

test_big5_glyphs_lie_in_rows_of_191() {
    bdf ISO10646-1 1 0 '0x4E2D 8 8 1 0 0 A5' >a.bdf # 中, which is A4A4
    ledfont a.bdf --charset big5 -o a.fnt 2>/dev/null
    equal "$(glyph a.fnt $((3 * 191 + 0xA4 - 0x40)) 1)" A5
    equal "$(ledinfo --json a.fnt | jq -r .codes)" big5
}

test_a_face_of_a_collection_is_picked_by_number_or_by_name() {
    local file
    file=$(ledfont "$CHINESE" -o a.fnt 2>&1 | grep -o '/.*\.ttc') || true
    silent ledfont "$file" --height 12 -o first.fnt
    silent ledfont "$file" --height 12 --face 1 -o second.fnt
    silent ledfont "$CHINESE Mono" --height 12 -o named.fnt
    cmp second.fnt named.fnt
    ! cmp -s first.fnt second.fnt || fail 'the faces are the same'
    says 1 'there is no face 2' ledfont "$file" --height 12 --face 2 -o a.fnt
}

test_no_other_font_takes_the_place_of_an_unknown_one() {
    says 1 'did you mean DejaVu Sans?' ledfont 'DejaVu Sanz' --height 9 -o a.fnt
    says 1 'no installed font' ledfont 'DejaVu Sans Wobbly' --height 9 -o a.fnt
    says 1 'cannot open' ledfont absent.ttf --height 9 -o a.fnt
    echo hello >text.ttf
    says 1 'text.ttf: this is no font' ledfont "$SMALL" --fallback text.ttf -o a.fnt
}

test_a_font_beyond_a_limit_is_refused_by_name() {
    says 1 1024 ledfont 'DejaVu Sans' --height 100 -o a.fnt
    says 1 255 ledfont 'DejaVu Sans' --height 256 --to orbital -o a.fnt
    says 1 255 ledfont "$SMALL" --width 256 -o a.fnt
    says 1 '16-bit offsets end at 65535' ledfont 'DejaVu Sans' --height 120 --to orbital -o a.fnt
    bdf ISO10646-1 1 0 '0x4E2D 8 8 1 0 0 A5' >a.bdf
    says 1 '256 codes' ledfont a.bdf --charset big5 --to orbital -o a.fnt
    [ ! -e a.fnt ]
}

test_wrong_calls_say_what_to_change() {
    says 1 'needs a height' ledfont 'DejaVu Sans' -o a.fnt
    says 2 'give --to' ledfont "$SMALL" -o a.bin
    says 2 'did you mean latin1?' ledfont "$SMALL" --charset latin -o a.fnt
    says 2 'not a single-byte code page' ledfont "$SMALL" --charset utf-8 -o a.fnt
    says 2 'quote a name with spaces' ledfont DejaVu Sans -o a.fnt
    says 2 'goes with --list' ledfont "$SMALL" --base a.lst -o a.fnt
    says 2 'does not apply' ledfont --list --height 7 custom-a=a.fnt -o a.lst
    says 2 'NAME=FILE' ledfont --list a.fnt -o a.lst
    says 2 'did you mean normal7?' ledfont --list norml7=a.fnt -o a.lst
    says 2 'given twice' ledfont --list normal7=a.fnt NORMAL7=b.fnt -o a.lst
}

# ---- Reading signs' fonts ----

test_the_vendors_font_is_read_and_survives_bdf() {
    needs_shared
    local real=$SHARED/real/jetfile/Wester12.fnt
    equal "$(ledinfo --json "$real" | jq -c '[.format, .glyphs, .width, .height, .problems]')" \
        '["font",126,9,12,[]]'
    silent ledfont "$real" -o a.bdf
    silent ledfont a.bdf -o a.fnt
    cmp -n $((126 * 24)) "$real" a.fnt
}

test_codes_outside_ascii_survive_bdf() {
    ledfont "$NORMAL" -o a.fnt
    for code in 0 31 127 128 255; do
        unhex A8 | dd of=a.fnt bs=7 seek=$code conv=notrunc status=none
    done
    silent ledfont a.fnt -o a.bdf
    silent ledfont a.bdf -o b.fnt
    cmp a.fnt b.fnt
}

test_a_specimen_shows_each_lit_pixel_once() {
    bdf ISO10646-1 2 0 '65 4 3 2 0 0 A0 E0' '66 4 1 1 0 0 80' >a.bdf
    silent ledfont a.bdf -o a.png
    equal "$(convert a.png -depth 8 txt: | grep -c '#FFFFFF')" 6
}

test_ledinfo_draws_glyphs_and_finds_damage() {
    ledfont "$SMALL" -o a.fnt
    ledinfo a.fnt >out
    contains out '41 A'
    contains out '▄▀▀▄'
    tail -c +6 a.fnt >short.fnt
    says 1 'has 1344 bytes, but it has 1339' ledinfo --check short.fnt
    head -c 1300 a.fnt >cut.fnt
    says 1 'trailer' ledinfo --check --as font cut.fnt
}

test_a_preview_shows_exactly_the_listed_fonts_pixels() {
    bdf ISO10646-1 2 0 '65 4 3 2 0 0 A0 60' >a.bdf
    mkdir fonts
    ledfont a.bdf -o fonts/mine.fnt 2>/dev/null
    ledfont --list -o fonts/FontList.lst custom-a=fonts/mine.fnt
    mv fonts/mine.fnt fonts/mINE.Fnt
    silent ledview -e '{font=custom-a}AA' --fonts fonts --size 8x2 --scale 1 -o a.png
    equal "$(convert a.png -channel R -separate +channel -negate pbm:- | tail -c 2 | hex)" 'AA 66'
}

test_a_preview_works_with_no_font_installed() {
    echo '<fontconfig/>' >fonts.conf
    FONTCONFIG_FILE=$PWD/fonts.conf says 0 'install the font DejaVu Sans Mono' \
        ledview -e '{font=normal14}Hi' --size 16x14 --scale 1 -o a.png
    convert a.png -depth 8 txt: >pixels
    contains pixels '#FF0000'
}

# ---- Matrix Orbital ----

test_the_manuals_font_comes_from_a_bdf() {
    bdf ISO10646-1 7 0 '104 5 5 7 0 0 80 80 B0 C8 88 88 88' '105 3 3 7 0 0 40 00 C0 40 40 40 E0' \
        '106 4 4 7 0 0 10 00 30 10 10 90 60' >hij.bdf
    silent ledfont hij.bdf --to orbital -o hij.bin
    equal "$(hex hij.bin)" '05 07 68 6A 00 0D 05 00 12 03 00 15 04 84 2D 98 C6 20 43 24 B8 10 31 19 60'
    equal "$(ledinfo --json hij.bin | jq -c '[.format, .glyphs]')" '["orbital-font",3]'
    head -c 24 hij.bin >cut.bin
    says 1 'code 106' ledfont --as orbital-font cut.bin -o a.bdf
}

test_a_gap_in_a_proportional_font_is_reported() {
    bdf ISO10646-1 1 0 '65 2 1 1 0 0 80' '67 2 1 1 0 0 80' >a.bdf
    says 0 'lacks B (U+0042);' ledfont a.bdf --to orbital -o a.bin
    equal "$(hex a.bin)" '02 01 41 43 00 0D 02 00 0E 00 00 0E 02 80 80'
}

test_the_factory_fonts_survive_bdf_byte_for_byte() {
    needs_shared
    for real in "$SHARED"/real/orbital/*_font*.bin; do
        silent ledinfo --check --as orbital-font "$real"
        silent ledfont --as orbital-font "$real" -o a.bdf
        silent ledfont a.bdf --to orbital -o a.bin
        cmp "$real" a.bin
    done
}

# ---- Font lists ----

test_a_list_holds_name_code_size_sum_and_cell() {
    mkdir fonts
    ledfont "$NORMAL" -o fonts/TWELVECH.fnt
    silent ledfont --list -o a.lst custom-a=fonts/TWELVECH.fnt
    local sum
    sum=$(($(od -An -v -tu1 fonts/TWELVECH.fnt | xargs | tr ' ' +)))
    equal "$(hex a.lst)" "46 4C 01 00 $(printf TWELVECH.fnt | hex) 61 00 00 00 40 07 00 00 \
$(printf '%02X %02X' $((sum & 255)) $((sum >> 8))) 00 00 06 07 01 07"
}

test_a_base_list_keeps_its_other_entries_byte_for_byte() {
    local other='4F 2E 46 4E 54 00 AA BB CC DD EE FF 7A 01 12 34 01 00 00 00 02 00 00 00 08 08 02 09'
    unhex "46 4C 02 00 ${other/7A 01/31 00} $other" >old.lst
    ledfont "$SMALL" -o A.fnt
    silent ledfont --list --base old.lst -o new.lst custom-b=A.fnt normal7=A.fnt
    equal "$(hex -j 32 -N 28 new.lst)" "$other"
    equal "$(ledinfo --json new.lst | jq -c '[.fonts[0, 2] | .font, .file]')" \
        '["normal7","A.fnt","custom-b","A.fnt"]'
}

test_a_list_refuses_names_that_a_sign_cannot_tell_apart() {
    ledfont "$SMALL" -o a.fnt
    cp a.fnt LongerThan8.fnt
    mkdir other
    ledfont "$NORMAL" -o other/A.FNT
    says 1 'rename the file' ledfont --list -o a.lst custom-a=LongerThan8.fnt
    says 1 'another file of this name' ledfont --list -o a.lst custom-a=a.fnt custom-b=other/A.FNT
    says 1 'trailer' ledfont --list -o a.lst custom-a="$SMALL"
    says 1 'no font list' ledfont --list --base a.fnt -o a.lst custom-a=a.fnt
    [ ! -e a.lst ]
}

test_check_holds_a_list_against_the_fonts_beside_it() {
    ledfont "$NORMAL" -o Mine.fnt
    ledfont --list -o FONTLIST.LST custom-a=Mine.fnt
    mv Mine.fnt MINE.FNT
    silent ledinfo --check FONTLIST.LST
    unhex 01 | dd of=MINE.FNT conv=notrunc status=none
    says 1 'byte sum' ledinfo --check FONTLIST.LST
    ledfont "$SMALL" -o MINE.FNT
    says 1 'glyphs of 5x5' ledinfo --check FONTLIST.LST
    rm MINE.FNT
    says 1 'this folder has no Mine.fnt' ledinfo --check FONTLIST.LST
}

run_tests
