# shellcheck shell=bash
cp "$ROOT/samples/sign.yaml" .
cat >fleet.yaml <<'YAML'
sign: {pixels: rg, sign_encoding: latin1, list_type: 5, fit: cover, gamma: 2.2}
signs:
  window: &big {size: 128x32, capacity: 1.5MB}
  door: {<<: *big, drive: E, playlist: [{text: Push, name: push}]}
fonts: {base: OLD.LST, custom-b: {file: a.ttf, height: 9, charset: cp1251, fallback: [b.ttf]}}
pictures: {A: a.png, B: {file: b.png, size: 8x8, drive: F}}
strings: {A: {file: a.txt, encoding: cp1252}}
playlist:
  - {file: a/long-file-name.gif, to: pmg, only: [window], stay: 2s}
  - {group: g, play: one, items: [{file: a/x.png}, {file: b/X.png, rotate: 90}]}
YAML
echo '{font=normal24}Tall' >tall.txt
echo '{sign: {size: 64x16}, playlist: [{file: tall.txt}]}' >small.yaml
ledmake small.yaml -d tree
head -c -8 tree/.ledmake >record
rm -r tree
