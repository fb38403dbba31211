#!/bin/sh
# An analyst pins failures on the example's plan, asks for the worst case, re-plans and undoes it.
# shellcheck source=tests/screen/common.sh
. tests/screen/common.sh

start ''
press x
see 'Select a pair or a crossmatch first'
press Tab Down
see 'Vertex 2: pair' sensitized
press x
see '✗2✗' 'Pinned 2★✗'
press BTab g Right Right
see 'Vertex 5:'
press Right
see 'Arc 5→6'
press x
see 'What if: 8 planned, 5 recovered' 'full 5' 'first-stage-only 3' 'back-arcs 2' 'keep-intact 4' 'Lost 2★✗ 9 10' \
    '{9}' 'Brought in' broken 'Failing 2 and 5→6 leaves 5 of 8'

enter ':set policy first-stage-only'
see 'What if: 8 planned, 3 recovered'
press u
see 'Undid the change of settings' '8 planned, 5 recovered'

enter ':export repair.json'
see 'Wrote the repair'
file_has repair.json '"recovered": 5'
enter ':export repair.csv'
see 'to repair.csv'
enter ':export graph.dot'
see 'Wrote the graph'
file_has graph.dot digraph
enter ':export graph.dot'
see 'graph.dot exists. Replace it?'
press n

# The worst case and the new plan are those that the commands give.
expected() {
    kepscope "$1" example --fail 2 --fail 5:6 --json | sed -n "s/.*\"$2\": \([0-9]*\).*/\1/p" | sed q
}
press w
see 'On top of the pins, none is sure to go ahead' 'The worst case: failing' \
    "leaves $(expected attack guarantee) of 8"
press r
see PROVED "$(expected solve planned) planned, would keep $(expected solve guarantee)" \
    'Before 8 planned' 'Now out 2★✗ 9 10'
enter ':export trace.jsonl'
see 'Wrote the trace'
file_has trace.jsonl '"done"'

press u
see 'Undid the re-plan' 'What if: 8 planned, 5 recovered'
press u u
see 'Undid pinning pair 2' 'Plan: 8 planned' '[2]'
gone Pinned
press u
see 'Nothing to undo'
press C-r U
see 'Redid pinning the crossmatch of the donor of 5' '5 recovered'

# By name, with completion; then saved, and the same when opened again.
enter ':unfail'
gone Pinned
term send-keys -l ':fa'
press Tab 3 Enter
enter ':fail 9 10'
see '8 planned, 4 recovered' 'first-stage-only 3' 'back-arcs 3'
press q
see 'not saved'
press n
enter ':save "my study.yaml"'
see 'Saved my study.yaml'
quit
start '"my study.yaml"'
see '8 planned, 4 recovered' 'Pinned 3✗ 9→10'
press X
gone Pinned
enter ':save'
see 'Saved my study.yaml'

# The budget curve, against the known answers for one arc failure.
press c
see_like '0 fail █+ 7 █+ 7 █+ 6 █+ 6 .*1 fail █+ 3 █+ 3 █+ 3 █+ 3'
press Tab
see_like '0 fail █+ 6 █+ 6 █+ 6 '
press q

# The matrix has the cursor on an arc, or on a gap.
enter '/5 6'
press v
see 'Graph: matrix'
press x
see 'Pinned 5→6'
press Left Left x
see 'There is no arc here'
quit_unsaved
