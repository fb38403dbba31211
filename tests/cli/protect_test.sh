#!/bin/sh
# protect, the likely low, and the criterion expected-fallbacks.
. tests/cli/common.sh

# A and B can go ahead without C. Nothing can mend D and E, and D is the least sure.
cat >round.yaml <<'END'
pairs: [A, B, C, {id: D, risk: 50%}, E]
arcs: {A: [B], B: [A, C], C: [A], D: [E], E: [D]}
plan: [[A, B, C], [D, E]]
END

# rows OPTION...: "who=loss" for each row of the list.
rows() {
    run 0 protect round.yaml -o list.csv "$@"
    tr -d '"' <list.csv | awk -F , 'NR > 1 { print $3 $4 "=" $7 }' | xargs
}

# steps: "guarantee:who" for each proved step in `out`.
steps() {
    sed -n 's/^ *{"guarantee": \([0-9]*\), "confirm": \(.*\), "proved": true.*/\1:\2/p' out |
        tr -cd '0-9:A-Z\n' | sed 's/::*/:/g; s/:$//' | xargs
}

equal "$(rows)" 'D=2 A=3 B=3 AB=3 E=2 DE=2 ED=2 C=1 BC=1 CA=1'
equal "$(rows --confirm D --confirm A:B --lock A)" 'E=2 DE=2 ED=2'
equal "$(rows --done A --fail D)" 'E=0'
run 0 protect round.yaml --json
equal "$(value guarantee) $(steps)" '2 3:AB 4:ABDE 5:ABCDE'
equal "$(value list_complete) $(value steps_complete)" 'true true'
run 0 protect round.yaml --json --confirmations 4 --confirm A
equal "$(steps)" '3:B 4:BDE 5:BCDE'
run 0 protect round.yaml --confirmations 1
says out 'It takes more than 1 confirmation to raise it.'
run 0 protect round.yaml
says out 'First confirm pair D. If they drop out, at a risk of 50%, even the best repair loses 2 transplants.'
says out 'Which crossmatches to run first 10.0% 3 3 the donor of A to patient B'
says out 'holds only if all of its confirmations come back good'
run 0 protect round.yaml -o report.html
has report.html 'What to confirm first'
has report.html 'pairs A, B, D and E'
run 0 protect round.yaml --lock A --lock D
says out 'Nothing in the plan is left to confirm.'

# A step keeps its promise.
run 0 attack round.yaml --json --confirm A --confirm B
equal "$(value guarantee)" 3

# Under keep-intact, the failure of C frees A and B to take in the stranded X and Y.
cat >helps.yaml <<'END'
pairs: [A, B, C, X, Y, Z]
arcs: {A: [B, X], B: [C, Y], C: [A], X: [Y, A], Y: [Z, B], Z: [X]}
plan: [[A, B, C], [X, Y, Z]]
END
run 0 protect helps.yaml --fail Z --policy keep-intact
says out '-1 6 pair C'
says out 'A loss below 0 means'

# The list is the same on any number of threads, and the text has its top.
run 0 solve pool-50 --vertex-budget 1 --arc-budget 0 -o plan.yaml
run 0 protect plan.yaml --threads 1 -o one.csv
run 0 protect plan.yaml --threads 3 -o three.csv
same one.csv three.csv
run 0 protect plan.yaml
equal "$(sed -n 's/^.*% .* pair \(.*\)/\1/p' out | sed 5q | xargs)" \
    "$(tr -d '"' <one.csv | awk -F , '$2 == "pair" { print $3 }' | sed 5q | xargs)"
says out 'The guarantee assumes that at most 1 pair drops out, but at the risks that are set about'

run 3 protect round.yaml --time-limit 0.000001
says out 'Stopped at the time limit. The list is not whole'
run 3 protect round.yaml --time-limit 0.000001 --json
equal "$(value status) $(value list_complete) $(value steps_complete)" 'time-limit false false'
refused 1 'it has no plan' protect pool-50
refused 2 'writes no graph and no study' protect round.yaml -o next.yaml
refused 2 "confirmations cannot be 'many'" protect round.yaml --confirmations many

# With A, B and C sure, D and E go ahead in fewer than 19 of 20 samples.
run 0 simulate round.yaml --lock A --json
equal "$(value likely_low)" 3
run 0 simulate round.yaml --lock A
has out 'Likely low  3 or more'
run 0 simulate round.yaml --samples 19 --json
equal "$(value likely_low)" null

# If only C is in doubt, the cycle of three gives 3 or falls back on 2. With no repair it is worth
# 1.5, and so loses to the cycle of two.
cat >doubt.yaml <<'END'
pairs: [A, B, {id: C, risk: 50%}]
arcs: {A: [B], B: [A, C], C: [A]}
END
sure='--vertex-risk 0 --arc-risk 0'
# shellcheck disable=SC2086
{
    run 0 compare doubt.yaml $sure --criteria expected-fallbacks
    says out 'expected-fallbacks 2.50 2.50 2.50'
    run 0 sweep doubt.yaml $sure --criteria expected,expected-fallbacks -o sweep.csv
}
equal "$(awk -F , 'NR == 1 { for (i = 1; i <= NF; i++) at[$i] = i; next }
    { print $at["planned"] "/" $at["plan_expected_fallbacks"] }' sweep.csv | xargs)" '2/ 3/2.500000'
refused 1 'would take too long' solve doubt.yaml --criteria expected-fallbacks -K 5

# The benchmarks of advice run.
bench() {
    expect 0 env -C "$project" ADVICE_POOLS="$work/round.yaml" GAINS_POOLS="$work/round.yaml" \
        GAINS_CASES=full:1:0 CONFIRMATIONS=3 SAMPLES=20 "tests/bench/$1.sh"
}
bench advice
has out 'median of 5 pairs'
bench gains
says out 'full 1 0 0 0.00 0 2.0 0.00 0'
equal "$(sed -n 's/^top of the list .* //p' out)" 1
