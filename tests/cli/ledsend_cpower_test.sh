#!/usr/bin/env bash
# ledsend and ledsim, speaking to C-Power cards.
# shellcheck source=tests/cli/harness.sh
. "$(dirname "$0")/harness.sh"
# shellcheck source=tests/cli/simulator.sh
. "$(dirname "$0")/simulator.sh"

test_files_survive_both_uploads_and_both_transports() {
    for url in cpower+tcp://:0 cpower+serial://pty; do
        serve "$url"
        round_trip a.lpb a.lpb 0 1 1024 70000
        URL="$URL?upload=quick" round_trip b.lpb b.lpb 0 1024 1100
    done
}

test_frames_equal_the_documents_examples() {
    serve cpower+serial://pty
    send call get-power --trace trace
    contains trace "> A5 68 32 01 76 01 01 13 01 AE"
    send call set-power power=off --trace trace
    contains trace "> A5 68 32 01 76 01 00 00 00 00 00 00 00 00 00 12 01 AE"
    equal "$(send call get-power --json | jq .power)" false
    send call set-power power=on --trace trace
    contains trace "> A5 68 32 01 76 01 00 01 00 00 00 00 00 00 00 13 01 AE"
}

test_settings_read_back_by_name() {
    serve cpower+tcp://:0
    send call set-power-timer on=7:30 off=10pm
    equal "$(send call get-power-timer --json)" '{"on":"07:30","off":"22:00"}'
    send call set-brightness levels=9
    equal "$(send call get-brightness --json | jq '.levels | split(",") | map(tonumber) | add')" 216
    says 2 "for each of 24 hours" send call set-brightness levels=1,2
    says 2 "for each of 24 hours" send call set-brightness levels=
    send call set-time time=2026-12-27T18:05:09 --trace trace
    contains trace "47 01 00 09 05 12 00 1B 0C 1A" # a Sunday
    equal "$(send info --json | jq -r '"\(.model) \(.time[:10])"')" "5200 2026-12-27"
    equal "$(send call get-sensors --json | jq -r .celsius)" 23.5
    equal "$(send call echo data=A5AAAE --json)" '{"data":"A5AAAE"}'
    silent send call display data=06
}

test_the_id_code_and_the_card_must_match() {
    serve 'cpower+tcp://:0?idcode=01020304&card=9'
    URL="${URL%\?*}?idcode=1.2.3.4&card=255" silent send ls
    says 1 "idcode= and card=" ledsend "${URL%\?*}?card=9" ls --timeout 20ms
    says 1 "idcode= and card=" ledsend "${URL%\?*}?idcode=01020304" ls --timeout 20ms
}

test_erasing_everything_needs_force() {
    mkdir root && touch root/{1..8}.lpb
    serve cpower+tcp://:0
    send rm 8.lpb
    says 1 "see what ls lists" send rm 8.lpb
    says 2 "add --force" send rm '*.*'
    says 2 "add --force" send call delete 'name=*.*'
    says 2 "add --force" send call format
    equal "$(send ls | wc -l)" 7
    send call format --force
    equal "$(ls root)" ""
}

test_sync_sends_the_playbill_last_and_restarts_the_player() {
    sample 32 tree/playbill.lpp
    sample 600 tree/zz.lpb
    serve cpower+tcp://:0
    send sync tree --trace trace
    equal "$(ledinfo --json trace | jq -r '[.files[].path, .frame_list[-1].command] | join(" ")')" \
        "zz.lpb playbill.lpp restart-app"
    send backup copy
    diff -r tree copy
}

test_no_name_leads_outside_the_root() {
    serve cpower+tcp://:0
    says 1 "refused" send call open name=../escaped size=0
    touch outside
    says 1 "refused" send call delete name=../outside
    says 2 "has no folders" send get ../outside copy
}

test_the_peers_upload_replays_and_ours_equals_it() {
    needs_shared
    local real=$SHARED/real/cpower
    serve cpower+tcp://:0
    exec 3<>"/dev/tcp/127.0.0.1/$PORT"
    frames "$real/peer_bengiled_upload_tcp.hex" | basenc --base16 -d >&3
    eventually cmp root/00010000.lpb "$real/peer_00010000.lpb"
    cmp root/playbill.lpp "$real/peer_playbill.lpp"
    SOURCE_DATE_EPOCH=1577934245 send put "$real/peer_playbill.lpp" playbill.lpp --trace trace
    equal "$(frames trace)" "$(frames "$real/peer_bengiled_upload_tcp.hex" | sed -n '1p;3,5p')"
}

run_tests
