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
see PROVED "At least $(solved) go ahead if any 1" 'Untouched exchanges' 'An ordinary maximum plan'
see_like 'guarantees (the same|only [0-9])'
planned=$(found 'Plan: ' ' planned')

enter '/42'
see 'Vertex 42:'
gives=$(found 'Arcs: ' ' out')
press Enter v
see 'Graph: vertex 42' "To ($gives)"
kepscope convert pool-100 -o arcs.csv 2>/dev/null
equal "$gives" "$(grep -c '^"*42"*,' arcs.csv)"
press v

press p
see 'the most important on top'
top=$(screen | sed -nE 's/.*▸(pair|non-directed donor) ([0-9]+) +[0-9]+% +([0-9]+) .*/\3 \2/p')
press x q
see "$planned planned, $((planned - ${top% *})) recovered" Lost 'Exchanges that change'

press s Down Down Right
see '2* ▶'
press Enter
see 'The agreed plan stays' "$planned planned, $((planned - ${top% *})) recovered"
press r
see PROVED 'Plan: ' \
    "At least $(solved --vertex-budget 2 --fail "${top#* }") go ahead if any 2" \
    "Before $planned planned"
quit_unsaved
