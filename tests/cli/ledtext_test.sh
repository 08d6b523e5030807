#!/usr/bin/env bash
# shellcheck source=tests/cli/harness.sh
. "$(dirname "$0")/harness.sh"

HEADER="01 5A 30 30 02 41 41"

test_a_file_however_it_was_saved_gives_the_same_bytes() {
    local encoding
    printf '{red}One\nTwo\n' >clean.txt
    printf '{red}One\r\nTwo\r\n' >crlf.txt
    printf '{red}One\rTwo\r' >cr.txt
    printf '{red}One\nTwo' >open.txt
    for encoding in UTF-8 UTF-16LE UTF-16BE UTF-32LE; do
        { unhex EF BB BF && cat crlf.txt; } | iconv -f UTF-8 -t "$encoding" >"marked-$encoding.txt"
        [ "$encoding" = UTF-32LE ] || iconv -f UTF-8 -t "$encoding" clean.txt >"bare-$encoding.txt"
    done
    silent ledtext ./*.txt -d out
    for file in *.txt; do
        equal "$(hex "out/${file%.txt}.Nmg")" "$HEADER 1C 31 4F 6E 65 0D 54 77 6F 04"
    done
}

test_windows_1252_is_read_with_a_warning() {
    printf 'a\n\x93b\x94' >old.txt
    says 0 'old.txt:2:1: warning: this is not UTF-8' ledtext old.txt -o a.Nmg
    contains stderr --encoding
    equal "$(hex a.Nmg)" "$HEADER 61 0D 22 62 22 04"
    silent ledtext old.txt --encoding cp1252 -o b.Nmg
    cmp a.Nmg b.Nmg
    says 1 'error: this is not UTF-8' ledtext --strict old.txt -o c.Nmg
    [ ! -e c.Nmg ]
}

test_an_error_shows_its_line_with_a_caret() {
    printf 'One\n\nOpen 中 {gren}today\n' >menu.txt
    says 1 'ledtext: menu.txt:3:8: error: unknown tag {gren}; did you mean {green}?' ledtext menu.txt -o a.Nmg
    equal "$(tail -n 2 stderr)" $'    Open 中 {gren}today\n            ^'
}

test_control_characters_of_a_source_never_reach_the_terminal() {
    says 1 'control character 1B' ledtext -e $'a\033[2J{x\033}' -o a.Nmg
    equal "$(grep -c $'\033' stderr)" 0
}

test_a_picture_is_embedded_as_the_vendors_library_does_it() {
    needs_shared
    tail -c +71 "$SHARED/real/jetfile/sdk-picture.Nmg" >p.bmp
    silent ledtext --header spec -o a.Nmg \
        -e '{font=normal7}{color=#FFFFFF}{in=jump}{out=jump}{pause=3s}{picture=p.bmp}'
    cmp a.Nmg "$SHARED/real/jetfile/sdk-picture.Nmg"
}

test_pictures_are_found_beside_the_source_and_embedded_once_as_565() {
    mkdir src
    convert -size 3x1 xc:red 'src/my logo.png'
    echo '{picture=my logo.png}{bg-picture="my logo.png"}' >src/a.txt
    silent ledtext src/a.txt -o a.Nmg
    equal "$(head -c 32 a.Nmg | hex)" \
        "$HEADER 14 40 30 18 03 0B 40 30 04 52 43 01 00 01 30 00 00 4A 00 00 00 28 00 00 00"
    equal "$(tail -c 8 a.Nmg | hex)" "00 F8 00 F8 00 F8 00 00"
    says 1 '-e:1:2: error: gone.png: cannot open' ledtext -e 'a{picture=gone.png}' -o b.Nmg
    says 1 'only a text file' ledtext --kind string src/a.txt -o b
}

test_decompiled_pictures_lie_beside_the_markup_and_come_back() {
    convert -size 5x3 xc:red a.png
    convert -size 4x4 xc:blue BMP3:b.bmp
    ledtext -e '{picture=a.png label=z}{picture=b.bmp}' -o first.Nmg
    mkdir out
    silent ledtext --decompile first.Nmg -o 'out/my text.txt'
    cmp b.bmp 'out/my text-0.bmp'
    silent ledtext 'out/my text.txt' -o again.Nmg
    cmp first.Nmg again.Nmg
}

test_real_files_in_the_signs_form_come_back_byte_for_byte() {
    needs_shared
    for name in editor-upload sdk-rgb-112233 sdk-picture; do
        silent ledtext --decompile "$SHARED/real/jetfile/$name.Nmg" -o $name.txt
        silent ledtext $name.txt -o $name.Nmg
        cmp $name.Nmg "$SHARED/real/jetfile/$name.Nmg"
    done
    equal "$(cat sdk-rgb-112233.txt)" \
        '{header=spec}{font=normal14}{color=#112233}{in=move-left}{out=move-left}{pause=12s}Hello'
}

test_an_editor_file_comes_back_as_the_editor_would_send_it() {
    needs_shared
    local file length
    for file in "$SHARED"/real/jetfile/editor-pc-*.Nmg; do
        length=$(od -An -tu4 -j6 -N4 "$file")
        { unhex 01 5A 30 30 02 41 0F && head -c $((18 + length)) "$file" | tail -c +19 && unhex 04; } >sent.Nmg
        silent ledtext --decompile "$file" -o a.txt
        contains a.txt '{bg-picture=a-'
        silent ledtext a.txt -o a.Nmg
        cmp a.Nmg sent.Nmg
    done
}

test_a_string_file_is_its_codes_alone() {
    echo '{green}4.50' >P.txt
    silent ledtext --kind string P.txt -d S
    equal "$(hex S/P)" "1C 32 34 2E 35 30"
    equal "$(ledtext --kind string --decompile S/P | ledtext - -o - | hex)" "1C 32 34 2E 35 30"
}

test_chinese_needs_its_encoding_and_its_font() {
    says 1 '{ttf' ledtext -e '中' -o a.Nmg
    says 1 'put {font=sonti16} before it' ledtext -e '中' --sign-encoding gb2312 -o a.Nmg
    silent ledtext -e '{font=sonti16}中“' --sign-encoding GB2312 -o a.Nmg
    equal "$(hex a.Nmg)" "$HEADER 1A 35 $(printf '中“' | iconv -f UTF-8 -t GB2312 | hex) 04"
}

test_a_compiled_file_is_not_taken_for_markup() {
    ledtext -e Hi -o a.Nmg
    says 1 '--decompile' ledtext a.Nmg -o b.Nmg
    head -c 8 a.Nmg >cut.Nmg
    says 1 'cut.Nmg: offset 8 (0x8): error: the text has no 04' ledtext --decompile cut.Nmg
}

test_the_manual_lists_the_tags_that_the_tool_does() {
    equal "$(sed -n '/^{font=FONT}/,/^```/p' "$ROOT/docs/markup.md" | sed '$d')" "$(ledtext --list-tags)"
}

run_tests
