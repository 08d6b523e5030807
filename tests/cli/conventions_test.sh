#!/usr/bin/env bash
# What holds for every tool: options, exit status, batches and safe output.
# shellcheck source=tests/cli/harness.sh
. "$(dirname "$0")/harness.sh"

test_every_tool_has_help_that_fits_and_ends_with_examples() {
    local tool
    for tool in "$BUILD"/bin/*; do
        silent "$tool" --help >out
        contains out "Usage: ${tool##*/} "
        contains out "Examples:"
        (($(wc -l <out) <= 72 && $(wc -L <out) <= 90)) || fail "$tool: the help is too large"
        [[ $("$tool" --version) == "${tool##*/} (ledkit) "[0-9]* ]]
        says 2 "Try '${tool##*/} --help'" "$tool"
        says 2 'did you mean --version?' "$tool" --verison
    done
}

test_a_wrong_call_says_what_is_wrong() {
    says 2 '--output needs its FILE' ledtext -o
    says 2 '--decompile takes no value' ledtext --decompile=yes
    says 2 "--size: '12' is not a size" ledtext --size 12
    says 2 'use one of: text, string' ledtext --kind banana
    says 2 'use -d DIR for several' ledtext a b -o c
    says 2 'put -- before a file name' ledtext -x.txt
}

test_a_failed_run_leaves_the_old_output_alone() {
    echo old >out.Nmg
    says 1 'unknown tag' ledtext -e '{nonsense}' -o out.Nmg
    equal "$(cat out.Nmg)" old
    equal "$(echo .[!.]* ./*)" '.[!.]* ./out.Nmg ./stderr'
}

test_an_output_keeps_its_mode_and_its_link() {
    echo old >real.Nmg
    chmod 640 real.Nmg
    ln -s real.Nmg link.Nmg
    silent ledtext -e Hi -o link.Nmg
    [ -L link.Nmg ]
    equal "$(stat -c '%a %s' real.Nmg)" '640 10'
}

test_a_bad_input_does_not_stop_the_batch() {
    echo one >a.txt
    echo '{bad}' >b.txt
    echo three >c.txt
    says 1 'b.txt:1:1: error' ledtext a.txt b.txt gone.txt c.txt -d new/folder
    contains stderr 'gone.txt: error: cannot open'
    equal "$(echo new/folder/*)" 'new/folder/a.Nmg new/folder/c.Nmg'
}

test_inputs_that_would_share_an_output_stop_the_batch_before_it_starts() {
    mkdir x
    echo one | tee a.txt b.txt >x/a.md
    says 1 'would both become a.Nmg' ledtext b.txt a.txt x/a.md -d out
    [ ! -e out ]
}

test_a_source_is_never_replaced_by_its_output() {
    echo Hi >a.txt
    echo '{kind: logo, width: 8, height: 8, text: x}' >a.yaml
    says 1 'would replace this input' ledtext a.txt -o ./a.txt
    says 1 'would replace this input' ledsys a.yaml -o a.yaml
    equal "$(cat a.txt) $(head -c 5 a.yaml)" 'Hi {kind'
}

test_a_binary_file_given_as_a_source_gets_one_message() {
    says 1 'this is a binary file' ledtext "$ROOT/samples/logo.png" -o a.Nmg
    equal "$(wc -l <stderr)" 1
    : >empty.txt
    says 0 'the file is empty' ledtext empty.txt -o a.Nmg
}

test_a_batch_never_replaces_its_input() {
    echo 4.50 >P
    says 1 'would replace this input' ledtext --kind string P -d .
    equal "$(cat P)" 4.50
}

# shellcheck disable=SC2016 # the dollar is part of a name
test_odd_file_names_work() {
    local name
    for name in 'a b' 'é' "it's \"so\"" '$HOME' '#1' '-x'; do
        echo Hi >"./$name.txt"
        silent ledtext -d out -- "$name.txt"
        equal "$(ledinfo --json "out/$name.Nmg" | jq -r .file)" "out/$name.Nmg"
    done
}

