#!/bin/sh
# A teacher steps through the example, forwards and backwards, and reads what each step means.
# shellcheck source=tests/screen/common.sh
. tests/screen/common.sh

start ''
see PAUSED hsa-me 'kidney transplants' ':tour gives a tour' 'Plan: 8 planned' '[10]' '(7)' 'will appear here'

# Each moment is kept, less the trace, which also lists what is still to come, and the header.
panes() {
    screen | sed -n '3,15p; 22,23p'
    screen | sed -n '17,20s/.*[│▐]│//p'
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
cover=$(said 'heuristic found a cover: failing .* hits the only row .* fewer than [0-9]')
raised=$(said 'bound of [0-9] raises .* holds [0-9] planned pairs, so it takes [2-9] hits, not 1')
dominated=$(said 'Candidate [0-9→]+ is dominated: failing just [0-9]')
missed=$(said 'no cover: its best try, failing .* gives the plan only 1 of the 2 hits it needs')
said 'tests a plan of 8.* even unrepaired it keeps 2' >/dev/null
infeasible=$(said 'master MT is infeasible: .* all [0-9]+ .* at least 3\.')
! grep -vE '^ [A-Z].*[.?] $' "$work/sentences" || fail 'a sentence is cut'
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

# The cover table: the plan's row has its 8 vertices and 8 arcs, of which the scenario hits some.
term send-keys -N $((cover - 1)) n
press Enter z
see 'vertex / to' 'needs hit'
see_like 'plan( (●|↯)){16} 8 1 [12] ok'
term send-keys -N $((dominated - cover)) n
see_like 'Dominated [0-9→]+, [0-9→]+ by [0-9→]+, which breaks the same exchanges'
term send-keys -N $((raised - dominated)) n
see '2, was 1'
term send-keys -N $((missed - raised)) n
see_like ' 2 1 FEW'
lacks 'not fit' || fail 'the table of the example is cut'
press n T
see 'MT MasterTransitory' '(Section 5.2.2)' 'expanded A repair together with failed'
press Tab
see 'dominated A scenario'
press T
gone 'Terms'
press z
see 'Step in detail' ' plan ═ repair'
press q
gone 'Step in detail'

# A filter also decides where stepping stops.
press g f j j j j o
see '[x] dominated candidates' '[ ] repairs'
press q n
see "step $dominated of" filtered
press f a q G i z
see_like 'Dominated candidates [1-9]'
see '1stS 2ndS Alg6-true MT RE CG-true SSF DomS'
# shares LINES: the sum of the percentages there.
shares() {
    screen | sed -n "$1p" | grep -oE '[0-9]+%' | awk '{ sum += $1 } END { print sum }'
}
equal "$(shares /total.s/,/1stS/)" 100
press G
see 'the rest: setting up'
equal "$(shares '/Component/,/the rest/')" 100
press z q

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
