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

# What reaches a screen.
echo 'P1 3 2 1 0 1 0 1 1' >a.pbm
ledanim a.pbm a.pbm -o a.gif
serve cpower+tcp://:0
send show -e '{green}a{br}b' --size 16x16 --trace 1-plain
send show -e 'a{green}b' --size 16x16 --trace 1-rich
send show a.pbm --size 32x24 --trace 1-still
send show a.gif --trace 1-moving
send call show-static-text x=1 width=9 height=9 data=a --trace 1-static
send put a.gif a.gif --trace 1-named
send call show-stored-gif name=a.gif --trace - >>1-named
serve orbital+tcp://:0
send show a.pbm --size 9x9 --trace 2-drawn
printf '\2\2ab\0\12\2\0\13\1\220\300' >file
send put file font/1 --trace 2-text
echo '> 61 62 0A FE 47 02 02 FE 32 01 01 01 01 40 61' >>2-text
rm -r root file fetched a.pbm a.gif
