#!/bin/sh
# Times the ways to repair a plan after one planned pair drops out, and protect with a budget of one
# pair, on all cores. The search for the plan is not counted.
#
#   make bench-advice [ADVICE_POOLS='FILE...'] [ADVICE_PAIRS='200 400'] [PLAN='OPTIONS'] [LIMIT=60]
#
# ADVICE_POOLS  files by pattern; without it, three sparse pools of each size in ADVICE_PAIRS
# PLAN          options for the solve that makes each plan, such as '--criteria uk -L 2'
# LIMIT         seconds for each run
#
# The columns are seconds from the start of the search:
#   first    until the first choice; choices, until all are proved
#   losses   until each row of protect's list has its loss; step, until the first step is proved
#   list     until each row has its changes too, which order the rows of equal loss
#   text     the whole of a plain `protect`, which settles only the rows that it prints
set -eu
: "${KEPSCOPE:=$PWD/build/kepscope}" "${ADVICE_PAIRS:=200 400}" "${PLAN:=}" "${LIMIT:=60}"
export LC_ALL=C
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
trap 'exit 130' INT TERM

if [ -n "${ADVICE_POOLS:-}" ]; then
    # shellcheck disable=SC2086 # they may be patterns
    set -- $ADVICE_POOLS
else
    for pairs in $ADVICE_PAIRS; do
        for seed in 1 2 3; do
            "$KEPSCOPE" generate --pairs "$pairs" --profile sparse --seed $seed --quiet \
                -o "$work/sparse-$pairs-$seed.yaml"
        done
    done
    set -- "$work"/*.yaml
fi

run() {
    "$KEPSCOPE" "$@" --time-limit "$LIMIT" --quiet >"$work/result" || [ $? -eq 3 ]
}

# What was not reached counts as the limit.
field() {
    sed -n "s/^  \"$1\": \([^,]*\),*$/\1/p" "$work/result" | sed "s/null/$LIMIT/"
}

choice_times() {
    grep '"new_crossmatches": [0-9]' "$work/result" | sed -n 's/.*"seconds": \([^,]*\).*/\1/p'
}

row() {
    printf '%-28s %7.3f %7.3f %7.2f %7.2f %7.2f %7.2f\n' "$@"
}

printf '%-28s %7s %7s %7s %7s %7s %7s\n' pool first choices losses step list text
for pool; do
    pairs=$("$KEPSCOPE" info "$pool" --json --quiet | sed -n 's/^  "pairs": \([0-9]*\).*/\1/p')
    rm -f "$work/plan.yml"
    # shellcheck disable=SC2086
    run solve "$pool" --vertex-budget 1 --arc-budget 0 $PLAN -o "$work/plan.yml"
    run protect "$work/plan.yml" --json
    times="$(field losses_seconds) $(field first_step_seconds) $(field list_seconds)"
    # The pair in the middle of the list, which is neither the worst to lose nor the least bad.
    pair=$(sed -n 's/^ *{"type": "pair", "id": "\([^"]*\)".*/\1/p' "$work/result" |
        awk '{ id[NR] = $0 } END { print id[int((NR + 1) / 2)] }')
    [ -n "$pair" ] || continue
    began=$(date +%s%N)
    run protect "$work/plan.yml"
    text=$((($(date +%s%N) - began) / 1000000))e-3
    began=$(date +%s%N)
    run repair "$work/plan.yml" --fail "$pair" --choices --json
    times="$(choice_times | sed 1q) $((($(date +%s%N) - began) / 1000000))e-3 $times $text"
    # shellcheck disable=SC2086
    row "${pool##*/}" $times
    echo "$times" >>"$work/$pairs.times"
done

for file in "$work"/*.times; do
    medians=$(for column in 1 2 3 4 5 6; do
        cut -d ' ' -f $column "$file" | sort -g |
            awk '{ t[NR] = $1 } END { print (t[int((NR + 1) / 2)] + t[int(NR / 2) + 1]) / 2 }'
    done)
    # shellcheck disable=SC2086
    row "median of $(basename "$file" .times) pairs" $medians
done
