#!/bin/sh
# A class draws a pool and solves it, walks the appendix's example, and replays a trace.
# shellcheck source=tests/screen/common.sh
. tests/screen/common.sh

start ''
enter :new
see 'An empty pool' '0 pairs'
press I I
see 'After adding 2' '2 pairs'
# The cells 1→2 and 2→1 of the matrix.
enter /1
press l E
see 'After adding 1→2'
press j h E
see 'After adding 2→1' '2 planned'
press E
see 'After removing 2→1' '0 planned'
press u
see 'Undid removing 2→1' '2 planned'
enter ':pair a b'
enter ':ndd N'
enter ':arc 2 a b 2'
enter ':arc N 1'
see '4 pairs, 1 NDD' PROVED '4 planned'
enter ':arc 1 N'
see 'with no patient to give to'
enter ':arc 1 a zz'
see "no vertex 'zz'"
enter ':remove 1'
see '3 pairs' '3 planned'
press q
see 'not saved. Quit anyway?'
press n
enter ':save drawn.yaml'
see 'Saved drawn.yaml'
kepscope convert drawn.yaml -o drawn.csv 2>/dev/null
equal "$(sed 1d drawn.csv | cut -d , -f 1,2 | xargs)" '2,a a,b b,2'
enter ':fail a'
enter ':pair c'
see 'cannot be edited'
quit_unsaved

# The appendix: MS allows a second scenario that does no more harm, and MT rules it out.
first_iteration() {
    start "example --step --method $1" 100 36
    enter ':propose 2 5:6'
    see 'Your scenario is a cover: failing 2 and 5→6'
    press n
    see 'Failing 2 and 5→6 leaves 5 of 8'
    press n
    see 'takes 2 hits, not 1'
    enter ':propose 3 5:6'
}
first_iteration fbsa-mb
see 'Your scenario is a cover: failing 3 and 5→6 hits each of 2 rows'
press n
see 'Failing 3 and 5→6 leaves 5 of 8'
press q
quit
first_iteration fbsa-me
see 'no cover: failing 3 and 5→6 gives expanded repair 1.1 only 1 of the 2 hits' '2 1 FEW'
enter ':propose 3 4'
see 'at most 1 vertex and 1 arc'
press Y
enter ':fail 3'
enter ':fail 9 10'
press m
see 'Your scenario is a cover: failing 3 and 9→10 hits each of 3 rows'
press n
see 'Failing 3 and 9→10 leaves 4 of 8'
enter ':export step.svg'
see 'Wrote a slide of this step'
file_has step.svg 'Failing 3 and 9→10 leaves 4 of 8'
press Space
see PROVED 'At least 3 go ahead'
enter ':export mine.jsonl'
see 'to mine.jsonl'
enter ':slides mine.html'
see 'slides to mine.html'
enter ':set method fast'
enter ':propose 2'
see "only the paper's methods"
press q
quit

# The replay has the proposals, which no solve would make, and goes both ways.
start '--replay mine.jsonl'
see REPLAY 'This is a saved run'
press n n n Enter
see 'Your scenario is a cover: failing 2 and 5→6'
see_like 'plan( (●|↯)){16}'
press q Space
see PROVED 'At least 3 go ahead'
press b
see 'is infeasible'
enter ':slides again.html'
see 'slides to again.html'
cmp mine.html again.html || fail 'the replay has other steps'
quit

# A trace has no scores, so its replay gives no value that would need them.
kepscope solve example --criteria score+transplants --trace scored.jsonl >/dev/null
start '--replay scored.jsonl' 120 40
press Space
see PROVED 'score unknown' 'transplants 9'
quit

# A run that --gap ended says so.
kepscope solve pool-50 --vertex-budget 2 --gap 50 --trace near.jsonl >/dev/null
start '--replay near.jsonl'
press Space
see 'WITHIN GAP'
quit

# A pool of 20 is a network where there is room.
start pool-20 160 50
see PROVED '▼' '◀' 'Unused arcs show at the selected vertex only'
lacks '┄┄' || fail 'unused arcs are drawn'
enter /5
see '┄┄'
resize 80 24
gone 'Unused arcs'
quit
