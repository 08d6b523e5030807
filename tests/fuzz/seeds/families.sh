# shellcheck shell=bash
for format in i1 lpb orbital orbital-9slice; do
    ledimage "$ROOT/samples/logo.png" --size 12x6 --to $format -o "still-$format"
done
ledimage "$ROOT/samples/logo.png" --size 4x3 --pixels 888 -o shaded.i1
for format in lpb orbital-animation; do
    ledanim "$ROOT/samples/test-card/walk.pgm" --to $format -o "moving-$format"
done
echo '{sign: {family: cpower, size: 16x8}, playlist: [{text: "a{page}b", when: {days: mon}}]}' >sign.yaml
ledmake sign.yaml -d .
{ printf '\1\1\1\1\1\1\1\1\11\1' && head -c 246 /dev/zero && printf '\10\201\120\0'; } >image