test_binary_data_never_goes_to_a_terminal() {
    on_terminal ledtext -e Hi -o - >screen || true
    contains screen 'will not write binary data to a terminal'
}

test_a_full_disk_is_an_error_that_leaves_nothing_behind() {
    says 1 'No space left on device' ledtext -e Hi -o /dev/full
    ledtext -e Hi -o a.Nmg
    says 1 'standard output: error: cannot write' ledinfo a.Nmg >/dev/full
    mkdir out
    head -c 9000 /dev/zero | tr '\0' a >long.txt
    says 1 'cannot write out/a.Nmg' bash -c 'ulimit -f 4 && exec ledtext long.txt -o out/a.Nmg'
    equal "$(ls -A out)" ''
}

test_a_closed_pipe_is_an_error_that_leaves_nothing_behind() {
    mkdir tmp
    head -c 300000 /dev/zero | tr '\0' a >long.txt
    TMPDIR=$PWD/tmp says 1 'Broken pipe' bash -c 'set -o pipefail; ledtext long.txt -o - | true'
    equal "$(ls -A tmp)" ''
}

test_a_folder_that_cannot_be_written_is_named() {
    says 1 'cannot write gone/a.Nmg: No such file' ledtext -e Hi -o gone/a.Nmg
    touch file
    echo Hi >a.txt
    says 1 'cannot make the folder' ledtext a.txt -d file/below
}

test_sources_and_inputs_past_their_limits_are_refused_unread() {
    truncate -s $((4 * 1024 * 1024 + 1)) big.txt
    truncate -s 2G big.Nmg
    says 1 'limit of 4 MiB' capped ledtext big.txt -o a.Nmg
    says 1 'limit of 4 MiB' capped ledtext /dev/zero -o a.Nmg
    says 1 'limit of 1024 MiB' capped ledinfo big.Nmg
}

test_outputs_past_their_limits_are_refused_at_once() {
    printf 'P6 1 1 255 abc' >dot.ppm
    says 1 'limit of 16 megapixels' capped ledimage dot.ppm --size 5000x5000 -o a.bmp
    says 1 'limit of 16 megapixels' capped ledview -e Hi --size 5000x5000 -o a.png
    says 2 'limit of 65535' capped ledimage dot.ppm --size 65536x1 -o a.bmp
    { printf 'P5 65536 1 255 ' && head -c 65536 /dev/zero; } >long.pgm
    says 1 'limit of 65535 pixels a side' capped ledimage long.pgm -o a.bmp
    says 1 'limit of 65535 frames' capped ledanim --raw 1x1 /dev/zero -o a.flw
    truncate -s 5M big.yaml
    says 1 'limit of 4 MiB' capped ledsys big.yaml -o a.sys
    says 1 'limit of 4 MiB' capped ledmake big.yaml -d tree
    equal "$(echo a.* tree*)" 'a.* tree*'
}

test_a_folder_without_permission_is_named() {
    local plainly=()
    [ "$(id -u)" != 0 ] || plainly=(setpriv --bounding-set=-dac_override --inh-caps=-dac_override)
    mkdir -m 555 locked
    "${plainly[@]}" test ! -w locked || skip "permissions do not bind this user"
    says 1 'cannot write locked/a.Nmg: Permission denied; check the permissions' \
        "${plainly[@]}" ledtext -e Hi -o locked/a.Nmg
    says 1 'Permission denied' "${plainly[@]}" ledmake "$ROOT/samples/sign.yaml" -d locked
}

test_ctrl_c_leaves_the_old_output_and_no_temporary_file() {
    local signal status
    mkdir out
    mkfifo frames
    echo old >out/a.flw
    for signal in INT TERM HUP; do
        env --default-signal ledanim --raw 2x2 - -o out/a.flw <frames &
        exec 3>frames
        until compgen -G 'out/.ledkit-*' >/dev/null; do sleep 0.02; done
        kill -s $signal $!
        status=0
        wait $! || status=$?
        exec 3>&-
        equal "$(kill -l $status) $(ls -A out) $(cat out/a.flw)" "$signal a.flw old"
    done
}

run_tests
