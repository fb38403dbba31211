#!/bin/sh
# A teacher steps through the example, forwards and backwards, and reads what each step means.
# shellcheck source=tests/screen/common.sh
. tests/screen/common.sh

start ''
see PAUSED hsa-me 'n steps through' 'Plan: 8 planned' '[10]' '(7)' 'will appear here'

# Each moment is kept, less the trace, which also lists what is still to come, and the header.
panes() {
    screen | sed -n '2,14p; 22,23p'
    screen | sed -n '16,20s/.*[│▐]│//p'
}
step=0
until shows PROVED; do
    step=$((step + 1))
    press n
    see "step $step of"
    ! shows 'Proved:' || see PROVED
    screen | sed -n '22,23p' | tr -s ' \n' '  ' >>"$work/sentences"
    echo >>"$work/sentences"
    panes >"$work/moment.$step"
done
said() {
    grep -nE -e "$1" "$work/sentences" | sed 's/:.*//; q' | grep . || fail "no step said: $1" >&2
}
cover=$(said 'heuristic found a cover: failing .* hits ([0-9]+) of \1 .* fewer than [0-9]')
raised=$(said 'bound at [0-9].* raised: .* hit [2-9] times, not [1-9]')
dominated=$(said 'Candidate [0-9→]+ is dominated: after failing [0-9]')
infeasible=$(said 'master MT is infeasible: .* all [0-9]+ .* at least 3\.')
see '8 planned. At least 3 go ahead if any 1'

as_before() {
    panes | cmp -s - "$work/moment.$step"
}
while [ "$step" -gt 1 ]; do
    step=$((step - 1))
    press b
    see "step $step of"
    await "the panes of step $step" as_before
done
! cmp -s "$work/moment.$cover" "$work/moment.$infeasible" || fail 'the panes never change'

# The master's rows, with required and actual hits.
term send-keys -N $((cover - 1)) n
press Enter
see 'Rows of the master worth required hits'
see_like 'plan 8 1 [12] covered'
term send-keys -N $((raised - cover)) n
see 'raised from 1'
press q
gone 'Step in detail'

# A filter also decides where stepping stops.
press Tab Tab g f j j j j o
see '[x] dominated candidates' '[ ] repairs'
press q n
see "step $dominated of" filtered
press f a q G i
see_like 'Dominated candidates [1-9]'
press q

# A solve has several iterations, and plays at a chosen speed.
press r
see PROVED '9 planned. At least 3 go ahead' 'No plan guarantees more'
press g N
see 'Iteration 1 tests a plan of 9'
press N
see_like 'Iteration 2 tests|Proved:'
press B
see 'Iteration 1 tests'
press - - - - - Space
see 'PLAYING 1/s'
press + + + +
see PROVED
quit_unsaved
