#!/bin/sh
# Exact scores, a good plan at once, and an honest range for what is still open.
# shellcheck disable=SC2086 # $endless is a list of options
. tests/cli/common.sh

for seed in 1 2 3 4 5; do
    run 0 solve "$project/tests/samples/whole-scores.csv" --criteria score+guarantee --seed $seed --json
    equal "$(value guarantee) $(value tolerance)" '1 0'
done
run 0 solve "$project/tests/samples/wide-scores.csv" --ndd 0,1 -K 4 --vertex-budget 2 --arc-budget 1 \
    --criteria guarantee+three-ways+score --json
equal "$(value status) $(value guarantee) $(value ties_settled)" 'optimal 5 true'
has out '"tolerance": 1e-06'

# A gap so wide that the first plan ends the search.
run 0 solve sparse-250 --require 9 --gap 100 --json
equal "$(value status) $(value planned) $(value guarantee)" 'within-gap 150 147'
run 0 solve pool-100 $endless --gap 100 --criteria guarantee+two-ways -o result.json
grep -q '"name": "two-ways", "value": [0-9]*, "tolerance": 0, "bound": [0-9]*, "proved": false' result.json ||
    fail 'the open criterion has no bound'
run 0 solve pool-100 $endless --gap 100
says out 'The search was stopped within the gap that was asked for.'
run 0 solve pool-50 --vertex-budget 0 --gap 0 --criteria guarantee+two-ways
says out 'By two-ways it has 13, and the best plan has at most 14.'
run 0 compare pool-100 $endless --gap 100 --json
equal "$(value status)" within-gap
refused 2 'gap cannot be' solve example --gap -1

run 0 simulate pool-50 --precision 0.5 --json
equal "$(value samples)" 60
refused 2 '--precision cannot be' simulate example --precision 0

# With no terminal, a long run still says where it stands.
start solve pool-100 $endless
await grep -q 'planned, [1-9][0-9]* guaranteed, at best [0-9]*; Ctrl-C keeps this plan' err
stop INT 3
