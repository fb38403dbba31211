#!/bin/sh
# An analyst finds their way in a pool of 100 vertices. The numbers are those of the commands.
# shellcheck source=tests/screen/common.sh
. tests/screen/common.sh

solved() {
    kepscope solve pool-100 --json "$@" | sed -n 's/.*"guarantee": \([0-9]*\).*/\1/p'
}

start ''
press o
see Examples pool-250
press Down Down Down Enter
see PROVED "At least $(solved) go ahead if any 1" 'Planned exchanges' 'An ordinary maximum plan'
see_like 'guarantees (the same|only [0-9])'
planned=$(found 'Plan: ' ' planned')

enter '/42'
see 'Vertex 42:'
gives=$(found 'Arcs: ' ' out')
press Enter
see 'Graph: vertex 42' "Can give to ($gives)"
kepscope convert pool-100 -o arcs.csv 2>/dev/null
equal "$gives" "$(grep -c '^"*42"*,' arcs.csv)"
press v

press p
see 'loss if this fails'
top=$(screen | sed -nE 's/.*│ +([0-9]+) █+ +(pair|NDD|arc) +([0-9→]+) .*/\1 \3/p' | sed q)
press Enter
see "$planned planned, $((planned - ${top% *})) recovered" "Failing ${top#* } leaves" Lost

press s Down Down Right
see '2* ▶'
press Enter
see 'budget 2v+0a' 'The agreed plan stays' "$planned planned, $((planned - ${top% *})) recovered"
press r
see PROVED 'Plan: ' \
    "At least $(solved --vertex-budget 2 --fail "$(echo "${top#* }" | sed 's/→/:/')") go ahead if any 2" \
    "Before $planned planned"
quit_unsaved
