# shellcheck shell=bash
# Traces of ledsend at work. Each name starts with the digit that simulator_fuzz knows the device by.
# shellcheck source=tests/cli/simulator.sh
. "$ROOT/tests/cli/simulator.sh"

# record DIGIT URL REMOTE [OPTION...]
record() {
    local name=$1-${#SIMULATORS[@]} remote=$3
    serve "$2" "${@:4}"
    send put file "$remote" --trace "$name-put"
    send info --trace "$name-info"
    send call --list --json | jq -r '.commands[] | select(.request | test("(^| )[a-z]") | not) | .name' |
        while read -r command; do
            send call "$command" --trace "$name-$command" || true
        done
    if [[ $2 != *format=1 ]]; then
        for action in "get $remote fetched" ls "rm $remote"; do
            # shellcheck disable=SC2086 # an action and its arguments
            send $action --trace "$name-${action%% *}-file"
            cat "$name-put" "$name-${action%% *}-file" >"$name-put-${action%% *}"
        done
    fi
}

printf 'Hello%0200d' 0 >file
record 0 jetfile+udp://:0 D:/T/a.Nmg
record 0 'jetfile+udp://:0?format=1' D:/T/AB
record 1 cpower+tcp://:0 a.lpb
record 1 'cpower+serial://pty?upload=quick' b.lpb
record 1 'cpower+tcp://:0?upload=quick' b.lpb
record 2 orbital+tcp://:0 font/3
record 3 orbital+tcp://:0 bitmap/3 --firmware 5.0
rm -r root file fetched
