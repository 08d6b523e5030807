# shellcheck shell=bash
# Bash completion for ledkit's tools. It reads their --help, so it cannot fall behind them.

_ledkit() {
    local tool=$1 word=$2 before=$3 choices
    COMPREPLY=()
    if [[ $word == -* ]]; then
        choices=$("$tool" --help | sed -n 's/^  \(-., \|    \)\(--[a-z-]*\).*/\2/p')
    elif [[ $before == --* ]]; then
        # An option that takes one of a few words lists them when it is given another.
        choices=$("$tool" "$before=?????????" --version 2>&1 | sed -n 's/.*use one of: //p' | tr -d ',.')
    elif [[ $tool == *ledsend && $before == *://* ]]; then
        choices='info ls put get rm show sync backup call'
    fi
    mapfile -t COMPREPLY < <(compgen -W "${choices-}" -- "$word")
}

complete -o default -F _ledkit ledanim ledfont ledimage ledinfo ledmake ledsend ledsim ledsys ledtext ledview
