#!/bin/sh
# A newcomer finds their way by the menu, the help, the tables and Esc.
# shellcheck source=tests/screen/common.sh
. tests/screen/common.sh

start ''
term send-keys -l ':weak'
see 'protect p weak points'
gone 'solver 1'
press Enter
see '[4 Risk]' 'the most important on top'
enter :odds
see '[Odds'
press : Down Down Down Enter
see '[3 People]'

# A table sorts by any column, and the cursor keeps to its pair through the tabs.
press Right Right Right Right Right Home
see '▼PRA' '▸5 planned' 'Patient 5 is in the plan'
press R Home
see '▸8 NDD free'
enter /9
press 4 BTab BTab
see '▸pair 9'
press 2 Enter
see 'Pair 9 is in the plan'

# Esc goes back one level at a time.
press Escape
gone 'What to do'
press Escape
for tab in '4 Risk' '3 People'; do
    see "[$tab]"
    press Escape
done
see '[1 Solver]'

# What is supposed says so, and stays off the tabs that show what is real.
press Space
see PROVED 'Suppose the worst:' 'Would lose' 'would break'
lacks Lost && lacks broken || fail 'a supposed failure looks real'
for tab in '2 Round' '3 People'; do
    press "${tab% *}"
    see "[$tab]"
    ! matches '↯|broken|needs repair|Suppose' || fail "$tab shows the worst case"
done

enter :help
see 'This tab: People' 'find or filter'
enter /scheduled
see ':lock V' ':unlock V'
lacks ':fail' || fail 'the search shows everything'
press q

press 1 s End Right
see 'UK rules' 'uk+guarantee*' 'chain-cap 2*'
press Left
gone 'uk+guarantee*'
press q

enter :solve
see '9 planned' PROVED
enter :tour
see 'Open the tour anyway?'
press y
see 'Tour 1 of 15'
press Space
see 'which here is 7'
quit

# A patient's page says why a donor does not suit, and so does the search for their crossmatch.
start "'$project/tests/samples/people-tx.csv'" 160 48
enter ':why R1'
see 'Why other donors do not suit' 'donor D3 has the antigen A23'
enter '/D3 R1'
see "can give to patient 'R1': donor D3 has the antigen A23"
quit
