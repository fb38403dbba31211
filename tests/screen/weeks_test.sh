#!/bin/sh
# An analyst carries a round through three weeks, and through the tabs. The plan is 1 2 3, 4 5 and
# N 6 7; pair 8 can stand in for 3, and 9 has nobody to receive from.
# shellcheck source=tests/screen/common.sh
. tests/screen/common.sh

cat >spring.yaml <<'END'
pairs: [1, 2, 3, 4, 5, 6, 7, 8, 9]
ndds: [N]
arcs: {1: [2], 2: [3, 8], 3: [1], 4: [5], 5: [4], N: [6], 6: [7], 8: [1], 9: [4]}
plan: [[1, 2, 3], [4, 5], [N, 6, 7]]
END
sed 's/8, 9]/8, 9, 10]/; s/9: \[4]/9: [4], 7: [10]/; /^plan/d' spring.yaml >fresh.yaml

# Week 1: results come in from the top of the list, and a pair drops out.
start spring.yaml
press 4
see 'Confirm first: 15 left' 'At least 4 of 7 keep their transplant' 'samples keep at least'
enter '/4 5'
see_like '▸ ?crossmatch of the donor of 4 to patient 5 10% 2 2'
press y
see 'Confirmed as good: the crossmatch of the donor of 4 to patient 5.' 'Confirm first: 14 left'
press 2
see '4 →✓ 5 ↺ 1 of 2 tested' 'Nothing waits to be accepted'
enter /3
press Enter
see 'Pair 3 is in the plan, to receive from the donor of 2'
press s
see SUPPOSING 'Suppose pair 3 dropped out: after the best repair, 6 of the 7' 'need 2 new crossmatches'
press A
see 'This is only supposed'
press Escape
see '[2 Round]' 'Nothing waits to be accepted'
press Enter
press x
see 'No repair accepted yet: pair 3 dropped out' '1 → 2 → 3✗ ↺ broken'
enter ':note moved abroad'
press d
see_like '▸ 0 4 0 4 .* 2 6 1 7'
press Down
see '8 nobody the donor of 2 brought in' 'Crossmatches to order: 2'
press Up A
see 'Accepted, as round 1 of the log: the agreed plan now has 4'
press u
see 'No repair accepted yet'
press d
see '2 6 1 7'
press Down A
see 'Accepted, as round 1 of the log: the agreed plan now has 7' '1 → 2 → 8 ↺ open'
press S Enter
see 'Saved spring.yaml'
quit

# Week 2: a cycle is scheduled, a crossmatch fails, and a patient asks why.
start spring.yaml
see '[2 Round]' '7 transplants planned' 'Round 1: pair 3 dropped out' 'Note: moved abroad'
enter /5
press Enter
see 'Lock it'
press End Up Up Up Enter
see '2 of them locked' '4 →✓ 5 ↺ locked'
enter ':fail 9 4'
see 'the donor of 9 to patient 4, which is not in the plan'
press u
enter '/8 1'
press Enter x
see 'No repair accepted yet: the crossmatch of the donor of 8 to patient 1 failed' 'No repair keeps more'
press A
see 'Accepted, as round 2 of the log: the agreed plan now has 4'
press 3
see '4 unmatched' '3 dropped out' '4 locked'
press Home
see '1 unmatched 0' 'nobody who is left can give to them'
enter /8
see 'They lost their place in the plan in round 2, when the crossmatch of the donor of 8'
enter /unmatched
see "4 of 10 rows hold 'unmatched'"
press End
see 'Patient 9 is not matched, because no donor in the pool can give to them'
press Escape
gone 'rows hold'
enter :save
see Saved
quit

# Week 3: surgery, a fresh export with an urgent patient, and a pair that is back again.
start spring.yaml
enter ':done 4'
see '2 transplants planned. 2 done'
enter ':done 6'
see '1 transplant planned. 3 done' 'NDD 6 → 7 open'
enter ':update fresh.yaml'
see 'Updated: 1 joined and 0 left'
enter ':require 10'
see 'The plan needs a repair' '10 nobody the donor of 7 brought in'
press A
see 'NDD 6 → 7 → 10 open'
enter ':reinstate 3'
see 'Back again: pair 3'
press r
see 'This new plan is not yet accepted' 'Changes for 3 patients'
press A
see 'Accepted, as round 4' '5 transplants planned. 3 done'
press e
enter centres.csv
see 'Wrote the agreed plan to centres.csv'
enter :save
see Saved
kepscope status spring.yaml -o status.csv >/dev/null
cmp centres.csv status.csv || fail 'the export is not the status'

# Undoing the update takes the newcomer away from under the cursor.
enter ':why 10'
see 'Patient 10 is in the plan'
press u u u u u u
see 'Undid the update of the pool' '8 pairs'
lacks 'Patient 10' || fail 'the newcomer is still there'
quit_unsaved
