# shellcheck shell=bash
# What the tests of ledsend and ledsim share. Source it after harness.sh.

SIMULATORS=()

# serve URL [OPTION...]: starts ledsim on ./root, or on $ROOT_DIR, and sets URL and PORT
serve() {
    mkfifo first-line
    ledsim "$@" --root "${ROOT_DIR:-root}" >first-line &
    SIMULATORS+=($!)
    trap 'kill "${SIMULATORS[@]}"' EXIT
    read -r URL <first-line
    rm first-line
    PORT=${URL##*:}
    PORT=${PORT%%\?*}
}

# send ARGUMENT...: ledsend to that simulator, patient enough for a busy machine
send() {
    ledsend "$URL" --timeout 20s "$@"
}

# sample SIZE FILE [SEED]: bytes of every value, the same each time
sample() {
    mkdir -p "$(dirname "$2")"
    LC_ALL=C awk -v size="$1" -v x="${3:-1}" 'BEGIN {
        for (i = 0; i < size; i++) { x = (x * 75 + 74) % 65537; printf "%02X", x % 256 }
    }' | basenc --base16 -d >"$2"
}

# frames FILE: the host's frames of a capture, one to a line, in upper case without spaces
frames() {
    grep -v '^[#<D]' "$1" | tr -d '>H ' | tr a-f A-F
}

# round_trip REMOTE STORED SIZE...: each size arrives at root/STORED, and comes back
round_trip() {
    local remote=$1 stored=$2 size
    shift 2
    for size; do
        sample "$size" sent "$size"
        silent send put sent "$remote"
        cmp sent "root/$stored"
        silent send get "$remote" fetched
        cmp sent fetched
    done
}

# eventually COMMAND...: it succeeds before long
eventually() {
    for _ in $(seq 600); do
        "$@" 2>/dev/null && return
        sleep 0.05
    done
    "$@"
}
