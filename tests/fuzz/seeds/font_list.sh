# shellcheck shell=bash
ledfont "$ROOT/fonts/builtin/5x5.bdf" -o A.fnt
ledfont --list -o one.lst custom-a=A.fnt
ledfont --list --base one.lst -o three.lst normal5=A.fnt bold14=A.fnt
rm A.fnt
