# shellcheck shell=bash
ledfont "$ROOT/fonts/builtin/5x5.bdf" -o small.fnt
ledfont 'DejaVu Sans' --height 7 --to orbital -o proportional.bin
ledfont proportional.bin -o all.bdf
# Three glyphs, so that a change is likely to meet one that is used.
sed '/^STARTCHAR C0020/,/^STARTCHAR C0068/{/C0068/!d}; /^STARTCHAR C006B/,/^ENDFONT/{/ENDFONT/!d}' all.bdf >own.bdf
sed 's/"ledkit"/"other"/; s/"FontSpecific"/"ISO10646"/' own.bdf >unicode.bdf
sed 's/"FontSpecific"/"CP1251"/' own.bdf >paged.bdf
rm all.bdf
