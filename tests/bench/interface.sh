#!/bin/sh
# How quickly the interface answers, and what it costs. Run from the project root on Linux.
# Keys go in and the screen is read through tmux, so each time includes the round trip that is
# printed first. ROUNDS sets the number of samples, and SOLVE the arguments of the timed solve.
# With POOL, a file or an example and any options, it times only ten pins in a row on that pool.
# shellcheck source=tests/screen/common.sh
. tests/screen/common.sh

rounds=${ROUNDS:-21}
solve=${SOLVE:-pool-100 --method hsa-me --vertex-budget 2}

now() {
    date +%s%6N
}

# timed TEXT KEY...: prints the microseconds from the keys until the text shows.
timed() {
    text=$1
    shift
    begun=$(now)
    seen=$(term send-keys -- "$@" \; capture-pane -p)
    until case $seen in *"$text"*) true ;; *) false ;; esac; do
        seen=$(screen)
    done
    echo $(($(now) - begun))
}

# report NAME: the median and the longest of the microseconds on standard input.
report() {
    sort -n | awk -v name="$1" '{ times[NR] = $1 / 1000 }
        END { printf "%-46s median %8.1f ms   longest %8.1f ms\n", name, times[int((NR + 1) / 2)], times[NR] }'
}

round_trips() {
    for _ in $(seq "$rounds"); do
        timed quit C-g
    done
}

pins() {
    for _ in $(seq "$rounds"); do
        press Right Right Down
        see 'x pins'
        timed 'after the best repair' x
        see_like 'back-arcs [0-9]'
        press u
        see Undid
    done
}

keys() {
    for _ in $(seq "$rounds"); do
        timed Help '?'
        press q
        gone Help
    done
}

# Each change of tab starts that tab's analyses, and the next key comes while they run.
tabs() {
    for _ in $(seq $((rounds / 2 + 1))); do
        for tab in '2 Round' '3 People' '4 Risk' '5 Compare' '1 Solver'; do
            timed "[$tab]" "${tab% *}"
        done
    done
}

# Every move asks why another patient is matched or not.
moves() {
    press 3 Home
    for id in $(seq 2 $((rounds + 1))); do
        timed "Patient $id " Down
    done
    press 1
}

# Each is also copied to the file of unsaved work.
facts() {
    press 3 Home
    see '▸1 '
    for _ in $(seq "$rounds"); do
        timed 'Pinned as failed' x
        timed Undid u
    done
    press 1
}

# Polls seldom, so as not to take the solver's core.
solves_on_screen() {
    for _ in $(seq $((rounds / 7 + 1))); do
        start "$solve --step"
        begun=$(now)
        press Space
        poll_seconds=0.05 see PROVED
        echo $(($(now) - begun))
    done
}

solves_headless() {
    for _ in $(seq $((rounds / 7 + 1))); do
        begun=$(now)
        # shellcheck disable=SC2086
        kepscope solve $solve >/dev/null
        echo $(($(now) - begun))
    done
}

ticks() {
    awk '{ print $14 + $15 }' "/proc/$(cat "$work/pid")/stat"
}

idle() {
    before=$(ticks)
    sleep 3
    printf '%-46s %d clock ticks in 3 s\n' "$1" $(($(ticks) - before))
}

# Pins, one on top of the other, the second vertex of each of the plan's first ten exchanges.
# Each gives a line: the microseconds until a repair is on screen, until it is proved to recover
# most, and until it is proved the least disruptive.
pins_in_a_row() {
    sed -n '/^plan:/,/^[a-z]/s/^ *- \[[^,]*, \([^],]*\).*/\1/p' plan.yaml | sed 10q >ids
    [ -s ids ] || fail 'the plan has nothing to pin'
    while read -r id; do
        term send-keys -l ":fail $id"
        see ":fail $id"
        begun=$(now)
        timed ' leaves ' Enter >first
        until case $seen in *'after the best repair'* | *'no repair recovers more'*) true ;; *) false ;; esac; do
            sleep 0.005
            seen=$(screen)
        done
        most=$(($(now) - begun))
        until case $seen in *'after the best repair'*) true ;; *) false ;; esac; do
            sleep 0.005
            seen=$(screen)
        done
        echo "$(cat first) $most $(($(now) - begun))"
    done <ids
}

if [ -n "${POOL:-}" ]; then
    # The plan is made first, so that no solve competes with the repairs.
    # shellcheck disable=SC2086
    (cd "$project" && kepscope solve $POOL -o "$work/here/plan.yaml" >/dev/null) || [ -s plan.yaml ]
    start 'plan.yaml --step' 160 48
    round_trips | report 'round trip through tmux'
    pins_in_a_row >pins
    cut -d ' ' -f 1 pins | report "$(grep -c . pins) pins in a row: first repair on screen"
    cut -d ' ' -f 2 pins | report "$(grep -c . pins) pins in a row: proved to recover most"
    cut -d ' ' -f 3 pins | report "$(grep -c . pins) pins in a row: proved least disruptive"
    exit
fi

start pool-100
see PROVED 'maximum plan guarantees'
gone 'Working out'
round_trips | report 'round trip through tmux'
pins | report 'pin to repair on screen, 100 vertices'
idle 'idle CPU, solved'
press 4
see 'the most important on top' 'samples keep at least'
gone '…'
idle 'idle CPU, Risk tab'

start "$endless"
see RUNNING
keys | report 'key while solving, 100 vertices'
press Space
see PAUSED
idle 'idle CPU, paused'
press Space
see RUNNING
timed 'exit 0' q | report 'quit while solving'

kepscope generate --pairs 1000 --ndds 50 -o large.yaml 2>/dev/null
start 'large.yaml --vertex-budget 12 --arc-budget 20'
see RUNNING
keys | report 'key while solving, 1,000 pairs'
tabs | report 'change of tab while solving, 1,000 pairs'
moves | report 'next patient while solving, 1,000 pairs'
facts | report 'pin or undo while solving, 1,000 pairs'
see RUNNING
press Escape
see STOPPED
gone 'Working out'
tabs | report 'change of tab after the solve, 1,000 pairs'
press 2
see 'Agreed plan'
sleep 1
idle 'idle CPU, Round tab, 1,000 pairs'

solves_on_screen | report 'solve in the interface'
solves_headless | report 'the same solve, headless'
