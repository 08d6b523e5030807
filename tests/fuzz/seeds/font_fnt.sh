# shellcheck shell=bash
ledfont "$ROOT/fonts/builtin/5x5.bdf" -o small.fnt
ledfont "$ROOT/fonts/builtin/6x7.bdf" --width 11 -o wide.fnt
tail -c 200 small.fnt >short.fnt
