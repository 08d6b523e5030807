#!/usr/bin/env bash
# Usage: fill.sh PAGE.scd TOOL
# Fills a man page's @NAME@ marks from the tool's own --help, so that the two cannot disagree.
set -euo pipefail
tool=$2
name=${tool##*/}
help=$("$tool" --help)

as_prose() {
    sed 's/[\\*_]/\\&/g; s/^[-.#[|:`]/\\&/'
}

as_literal() {
    echo '```'
    sed 's/\\/\\\\/g'
    echo '```'
}

# Indented lines are tables and examples, which keep their layout.
# shellcheck disable=SC2016 # the backquotes are scdoc's
as_paragraphs() {
    local line
    while IFS= read -r line; do
        if [[ $line == ' '* ]]; then as_literal <<<"$line"; else as_prose <<<"$line"; fi
    done | sed '/^```$/{N; /^```\n```$/d}'
}

# Each option in bold, with its help indented below.
as_options() {
    sed -E 's/^  (-., |    )(--[a-z-]+)( [^ ]+)? */\n\1\2\3\n/; s/^ +//; s/\n +/\n/g' | as_prose |
        sed -E '/^\\-(.,|-[a-z-]+( [^ ]+)?$)/{s/^\\(.*)/\n*\1*/; b}; /^$/d; s/^/\t/'
}

while IFS= read -r line; do
    case $line in
    @USAGE@) sed -n '1,/^$/{/./s/^.\{7\}//p}' <<<"$help" | as_literal ;;
    @ABOUT@) sed '1,/^$/d; /^Options:/,$d' <<<"$help" | as_paragraphs ;;
    @OPTIONS@) sed '1,/^Options:/d; /^$/,$d' <<<"$help" | as_options ;;
    @EXAMPLES@) sed '1,/^Examples:/d; s/^  //' <<<"$help" | as_literal ;;
    @TAGS@) "$tool" --list-tags | as_literal ;;
    *@SUMMARY@*) echo "$name - $(sed -n "1s|^/\* $name: \([^.]*\).*|\1|p" "tools/$name.c")" ;;
    *) printf '%s\n' "${line//@TOOL@/$name}" ;;
    esac
done <"$1"
