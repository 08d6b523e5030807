ledkit-yaml(5) "ledkit" "ledkit manual"

# NAME

ledkit-yaml - the sources of ledmake and ledsys

# DESCRIPTION

A source is YAML or JSON. Keys ignore letter case, and a misspelt or repeated one is an error. Paths
are relative to the source. Put quotes around markup, and none around a path with backslashes.

This page shows each form. _share/doc/ledkit/docs/system.md_ lists every key and its default.

# A WHOLE SIGN

*ledmake*(1) builds a tree from these sections, of which only *sign* is required.

```
sign: {family: jetfile, size: 128x32, pixels: 565, drive: D}
fonts:
  custom-a: {file: DejaVuSans-Bold.ttf, height: 16}
strings: {S: Tomato soup}
pictures: {L: logo.png}
logo: {x: 96, y: 0, width: 32, height: 8, text: "{time}"}
config: {base: CONFIG.SYS, ip: 192.168.0.50}
playlist:
  - text: "{red}Open today"
  - file: shop-front.jpg
    fit: cover
  - file: fireworks.gif
    when: [{from: 2026-12-31, until: 2027-01-01}]
```

*family* is jetfile, cpower or orbital. An item takes the picture options of *ledimage*(1), and the
keys of a play list's item. *signs* names several signs, each with its own settings and tree.

# ONE SYSTEM FILE

*ledsys*(1) builds the file that *kind* names: playlist, config, logo or style. Its *--decompile*
shows every key of a file.

```
kind: playlist
type: 5
items:
  - file: D:/T/hello.Nmg
  - file: D:/P/sale.bmp
    repeat: 2
    when:
      - {days: [mon, fri], from: 2026-12-01, until: 2026-12-24, start: "08:00", end: "18:30"}
  - group: lunch
    play: one
    items:
      - file: D:/T/soup.Nmg
```

*type* is 4, 5 or 6; left out, it is the lowest that can hold the list. *from* and *until* are
inclusive, and *start* and *end* apply on each of those days. An item without *when* always plays.

```
kind: logo
x: 0
y: 0
width: 32
height: 8
transparent: true
text: "{green}{time}"
```

```
kind: config
base: CONFIG.SYS
width: 96
ip: 192.168.0.50
```

With *base*, only the bytes of the named fields change. A wrong CONFIG.SYS can leave a sign blank, so
start from the sign's own.

# SEE ALSO

*ledmake*(1), *ledsys*(1), *ledkit-markup*(5)
