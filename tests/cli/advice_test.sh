#!/bin/sh
# repair --choices with its options, and explain.
. tests/cli/common.sh

# If A drops out, B can still be served by breaking up D and E. F can take the place of D.
cat >round.yaml <<'END'
pairs: [A, B, C, D, E, F, G, '<H>', J, K, L, M]
ndds: [N]
arcs: {A: [B], B: [C, D], C: [A, F], D: [E], E: [D, B, F], F: [E, G], J: [K], K: [L], L: [M], M: [J]}
plan: [[A, B, C], [D, E]]
END

# figures: "kept/transplants/new crossmatches/moved" for each choice in `out`.
figures() {
    sed -n 's/^ *{"recovered": \([0-9]*\), "transplants": \([0-9]*\), "new_crossmatches": \([0-9]*\), "moved": \([0-9]*\), "proved": true.*/\1\/\2\/\3\/\4/p' out | xargs
}

run 0 repair round.yaml --fail A --json
lacks out '"choices"'
run 0 repair round.yaml --fail A --choices --json
equal "$(figures)" '2/2/0/0 3/3/2/2'
equal "$(value recovered)" 3
run 0 repair round.yaml --fail A --choices
says out 'With no new crossmatch, 2 of the 5 planned patients keep their transplant. With 2 new crossmatches, 3 do.'
says out '2 3 2 0 3 this report'
run 0 repair round.yaml --fail A --choices -o choices.csv
equal "$(cut -d , -f 1-4 choices.csv | xargs)" 'new_crossmatches,recovered,transplants,moved 0,2,2,0 2,3,3,2'
run 0 repair round.yaml --fail A --choices -o choices.html
has choices.html 'Ways to repair'
refused 2 'cannot hold the choices' repair round.yaml --fail A --choices -o next.yaml

# The facts and the policy bind every choice, and a confirmed crossmatch is not new.
run 0 repair round.yaml --fail A --choices --json --confirm B:D
equal "$(figures)" '2/2/0/0 3/3/1/2'
run 0 repair round.yaml --fail A --choices --json --lock D
equal "$(figures)" '2/2/0/0'
run 0 repair round.yaml --fail A --choices --json --policy keep-intact
equal "$(figures)" '2/2/0/0'
run 0 repair round.yaml --fail A --choices --criteria transplants+three-ways
says out '0 three-ways 1 to 0 2 three-ways 1 to 1'
run 0 repair round.yaml --fail B --criteria three-ways
says out 'Criteria three-ways 1 to 0, from the plan to the repair'

# A limit selects the repair, which can be accepted.
run 0 repair round.yaml --fail A --max-new-crossmatches 1 --accept -o gentle.yaml
says out 'No repair within the limit of 1 keeps more.'
run 0 status gentle.yaml --json
equal "$(value planned)" 2
run 0 repair round.yaml --fail A --max-new-crossmatches 2 --json
equal "$(value recovered)" 3
refused 2 "max-new-crossmatches cannot be '-1'" repair round.yaml --max-new-crossmatches -1

run 0 repair round.yaml --require F --choices --json
equal "$(figures)" '4/5/2/1'
run 0 repair round.yaml --require F --accept -o urgent.yaml
run 0 explain urgent.yaml --patient F --json
equal "$(value reason)" planned
refused 1 'raise --max-new-crossmatches to 2' repair round.yaml --require F --max-new-crossmatches 1
refused 1 "no repair includes patient 'G'" repair round.yaml --require G
refused 1 "no repair includes patient 'F'" repair round.yaml --require F --lock D
refused 1 "patient 'F' has dropped out" repair round.yaml --require F --fail F

run 3 repair round.yaml --fail A --choices --time-limit 0.000001
says out 'Stopped at the time limit. There may be further choices'
says out '0 2 0 0 2 not proved'

# reason PATIENT REASON OPTION...: it leaves the text in `out`.
reason() {
    patient=$1 wanted=$2
    shift 2
    run 0 explain round.yaml --patient "$patient" --json "$@"
    equal "$(value reason)" "$wanted"
    run 0 explain round.yaml --patient "$patient" "$@"
}

reason B planned
says out 'If pair A drops out (risk 10%), the best repair loses 2 transplants, and can keep this patient.'
reason C planned
says out 'If pair A drops out (risk 10%), the best repair loses 2 transplants, and cannot keep this patient.'
reason D planned --lock D
says out 'That exchange is locked'
reason '<H>' no-donor
says out 'no donor in the pool can give to them'
reason G no-donor --fail F
says out 'Before the pinned failures, 1 could.'
reason G no-exchange
says out 'No longer cycle or chain would either. Their own donor can give to nobody'
reason J no-exchange
says out 'A cycle of 4 pairs would.'
reason F crowded-out
says out 'the donor of C gives to patient A; the donor of E gives to patient D.'
says out 'needs somebody whom the plan uses for another'
says out 'the cheapest way in takes 2 new crossmatches, keeps 4 of the 5 planned patients'
reason F crowded-out --fail D
says out 'an exchange that holds them would fit beside the plan'
reason F crowded-out --lock D
says out 'needs somebody whose exchange is locked'
reason F crowded-out --policy back-arcs
says out 'No repair under the policy back-arcs can bring them in'
run 0 explain round.yaml --patient F --json
equal "$(value most_planned) $(value most_planned_with)" '5 5'
run 0 explain round.yaml --patient F -o why.csv
has why.csv '"F",crowded-out,optimal,2,2,2,,5,5,2'
run 0 explain round.yaml --patient '<H>' -o why.html
has why.html 'is not matched'
lacks why.html '<H>'

sed '/^plan/d' round.yaml >pool.yaml
run 0 explain pool.yaml --patient A --json
equal "$(value reason)" planned
has err 'has no plan'
refused 2 'explain needs a patient' explain round.yaml
refused 1 "the pool has no patient 'Z'" explain round.yaml --patient Z
refused 1 "'N' is a non-directed donor" explain round.yaml --patient N
refused 1 'has had their transplant' explain round.yaml --patient D --done D
