#!/bin/sh
# A broken pool, theme or command shows its error and leaves the study as it was.
# shellcheck source=tests/screen/common.sh
. tests/screen/common.sh

printf 'pairs: [1, 2]\narcs:\n  1: [3]\n' >broken.yaml
printf 'plan: cyan\nrepair: greeen\n' >colour.yaml
printf 'plan: cyan\nrepiar: green\n' >role.yaml
printf 'pairs: [1, 2]\narcs:\n  1: [1, 2]\n  2: [1]\n' >loop.yaml
printf 'from,to\n1,2\n2,1\n' >arcs.csv
mkfifo pipe

start ''
enter ':fail 2'
enter ':save study.yaml'
see Saved
see_like 'back-arcs [0-9]'
panes() {
    screen | sed 17q
}
panes >"$work/before"
unchanged() {
    panes | cmp -s - "$work/before"
}
refused() {
    enter "$1"
    shift
    see Error: "$@"
    await 'the panes as they were' unchanged
}
refused ':open broken.yaml' broken.yaml:3:
refused ':open missing.yaml' missing.yaml
refused ':open pipe' 'not a plain file'
refused ':theme colour.yaml' colour.yaml:2: "'greeen' is no colour"
refused ':theme role.yaml' role.yaml:2: "'repair'"
refused ':theme drak' "no theme 'drak'" projector
refused ':fial 2' "did you mean 'fail'"
refused ':s x' ambiguous
refused ':fail 1 2 3 4' 'use :fail V [W]'
refused ':fail 77' "no pair '77'"
refused ':fail 1 2' "no donor of '1' can give to patient '2'"
refused ':set cycle-cap 9' "cycle-cap cannot be '9'"
refused ':set polcy full' "did you mean 'policy'"
refused ':save nowhere/study.yaml' nowhere/study.yaml
refused ':export study.yml' ':save writes'
refused '/zebra' "no pair 'zebra'"
refused ':lock 7' 'pair 7 is not in the plan'
refused ':odds 3' 'takes nothing'
refused ':update broken.yaml' broken.yaml:3:

press s 9 Enter
see "cycle-cap cannot be '9'" Settings
press 3 j j j j Left j j Right Enter
see 'picef cannot serve' Settings
press q
await 'the panes as they were' unchanged

# The comparison of policies works even where the first stage cannot serve them all.
enter ':set first-stage picef'
press c
see_like '0 fail █+ [0-9] █+ [0-9] █+ [0-9] '
press q

# Even a confirmed save leaves a file of another format alone.
enter ':save arcs.csv'
see 'Replace it?'
press y
see Error:
equal "$(sed q arcs.csv)" from,to

enter ':open loop.yaml'
see '1 import warning' PROVED
press '!'
see 'What was read' 'dropped 1 transplant from a pair to itself'
press q
quit

launch 80 24 'kepscope --theme colour.yaml'
ended 1
file_has "$work/err" colour.yaml:2:
