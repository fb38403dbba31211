#!/bin/sh
# An analyst goes through a match round, compares what-ifs, brings a plan and withdraws a donor.
# shellcheck source=tests/screen/common.sh
. tests/screen/common.sh

paste_text() {
    printf '%b' "$1" | term load-buffer -
    term paste-buffer -p
}

start ''
press A
see 'nothing to accept'
enter ':fail 2'
enter ':fail 5 6'
see '8 planned, 5 recovered' 'after the best repair' 'd repairs A accept'
resize 80 40
press d
see '2★ the donor of 10 nobody dropped out' '9 the donor of 2 nobody lost a partner' \
    '6 the donor of 5 the donor of 3 crossmatch failed' 'Crossmatches to order:' \
    'patient 6 with the donor of 3'
equal "$(found 'to order: ' '')" "$(screen | grep -c 'patient .* with ')"
press A
see 'Accepted, as round 1'
planned=$(found 'now has ' ' transplants')
left=$((planned - 3))
resize 80 24
press 1
see "Plan: $planned planned" '1 accepted, 2 failures out'
press u
see 'Undid accepting the round' 'What if: 8 planned'
press U
enter ':unfail 2'
see '2 failed in an accepted round'

# The cycle of 3, 6 and 4 cannot be mended.
enter ':fail 4'
see "What if: $planned planned, $left recovered"
enter ':set vertex-budget 2'
see "What if: $planned planned, $left recovered"
enter ':set cycle-cap 2'
see 'the agreed plan does not fit' 'Cycles up to 4'
press K
enter 'four goes'
see "Kept 'four goes'"
press X
enter ':fail 8'
press W
see_like "nothing fails\) $planned 0 0 .* four goes $left 3 3 .*not kept\) [0-9] "
press Down Enter
see "Failing 4 leaves $left of $planned after the best repair"
press A
see 'Accepted, as round 2'
enter ':save round.yaml'
see 'Saved round.yaml'
quit

start round.yaml
see '[2 Round]' "$left transplants planned"
press 1
see "Plan: $left planned" 'any 2 vertices' PROVED
press L
see "had $planned transplants before and $left after" 'Round 1: pair 2 dropped out and the crossmatch'
press e
enter report.html
see 'Wrote the report to report.html'
file_has report.html 'Round 2'
press W Down D
see "Dropped 'four goes'"
press q
quit_unsaved

# A plan that is typed, corrected, pasted or read from a file.
start ''
press P
enter '3 4'
enter '1 5 66'
press Enter
see 'your plan:2:' "'66'"
press Up BSpace Down Enter
see 'Your plan of 5 transplants' 'Plan: 5 planned'
press P
paste_text '2 → 9 → 10\r\n3 4\r\n8 1\r\n'
press Enter
see 'Plan: 6 planned' PROVED
enter ':export plan.csv'
see 'to plan.csv'
enter ':plan 3 4; 8 1'
see 'Plan: 3 planned'
enter ':plan 3 9'
see Error: 'Plan: 3 planned'
enter ':plan plan.csv'
see 'Plan: 6 planned'
quit_unsaved

# Donors go by their own ids.
start "'$project/tests/samples/two-donors.json'"
enter ':plan 1 2'
see 'donor 71, donor 1'
enter ':withdraw 3'
see "no donor '3'"
enter ':withdraw 71'
see 'Failing donor 71 leaves 2 of 2' 'Pinned donor 71'
press d
see '2 donor 71 donor 72 donor withdrew' 'patient 2 with donor 72'
press q
enter '/1'
press Enter v
see 'Donors 71 withdrawn (age 58), 72' '(age 31)'
quit_unsaved
