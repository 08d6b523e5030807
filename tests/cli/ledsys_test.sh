#!/usr/bin/env bash
# shellcheck source=tests/cli/harness.sh
. "$(dirname "$0")/harness.sh"

REAL=$SHARED/real/jetfile

# padded TEXT SIZE: the text in a field of that size, as hex
padded() {
    { printf %s "$1" && head -c $(($2 - ${#1})) /dev/zero; } | hex
}

# list ITEM...: writes list.yaml; TYPE may be set
list() {
    printf 'kind: playlist\n%s\nitems:\n' "${TYPE:+type: $TYPE}" >list.yaml
    printf '  - %s\n' "$@" >>list.yaml
}

# slots WHEN: the time slots that it gives in a type 5 list
slots() {
    TYPE=5 list "{file: D:/T/a, when: $1}"
    ledsys list.yaml -o - | hex -j 52
}

# changed OLD NEW: the offsets that differ, in decimal
changed() {
    { cmp -l "$1" "$2" || true; } | while read -r position _; do echo $((position - 1)); done | xargs
}

blank_config() {
    ledsys --set width=80 --set height=7 -o CONFIG.SYS 2>/dev/null
}

test_real_files_are_sound_and_survive_decompiling() {
    needs_shared
    for file in "$REAL"/*.SYS; do
        silent ledinfo --check "$file"
        silent ledsys --decompile "$file" -o source.yaml
        silent ledsys source.yaml -o again
        cmp "$file" again
        sed -E '/^ *(stray:|0x)/d' source.yaml >clean.yaml
        silent ledsys clean.yaml -o clean
        ledsys --decompile clean | diff - clean.yaml
    done
}

test_a_real_config_reads_as_its_sign_reported() {
    needs_shared
    equal "$(ledinfo --json "$REAL/sign-216.CONFIG.SYS" |
        jq -c '[.format, .width, .height, .baud, .ip, .zone, .power_off, .software_version, .name]')" \
        '["config",80,7,19200,"192.168.11.6","+00:00","13:45","A512","Display164"]'
    equal "$(ledinfo --json "$REAL/sign-135.CONFIG.SYS" | jq -c '[.gateway, .date]')" \
        '[null,"2008-09-01T15:58:10"]'
}

test_a_change_touches_only_its_own_bytes() {
    needs_shared
    cp "$REAL/sign-216.CONFIG.SYS" old
    silent ledsys --base old --set width=96 --set ip=192.168.0.50 --set date=2026-05-02T13:41:54 -o new
    equal "$(changed old new)" "2 36 37"
    equal "$(hex -j 36 -N 4 new)" "32 00 A8 C0"
    mkdir project
    printf 'kind: config\nbase: ../old\nwidth: 96\nip: 192.168.0.50\n' >project/config.yaml
    ledsys project/config.yaml -o - | cmp - new
    ledsys --decompile old | sed 's/^width: 80/width: 96/; s/192.168.11.6/192.168.0.50/' |
        ledsys - -o - | cmp - new
    says 1 "ends before this field" ledsys --base "$REAL/sign-135.CONFIG.SYS" --set mask=255.0.0.0 -o x
}

test_an_edit_wins_over_stray_bytes() {
    needs_shared
    ledsys --decompile "$REAL/sdk-type6-long.SEQUENT.SYS" | sed 's/1\.bmp/longname.bmp/' >list.yaml
    ledsys list.yaml -o list
    equal "$(ledinfo --json list | jq -r '.items[0].file')" 'D:\P\longname.bmp'
    equal "$(hex -j 348 list)" "$(hex -j 348 "$REAL/sdk-type6-long.SEQUENT.SYS")"
}

test_config_fields_take_human_forms() {
    blank_config
    ledsys --base CONFIG.SYS --set baud=9600 --set mac=00-1d-6f-01-02-03 --set power-off='10:30 PM' \
        --set zone=UTC+5:30 --set date=1900-01-01 --set name=Shop --set power_on_message=no -o new
    equal "$(hex -j 8 -N 2 new) / $(hex -j 34 -N 1 new) / $(hex -j 40 -N 6 new)" \
        "04 00 / F0 / 00 1D 6F 01 02 03"
    equal "$(hex -j 53 -N 2 new) / $(hex -j 60 -N 1 new)" "16 1E / 1B"
    equal "$(hex -j 98 -N 14 new)" "00 00 00 00 00 00 00 40 04 53 68 6F 70 00"
}

test_values_are_checked() {
    blank_config
    for change in width=0 width=65536 baud=12345 ip=1.2.3.256 unit=256 zone=+15 power_on=25:00 \
        name=ElevenChars tcp_timeout=70s mac=00:11 brightness_curve=1; do
        says 1 "--set ${change%=*}" ledsys --base CONFIG.SYS --set "$change" -o new
    done
    says 1 "did you mean width?" ledsys --base CONFIG.SYS --set widht=9 -o new
    says 2 "FIELD=VALUE" ledsys --base CONFIG.SYS --set width -o new
    [ ! -e new ]
}

test_a_config_from_nothing_gets_a_warning() {
    printf 'kind: config\nwidth: 96\nheight: 16\n' >config.yaml
    says 0 "factory fields are missing" ledsys config.yaml -o new
    equal "$(hex -N 6 new) $(wc -c <new)" "AA 55 60 00 10 00 200"
    says 1 "factory" ledsys --strict config.yaml -o other
}

test_a_type_5_list_follows_the_specification() {
    cat >list.yaml <<'YAML'
kind: playlist
items:
  - file: D:\P\sale.bmp
    repeat: 2
    when:
      - {days: [mon, fri], from: 2026-12-01, until: 2026-12-24, start: "08:00", end: "18:30"}
  - group: lunch
    play: one
    items:
      - file: D:/T/soup.Nmg
YAML
    silent ledsys list.yaml -o list
    equal "$(hex list)" "53 51 05 00 02 00 96 00 \
46 53 12 00 01 00 02 2C 00 00 00 00 $(padded 'D:\P\sale.bmp' 32) \
22 00 26 20 12 01 08 00 00 00 26 20 12 24 18 30 00 00 \
47 50 58 00 01 00 01 2C 00 00 00 00 $(padded lunch 32) \
46 53 00 00 00 00 01 2C 00 00 00 00 $(padded 'D:\T\soup.Nmg' 32)"
    equal "$(ledinfo --json list | jq -c .items)" \
        '[{"repeat":2,"file":"D:\\P\\sale.bmp","when":[{"days":"mon, fri","from":"2026-12-01","start":"08:00","until":"2026-12-24","end":"18:30"}]},{"play":"one","group":"lunch","items":[{"repeat":1,"file":"D:\\T\\soup.Nmg"}]}]'
}

test_a_type_4_list_follows_the_specification() {
    list '{file: E:/P/clock.pmg, when: {days: weekends, start: 9:00, end: 24:00}}'
    equal "$(ledsys list.yaml -o - | hex)" "53 51 04 00 01 00 00 00 45 41 0F 41 \
08 20 01 01 09 00 01 00 08 20 01 01 23 59 01 00 00 00 00 00 $(padded clock.pmg 12)"
}

test_a_type_6_item_is_written_as_the_vendor_does() {
    needs_shared
    list '{file: d:/p/1.bmp, window: 1, stay: 1s}'
    equal "$(ledsys list.yaml -o - | hex)" \
        "53 51 06 00 01 00 32 00 $(hex -j 8 -N 50 "$REAL/sdk-type6-short.SEQUENT.SYS")"
}

test_a_size_that_counts_the_header_stays_so_after_an_edit() {
    TYPE=5 list D:/T/a
    { unhex 53 51 05 00 01 00 34 00 && ledsys list.yaml -o - | tail -c +9; } >list
    equal "$(ledsys --decompile list | sed '/file:/p' | ledsys - -o - | hex -j 6 -N 2)" "60 00"
}

test_schedules_are_understood_as_people_write_them() {
    local expected="3E 00 08 20 01 01 08 00 01 00 08 20 01 01 20 00 01 00"
    equal "$(slots '{days: mon-fri, start: 8:00, end: 8:00 PM}')" "$expected"
    equal "$(slots '[{days: [Monday, TUE, wed – fri], start: "08:00:00", end: 20:00}]')" "$expected"
    equal "$(slots '{days: sat-mon, from: 2026-12-01}')" \
        "43 00 26 20 12 01 00 00 00 01 99 20 12 31 23 59 00 01"
    says 1 "2026-04-03" slots '{from: 03/04/2026}'
    says 0 "never play" slots '{from: 2026-12-24, until: 2026-12-01}'
    says 0 "never play" slots '{days: sun, from: 2026-12-21, until: 2026-12-26}'
}

test_hours_that_cross_midnight_become_two_slots() {
    equal "$(slots '{days: sat, from: 2026-12-01, until: 2026-12-31, start: 22:00, end: 2:00}')" \
        "40 00 26 20 12 01 22 00 00 00 26 20 12 31 23 59 00 00 \
01 00 26 20 12 02 00 00 00 00 27 20 01 01 02 00 00 00"
}

test_what_a_type_cannot_hold_names_the_type_that_can() {
    for item in D:/P/a.bmp D:/F/a.flw '{file: D:/T/a, repeat: 2}' '{group: g, items: [D:/T/a]}' \
        '{file: D:/T/a, when: {start: 22:00, end: 2:00}}'; do
        TYPE=4 list "$item"
        says 1 "use type 5" ledsys list.yaml -o list
        contains stderr list.yaml:4:
    done
    TYPE=6 list '{group: g, items: [D:/T/a]}'
    says 1 "use type 5" ledsys list.yaml -o list
    TYPE=5 list '{file: D:/P/a.bmp, stay: 5s}'
    says 1 "use type 6" ledsys list.yaml -o list
}

test_bad_paths_say_what_to_change() {
    list 'file: "D:\T\a.Nmg"'
    says 1 "drop the quotes or use /" ledsys list.yaml -o list
    list 'file: "D:\P\a.bmp"'
    says 1 "drop the quotes or use /" ledsys list.yaml -o list
    list 'file: D:\T\christmas-offer.Nmg'
    says 1 "list.yaml:4:11: error: file: 'christmas-offer.Nmg' is not an 8.3 name" \
        ledsys list.yaml -o list
}

test_errors_name_file_line_and_key() {
    list 'file: D:/T/a' '{file: D:/T/b, repaet: 2}'
    says 1 "list.yaml:5:20: error: unknown key 'repaet'; did you mean repeat?" ledsys list.yaml -o list
    list '{file: D:/T/b, repeat: 256}'
    says 1 "list.yaml:4:28: error: repeat: '256'" ledsys list.yaml -o list
    printf 'kind: logo\nwidth: 8\nheight: 8\ntext: "a {gren}"\n' >logo.yaml
    says 1 "logo.yaml:4:10: error: text: unknown tag" ledsys logo.yaml -o logo
}

test_sources_past_the_limits_are_refused() {
    head -c 1000000 /dev/zero | tr '\0' '[' >deep.yaml
    says 1 "limit of 32 levels" capped ledsys deep.yaml -o out
    echo 'a0: &a0 [x]' >wide.yaml
    for i in {1..25}; do
        echo "a$i: &a$i [*a$((i - 1)), *a$((i - 1)), *a$((i - 1))]" >>wide.yaml
    done
    says 1 "limit of 1000000 nodes" capped ledsys wide.yaml -o out
}

test_a_logo_follows_the_specification() {
    echo '{"kind": "logo", "x": 96, "y": 1, "width": 32, "height": 8, "transparent": true,
           "text": "{green}{time}"}' >logo.json
    equal "$(ledsys logo.json -o - | hex)" \
        "4C 4F 47 4F 20 00 08 00 60 00 01 00 01 01 01 00 1C 32 0B 2F 04"
    equal "$(sed 's/{time}/Hi/' logo.json | ledsys - -o - | hex -j 12)" "01 00 01 00 1C 32 48 69 04"
    ledsys logo.json -o logo
    equal "$(ledinfo --json logo | jq -c '[.format, .width, .markup]')" '["logo",32,"{green}{time}"]'
}

test_a_style_is_long_only_if_it_must_be() {
    printf 'kind: style\ncolor: green\nalign: left\nfont: bold14\nin: jump\nstay: 5s\n' >style.yaml
    equal "$(ledsys style.yaml -o - | hex)" "AA 55 43 01 44 30 32 01 00 01 4E 30 2F 32 05 01"
    echo 'long_stay: 10min' >>style.yaml
    ledsys style.yaml -o style
    equal "$(hex -j 16 -N 4 style) $(wc -c <style)" "58 02 00 00 52"
    echo 'length: 20' >>style.yaml
    says 1 "use 16 or 52" ledsys style.yaml -o style
}

test_a_source_may_be_saved_as_windows_does() {
    list 'file: D:\T\a.Nmg'
    ledsys list.yaml -o clean
    sed 's/$/\r/' list.yaml | iconv -t UTF-16 | ledsys - -o - | cmp - clean
    says 1 "--decompile" ledsys clean -o out
}

run_tests
