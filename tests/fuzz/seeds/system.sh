# shellcheck shell=bash
bash -eu "$ROOT/tests/fuzz/seeds/system_source.sh"
ledsys ./*.yaml -d .
rm ./*.yaml
