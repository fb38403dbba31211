#!/bin/sh
# verify: what it confirms, what it refutes, what it cannot read, and being stopped.
. tests/cli/common.sh

for policy in full first-stage-only back-arcs keep-intact; do
    run 0 solve pool-20 --vertex-budget 2 --arc-budget 1 --policy $policy -o result.json
    run 0 verify pool-20 --result result.json
    has out 'Confirmed'
    has out "policy $policy"
    has out 'does not prove that no better plan exists'
    empty err
done

# The guarantee is that of the plan, whatever chose it.
for criteria in uk uk+guarantee guarantee+sensitized; do
    run 0 solve pool-20 --criteria $criteria -o result.json
    run 0 verify pool-20 --result result.json
done

# The settings and pins are the result's, also in one that 1.0.0 wrote.
run 0 verify example --result "$project/tests/cli/result-v1.json" --json
equal "$(value status) $(value arc_budget) $(value policy)" 'confirmed 1 first-stage-only'
has out '"pins": {"vertices": ["7"]'

# Pair 1 can give to 3 only through donor 72.
donors=$project/tests/samples/two-donors.json
printf '1 3\n' >plan.txt
run 0 attack "$donors" --plan plan.txt --vertex-budget 0 -o result.json
run 0 verify "$donors" --result result.json
sed 's/\("pins": .*\)}/\1, "donors": ["72"]}/' result.json >withdrawn.json
run 1 verify "$donors" --result withdrawn.json
has out 'Pins        donor 72'
has out 'Then        1 keeps their transplant,'

# refutes 'SED SCRIPT' MESSAGE: of the example's result, edited.
refutes() {
    sed "$1" result.json >edited.json
    run 1 verify example --result edited.json --json
    equal "$(value status)" refuted
    says out "$2"
    has err 'edited.json: refuted'
}

# A raised guarantee, and a result that is true to itself but for another budget.
run 0 attack example --arc-budget 0 -o result.json
refutes 's/"guarantee": 5/"guarantee": 6/' 'no repair keeps 6'
refutes 's/"arc_budget": 0/"arc_budget": 1/' 'no repair keeps 5'
recovered=$(value recovered)
failures=$(sed -n 's/.*"scenario": {"vertices": \[\(.*\)\], "arcs": \[\(.*\)\]}.*/\1 \2/p' out |
    sed 's/", "/:/; s/[]"[]//g; s/[^ ][^ ]*/--fail &/g')
# shellcheck disable=SC2086 # a word for each option
run 0 repair example --json $failures
equal "$(value recovered)" "$recovered"
[ "$recovered" -lt 5 ] || fail "the scenario leaves $recovered"

# A changed plan, and other edits.
refutes '/"plan"/,/^  \]/{/"3", "4"/d;}' 'no repair keeps 5'
run 0 attack example -o result.json
refutes '/"plan"/,/^  \]/{/"3", "4"/d;}' 'miscounted'
refutes '/"plan"/,/^  \]/s/"2", "9", "10"/"2", "10", "9"/' "no donor of '2' can give to patient '10'"
refutes 's/"cycle_cap": 4/"cycle_cap": 2/' 'over cycle-cap 2'
refutes 's/"planned": 8/"planned": 9/' 'miscounted'
refutes 's/"lost": \["[0-9]*"/"lost": ["7"/' 'lists as lost'
refutes 's/"arc_percent": null/"arc_percent": 50/' 'less than 50% of 9 pairs'

# The wrong pool: another one, and the same with an arc less, an arc more or another PRA.
run 1 verify pool-20 --result result.json
has out 'Refuted: the result does not fit the pool (result.json:'
printf 'pairs: [a, b, c]\narcs: {a: [b, c], b: [a, c], c: [a, b]}\nplan: [[a, b]]\n' >three.yaml
sed 's/c: \[a, b\]/c: []/' three.yaml >fewer.yaml
run 0 attack three.yaml -o three.json
run 1 verify fewer.yaml --result three.json
run 0 attack fewer.yaml -o fewer.json
run 1 verify three.yaml --result fewer.json
says out 'has a repair that keeps more than 0'
sed 's/pra: 95/pra: 5/' "$project/data/example.yaml" >other.yaml
run 1 verify other.yaml --result result.json
has out 'sensitized'
{ cat "$project/data/example.yaml" && echo 'pins: {vertices: [2]}'; } >later.yaml
run 0 verify later.yaml --result result.json
has err 'pins that the result lacks'

# Stopped, far from the end of the search.
run 0 solve pool-100 --vertex-budget 0 -o plan.json
run 3 attack pool-100 --plan plan.json --vertex-budget 9 --method basic --time-limit 0.01 --json
sed 's/"guarantee": [0-9]*/"guarantee": 1/' out >hard.json
run 3 verify pool-100 --result hard.json --time-limit 0.1 --json
equal "$(value status)" time-limit
has out '"progress": {"branches": '
run 3 verify pool-100 --result hard.json --time-limit 0.000001
has out 'So far      nothing is proved'

# With cycles of 6 there are too many to list, and the solver's word is not enough to refute.
run 0 solve pool-100 -K 6 --json
sed 's/"vertex_budget": 1/"vertex_budget": 2/' out >large.json
run 3 verify pool-100 --result large.json --json
equal "$(value status)" too-large
has out '"scenario": {"vertices": ['

# unreadable 'SED SCRIPT' MESSAGE
unreadable() {
    sed "$1" result.json >edited.json
    refused 1 "$2" verify example --result edited.json
}

unreadable 's/"guarantee": 3/"guarantee": 3.5/' "edited.json:8: guarantee cannot be '3.5'"
unreadable '/"guarantee"/d' "edited.json:1: 'guarantee' is missing"
unreadable '/"guarantee"/p' "edited.json:9: the key 'guarantee' is given twice"
unreadable 's/"full"/"fill"/' "edited.json:5: policy cannot be 'fill'"
unreadable 's/"attack"/"repair"/' "edited.json:3: a result of 'repair' cannot be rechecked"
unreadable 's/"cycle"/"Cycle"/' "edited.json:13: type cannot be 'Cycle'"
unreadable 's/"kepscope": 1/"kepscope": 2/' 'version 2'
unreadable '10,$d' 'edited.json:'
refused 1 'not a JSON object' verify example --result other.yaml
refused 1 'would overwrite an input' verify example --result result.json -o result.json
refused 2 'needs --result' verify example
refused 2 'does not apply' verify example --result result.json --vertex-budget 2
