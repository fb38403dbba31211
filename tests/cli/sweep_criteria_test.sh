#!/bin/sh
# sweep with criteria and required patients: its columns, and which edits make it run anew.
. tests/cli/sweep_common.sh
. tests/cli/common.sh

# The swap of a and b scores most, and the cycle of all three serves most.
cat >pool.yaml <<'END'
kepscope: 2
pairs: [{id: a, donor-age: 40}, {id: b, donor-age: 50}, {id: c, donor-age: 60, risk: 90%}]
arcs: {a: [b], b: [{to: a, score: 20}, c], c: [a]}
END

sweep() {
    run 0 sweep pool.yaml --vertex-budget 0 --vertex-risk 0 --arc-risk 50% -o rows.csv \
        --criteria guarantee+transplants,score,uk-score,expected "$@"
}

sweep --threads 2
equal "$(columns rows.csv criteria planned levels_proved plan_score plan_expected arc_risk)" \
    'expected/2/1//0.500000/50% guarantee+transplants/3/2/// score/2/1/21// uk-score/2/1///'
tr -s ' ' <out >table
has table '3 3 0 0 score 1/1 2.00 '
sweep
has err 'has 4 of the 4 runs'

# anew 'CRITERIA' 'SED SCRIPT' [OPTION...]: after that edit, only those are run again.
anew() {
    wanted=$1
    sed "$2" pool.yaml >edited && mv edited pool.yaml
    shift 2
    before=$(wc -l <rows.csv)
    sweep "$@"
    sed "2,${before}d" rows.csv >added.csv
    equal "$(columns added.csv criteria)" "$wanted"
}

anew 'score uk-score' 's/score: 20/score: 21/'
anew uk-score 's/age: 40/age: 41/'
anew expected 's/90%/80%/'
anew expected '' --arc-risk 40%
anew 'expected guarantee+transplants score uk-score' '' --require c
equal "$(columns added.csv planned required_patients)" '3/1 3/1 3/1 3/1'

# The rows of 1.0.0 have the default criteria, and its file takes others once it has their column.
cp "$project/tests/cli/sweep-v1.csv" old.csv
refused 1 'no column for the criteria' sweep example --criteria sensitized -o old.csv
same old.csv "$project/tests/cli/sweep-v1.csv"
sed '1s/$/,criteria/' old.csv >wider.csv
for kept in 1 2; do
    run 0 sweep example --arc-budget 0 --criteria guarantee+transplants,sensitized -o wider.csv
    has err "has $kept of the 2 runs"
done

run 0 sweep example --criteria score,score+guarantee
equal "$(grep -c 'example: warning' err)" 1
run 1 sweep pool.yaml --criteria sensitized,transplants
has err 'pool.yaml --criteria sensitized: criterion sensitized'
equal "$(columns out criteria)" transplants
run 1 sweep pool.yaml example --require c
equal "$(columns out file)" pool.yaml
refused 2 "unknown criterion 'scor'" sweep example --criteria uk,scor
refused 2 'arc-risk' sweep example --arc-risk 5%,10%
refused 2 "threads cannot be '0'" sweep example --threads 0
