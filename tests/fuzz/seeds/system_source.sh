# shellcheck shell=bash
slot='{days: [mon, wed-fri], from: 2026-12-01, until: 2026-12-24, start: "08:00", end: "18:30"}'
echo '{kind: config, width: 96, height: 16, ip: 10.0.0.2, name: Shop, power_off: "22:00"}' >config.yaml
echo '{kind: style, color: green, long_stay: 90s}' >style.yaml
printf 'kind: logo\nwidth: 32\nheight: 8\ntext: |\n  {green}{time}\n  Café\n' >logo.yaml
echo "{kind: playlist, items: [{file: D:/T/a.Nmg, when: [$slot]}, E:/P/b.pmg]}" >type4.yaml
echo "{kind: playlist, items: [{file: D:/P/a.bmp, stay: 2s, in: jump, when: []}, D:/T/b]}" >type6.yaml
cat >type5.yaml <<YAML
kind: playlist
items:
  - &first {file: D:/F/a.flw, repeat: 2, when: [$slot, {start: 10pm, end: "2:00"}]}
  - group: lunch
    play: one
    items:
      - {<<: *first, repeat: 3}
      - {file: long name, verbatim: yes, head_size: 48, stray: {0x08: "FF"}}
YAML
