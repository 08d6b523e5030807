# shellcheck shell=bash
# A small picture or animation in each format and variant that is read.
convert rose: -resize 9x6! -strip rose.png
convert rose.png -alpha set -channel A -fx 'i/9' +channel -strip -interlace PNG alpha.png
convert rose.png -colors 4 -strip PNG8:palette.png
convert rose.png plain.jpg
convert rose.png -interlace JPEG -colorspace CMYK inks.jpg
{ printf '\377\330\377\341\0\42Exif\0\0MM\0*\0\0\0\10\0\1\1\22\0\3\0\0\0\1\0\6\0\0\0\0\0\0' &&
    tail -c +3 plain.jpg; } >turned.jpg
convert alpha.png alpha.bmp
convert rose.png -type palette -compress RLE BMP3:runs.bmp
convert rose.png BMP2:os2.bmp
for kind in pbm pgm ppm; do
    convert rose.png "binary.$kind"
    convert rose.png -compress none "text.$kind"
done
convert -dispose previous -delay 5 rose.png -dispose background -page +2+1 alpha.png palette.png \
    -colors 8 -interlace GIF patches.gif
for pixels in mono pal4 565; do
    ledimage rose.png --pixels $pixels -o "$pixels.bmp"
done
ledimage rose.png -o wrapped.Nmg
for pixels in rg rgyw 565 8888; do
    ledanim patches.gif --size 4x18 --bands 17 --pixels $pixels -o "$pixels.pmg"
done
ledanim patches.gif --pixels rg -o rg.flw
for how in rle xor xor-rle; do
    ledanim patches.gif --size 9x12 --compress $how --row-skip -o "$how.flw"
done
# The tools write no APNG, so the public samples serve where they are at hand.
find "$ROOT/../shared/images/apng" -name '*.png' -size -3 -exec cp {} . \; 2>/dev/null || true
