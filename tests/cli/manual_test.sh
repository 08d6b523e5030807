#!/usr/bin/env bash
# Runs the examples of each page of the manual: its `sh` blocks, in order, beside a copy of samples/.
# shellcheck source=tests/cli/harness.sh
. "$(dirname "$0")/harness.sh"

run_examples() {
    cp -r "$ROOT/samples" .
    # shellcheck disable=SC2016 # the backquotes are Markdown's
    sed -n '/^```sh$/,/^```$/{/^```/!p}' "$1" >../examples
    bash -e -o pipefail ../examples
}

for page in "$ROOT/README.md" "$ROOT"/docs/*.md; do
    name=$(basename "$page" .md)
    if grep -qx '```sh' "$page"; then
        eval "test_the_examples_of_${name//-/_}_run() { run_examples $(printf %q "$page"); }"
    fi
done

test_every_link_of_the_manual_leads_somewhere() {
    local page link
    for page in "$ROOT/README.md" "$ROOT"/docs/*.md; do
        while read -r link; do
            [ -e "$(dirname "$page")/$link" ] || fail "$page links to $link"
        done < <(grep -o ']([^):#][^):#]*[)#]' "$page" | sed 's/^..//; s/.$//')
    done
}

run_tests
