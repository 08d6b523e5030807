# shellcheck shell=bash
ledfont "$ROOT/fonts/builtin/5x5.bdf" --to orbital -o small.bin
ledfont 'DejaVu Sans' --height 9 --to orbital -o proportional.bin
